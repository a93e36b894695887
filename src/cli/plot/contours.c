#include "cli/plot/contours.h"

#include "cli/plot/outline.h"
#include "cli/plot/palette.h"

enum {
    MAX_BANDS = 20
};

typedef struct {
    const relief *relief;
    double limit; /* the bands divide -limit..limit */
    int bands;
    outline above[MAX_BANDS]; /* where the payoff exceeds the foot of each band */
} contour_map;

typedef struct {
    int i, j;
} grid_point;

/* NAN beyond the grid too, so that every contour closes. */
static double payoff_at(const relief *r, grid_point g)
{
    bool inside = g.i >= 0 && g.i <= CONTOUR_STEPS && g.j >= 0 && g.j <= CONTOUR_STEPS;
    return inside ? r->payoff[g.i][g.j] : NAN;
}

/* Where the level is met between a point above it and one that is not, as shares of the frame. */
static point crossing(const relief *r, grid_point high, grid_point low, double level)
{
    double top = payoff_at(r, high), foot = payoff_at(r, low);
    double share = isnan(foot) ? 0 : (top - level) / (top - foot);
    return (point){(high.i + share * (low.i - high.i)) / CONTOUR_STEPS,
                   (high.j + share * (low.j - high.j)) / CONTOUR_STEPS};
}

/* Marching squares: an edge runs from each side on which the way round the square leaves the
 * higher ground to the next on which it returns. */
static void march_square(outline *res, const relief *r, int i, int j, double level)
{
    grid_point corner[4] = {{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}};
    bool high[4];
    for (int k = 0; k < 4; k++)
        high[k] = payoff_at(r, corner[k]) > level;
    for (int k = 0; k < 4; k++) {
        if (!high[k] || high[(k + 1) % 4])
            continue;
        int back = (k + 2) % 4;
        while (!high[back])
            back = (back + 1) % 4;
        point from = crossing(r, corner[k], corner[(k + 1) % 4], level);
        point to = crossing(r, corner[back], corner[(back + 3) % 4], level);
        if (from.x != to.x || from.y != to.y)
            outline_add(res, from, to);
    }
}

static void survey(contour_map *res)
{
    const relief *r = res->relief;
    double largest = 1e-100;
    for (int i = 0; i <= CONTOUR_STEPS; i++)
        for (int j = 0; j <= CONTOUR_STEPS; j++)
            largest = fmax(largest, fabs(r->payoff[i][j]));
    largest = largest > 1e-100 ? largest : 1;
    double step = round_step(2 * largest / MAX_BANDS);
    res->bands = 2 * (int)ceil(largest / step - 1e-6);
    res->limit = step * res->bands / 2;
    for (int band = 0; band < res->bands; band++) {
        double level = band ? step * (2 * band - res->bands) / 2 : -2;
        for (int i = -1; i <= CONTOUR_STEPS; i++)
            for (int j = -1; j <= CONTOUR_STEPS; j++)
                march_square(res->above + band, r, i, j, level);
        outline_chain(res->above + band);
    }
}

static void draw_saddles(canvas *c, const relief *r, const axes *a, legend *key)
{
    slong shown = 0;
    for (const point *s = r->saddles; s < r->saddles + r->saddle_count; s++) {
        if (s->x < a->x.range.from || s->x > a->x.range.to || s->y < a->y.range.from ||
            s->y > a->y.range.to)
            continue;
        draw_marker(c, KEY_RING, axes_place(a, *s), BLACK);
        shown++;
    }
    if (shown > 0)
        legend_add(key, (legend_entry){.kind = KEY_RING, .meaning = r->saddle_meaning});
    if (shown < r->saddle_count)
        legend_add_note(key, label_format("outside the ranges shown: %s", r->saddle_meaning.text));
    legend_add_note(key, r->note);
}

static void draw(canvas *c, rectangle area, legend *key, const void *data)
{
    const contour_map *m = data;
    const pen fair = {BLACK, 1, 0};
    area.right -= COLOUR_BAR_WIDTH - 6;
    axes a = axes_fit(c, area, &m->relief->x, &m->relief->y);
    rectangle r = a.frame;
    projection view = {{r.left, r.bottom}, {r.right, r.bottom}, {r.left, r.top}};
    /* The clip hides the parts of the contours that run along the frame. */
    path_rectangle(c, (rectangle){r.left + 0.3, r.top + 0.3, r.right - 0.3, r.bottom - 0.3});
    canvas_clip(c);
    for (int band = 0; band < m->bands; band++) {
        outline_trace(c, m->above + band, &view);
        canvas_fill(c, payoff_colour((2 * band + 1.0) / m->bands - 1));
    }
    path_rectangle(c, (rectangle){r.left + 0.5, r.top + 0.5, r.right - 0.5, r.bottom - 0.5});
    canvas_clip(c);
    for (int band = 1; band < m->bands; band++) {
        outline_trace(c, m->above + band, &view);
        canvas_stroke(c, 2 * band == m->bands ? fair : (pen){0x444444, 0.25, 0});
    }
    canvas_restore(c);
    canvas_restore(c);
    axes_draw_frame(c, &a);
    draw_colour_bar(c, r, m->limit, m->bands, m->relief->name.text);
    if (m->above[m->bands / 2].length > 0)
        legend_add(key, (legend_entry){KEY_LINE, fair, {"payoff 0"}, 0});
    draw_saddles(c, m->relief, &a, key);
}

alice_status relief_write(const relief *r, const figure *f, request *asked)
{
    contour_map m = {.relief = r};
    survey(&m);
    alice_status status = figure_write(f, 0.81, draw, &m, asked);
    for (int band = 0; band < m.bands; band++)
        outline_clear(m.above + band);
    return status;
}
