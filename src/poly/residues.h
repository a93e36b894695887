/* Integers from their residues. */
#ifndef ALICE_POLY_RESIDUES_H
#define ALICE_POLY_RESIDUES_H

#include "base/flint_compat.h"

/* Sets res[i] to the integer nearest 0 that is residues[i * prime_count + j] modulo primes[j]. */
void alice_combine_residues(fmpz *res, slong count, const ulong *residues, const ulong *primes,
                            slong prime_count);

#endif
