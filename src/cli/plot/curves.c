#include "cli/plot/curves.h"

#include "cli/plot/coordinates.h"
#include "cli/plot/palette.h"
#include "cli/plot/plot.h"

enum {
    MAX_NAMED_MARKS = 6,
    MARK_DIRECTIONS = 8
};

void chart_clear(chart *ch)
{
    flint_free(ch->curves);
    flint_free(ch->marks);
}

curve *chart_add_curve(chart *ch)
{
    ch->curves = alice_grow(ch->curves, ch->curve_count, sizeof *ch->curves);
    return ch->curves + ch->curve_count++;
}

void chart_add_mark(chart *ch, mark m)
{
    if (isnan(m.at.y) || !(m.at.x >= ch->x.range.from && m.at.x <= ch->x.range.to))
        return;
    ch->marks = alice_grow(ch->marks, ch->mark_count, sizeof m);
    ch->marks[ch->mark_count++] = m;
}

static int compare_doubles(const void *first, const void *second)
{
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* The first and last samples lie very near the ends of the range, so a pole there shows as a
 * jump from their neighbours. `side` is -1 for a pole below and 1 for one above. */
static bool has_pole(const chart *ch, int side, double spread)
{
    for (const curve *c = ch->curves; c < ch->curves + ch->curve_count; c++) {
        for (int i = 0; i <= CURVE_STEPS; i += CURVE_STEPS) {
            double jump = side * (c->samples[i].y - c->samples[i ? i - 1 : 1].y);
            if (jump > (ch->y.scale == SCALE_LOG ? 1 : 10 * spread))
                return true;
        }
    }
    return false;
}

/* Returns false if there is nothing to show. */
static bool choose_range(chart *ch)
{
    double *heights = alice_array(ch->curve_count * (CURVE_STEPS + 1), sizeof *heights);
    slong length = 0;
    for (const curve *c = ch->curves; c < ch->curves + ch->curve_count; c++)
        for (int i = 0; i <= CURVE_STEPS; i++)
            if (!isnan(c->samples[i].y))
                heights[length++] = c->samples[i].y;
    if (length > 0) {
        qsort(heights, length, sizeof *heights, compare_doubles);
        slong tail = length / (ch->y.scale == SCALE_LOG ? 200 : 8);
        double spread = heights[length - 1 - length / 100] - heights[length / 100];
        span shown = {heights[has_pole(ch, -1, spread) ? tail : 0],
                      heights[length - 1 - (has_pole(ch, 1, spread) ? tail : 0)]};
        for (const mark *m = ch->marks; m < ch->marks + ch->mark_count; m++)
            shown = (span){fmin(shown.from, m->at.y), fmax(shown.to, m->at.y)};
        ch->y.range = span_padded(shown);
    }
    flint_free(heights);
    return length > 0;
}

static bool holds(rectangle r, point at)
{
    return at.x >= r.left && at.x <= r.right && at.y >= r.top && at.y <= r.bottom;
}

static bool overlap(rectangle a, rectangle b)
{
    return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

static bool meets_curve(const chart *ch, const axes *a, rectangle r)
{
    for (const curve *c = ch->curves; c < ch->curves + ch->curve_count; c++) {
        for (const point *s = c->samples; s < c->samples + CURVE_STEPS; s++) {
            point from = axes_place(a, s[0]), to = axes_place(a, s[1]);
            if (!isnan(s[0].y + s[1].y) &&
                overlap(r, (rectangle){from.x, fmin(from.y, to.y), to.x, fmax(from.y, to.y)}))
                return true;
        }
    }
    return false;
}

/* Writes the name beside the mark, at the first place that is free, and returns its box. */
static rectangle name_mark(canvas *c, const chart *ch, const axes *a, const mark *m,
                           const rectangle *taken, slong taken_count)
{
    static const point ways[MARK_DIRECTIONS] = {{1, 1}, {-1, -1}, {1, -1}, {-1, 1},
                                                {0, 1}, {0, -1},  {1, 0},  {-1, 0}};
    point at = axes_place(a, m->at);
    point half = {text_width(c, m->name.text, SMALL_TYPE) / 2 + 1, SMALL_TYPE / 2.0 + 1};
    for (int i = 0; i < 4 * MARK_DIRECTIONS; i++) {
        int ring = i / MARK_DIRECTIONS;
        point way = ways[(i + (m->is_zero ? 0 : 4)) % MARK_DIRECTIONS];
        point centre = {at.x + way.x * (half.x + 2 + 3 * ring),
                        at.y + way.y * (half.y + 3 + 3 * ring)};
        rectangle r = {centre.x - half.x, centre.y - half.y, centre.x + half.x, centre.y + half.y};
        bool is_free = holds(a->frame, (point){r.left, r.top}) &&
                       holds(a->frame, (point){r.right, r.bottom}) && !meets_curve(ch, a, r);
        for (slong j = 0; j < taken_count; j++)
            is_free = is_free && !overlap(r, taken[j]);
        if (is_free) {
            path_rectangle(c, r);
            canvas_fill(c, WHITE);
            text_draw(c, m->name.text, (placement){.at = centre, .size = SMALL_TYPE, .align = 0.5});
            return r;
        }
    }
    return (rectangle){0};
}

static void draw_marks(canvas *c, const chart *ch, const axes *a, legend *key)
{
    rectangle taken[MAX_NAMED_MARKS];
    slong named = 0;
    bool shown[2] = {false, false};
    for (const mark *m = ch->marks; m < ch->marks + ch->mark_count; m++) {
        point at = axes_place(a, m->at);
        if (!holds(a->frame, at))
            continue;
        if (ch->mark_count <= MAX_NAMED_MARKS) {
            taken[named] = name_mark(c, ch, a, m, taken, named);
            named++;
        }
        draw_marker(c, m->is_zero ? KEY_RING : KEY_DOT, at, curve_pen(m->curve).ink);
        shown[m->is_zero] = true;
    }
    if (shown[true])
        legend_add(key, (legend_entry){.kind = KEY_RING, .meaning = {"zero"}});
    if (shown[false])
        legend_add(key, (legend_entry){.kind = KEY_DOT, .meaning = {"extremum"}});
}

static void draw(canvas *c, rectangle area, legend *key, const void *data)
{
    const chart *ch = data;
    axes a = axes_fit(c, area, &ch->x, &ch->y);
    axes_draw_grid(c, &a);
    path_rectangle(c, a.frame);
    canvas_clip(c);
    for (slong i = 0; i < ch->curve_count; i++) {
        const point *samples = ch->curves[i].samples;
        for (int j = 0; j <= CURVE_STEPS; j++)
            if (!isnan(samples[j].y))
                (j == 0 || isnan(samples[j - 1].y) ? path_move
                                                   : path_line)(c, axes_place(&a, samples[j]));
        canvas_stroke(c, curve_pen(i));
        legend_add(key, (legend_entry){KEY_LINE, curve_pen(i), ch->curves[i].name, 0});
    }
    canvas_restore(c);
    axes_draw_frame(c, &a);
    draw_marks(c, ch, &a, key);
    key->note = ch->note;
}

alice_status chart_write(chart *ch, const figure *f, request *asked)
{
    if (!choose_range(ch))
        return request_fail(asked, ALICE_INVALID, "there is no %s value to draw in this range",
                            ch->y.scale == SCALE_LOG ? "positive finite" : "finite");
    alice_status status = read_span(&ch->y.range, asked, &option_y_range, ch->y.scale);
    return status == ALICE_OK ? figure_write(f, 0.66, draw, ch, asked) : status;
}
