/* An entry may be off by half a unit in its last place. Printing drops trailing zeros, so a short
 * entry is held to the precision of the others: their significant digits, as R prints them, or
 * their decimal places, as NumPy does, whichever is coarser. */
#include "game/rounded.h"

enum {
    FEWEST_DIGITS = 7,
    /* A double may be printed to more digits than the arithmetic that made it has left right. */
    DOUBLE_DIGITS = 15,
    DOUBLE_DIGITS_SHOWN = 21
};

static slong trusted(slong digits)
{
    return digits <= DOUBLE_DIGITS_SHOWN ? FLINT_MIN(digits, DOUBLE_DIGITS) : digits;
}

bool alice_is_rounded_one(const fmpq_t sum, const alice_numeral *entries, slong length)
{
    slong most = 0, finest = 0;
    for (const alice_numeral *x = entries; x < entries + length; x++) {
        most = FLINT_MAX(most, x->significant);
        finest = FLINT_MIN(finest, x->place);
    }
    if (most < FEWEST_DIGITS)
        return false;
    fmpq_t excess, unit;
    fmpq_init(excess);
    fmpq_init(unit);
    fmpq_sub_ui(excess, sum, 1);
    fmpq_abs(excess, excess);
    fmpq_mul_ui(excess, excess, 2);
    for (const alice_numeral *x = entries; x < entries + length; x++) {
        if (x->significant == 0)
            continue;
        slong digits = trusted(x->significant >= FEWEST_DIGITS ? x->significant : most);
        fmpq_set_si(unit, 10, 1);
        fmpq_pow_si(unit, unit, FLINT_MAX(x->place + x->significant - digits, finest));
        fmpq_sub(excess, excess, unit);
    }
    bool explained = fmpq_sgn(excess) <= 0;
    fmpq_clear(excess);
    fmpq_clear(unit);
    return explained;
}
