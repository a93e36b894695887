/* The allocations that compete over a stretch of the symbol, and their payoffs as rational
 * functions, which have no pole there. Classes and leaders are those of twins.h. */
#ifndef ALICE_REGIONS_CUTOFFS_TABLE_H
#define ALICE_REGIONS_CUTOFFS_TABLE_H

#include "regions/cutoffs/station.h"

typedef struct {
    const alice_game_struct *game;
    alice_alloc_struct *alloc; /* in descending lexicographic order */
    slong length;
    slong *leader;
    slong *members;           /* the size of the class at its leader, and 0 elsewhere */
    fmpz_poly_q_struct *mean; /* each is 0 until it is needed */
    /* For each leader, NULL until it is needed: its advantage over each allocation, on average over
     * each class of several, and which of these columns are filled. */
    fmpz_poly_q_struct **alone, **averaged;
    bool **filled;
    slong opening;          /* a leader that is likely to be good at the point given */
    double row_work;        /* of filling and weighing a whole row */
    alice_contest *contest; /* NULL if the rivals are not worth screening */
} alice_payoff_table;

/* With common throws, all allocations. Otherwise those sorted as the boxes are at `point`, where
 * only identical boxes may be equally likely. Tests can have it `screened` although it is small.
 * Clear the table whatever the status. */
alice_status alice_payoff_table_init(alice_payoff_table *table, const alice_game_t game,
                                     slong counters, const fmpq_t point, bool screened,
                                     alice_ctx_t ctx);
void alice_payoff_table_clear(alice_payoff_table *table);

/* Fills these columns, which are whole classes, in the row of a leader. */
alice_status alice_payoff_table_fill(alice_payoff_table *table, slong row, const slong *columns,
                                     slong count, alice_ctx_t ctx);

/* Whether so many entries are enough work to share between threads. */
static inline bool alice_payoff_table_is_heavy(const alice_payoff_table *table, slong entries)
{
    return table->row_work * (double)entries > 1e7 * (double)table->length;
}

/* Once it is filled, the advantage over allocation `column`. With `spread`, the column is a
 * leader, and both players pick evenly from their classes. */
const fmpz_poly_q_struct *alice_payoff_table_entry(const alice_payoff_table *table, slong row,
                                                   slong column, bool spread);

fmpz_poly_q_struct *alice_poly_q_vec_init(slong length);
void alice_poly_q_vec_clear(fmpz_poly_q_struct *vec, slong length);

#endif
