/* The Pfaffian of the payoffs between an even number of classes, as a function of the symbol. The
 * weights of a strategy, and what it gets against each rival, are such functions (cutoffs:march).
 */
#ifndef ALICE_REGIONS_CUTOFFS_PFAFFIAN_H
#define ALICE_REGIONS_CUTOFFS_PFAFFIAN_H

#include "regions/balls/zero.h"
#include "regions/cutoffs/station.h"

enum {
    ALICE_MOST_CLASSES = 12
};

/* A skew-symmetric matrix of power series. Only the entries above the diagonal are read. */
typedef struct {
    arb_poly_struct entry[ALICE_MOST_CLASSES][ALICE_MOST_CLASSES];
} alice_skew;

void alice_skew_init(alice_skew *matrix);
void alice_skew_clear(alice_skew *matrix);

/* The coefficient of t^order in the Pfaffian of the rows and columns whose bits are set. */
void alice_skew_pfaffian(arb_t res, const alice_skew *matrix, unsigned rows, slong order,
                         slong prec);

/* `sign` times the Pfaffian of these leaders. Clear the list. */
typedef struct {
    alice_contest *contest;
    alice_list classes;
    int sign;
    bool lone; /* the last stands for itself, and not for its class */
} alice_pfaffian;

/* It borrows the Pfaffian. */
alice_function alice_pfaffian_function(const alice_pfaffian *f);

/* The sign of f at `zero`, which is a rational, or else the only zero of `of` in its interval. The
 * function f is strictly monotone on that interval, which may be narrowed. */
alice_status alice_pfaffian_sign_at(int *res, const alice_pfaffian *f, alice_zero *zero,
                                    const alice_pfaffian *of, alice_ctx_t ctx);

#endif
