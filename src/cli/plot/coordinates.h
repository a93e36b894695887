/* From exact values and symbols to the coordinates of a plot. */
#ifndef CLI_PLOT_COORDINATES_H
#define CLI_PLOT_COORDINATES_H

#include "cli/plot/axes.h"

enum {
    PLOT_DIGITS = 12 /* enough to place a point in the narrowest range allowed */
};

/* A number, or with SCALE_LOG its logarithm. NAN if there is none, or it overflows. */
double coordinate_of_ball(const arb_t ball, scale how);
double coordinate_of(const alice_value_t value, scale how);

/* "$0.6434$": correctly rounded to four digits, or to --digits up to PLOT_DIGITS. */
label label_value(const alice_value_t value, const request *asked);

/* For a plot of numbers. */
alice_status refuse_symbols(const alice_probs_t p, request *asked);

/* Reads "FROM..TO" if the option is given, and otherwise leaves `res` alone. */
alice_status read_span(span *res, request *asked, const option *which, scale how);

void init_empty_allocation(alice_alloc_t res, const alice_game_t game, int player);

/* The axis of a game's one free symbol: the span that `which` gives, or else all values at
 * which the boxes have positive probability, cut short if they are unbounded. */
alice_status read_symbol_axis(axis *res, const alice_game_t game, request *asked,
                              const option *which);

#endif
