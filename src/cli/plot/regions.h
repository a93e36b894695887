/* Coloured regions, each named inside itself, or by a letter that the legend explains. */
#ifndef CLI_PLOT_REGIONS_H
#define CLI_PLOT_REGIONS_H

#include "cli/plot/legend.h"
#include "cli/plot/outline.h"

typedef struct {
    outline border;
    bool mixed; /* hatched instead of coloured */
    colour paint;
    label name; /* may be empty */
} region;

/* It begins as {0}. */
typedef struct {
    region *items;
    slong length;
} regions;

void regions_clear(regions *all);

/* A new region with no border, valid until the next is added. */
region *regions_add(regions *all);

void regions_fill(canvas *c, const regions *all, const projection *view, legend *key);
void regions_name(canvas *c, const regions *all, const projection *view, legend *key);

#endif
