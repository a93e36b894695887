/* Where one allocation's advantage over another is zero or extreme, as one symbol varies. */
#ifndef ALICE_CRITICAL_H
#define ALICE_CRITICAL_H

#include <alice/game.h>
#include <alice/value.h>

ALICE_BEGIN_DECLS

typedef struct {
    struct alice_critical_impl *impl;
} alice_critical_struct;
typedef alice_critical_struct alice_critical_t[1];

ALICE_API void alice_critical_init(alice_critical_t res);
ALICE_API void alice_critical_clear(alice_critical_t res);

/* Studies alice_advantage on the open set where every box that is not identically 0 has
 * positive probability. The game must have one free symbol. All points are rational or
 * algebraic values. With ALICE_EXACT the rational ones are recognised as such; positive
 * `digits` skip the factorisation that this takes. */
ALICE_CALL alice_critical(alice_critical_t res, const alice_game_t game, const alice_alloc_t a,
                          const alice_alloc_t b, slong digits, alice_ctx_t ctx);

/* The same for from <= symbol <= to, or for the whole set if both are NULL. With positive `digits`
 * it goes on where the closed form is past the limits: the zeros are then enclosed or rational, and
 * most games need a range. */
ALICE_CALL alice_critical_in_range(alice_critical_t res, const alice_game_t game,
                                   const alice_alloc_t a, const alice_alloc_t b, const fmpq *from,
                                   const fmpq *to, slong digits, alice_ctx_t ctx);

/* What the readers below return belongs to the result. Lists ascend, and indices start at 0. */

ALICE_API const char *alice_critical_symbol(const alice_critical_t res);

/* NULL if alice_critical_in_range did without it. The extrema are then unknown, and none is listed.
 */
ALICE_API const alice_value_struct *alice_critical_advantage(const alice_critical_t res);

/* If so, there are no zeros or extrema to list. */
ALICE_API bool alice_critical_is_identically_zero(const alice_critical_t res);

ALICE_API slong alice_critical_zeros(const alice_critical_t res);
ALICE_API const alice_value_struct *alice_critical_zero(const alice_critical_t res, slong index);
ALICE_API slong alice_critical_multiplicity(const alice_critical_t res, slong index);

/* Strict local extrema. A stationary point of inflection is not one. */
ALICE_API slong alice_critical_extrema(const alice_critical_t res);
ALICE_API bool alice_critical_is_maximum(const alice_critical_t res, slong index);
ALICE_API const alice_value_struct *alice_critical_at(const alice_critical_t res, slong index);
ALICE_API const alice_value_struct *alice_critical_value(const alice_critical_t res, slong index);

/* The open intervals into which the zeros cut the set, with the sign of the advantage on each.
 * An unbounded end is NULL. */
ALICE_API slong alice_critical_intervals(const alice_critical_t res);
ALICE_API const alice_value_struct *alice_critical_from(const alice_critical_t res, slong index);
ALICE_API const alice_value_struct *alice_critical_to(const alice_critical_t res, slong index);
ALICE_API int alice_critical_sign(const alice_critical_t res, slong index);

ALICE_END_DECLS

#endif
