/* Every point at which optimal play changes, as one symbol varies. */
#ifndef ALICE_CUTOFFS_H
#define ALICE_CUTOFFS_H

#include <alice/game.h>
#include <alice/value.h>

ALICE_BEGIN_DECLS

typedef struct {
    struct alice_cutoffs_impl *impl;
} alice_cutoffs_struct;
typedef alice_cutoffs_struct alice_cutoffs_t[1];

/* A new result has no cutoffs and no pieces, and its one interval has an empty support. */
ALICE_API void alice_cutoffs_init(alice_cutoffs_t res);
ALICE_API void alice_cutoffs_clear(alice_cutoffs_t res);

/* Divides the symbol's range, the open set where every box that is not identically 0 has
 * positive probability, into intervals. Each gets one strategy that is proved optimal against
 * all allocations of `counters` at all its points. The players must share their probabilities,
 * with one free symbol. With ALICE_EXACT the cutoffs are rational or algebraic values with
 * their minimal polynomials. Positive `digits` skip the factorisation, may give enclosed
 * values, and reach far more counters in two boxes. A failure leaves `res` as it was. */
ALICE_CALL alice_cutoffs(alice_cutoffs_t res, const alice_game_t game, slong counters, slong digits,
                         alice_ctx_t ctx);

/* The same for from <= symbol <= to, or for the whole range if both are NULL; `from` and `to` are
 * no cutoffs. With positive `digits` it goes on where closed forms are past the limits: a
 * probability that varies with the symbol is then NULL, and most games need `from` and `to`. */
ALICE_CALL alice_cutoffs_in_range(alice_cutoffs_t res, const alice_game_t game, slong counters,
                                  const fmpq *from, const fmpq *to, slong digits, alice_ctx_t ctx);

/* What the readers below return belongs to the result. Indices start at 0. */

ALICE_API const char *alice_cutoffs_symbol(const alice_cutoffs_t res);

/* The cutoffs ascend. There is always one interval more: cutoff i ends interval i. */
ALICE_API slong alice_cutoffs_count(const alice_cutoffs_t res);
ALICE_API const alice_value_struct *alice_cutoffs_at(const alice_cutoffs_t res, slong index);

/* The strategy of an interval: how many allocations it plays, and each of them, in descending
 * lexicographic order, with its probability, a rational or a closed form in the symbol. */
ALICE_API slong alice_cutoffs_support(const alice_cutoffs_t res, slong interval);
ALICE_API const alice_alloc_struct *alice_cutoffs_allocation(const alice_cutoffs_t res,
                                                             slong interval, slong index);
ALICE_API const alice_value_struct *alice_cutoffs_probability(const alice_cutoffs_t res,
                                                              slong interval, slong index);

/* The open pieces into which the cutoffs cut the range, ascending, with the interval that each
 * belongs to. An unbounded end is NULL. Pieces and intervals are the same unless the range has
 * gaps, as that of 1:x^2-1 does. An interval spans a gap if its strategy holds on both sides;
 * otherwise the lower end of the gap is a cutoff. */
ALICE_API slong alice_cutoffs_pieces(const alice_cutoffs_t res);
ALICE_API const alice_value_struct *alice_cutoffs_from(const alice_cutoffs_t res, slong piece);
ALICE_API const alice_value_struct *alice_cutoffs_to(const alice_cutoffs_t res, slong piece);
ALICE_API slong alice_cutoffs_interval(const alice_cutoffs_t res, slong piece);

ALICE_END_DECLS

#endif
