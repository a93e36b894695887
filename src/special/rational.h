/* Tests, sizes and exact powers of rationals. */
#ifndef ALICE_SPECIAL_RATIONAL_H
#define ALICE_SPECIAL_RATIONAL_H

#include "base/context.h"

bool alice_fmpq_is_whole(const fmpq_t x);

/* Whether x is one of 0, -1, -2, ..., where the gamma function has its poles. */
bool alice_fmpq_is_pole(const fmpq_t x);

double alice_fmpq_bits(const fmpq_t x);

/* The natural logarithm of |x|, roughly, however large x is. */
double alice_fmpq_log(const fmpq_t x);

/* |x| roughly, and at most 1e300. */
double alice_fmpq_size(const fmpq_t x);

/* 1 - x. The output may be the input. */
void alice_fmpq_complement(fmpq_t res, const fmpq_t x);

/* Fractions of `prec` bits that enclose a finite ball of moderate size. */
void alice_arb_get_ends(fmpq_t lower, fmpq_t upper, const arb_t x, slong prec);

/* x (x + step) ... (x + (length - 1) step). The output is neither input. */
void alice_fmpz_rising(fmpz_t res, const fmpz_t x, const fmpz_t step, slong length);

/* The work in building and reducing a fraction of this many bits. */
double alice_exact_work(double bits);

/* Multiplies x by base^exponent if that is real, rational and within `budget`. The base is not
 * 0, and if it is negative the exponent must be whole to succeed. */
bool alice_fmpq_mul_power(fmpq_t x, const fmpq_t base, const fmpq_t exponent, double budget);

#endif
