/* Formulas in general counts: means, distributions and payoffs of allocations such as "a+n,b".
 *
 * A formula is a value of the kind ALICE_CLOSED_FORM, unless it is a constant. Its symbols are
 * those of the probabilities and then those of the counts. Besides + - * / ^ it may use x^n,
 * binomial(n,k) and the regularized betainc(a,b,x), so it has no expanded or factored style.
 * alice_value_evaluate refuses counts for which it is not claimed. */
#ifndef ALICE_GENERAL_H
#define ALICE_GENERAL_H

#include <alice/game.h>
#include <alice/value.h>

ALICE_BEGIN_DECLS

/* Whether the value is such a formula. */
ALICE_API bool alice_value_is_general(const alice_value_t value);

/* A list of allocations, whose entries are sums of an integer and of symbols that they share. */
typedef struct {
    struct alice_counts_impl *impl;
} alice_counts_struct;
typedef alice_counts_struct alice_counts_t[1];

ALICE_API void alice_counts_init(alice_counts_t counts);
ALICE_API void alice_counts_clear(alice_counts_t counts);

/* Appends an allocation, written as for alice_alloc_read but with entries such as n-1 or a+2n.
 * `p` gives the labels, and may be NULL. A failure leaves the list as it was. */
ALICE_CALL alice_counts_append(alice_counts_t counts, const char *text, const alice_probs_t p,
                               alice_ctx_t ctx);

/* The symbols, in the order in which they were typed. */
ALICE_API slong alice_counts_symbols(const alice_counts_t counts);
ALICE_API const char *alice_counts_symbol(const alice_counts_t counts, slong index);

/* An entry as text, to be released with flint_free; or NULL if there is no such entry. */
ALICE_API char *alice_counts_entry(const alice_counts_t counts, slong allocation, slong box);

/* The calls below are those of race.h, for the allocations at positions `a` and `b` of the list.
 * Any output may be NULL. `holds_from` has an entry for each symbol of the list, and the formulas
 * hold wherever each symbol is a whole number no less than its entry. For a question beyond the
 * stated scope they return ALICE_INVALID, and the message says what would do. */

/* At most two boxes may have symbols. */
ALICE_CALL alice_general_expect(alice_value_t excess, alice_value_t throws, alice_value_t variance,
                                slong *holds_from, const alice_probs_t p,
                                const alice_counts_t counts, slong a, alice_ctx_t ctx);

/* Any boxes may have symbols. */
ALICE_CALL alice_general_pmf(alice_value_struct *pmf, alice_value_struct *cdf, slong *holds_from,
                             const alice_probs_t p, const alice_counts_t counts, slong a,
                             slong upto, alice_ctx_t ctx);

/* The chances that the excess is r, and at most r, where r is the one entry of the allocation at
 * position `excess`. One box may be occupied, or two that between them take every throw. */
ALICE_CALL alice_general_pmf_at(alice_value_t pmf, alice_value_t cdf, slong *holds_from,
                                const alice_probs_t p, const alice_counts_t counts, slong a,
                                slong excess, alice_ctx_t ctx);

/* With common throws, one count of each box must be the larger for all large values of the
 * symbols, or the two equal; and at most two boxes may have symbols. With separate throws, one box
 * of one player may. */
ALICE_CALL alice_general_payoff(alice_value_t value, alice_value_t win, alice_value_t draw,
                                alice_value_t loss, slong *holds_from, const alice_game_t game,
                                const alice_counts_t counts, slong a, slong b, alice_ctx_t ctx);

/* Also the equation left = right, which holds just where the advantage is 0. */
ALICE_CALL alice_general_advantage(alice_value_t advantage, alice_value_t left, alice_value_t right,
                                   slong *holds_from, const alice_game_t game,
                                   const alice_counts_t counts, slong a, slong b, alice_ctx_t ctx);

ALICE_END_DECLS

#endif
