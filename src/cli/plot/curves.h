/* Curves against one symbol, with marked points. */
#ifndef CLI_PLOT_CURVES_H
#define CLI_PLOT_CURVES_H

#include "cli/plot/axes.h"
#include "cli/plot/figure.h"

enum {
    CURVE_STEPS = 1024
};

typedef struct {
    label name;
    point samples[CURVE_STEPS + 1]; /* y is NAN in a gap */
} curve;

typedef struct {
    point at;
    bool is_zero; /* or else an extremum */
    slong curve;
    label name;
} mark;

/* It begins as {0}. */
typedef struct {
    axis x, y;
    curve *curves;
    slong curve_count;
    mark *marks;
    slong mark_count;
    slong hidden_count; /* the marks that have no place within the range of x */
    label note;
} chart;

void chart_clear(chart *ch);
curve *chart_add_curve(chart *ch);
void chart_add_mark(chart *ch, mark m);

/* Sets the range of y to --y-range, or else to show the curves but not their poles; and draws. */
alice_status chart_write(chart *ch, const figure *f, request *asked);

#endif
