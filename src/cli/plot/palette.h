/* Colours that stay distinct under the common kinds of colour blindness. */
#ifndef CLI_PLOT_PALETTE_H
#define CLI_PLOT_PALETTE_H

#include "cli/plot/canvas.h"

enum {
    LINE_COLOURS = 7,
    MAX_CURVES = LINE_COLOURS * DASH_PATTERNS
};

/* The first MAX_CURVES pens all differ, and neighbours differ in colour and in dashes. */
pen curve_pen(slong index);

/* Light enough for black text. Allocations of two or three boxes that are one or two moves of a
 * counter apart get different colours; those of more boxes take the colour of `index`. */
colour allocation_colour(const alice_alloc_t a, slong index);

/* Red at -1, near white at 0, blue at 1. */
colour payoff_colour(double payoff);

#endif
