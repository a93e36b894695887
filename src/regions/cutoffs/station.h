/* The game at one value of the symbol, with the search's trees of replies to a few allocations. */
#ifndef ALICE_REGIONS_CUTOFFS_STATION_H
#define ALICE_REGIONS_CUTOFFS_STATION_H

#include "regions/balls/family.h"
#include "regions/cutoffs/twins.h"

/* The question: a family with no box that is identically 0, and at least one counter. */
typedef struct {
    alice_family family;
    slong counters;
    slong *twins;
} alice_contest;

/* Clear it whatever the status. */
alice_status alice_contest_init(alice_contest *contest, const alice_game_t game, slong counters,
                                alice_ctx_t ctx);
void alice_contest_clear(alice_contest *contest);

/* Appends the members of a class over which a payoff is averaged. Only with common throws do they
 * differ. */
alice_status alice_contest_members(alice_list *res, const alice_contest *contest,
                                   const alice_alloc_t leader, alice_ctx_t ctx);

typedef struct alice_station alice_station;

/* Every probability is positive at x. `res` is NULL after a failure, or if two boxes that are not
 * identical are equally likely there. */
alice_status alice_station_new(alice_station **res, alice_contest *contest, const fmpq_t x,
                               alice_ctx_t ctx);
void alice_station_free(alice_station *station);

/* A leader that is likely to be good. */
void alice_station_opening(alice_alloc_t res, const alice_station *station);

/* About the work of a first question about `a`, which may be far more than elsewhere. */
double alice_station_work(const alice_station *station, const alice_alloc_t a);

alice_status alice_station_mean(arb_t res, alice_station *station, const alice_alloc_t a,
                                alice_ctx_t ctx);

/* The mean advantage of `a` over `count` rivals, to about `tolerance`, which is positive. */
alice_status alice_station_advantage(arb_t res, alice_station *station, const alice_alloc_t a,
                                     const alice_alloc_struct *rivals, slong count,
                                     const mag_t tolerance, alice_ctx_t ctx);

/* Adds to `res` the leader of each rival over whom `a` may have an advantage of `lead` or less. If
 * those are very many it adds only the strongest, and sets `crowded`. */
alice_status alice_station_rivals(alice_list *res, bool *crowded, alice_station *station,
                                  const alice_alloc_t a, const mag_t lead, alice_ctx_t ctx);

#endif
