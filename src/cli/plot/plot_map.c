/* A map as a ternary diagram. Lengths on the page are proportional to those in (p1, p2, p3). */
#include "cli/plot/boxes.h"
#include "cli/plot/figure.h"
#include "cli/plot/kinds.h"
#include "cli/plot/palette.h"
#include "cli/plot/regions.h"
#include "cli/plot/union.h"
#include "query/commands/map.h"
#include "query/inputs.h"

enum {
    MAX_CELLS = 500000,
    UNDECIDED_PAINT = 0x202020
};

typedef struct {
    regions decided;
    outline undecided;
    label undecided_meaning;
    bool full;
    const alice_probs_struct *boxes; /* NULL if they have no labels */
} diagram;

/* A side, along which one probability is marked. Points are (p2, p3). */
typedef struct {
    point from, to;
    double first, last; /* the probability at the ends */
    int box;
    const char *equation; /* of the side, or "" */
    double name_degrees;
    point tick; /* the way in which that probability stays constant, out of the triangle */
} side;

typedef struct {
    side sides[3];
    double width, height; /* as shares of a side of the whole simplex */
    rectangle margins;
} shape;

static const shape sorted_triangle = {
    {{{0, 0}, {0.5, 0}, 0, 0.5, 1, "   ($p3$ = 0)", 0, {0, -1}},
     {{0.5, 0}, {1 / 3., 1 / 3.}, 0, 1 / 3., 2, "   ($p1$ = $p2$)", 90, {1, 0}},
     {{1 / 3., 1 / 3.}, {0, 0}, 1 / 3., 1, 0, "   ($p2$ = $p3$)", 30, {-1, 1}}},
    0.5,
    0.28867513,
    {14, 8, 38, 32}};

static const shape simplex = {{{{0, 0}, {1, 0}, 0, 1, 1, "", 0, {0, -1}},
                               {{1, 0}, {0, 1}, 0, 1, 2, "", 0, {1, 0}},
                               {{0, 1}, {0, 0}, 0, 1, 0, "", 0, {-1, 1}}},
                              1,
                              0.8660254,
                              {16, 18, 20, 32}};

static point step_from(point start, point way, double distance)
{
    double length = hypot(way.x, way.y);
    return (point){start.x + way.x * distance / length, start.y + way.y * distance / length};
}

static point between(point from, point to, double share)
{
    return (point){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

static void draw_side(canvas *c, const side *s, const alice_probs_struct *boxes,
                      const projection *view)
{
    const pen line = {BLACK, 0.6, 0};
    point from = project(view, s->from), to = project(view, s->to), tick = project(view, s->tick);
    tick = (point){tick.x - view->origin.x, tick.y - view->origin.y};
    canvas_segment(c, from, to, line);
    double length = hypot(to.x - from.x, to.y - from.y);
    int stride = length / (s->last - s->first) < 260 ? 2 : 1;
    for (int tenths = 0; tenths <= 10 * s->last; tenths += stride) {
        if (tenths < 10 * s->first)
            continue;
        point at = between(from, to, (tenths / 10.0 - s->first) / (s->last - s->first));
        canvas_segment(c, at, step_from(at, tick, 3.5), line);
        text_draw(c, label_format("%g", tenths / 10.0).text,
                  (placement){.at = step_from(at, tick, tick.y == 0 ? 13 : 11.5),
                              .size = NORMAL_TYPE,
                              .align = 0.5});
    }
    point outwards = {from.y - to.y, to.x - from.x};
    point middle = step_from(between(from, to, 0.5), outwards, from.y == to.y ? 25 : 30);
    label name = label_format("$p%d$%s%s%s", s->box + 1, boxes ? ": " : "",
                              boxes ? label_box(boxes, s->box).text : "", s->equation);
    /* A long name must run along its side. */
    double angle = boxes && outwards.x != 0 && s->name_degrees == 0 ? atan(outwards.x / outwards.y)
                                                                    : s->name_degrees * M_PI / 180;
    double size = boxes ? text_size_within(c, name.text, LARGE_TYPE, length) : LARGE_TYPE;
    text_draw(c, name.text, (placement){middle, size, 0.5, angle, BLACK});
}

static void draw(canvas *c, rectangle area, legend *key, const void *data)
{
    const diagram *d = data;
    const shape *s = d->full ? &simplex : &sorted_triangle;
    double width = area.right - area.left - s->margins.left - s->margins.right;
    double height = area.bottom - area.top - s->margins.top - s->margins.bottom;
    double unit = fmin(width / s->width, height / s->height);
    point origin = {area.left + s->margins.left + (width - unit * s->width) / 2,
                    area.bottom - s->margins.bottom - (height - unit * s->height) / 2};
    projection view = {origin,
                       {origin.x + unit, origin.y},
                       {origin.x + unit / 2, origin.y - unit * simplex.height}};

    regions_fill(c, &d->decided, &view, key);
    outline_trace(c, &d->undecided, &view);
    canvas_fill(c, UNDECIDED_PAINT);
    if (d->undecided.length > 0)
        legend_add(key, (legend_entry){KEY_FILL, {UNDECIDED_PAINT, 0, 0}, d->undecided_meaning, 0});
    /* The borders of the undecided strips may be thinner than a pixel. */
    for (slong i = 0; i < d->decided.length; i++) {
        outline_trace(c, &d->decided.items[i].border, &view);
        canvas_stroke(c, (pen){UNDECIDED_PAINT, 0.25, 0});
    }
    for (int i = 0; i < 3; i++)
        draw_side(c, s->sides + i, d->boxes, &view);
    regions_name(c, &d->decided, &view, key);
}

static void survey(diagram *res, const alice_map_t map)
{
    for (slong i = 0; i < alice_map_regions(map); i++) {
        const alice_alloc_struct *a = alice_map_allocation(map, i);
        region *r = regions_add(&res->decided);
        outline_add_region(&r->border, map, i);
        r->mixed = !a;
        if (a) {
            r->paint = allocation_colour(a, i);
            r->name = label_allocation(a);
        }
    }
    outline_add_region(&res->undecided, map, -1);
    fmpq_t share;
    fmpq_init(share);
    alice_map_undecided(share, map);
    double percent = 100 * fmpq_get_d(share);
    int places = percent > 0 ? FLINT_MAX(0, 1 - (int)floor(log10(percent))) : 0;
    res->undecided_meaning = label_format("undecided, %.*f%%", places, percent);
    res->full = alice_map_is_full(map);
    fmpq_clear(share);
}

alice_status plot_map(request *asked)
{
    figure f;
    alice_map_t map;
    alice_map_init(map);
    alice_status status = figure_read(&f, asked);
    if (status == ALICE_OK && (f.axis_names[0] || f.axis_names[1]))
        status = request_fail(asked, ALICE_INVALID,
                              "a map has an axis for each box; name them with --labels A,B,C");
    if (status == ALICE_OK)
        status = read_map(map, asked);
    if (status == ALICE_OK && alice_map_cells(map) > MAX_CELLS * alice_ctx_effort(asked->ctx))
        status = request_fail(asked, ALICE_LIMIT,
                              "%lld cells are too many to draw; allow a larger --undecided",
                              (long long)alice_map_cells(map));
    if (status == ALICE_OK) {
        diagram d = {.boxes = alice_probs_label(asked->probs, 0) ? asked->probs : NULL};
        survey(&d, map);
        status = figure_write(&f, d.full ? 0.92 : 0.607, draw, &d, asked);
        regions_clear(&d.decided);
        outline_clear(&d.undecided);
    }
    alice_map_clear(map);
    return status;
}
