/* The ends of intervals in a result. NULL stands for an infinite end, which is kept as a value. */
#ifndef ALICE_REGIONS_ENDS_H
#define ALICE_REGIONS_ENDS_H

#include "value/value.h"

static inline void alice_value_set_end(alice_value_t res, const alice_root *end, const char *symbol)
{
    if (end)
        alice_value_set_root(res, end, symbol);
    else
        alice_value_set_infinite(res);
}

static inline const alice_value_struct *alice_value_get_end(const alice_value_t end)
{
    return alice_value_kind(end) == ALICE_INFINITE ? NULL : end;
}

#endif
