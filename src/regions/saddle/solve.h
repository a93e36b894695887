/* The saddle points of a surface. They are the product of two sets, one for each player, because
 * the strategies of any two saddle points can be exchanged. */
#ifndef ALICE_REGIONS_SADDLE_SOLVE_H
#define ALICE_REGIONS_SADDLE_SOLVE_H

#include "regions/saddle/surface.h"

typedef struct {
    const char *symbol[2];
    alice_value_struct *optimal[2]; /* ascending */
    slong count[2];
    alice_value_t value;
} alice_saddle_set;

/* The set starts empty, and borrows the symbols. */
void alice_saddle_set_init(alice_saddle_set *set, const char *first, const char *second);
void alice_saddle_set_clear(alice_saddle_set *set);

/* Gives the player `count` strategies, all 0, or those of a list. */
void alice_saddle_set_resize(alice_saddle_set *set, int player, slong count);
void alice_saddle_set_roots(alice_saddle_set *set, int player, const alice_roots *roots);

/* Sets the value to the payoff where `player` picks `own` and the other picks `other`. */
void alice_saddle_set_value(alice_saddle_set *set, const alice_surface *s, int player,
                            const alice_root *own, const fmpq_t other);

/* For an empty set, and a surface on which neither player can make sure of the best payoff of
 * all. The rest is as in alice_saddle. */
alice_status alice_saddle_solve(alice_saddle_set *res, const alice_surface *s, slong digits,
                                bool polynomials, alice_ctx_t ctx);

/* The three proofs that it tries. Each gives ALICE_UNDECIDED, with no message, if it fails. */

/* Saddle points at which the player picks the rational `own`, and so all of them. */
alice_status alice_saddle_on_line(alice_saddle_set *res, const alice_surface *s, int player,
                                  const fmpq_t own, alice_ctx_t ctx);

/* One saddle point inside the square near `guess`, and no other anywhere. */
alice_status alice_saddle_inside(alice_saddle_set *res, const alice_surface *s, const fmpq *guess,
                                 slong digits, bool polynomials, alice_ctx_t ctx);

/* None, because whoever moves second can put player 0's payoff on her own side of `level`. */
alice_status alice_saddle_refute(const alice_surface *s, const fmpq_t level, alice_ctx_t ctx);

#endif
