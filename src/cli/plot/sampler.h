/* Many values of one closed form, each good to the precision of a plot. */
#ifndef CLI_PLOT_SAMPLER_H
#define CLI_PLOT_SAMPLER_H

#include "cli/plot/axes.h"

/* A function of a game's first symbol, with any second one held fixed. */
typedef struct {
    const alice_game_struct *game;
    slong second; /* the index of that symbol, or 0 if there is none */
    fmpq *point;  /* an entry for each symbol */
    fmpz_mpoly_ctx_t ring;
    alice_ratfun_t form; /* 1/0 for an infinite value */
    fmpz_poly_t num, den;
} sampler;

/* Call sampler_clear whatever the status. */
alice_status sampler_init(sampler *res, const alice_game_t game, slong second,
                          const alice_value_t value, request *asked);
void sampler_clear(sampler *s);

void sampler_fix_second(sampler *s, double at);

/* The coordinate of the value, or NAN where the probabilities are not valid. */
double sampler_at(sampler *s, double at, scale how, request *asked);

/* For want of a closed form: the coordinate of the advantage of `a` over `b`, from the engine, with
 * a small share of the work allowed. It is NAN after a failure, and where the probabilities are not
 * valid. */
alice_status sample_advantage(double *res, const alice_game_t game, const alice_alloc_t a,
                              const alice_alloc_t b, double at, scale how, request *asked);

/* Value `index` of `steps` + 1 that are evenly spaced, the two ends being moved just inside. */
double sample_at(span range, slong index, slong steps);

#endif
