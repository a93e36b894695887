#include "cli/plot/legend.h"

enum {
    ROW_HEIGHT = 12,
    SAMPLE_WIDTH = 20,
    SAMPLE_GAP = 4,
    COLUMN_GAP = 12,
    NOTE_MARGINS = 6
};

void legend_clear(legend *key)
{
    flint_free(key->entries);
    flint_free(key->notes);
    *key = (legend){0};
}

void legend_add(legend *key, legend_entry entry)
{
    key->entries = alice_grow(key->entries, key->length, sizeof entry);
    key->entries[key->length++] = entry;
}

void legend_add_note(legend *key, label note)
{
    if (!note.text[0])
        return;
    key->notes = alice_grow(key->notes, key->note_count, sizeof note);
    key->notes[key->note_count++] = note;
}

void draw_marker(canvas *c, key_kind kind, point at, colour ink)
{
    path_circle(c, at, kind == KEY_RING ? 2.6 : 2.1);
    canvas_fill(c, ink);
    if (kind == KEY_RING) {
        path_circle(c, at, 1.8);
        canvas_fill(c, WHITE);
    }
}

void hatch_path(canvas *c, rectangle bounds)
{
    const double gap = 2.6;
    canvas_clip(c);
    path_rectangle(c, bounds);
    canvas_fill(c, WHITE);
    for (slong i = (slong)((bounds.left + bounds.top) / gap);
         i * gap < bounds.right + bounds.bottom; i++) {
        path_move(c, (point){i * gap - bounds.bottom, bounds.bottom});
        path_line(c, (point){i * gap - bounds.top, bounds.top});
    }
    canvas_stroke(c, (pen){GREY, 0.3, 0});
    canvas_restore(c);
}

typedef struct {
    slong columns, rows;
    double pitch;  /* of the columns, if there are several rows */
    double packed; /* the width of all the entries, as set in a lone row */
} grid;

static double entry_width(canvas *c, const legend_entry *entry)
{
    return SAMPLE_WIDTH + SAMPLE_GAP + text_width(c, entry->meaning.text, SMALL_TYPE) + COLUMN_GAP;
}

/* As few rows as fit, and then as few columns. */
static grid arrange(canvas *c, const legend *key, double width)
{
    grid res = {0};
    if (key->length == 0)
        return res;
    for (slong i = 0; i < key->length; i++) {
        res.pitch = fmax(res.pitch, entry_width(c, key->entries + i));
        res.packed += entry_width(c, key->entries + i);
    }
    res.columns = res.packed <= width ? key->length : FLINT_MAX(1, (slong)(width / res.pitch));
    res.rows = (key->length + res.columns - 1) / res.columns;
    res.columns = (key->length + res.rows - 1) / res.rows;
    return res;
}

/* As many words as fit, and at least one. It steps past them. */
static label take_line(canvas *c, const char **text, double width)
{
    const char *start = *text;
    label res = {""};
    while (**text) {
        const char *end = *text + strcspn(*text, " ");
        label longer = label_format("%.*s", (int)(end - start), start);
        if (res.text[0] && text_width(c, longer.text, SMALL_TYPE) > width)
            break;
        res = longer;
        *text = end + strspn(end, " ");
    }
    return res;
}

/* Returns the number of lines, and draws them unless `top` is NAN. */
static slong set_notes(canvas *c, const legend *key, double top, double width)
{
    slong rows = 0;
    for (slong i = 0; i < key->note_count; i++) {
        for (const char *text = key->notes[i].text; *text; rows++) {
            label line = take_line(c, &text, width - NOTE_MARGINS);
            double size = text_size_within(c, line.text, SMALL_TYPE, width - NOTE_MARGINS);
            if (!isnan(top))
                text_draw(c, line.text,
                          (placement){{width / 2, top + rows * ROW_HEIGHT}, size, 0.5, 0, BLACK});
        }
    }
    return rows;
}

double legend_height(canvas *c, const legend *key, double width)
{
    slong rows = arrange(c, key, width).rows + set_notes(c, key, NAN, width);
    return rows ? (rows + 0.4) * ROW_HEIGHT : 0;
}

/* The sample ends at `end`. */
static void draw_sample(canvas *c, const legend_entry *entry, point end)
{
    rectangle swatch = {end.x - 13, end.y - 4.5, end.x, end.y + 4.5};
    if (entry->kind == KEY_LINE) {
        canvas_segment(c, (point){end.x - SAMPLE_WIDTH, end.y}, end, entry->style);
    } else if (entry->kind == KEY_RING || entry->kind == KEY_DOT) {
        draw_marker(c, entry->kind, (point){end.x - 3, end.y}, entry->style.ink);
    } else {
        path_rectangle(c, swatch);
        if (entry->kind == KEY_HATCHED)
            hatch_path(c, swatch);
        else
            canvas_fill(c, entry->style.ink);
        path_rectangle(c, swatch);
        canvas_stroke(c, (pen){BLACK, 0.3, 0});
        text_draw(c, (char[]){entry->letter, 0},
                  (placement){.at = {end.x - 6.5, end.y}, .size = 7, .align = 0.5});
    }
}

void legend_draw(canvas *c, const legend *key, double top, double width)
{
    grid g = arrange(c, key, width);
    double used = g.rows == 1 ? g.packed : g.columns * g.pitch;
    double left = fmax(0, width - used + COLUMN_GAP) / 2 + SAMPLE_WIDTH, x = left;
    top += 0.9 * ROW_HEIGHT;
    for (slong i = 0; i < key->length; i++) {
        slong row = i / g.columns;
        x = i % g.columns ? x : left;
        point at = {x, top + row * ROW_HEIGHT};
        draw_sample(c, key->entries + i, at);
        text_draw(c, key->entries[i].meaning.text,
                  (placement){.at = {x + SAMPLE_GAP, at.y}, .size = SMALL_TYPE});
        x += g.rows == 1 ? entry_width(c, key->entries + i) : g.pitch;
    }
    set_notes(c, key, top + g.rows * ROW_HEIGHT, width);
}
