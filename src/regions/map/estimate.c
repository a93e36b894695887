#include "regions/map/estimate.h"

#include <float.h>

#include "base/memory.h"

enum {
    MAX_THROWS = 1 << 16
};

/* A signed sum of at most three last-box chances: see race:common in paper/proofs/race.tex. */
static void estimate_common(alice_race_estimate *races, slong length, const alice_lattice *players,
                            const alice_point *at)
{
    alice_lattice lattice = alice_lattice_make(players->most, 2 * players->total);
    double *last = alice_array(3 * lattice.size, sizeof(double));
    alice_lattice_last_box(last, &lattice, at);
    for (slong i = 0; i < length; i++) {
        alice_triple a = races[i].pair->candidate, b = races[i].pair->opponent;
        const double *chance = last + 3 * alice_lattice_index(&lattice, alice_triple_max(a, b));
        races[i].payoff = 0;
        for (int box = 0; box < 3; box++)
            if (a.count[box] != b.count[box])
                races[i].payoff += a.count[box] < b.count[box] ? chance[box] : -chance[box];
        races[i].error = 4 * ALICE_LATTICE_ERROR;
    }
    flint_free(last);
}

/* A race with separate throws that is still followed round by round. */
typedef struct {
    alice_race_estimate *race;
    slong candidate, opponent; /* indices in the lattice */
    double payoff;
} running;

/* Each race stops once its chance of going on, which bounds the rest of the payoff, is small
 * beside its slack. After t rounds each term of the payoff is a difference of two products that
 * are at most 1 and have 8t + 1 roundings each; 32 (t + 1)^2 covers the sum, the chance of going
 * on, and underflow. */
static void estimate_separate(alice_race_estimate *races, slong length,
                              const alice_lattice *lattice, const alice_point *at)
{
    running *live = alice_array(length, sizeof *live);
    for (slong i = 0; i < length; i++)
        live[i] = (running){races + i, alice_lattice_index(lattice, races[i].pair->candidate),
                            alice_lattice_index(lattice, races[i].pair->opponent), 0};
    double *tables = alice_array(2 * lattice->size, sizeof(double));
    double *before = tables, *after = tables + lattice->size;
    for (slong i = 1; i < lattice->size; i++)
        before[i] = 1;
    for (slong t = 1; length > 0; t++) {
        alice_lattice_throw(after, before, lattice, at);
        double rounding = 32 * DBL_EPSILON * (double)(t + 1) * (double)(t + 1);
        for (slong i = length - 1; i >= 0; i--) {
            slong a = live[i].candidate, b = live[i].opponent;
            double unfinished = after[a] * after[b];
            live[i].payoff += before[a] * after[b] - after[a] * before[b];
            if (unfinished <= live[i].race->slack / 16 || t == MAX_THROWS) {
                live[i].race->payoff = live[i].payoff;
                live[i].race->error = unfinished + rounding;
                live[i] = live[--length];
            }
        }
        double *spare = before;
        before = after;
        after = spare;
    }
    flint_free(tables);
    flint_free(live);
}

void alice_estimate_races(alice_race_estimate *races, slong length, alice_rule rule,
                          const alice_lattice *lattice, const alice_point *at)
{
    if (rule == ALICE_SEPARATE)
        estimate_separate(races, length, lattice, at);
    else
        estimate_common(races, length, lattice, at);
}
