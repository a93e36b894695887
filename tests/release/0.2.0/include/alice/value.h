/* The one type of answer: a number or a closed form, with ways to read it. */
#ifndef ALICE_VALUE_H
#define ALICE_VALUE_H

#include <alice/context.h>

ALICE_BEGIN_DECLS

/* Calls that compute values take `digits`. ALICE_EXACT asks for the exact value. A positive
 * number asks only for enough to round it correctly to that many significant digits; the call
 * may still return the exact value where that is cheaper, or needed to settle a tie. */
#define ALICE_EXACT 0
#define ALICE_MAX_DIGITS 100000

typedef enum {
    ALICE_RATIONAL = 0,
    ALICE_INFINITE = 1,    /* the mean or variance of a player who never finishes */
    ALICE_CLOSED_FORM = 2, /* a rational function of the symbols that is not constant */
    ALICE_ALGEBRAIC = 3,   /* a real algebraic number, which yields any number of digits */
    ALICE_ENCLOSED = 4     /* a real number known only by a ball */
} alice_kind;

typedef enum {
    ALICE_EXPANDED = 0,   /* one reduced fraction of expanded polynomials; not for doubles */
    ALICE_FACTORED = 1,   /* the same, with both parts split into irreducible factors */
    ALICE_SHORT = 2,      /* what one would print in a paper, usually a sum of small fractions */
    ALICE_SHORTEST = 2,   /* another name for ALICE_SHORT */
    ALICE_POLYNOMIAL = 3, /* the minimal polynomial of a rational or algebraic number */
    ALICE_STABLE = 4,     /* a form that loses almost nothing when evaluated in doubles */
    ALICE_SUMMED = 5      /* ALICE_SHORT for people, with sum[...](...) over symmetric boxes */
} alice_style;

typedef struct {
    struct alice_value_impl *impl;
} alice_value_struct;
typedef alice_value_struct alice_value_t[1];

/* A rational function of several symbols: coprime parts, with the denominator's leading
 * coefficient positive. */
typedef struct {
    fmpz_mpoly_t num;
    fmpz_mpoly_t den;
} alice_ratfun_struct;
typedef alice_ratfun_struct alice_ratfun_t[1];

ALICE_API void alice_ratfun_init(alice_ratfun_t f, const fmpz_mpoly_ctx_t ring);
ALICE_API void alice_ratfun_clear(alice_ratfun_t f, const fmpz_mpoly_ctx_t ring);

/* A new value is the rational 0. */
ALICE_API void alice_value_init(alice_value_t value);
ALICE_API void alice_value_clear(alice_value_t value);
ALICE_API alice_value_struct *alice_value_vec_init(slong length);
ALICE_API void alice_value_vec_clear(alice_value_struct *values, slong length);
ALICE_API void alice_value_set(alice_value_t res, const alice_value_t value);
ALICE_API void alice_value_swap(alice_value_t x, alice_value_t y);
ALICE_API void alice_value_set_fmpq(alice_value_t res, const fmpq_t x);

ALICE_API alice_kind alice_value_kind(const alice_value_t value);

/* The symbols of a closed form, in the order in which they were typed. Numbers have none. */
ALICE_API slong alice_value_symbols(const alice_value_t value);
ALICE_API const char *alice_value_symbol(const alice_value_t value, slong index);

/* Each reader below returns ALICE_INVALID for a kind of value that it cannot express. A closed
 * form is held as a sum of fractions, and a reader that must put it over one denominator returns
 * ALICE_LIMIT if that is too much work. */

ALICE_CALL alice_value_get_fmpq(fmpq_t res, const alice_value_t value, alice_ctx_t ctx);

/* A ball that contains the number. Exact kinds give about `prec` good bits; an enclosed value
 * gives the ball it has, and an infinite one gives +inf. */
ALICE_CALL alice_value_get_arb(arb_t res, const alice_value_t value, slong prec, alice_ctx_t ctx);

/* The nearest double, ties to even, which may be 0 or infinite. For an enclosed value it is the
 * double nearest to the middle of the ball. */
ALICE_CALL alice_value_get_d(double *res, const alice_value_t value, alice_ctx_t ctx);
/* Puts the closed forms among these over one denominator each, on the context's threads, and
 * remembers that for later readers. ALICE_LIMIT if it is too much work for all of them together. */
ALICE_CALL alice_value_expand_all(const alice_value_struct *const *values, slong length,
                                  alice_ctx_t ctx);

/* For a rational, or a closed form that depends on one symbol. */
ALICE_CALL alice_value_get_fmpz_poly_q(fmpz_poly_q_t res, const alice_value_t value,
                                       alice_ctx_t ctx);

/* For a rational or a closed form. Variable i of `ring` stands for symbol i. Of bare symbols
 * that sum to 1, the last has been eliminated. */
ALICE_CALL alice_value_get_ratfun(alice_ratfun_t res, const alice_value_t value,
                                  const fmpz_mpoly_ctx_t ring, alice_ctx_t ctx);

/* The irreducible primitive polynomial of a rational or algebraic number, with positive
 * leading coefficient. It is found on demand, and may give ALICE_EXACT_LIMIT. */
ALICE_CALL alice_value_get_minpoly(fmpz_poly_t res, const alice_value_t value, alice_ctx_t ctx);

/* A closed form at `point`, which has an entry for each symbol. ALICE_UNDEFINED at a pole. */
ALICE_CALL alice_value_evaluate(fmpq_t res, const alice_value_t value, const fmpq *point,
                                alice_ctx_t ctx);

/* Sets `sign` to the sign of value - x. ALICE_UNDECIDED if an enclosed value's ball holds x. */
ALICE_CALL alice_value_cmp_fmpq(int *sign, const alice_value_t value, const fmpq_t x,
                                alice_ctx_t ctx);

/* The exact value in integers, symbols, + - * / ^ and brackets, or "inf". */
ALICE_CALL alice_value_get_str(char **res, const alice_value_t value, alice_style style,
                               alice_ctx_t ctx);

/* The number rounded to nearest, ties to even, at `digits` significant digits: "0.643",
 * "1.92e-24", "0" or "inf". ALICE_UNDECIDED if an enclosed value's ball is too wide. */
ALICE_CALL alice_value_get_decimal(char **res, const alice_value_t value, slong digits,
                                   alice_ctx_t ctx);

/* Two rationals that enclose the number to about `digits` digits, as "a/b", or as "ae-b" when
 * the exponent exceeds 1000. Around a root they hold no other root of its polynomial. */
ALICE_CALL alice_value_get_bounds(char **lower, char **upper, const alice_value_t value,
                                  slong digits, alice_ctx_t ctx);

ALICE_END_DECLS

#endif
