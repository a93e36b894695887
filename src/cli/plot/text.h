/* Labels with a little mathematics.
 *
 * Between dollar signs, letters are italic and digits that follow them are subscripts, ^ raises
 * the number after it, - is a minus sign, and < > are angle brackets. */
#ifndef CLI_PLOT_TEXT_H
#define CLI_PLOT_TEXT_H

#include "base/memory.h"
#include "cli/plot/canvas.h"

enum {
    SMALL_TYPE = 8,
    NORMAL_TYPE = 9,
    LARGE_TYPE = 10,
    LABEL_SIZE = 160
};

/* Short text that can be passed and returned by value. */
typedef struct {
    char text[LABEL_SIZE];
} label;

label label_format(const char *text, ...) __attribute__((format(printf, 1, 2)));

/* "$<2,1,0>$", with an ellipsis for what would make it too long to read. */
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
void text_draw(canvas *c, const char *text, placement where);

#endif
