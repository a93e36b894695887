/* Filled contours of a payoff over two symbols, with its saddle points. */
#ifndef CLI_PLOT_CONTOURS_H
#define CLI_PLOT_CONTOURS_H

#include "cli/plot/axes.h"
#include "cli/plot/figure.h"

enum {
    CONTOUR_STEPS = 128
};

typedef struct {
    axis x, y;
    /* At the points that sample_at gives for x and for y; NAN where there is no payoff. */
    double payoff[CONTOUR_STEPS + 1][CONTOUR_STEPS + 1];
    label name;
    point *saddles;
    slong saddle_count;
    label saddle_meaning, note;
} relief;

alice_status relief_write(const relief *r, const figure *f, request *asked);

#endif
