/* The outline of the cells of a map that belong to one region. */
#ifndef CLI_PLOT_UNION_H
#define CLI_PLOT_UNION_H

#include "cli/plot/outline.h"

/* Adds chained loops in the coordinates (p2, p3). Region -1 is the undecided cells. Sides that
 * cells share are cancelled exactly, so no viewer can show a seam along them. */
void outline_add_region(outline *res, const alice_map_t map, slong region);

#endif
