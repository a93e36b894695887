/* A player's best replies on 0..1 to one choice of the other. */
#ifndef ALICE_REGIONS_SADDLE_REPLY_H
#define ALICE_REGIONS_SADDLE_REPLY_H

#include "regions/saddle/surface.h"

/* A rational near a best reply, with the exact payoff that it earns. It proves nothing. */
alice_status alice_good_reply(fmpq_t res, fmpq_t payoff, const alice_surface *s, int player,
                              const fmpq_t other, alice_ctx_t ctx);

/* Fills an empty list with all the best replies, ascending, with minimal polynomials.
 * ALICE_UNDECIDED, with no message, if every reply is as good, or if irrational payoffs tie. */
alice_status alice_best_replies(alice_roots *res, const alice_surface *s, int player,
                                const fmpq_t other, alice_ctx_t ctx);

/* The balls hold a point at which the player's payoff, less its value there, is known to vanish to
 * `order` in her variable. Her ball is exactly 0 or 1, or else is inside with an even order.
 * Returns true if that is proved to be her only best reply. */
bool alice_is_only_best_reply(const alice_surface *s, int player, arb_srcptr point, slong order,
                              slong prec);

#endif
