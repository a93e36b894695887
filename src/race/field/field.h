/* A race of two or more players, none of whom is empty or stuck, as a problem for race/method.h.
 * Unless throws are common, none is sure either. */
#ifndef ALICE_RACE_FIELD_FIELD_H
#define ALICE_RACE_FIELD_FIELD_H

#include <alice/players.h>

#include "race/field/endings.h"
#include "race/method.h"

typedef struct {
    alice_occupied all; /* the most that anyone has in each box; first, for alice_field_of */
    const alice_probs_struct *p;
    const alice_alloc_struct *allocs;
    alice_occupied *players;
    slong size;
    alice_throws throws;
    const alice_endings *graph; /* with common throws, for the methods that need it; or NULL */
} alice_field;

/* It borrows the probabilities and allocations. */
void alice_field_init(alice_field *field, const alice_probs_t p, alice_throws throws,
                      const alice_alloc_struct *allocs, slong size);
void alice_field_clear(alice_field *field);

static inline const alice_field *alice_field_of(const alice_occupied *all)
{
    return (const alice_field *)all;
}

/* The outputs are every player's share, then the wins, then the ties, then the length of the race,
 * and unless throws are common the time of the last player. In turns a win is the share again. */
typedef enum {
    ALICE_FIELD_SHARE,
    ALICE_FIELD_WIN,
    ALICE_FIELD_TIE,
    ALICE_FIELD_TIMES
} alice_field_part;

static inline slong alice_field_length_index(const alice_field *field)
{
    return ALICE_FIELD_TIMES * field->size;
}

/* Adds the chance that just these players win to their outputs. */
void alice_credit_winners(alice_value_struct *res, slong count, const ulong *winners, slong players,
                          const alice_value_t chance, slong prec);

/* Initialises `res` to the largest count in each box. */
void alice_alloc_init_largest(alice_alloc_t res, const alice_alloc_struct *allocs, slong length);

#endif
