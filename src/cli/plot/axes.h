/* A rectangular frame with ticks, and the colour bar that may stand beside it. */
#ifndef CLI_PLOT_AXES_H
#define CLI_PLOT_AXES_H

#include "cli/plot/text.h"

typedef struct {
    double from, to;
} span;

typedef enum {
    SCALE_LINEAR,
    SCALE_WHOLE, /* ticks only at whole numbers */
    SCALE_LOG    /* the coordinate is the logarithm to base 10 of what the ticks say */
} scale;

typedef struct {
    span range;
    scale scale;
    label name;
} axis;

typedef struct {
    axis x, y;
    rectangle frame;
} axes;

/* Chooses the frame, so that its ticks and names fit in `area`. */
axes axes_fit(canvas *c, rectangle area, const axis *x, const axis *y);

/* From coordinates to the page. What is very far outside the frame is brought nearer. */
point axes_place(const axes *a, point at);

void axes_draw_grid(canvas *c, const axes *a);
void axes_draw_frame(canvas *c, const axes *a);

/* The range with a margin on each side, and widened if it is a single point. */
span span_padded(span range);

enum {
    COLOUR_BAR_WIDTH = 64
};

/* The colours of payoffs in -limit..limit, to the right of `frame`, in this many bands. */
void draw_colour_bar(canvas *c, rectangle frame, double limit, int bands, const char *name);

/* The least of 1, 2 or 5 times a power of ten that is at least `least`. */
double round_step(double least);

#endif
