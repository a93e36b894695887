/* What all figures share: the file, the page, the title and the legend. */
#ifndef CLI_PLOT_FIGURE_H
#define CLI_PLOT_FIGURE_H

#include "cli/plot/legend.h"

typedef struct {
    page paper; /* its height is 0 if the drawing is to decide it */
    const char *title;
    const char *axis_names[2]; /* horizontal and vertical, or NULL if the user gave none */
} figure;

/* Draws within `area`, and fills in an empty legend. It is called several times, since the
 * legend takes its room from the area. */
typedef void (*drawing)(canvas *c, rectangle area, legend *key, const void *data);

/* Checks -o and the options of every figure, so that mistakes show before the work is done. */
alice_status figure_read(figure *res, request *asked);

/* Replaces the names for which the user gave her own. */
void figure_name_axes(label *x, label *y, const figure *f);

/* `aspect` is the height of the drawing over its width, unless --size decides that. The boxes of
 * the probabilities that were read are named below it. */
alice_status figure_write(const figure *f, double aspect, drawing draw, const void *data,
                          request *asked);

#endif
