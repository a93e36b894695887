/* A program that only loads FLINT and Arb: the least time that any run of alice can take. */
#include "base/flint_compat.h"

int main(void)
{
    arb_t x;
    arb_init(x);
    arb_clear(x);
    flint_cleanup();
    return 0;
}
