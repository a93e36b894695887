#include "race/field/round.h"

static slong triangle(slong n)
{
    return n * (n + 1) / 2;
}

static slong elems_of(const alice_round *round)
{
    return 7 * round->players + 4 + (round->turns ? 0 : triangle(round->players));
}

void alice_round_init(alice_round *round, slong players, alice_throws throws,
                      const alice_ring *ring)
{
    *round = (alice_round){.ring = ring, .players = players, .turns = throws == ALICE_THROWS_TURNS};
    round->before = alice_elems_init(elems_of(round), ring);
    round->after = round->before + players;
    round->finish = round->after + players;
    round->moments = round->finish + players;
    round->prefix = round->moments + players;
    round->later = round->prefix + players;
    round->scale = round->later + 2 * players;
    round->scratch = round->scale + 1;
    round->functionals = round->scratch + 3;
    alice_elem_set_factorial(round->scale, round->turns ? 1 : players, ring);
    for (slong e = 0; e < players && !round->turns; e++) {
        alice_elem_one(round->scratch, ring);
        alice_elem_mul_si(round->scratch, round->scratch, e + 1, ring);
        alice_elem_mul_si(round->moments + e, round->scale, 1, ring);
        alice_elem_divexact(round->moments + e, round->scratch, ring);
    }
}

void alice_round_clear(alice_round *round)
{
    alice_elems_clear(round->before, elems_of(round), round->ring);
}

double alice_round_products(slong players, alice_throws throws)
{
    double m = (double)players;
    return 10 * m + (throws == ALICE_THROWS_TURNS ? 0 : 2.5 * m * m);
}

/* Row j of the functionals has the integrals of x^e times the factors of the players after j. The
 * product of those before her is built up in `prefix`. */
static void add_shares(alice_elem *sums, slong count, alice_round *round, const alice_elem *weight)
{
    const alice_ring *ring = round->ring;
    slong m = round->players;
    for (slong e = 0; e < m; e++)
        alice_elem_mul(round->functionals + triangle(m - 1) + e, round->moments + e, weight, ring);
    for (slong j = m - 1; j > 0; j--) {
        alice_elem *row = round->functionals + triangle(j), *above = row - j;
        for (slong e = 0; e < j; e++) {
            alice_elem_mul(above + e, row + e, round->after + j, ring);
            alice_elem_addmul(above + e, row + e + 1, round->finish + j, ring);
        }
    }
    alice_elem *prefix = round->prefix, *integral = round->scratch;
    alice_elem_one(prefix, ring);
    for (slong j = 0; j < FLINT_MIN(m, count); j++) {
        const alice_elem *row = round->functionals + triangle(j);
        alice_elem_mul(integral, prefix, row, ring);
        for (slong e = 1; e <= j; e++)
            alice_elem_addmul(integral, prefix + e, row + e, ring);
        alice_elem_addmul(sums + j, integral, round->finish + j, ring);
        if (j + 1 == m)
            break;
        alice_elem_mul(prefix + j + 1, prefix + j, round->finish + j, ring);
        for (slong e = j; e >= 0; e--) {
            alice_elem_mul(prefix + e, prefix + e, round->after + j, ring);
            if (e > 0)
                alice_elem_addmul(prefix + e, prefix + e - 1, round->finish + j, ring);
        }
    }
}

void alice_round_add(alice_elem *sums, slong count, alice_round *round, const alice_elem *weight)
{
    const alice_ring *ring = round->ring;
    slong m = round->players;
    /* The products of the chances before and after the round, over later and earlier players. */
    alice_elem *later_before = round->later, *later_after = round->later + m;
    alice_elem *earlier_before = round->scratch, *earlier_after = round->scratch + 1;
    alice_elem *part = round->scratch + 2;
    for (slong j = 0; j < m; j++)
        alice_elem_sub(round->finish + j, round->before + j, round->after + j, ring);
    if (!round->turns)
        add_shares(sums, count, round, weight);
    alice_elem_one(later_before + m - 1, ring);
    alice_elem_one(later_after + m - 1, ring);
    for (slong j = m - 1; j > 0; j--) {
        alice_elem_mul(later_before + j - 1, later_before + j, round->before + j, ring);
        alice_elem_mul(later_after + j - 1, later_after + j, round->after + j, ring);
    }
    alice_elem_mul_si(earlier_before, weight, 1, ring);
    alice_elem_mul_si(earlier_after, weight, 1, ring);
    for (slong j = 0; j < FLINT_MIN(m, count); j++) {
        slong win = ALICE_FIELD_WIN * m + j, tie = ALICE_FIELD_TIE * m + j;
        alice_elem_mul(part, earlier_after, (round->turns ? later_before : later_after) + j, ring);
        if (round->turns)
            alice_elem_addmul(sums + j, part, round->finish + j, ring);
        if (win < count)
            alice_elem_addmul(sums + win, part, round->finish + j, ring);
        if (tie < count && !round->turns) {
            alice_elem_mul_si(part, part, -1, ring);
            alice_elem_addmul(part, earlier_before, later_before + j, ring);
            alice_elem_addmul(sums + tie, part, round->finish + j, ring);
        }
        alice_elem_mul(earlier_before, earlier_before, round->before + j, ring);
        alice_elem_mul(earlier_after, earlier_after, round->after + j, ring);
    }
    alice_elem *length = sums + ALICE_FIELD_TIMES * m;
    if (count > ALICE_FIELD_TIMES * m)
        alice_elem_add(length, length, earlier_before, ring);
}
