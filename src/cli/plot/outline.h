/* The border of a plane region, as closed loops of straight edges. */
#ifndef CLI_PLOT_OUTLINE_H
#define CLI_PLOT_OUTLINE_H

#include "cli/plot/canvas.h"

typedef struct {
    point from, to;
} edge;

/* It begins as {0}. */
typedef struct {
    edge *edges;
    slong length;
} outline;

void outline_clear(outline *o);
void outline_add(outline *o, point from, point to);

/* Orders the edges into loops. As many must leave each point as arrive there. */
void outline_chain(outline *o);

/* The affine map that takes (0,0), (1,0) and (0,1) to these points. */
typedef struct {
    point origin, x_end, y_end;
} projection;

point project(const projection *view, point at);

/* Adds chained loops to the path, leaving out points too close together to see. */
void outline_trace(canvas *c, const outline *o, const projection *view);

#endif
