/* Labels with a little mathematics.
 *
 * Between dollar signs, a symbol is italic or Greek and the rest of its name after the letters is a
 * subscript, ^ raises the number after it, - is a minus sign, and < > are angle brackets. Outside
 * them, $$ is a dollar sign. */
#ifndef CLI_PLOT_TEXT_H
#define CLI_PLOT_TEXT_H

#include "base/memory.h"
#include "cli/plot/canvas.h"

#define TIMES "\u00d7"

enum {
    SMALL_TYPE = 8,
    NORMAL_TYPE = 9,
    LARGE_TYPE = 10,
    LONGEST_NAME = 200, /* in bytes, of text that the user gives */
    LABEL_SIZE = 2 * LONGEST_NAME + 8
};

/* Short text that can be passed and returned by value. */
typedef struct {
    char text[LABEL_SIZE];
} label;

label label_format(const char *text, ...) __attribute__((format(printf, 1, 2)));

/* The user's text, to be set as it stands. Past `most` bytes, which is at most LONGEST_NAME, it
 * ends in an ellipsis. */
label label_verbatim(const char *text, size_t most);

/* "$<2,1,0>$". With many boxes a run of equal counts is written as count, TIMES and length; an
 * ellipsis stands for what would still be too long to read. */
label label_allocation(const alice_alloc_t a);

/* `at` is on the middle line of the text. */
typedef struct {
    point at;
    double size;
    double align; /* 0 if `at` is the left end, 1/2 the centre, 1 the right end */
    double angle; /* anticlockwise, in radians */
    colour ink;
} placement;

double text_width(canvas *c, const char *text, double size);

/* `size`, or less if the text would be wider than `width`. */
double text_size_within(canvas *c, const char *text, double size, double width);
void text_draw(canvas *c, const char *text, placement where);

#endif
