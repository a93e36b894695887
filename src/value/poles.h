/* Sums of fractions over powers of small integers, whose numerators are found modulo primes. */
#ifndef ALICE_VALUE_POLES_H
#define ALICE_VALUE_POLES_H

#include "poly/fourier.h"
#include "value/power_sum.h"

/* Several sums with the same denominators. Fractions of equal base share their highest power. */
typedef struct {
    struct alice_shared_pole *shared;
    slong shared_count, *of_fraction;
    slong sums, residues_per_sum;
    ulong *primes, *residues;
    slong prime_count;
} alice_poles;

/* There is at least one fraction, and those of one base add up to at most 2^bits in size. The
 * primes suit transforms of this many points. */
void alice_poles_init(alice_poles *self, const alice_pole *fractions, slong count, slong sums,
                      slong bits, slong points);
void alice_poles_clear(alice_poles *self);

/* Whether this fraction's numerator is wanted modulo this prime. */
bool alice_poles_wants(const alice_poles *self, slong fraction, slong prime_index);

/* Adds numerator / base^exponent for a fraction that is wanted, where the exponent is at most the
 * fraction's own. Threads may work on different primes. */
void alice_poles_add(const alice_poles *self, slong sum, slong fraction, ulong numerator,
                     slong exponent, slong prime_index, nmod_t mod);

alice_status alice_poles_sum(alice_value_struct *res, const alice_poles *self, bool worth_threads,
                             alice_ctx_t ctx);

#endif
