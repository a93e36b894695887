/* The saddle points of a surface. They are the product of two sets, one for each player, because
 * the strategies of any two saddle points can be exchanged. */
#ifndef ALICE_REGIONS_SADDLE_SET_H
#define ALICE_REGIONS_SADDLE_SET_H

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

#endif
