#include "cli/plot/curves.h"

#include "cli/plot/coordinates.h"
#include "cli/plot/options.h"
#include "cli/plot/palette.h"

enum {
    MAX_NAMED_MARKS = 6,
    MARK_DIRECTIONS = 8,
    MARK_DISTANCES = 10,
    MARK_RADIUS = 3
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
    if (isnan(m.at.y) || !(m.at.x >= ch->x.range.from && m.at.x <= ch->x.range.to)) {
        ch->hidden_count++;
        return;
    }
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

/* The line from a mark to its name, and the box of the name. */
typedef struct {
    point from, to;
    rectangle box;
} callout;

static bool crosses(const callout *line, rectangle r)
{
    const int steps = 32;
    for (int i = 0; i <= steps; i++)
        if (holds(r, (point){line->from.x + (line->to.x - line->from.x) * i / steps,
                             line->from.y + (line->to.y - line->from.y) * i / steps}))
            return true;
    return false;
}

/* A name keeps clear of the curves, and with its line clear of the other marks and names. */
static bool is_free(const callout *trial, const chart *ch, const axes *a, const mark *own,
                    const callout *taken, slong taken_count)
{
    rectangle r = trial->box;
    if (!holds(a->frame, (point){r.left, r.top}) || !holds(a->frame, (point){r.right, r.bottom}))
        return false;
    for (const mark *m = ch->marks; m < ch->marks + ch->mark_count; m++) {
        point at = axes_place(a, m->at);
        rectangle dot = {at.x - MARK_RADIUS, at.y - MARK_RADIUS, at.x + MARK_RADIUS,
                         at.y + MARK_RADIUS};
        if (m != own && (overlap(r, dot) || crosses(trial, dot)))
            return false;
    }
    for (const callout *t = taken; t < taken + taken_count; t++)
        if (overlap(r, t->box) || crosses(trial, t->box) || crosses(t, r))
            return false;
    return !meets_curve(ch, a, r);
}

/* Writes the name at the nearest free place, if there is one. Other curves may be nearer to it than
 * its own, so it has its curve's colour, and a line to the mark. */
static bool name_mark(callout *res, canvas *c, const chart *ch, const axes *a, const mark *m,
                      const callout *taken, slong taken_count)
{
    static const point ways[MARK_DIRECTIONS] = {{1, 1}, {-1, -1}, {1, -1}, {-1, 1},
                                                {0, 1}, {0, -1},  {1, 0},  {-1, 0}};
    point at = axes_place(a, m->at);
    point half = {text_width(c, m->name.text, SMALL_TYPE) / 2 + 1, SMALL_TYPE / 2.0 + 1};
    colour ink = curve_pen(m->curve).ink;
    /* An extremum is named straight above or below itself if it can be. */
    const int upright = m->is_zero ? 0 : 2 * MARK_DISTANCES;
    for (int i = -upright; i < MARK_DISTANCES * MARK_DIRECTIONS; i++) {
        int ring = i < 0 ? (i + upright) / 2 : i / MARK_DIRECTIONS;
        point way = i < 0 ? (point){0, i % 2 ? -1 : 1} : ways[i % MARK_DIRECTIONS];
        double reach = (8 + 4 * ring) / hypot(way.x, way.y);
        point end = {at.x + way.x * reach, at.y + way.y * reach};
        point centre = {end.x + way.x * half.x, end.y + way.y * half.y};
        *res = (callout){
            at, end, {centre.x - half.x, centre.y - half.y, centre.x + half.x, centre.y + half.y}};
        if (is_free(res, ch, a, m, taken, taken_count)) {
            path_rectangle(c, res->box);
            canvas_fill(c, WHITE);
            canvas_segment(c, at, end, (pen){ink, 0.5, 0});
            text_draw(c, m->name.text,
                      (placement){centre, SMALL_TYPE, 0.5, 0, ch->curve_count > 1 ? ink : BLACK});
            return true;
        }
    }
    return false;
}

static void draw_marks(canvas *c, const chart *ch, const axes *a, legend *key)
{
    callout taken[MAX_NAMED_MARKS];
    slong named = 0, hidden = ch->hidden_count;
    bool shown[2] = {false, false};
    for (const mark *m = ch->marks; m < ch->marks + ch->mark_count; m++) {
        point at = axes_place(a, m->at);
        if (!holds(a->frame, at)) {
            hidden++;
            continue;
        }
        bool has_name = ch->mark_count <= MAX_NAMED_MARKS;
        if (has_name && name_mark(taken + named, c, ch, a, m, taken, named))
            named++;
        else if (has_name)
            legend_add_note(key, label_format("%s: %s at %s", ch->curves[m->curve].name.text,
                                              m->is_zero ? "zero" : "extremum", m->name.text));
        draw_marker(c, m->is_zero ? KEY_RING : KEY_DOT, at, curve_pen(m->curve).ink);
        shown[m->is_zero] = true;
    }
    if (shown[true])
        legend_add(key, (legend_entry){.kind = KEY_RING, .meaning = {"zero"}});
    if (shown[false])
        legend_add(key, (legend_entry){.kind = KEY_DOT, .meaning = {"extremum"}});
    if (hidden > 0)
        legend_add_note(
            key, label_format("%lld %s outside the range shown", (long long)hidden,
                              hidden == 1 ? "zero or extremum lies" : "zeros or extrema lie"));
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
    legend_add_note(key, ch->note);
}

alice_status chart_write(chart *ch, const figure *f, request *asked)
{
    if (!choose_range(ch))
        return request_fail(asked, ALICE_INVALID, "there is no %s value to draw in this range",
                            ch->y.scale == SCALE_LOG ? "positive finite" : "finite");
    figure_name_axes(&ch->x.name, &ch->y.name, f);
    alice_status status = read_span(&ch->y.range, asked, &option_y_range, ch->y.scale);
    return status == ALICE_OK ? figure_write(f, 0.66, draw, ch, asked) : status;
}
