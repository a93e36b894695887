/* The key beneath a figure, and the styles that it explains. */
#ifndef CLI_PLOT_LEGEND_H
#define CLI_PLOT_LEGEND_H

#include "cli/plot/text.h"

typedef enum {
    KEY_LINE,
    KEY_FILL,
    KEY_HATCHED,
    KEY_RING,
    KEY_DOT
} key_kind;

typedef struct {
    key_kind kind;
    pen style; /* only a line uses more than the ink */
    label meaning;
    char letter; /* written on a fill, or 0 */
} legend_entry;

/* It begins as {0}. */
typedef struct {
    legend_entry *entries;
    slong length;
    label *notes; /* each gets its own lines, below the entries */
    slong note_count;
} legend;

void legend_clear(legend *key);
void legend_add(legend *key, legend_entry entry);

/* An empty note is ignored. A long one is broken at spaces, which its formulas must not have. */
void legend_add_note(legend *key, label note);

double legend_height(canvas *c, const legend *key, double width);
void legend_draw(canvas *c, const legend *key, double top, double width);

/* `kind` is KEY_RING or KEY_DOT. */
void draw_marker(canvas *c, key_kind kind, point at, colour ink);

/* Hatches the inside of the path, which lies within `bounds`. */
void hatch_path(canvas *c, rectangle bounds);

#endif
