/* A short stretch of the symbol between two stations, on which payoffs stay near their chords. So
 * all but a few rivals lose throughout, and those few are examined one by one (cutoffs:march). */
#ifndef ALICE_REGIONS_CUTOFFS_CELL_H
#define ALICE_REGIONS_CUTOFFS_CELL_H

#include "regions/cutoffs/pfaffian.h"

typedef struct {
    alice_contest *contest;
    alice_station *station[2];
    fmpq end[2];
    mag_t sag; /* the family's curvature, times an eighth of the squared length */
} alice_cell;

/* From its ends. It is infinite unless every probability is positive between them. */
void alice_cell_set_sag(alice_cell *cell);

/* Adds the leader of each rival whom some of the support may fail to beat somewhere in the cell, or
 * sets `crowded` if they are too many. */
alice_status alice_cell_rivals(alice_list *res, bool *crowded, const alice_cell *cell,
                               const alice_list *support, alice_ctx_t ctx);

/* A function that must not be negative, and is strictly monotone on the cell. */
typedef struct {
    alice_pfaffian f;
    bool falls;
    arb_struct value[2]; /* at the two ends */
    mag_t sag;           /* how far it may be from its chord */
} alice_hazard;

/* What a strategy's optimality on a cell comes down to. It begins as {0}. */
typedef struct {
    alice_hazard *hazard;
    slong length;
    bool unclear; /* the cell is too long to tell, and the rest is void */
    bool spread;  /* whole classes must be played, and not only their leaders */
} alice_hazards;

void alice_hazards_clear(alice_hazards *hazards);

/* Replaces the support, which may be empty, by a guess at that of the solution at the right end. */
alice_status alice_cell_guess(alice_list *support, const alice_cell *cell, alice_ctx_t ctx);

/* The strategy on these classes is optimal wherever in the cell no hazard is negative, lone ones
 * apart. Unless `spread` comes out set, so is that on their leaders where the lone ones are not
 * negative either. */
alice_status alice_cell_examine(alice_hazards *res, const alice_cell *cell,
                                const alice_list *support, alice_ctx_t ctx);

/* As alice_pfaffian_sign_at, for a zero in the cell. */
alice_status alice_hazard_sign_at(int *res, const alice_hazard *hazard, const alice_cell *cell,
                                  alice_zero *zero, const alice_pfaffian *of, alice_ctx_t ctx);

typedef enum {
    ALICE_STAYS_POSITIVE,
    ALICE_RISES,
    ALICE_FALLS,
    ALICE_UNCLEAR
} alice_course;

/* What follows for a function on [0, 1] from its two end values, if |f''| <= 8 sag. */
alice_course alice_course_of(arb_srcptr value, const mag_t sag);

#endif
