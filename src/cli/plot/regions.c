#include "cli/plot/regions.h"

enum {
    MAX_LETTERS = 26,
    SEARCH_STEPS = 12, /* along each side of the grid of trial points */
    SEARCH_ROUNDS = 3
};

typedef struct {
    double largest, smallest; /* sizes of type */
    int turns;                /* the directions to try, in half a circle */
} lettering;

static const lettering for_names = {NORMAL_TYPE, 6, 12}, for_letters = {7, 4, 1};

void regions_clear(regions *all)
{
    for (slong i = 0; i < all->length; i++)
        outline_clear(&all->items[i].border);
    flint_free(all->items);
    *all = (regions){0};
}

region *regions_add(regions *all)
{
    all->items = alice_grow(all->items, all->length, sizeof *all->items);
    all->items[all->length] = (region){0};
    return all->items + all->length++;
}

static rectangle bounds_of(const outline *border, const projection *view)
{
    rectangle res = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (slong i = 0; i < border->length; i++) {
        point at = project(view, border->edges[i].from);
        res = (rectangle){fmin(res.left, at.x), fmin(res.top, at.y), fmax(res.right, at.x),
                          fmax(res.bottom, at.y)};
    }
    return res;
}

void regions_fill(canvas *c, const regions *all, const projection *view, legend *key)
{
    bool any_mixed = false;
    for (const region *r = all->items; r < all->items + all->length; r++) {
        if (r->border.length == 0)
            continue;
        outline_trace(c, &r->border, view);
        if (r->mixed)
            hatch_path(c, bounds_of(&r->border, view));
        else
            canvas_fill(c, r->paint);
        any_mixed = any_mixed || r->mixed;
    }
    if (any_mixed)
        legend_add(key, (legend_entry){.kind = KEY_HATCHED, .meaning = {"mixed strategy"}});
}

/* The least value of max(|x|, |y|) on a segment: it is at an end, or on a diagonal. */
static double square_distance(point a, point b)
{
    double res = fmin(fmax(fabs(a.x), fabs(a.y)), fmax(fabs(b.x), fabs(b.y)));
    for (int sign = -1; sign <= 1; sign += 2) {
        double first = a.x + sign * a.y, second = b.x + sign * b.y;
        if (first * second < 0)
            res = fmin(res, fabs(a.x + (b.x - a.x) * first / (first - second)));
    }
    return res;
}

/* By how much the square of side 2 about `centre` could grow inside the border. It is negative
 * outside. */
static double clearance(const edge *edges, slong length, point centre)
{
    double nearest = INFINITY;
    bool inside = false;
    for (const edge *e = edges; e < edges + length; e++) {
        point a = {e->from.x - centre.x, e->from.y - centre.y};
        point b = {e->to.x - centre.x, e->to.y - centre.y};
        nearest = fmin(nearest, square_distance(a, b));
        if ((a.y > 0) != (b.y > 0) && (a.x * b.y > a.y * b.x) == (b.y > 0))
            inside = !inside;
    }
    return inside ? nearest : -nearest;
}

/* The border on the page, with edges of less than a point merged to make the search quick. */
static outline coarse_border(const outline *border, const projection *view)
{
    outline res = {0};
    point last = {0, 0};
    for (slong i = 0; i < border->length; i++) {
        const edge *e = border->edges + i;
        bool starts = i == 0 || e[-1].to.x != e->from.x || e[-1].to.y != e->from.y;
        bool ends = i + 1 == border->length || e->to.x != e[1].from.x || e->to.y != e[1].from.y;
        point to = project(view, e->to);
        last = starts ? project(view, e->from) : last;
        if (ends || hypot(to.x - last.x, to.y - last.y) >= 1) {
            outline_add(&res, last, to);
            last = to;
        }
    }
    return res;
}

static point centroid(const outline *border)
{
    point sum = {0, 0};
    double area = 0;
    for (const edge *e = border->edges; e < border->edges + border->length; e++) {
        double cross = e->from.x * e->to.y - e->from.y * e->to.x;
        area += cross;
        sum.x += cross * (e->from.x + e->to.x) / 3;
        sum.y += cross * (e->from.y + e->to.y) / 3;
    }
    return area != 0 ? (point){sum.x / area, sum.y / area} : sum;
}

/* The centre at which a box, turned by `angle`, has most room; and by what factor it could grow
 * there. Of places with `ample` room it takes the nearest to the middle. The search works in
 * coordinates in which the box is the square of side 2. */
static double find_room(point *res, const outline *border, point half, double angle, double ample)
{
    double c = cos(angle), s = sin(angle), best = -INFINITY, room = 0;
    point middle = centroid(border);
    projection to_box = {{0, 0}, {c / half.x, s / half.y}, {-s / half.x, c / half.y}};
    projection to_page = {{0, 0}, {c * half.x, -s * half.x}, {s * half.y, c * half.y}};
    edge *edges = alice_array(border->length, sizeof *edges);
    for (slong i = 0; i < border->length; i++)
        edges[i] =
            (edge){project(&to_box, border->edges[i].from), project(&to_box, border->edges[i].to)};

    rectangle bounds = bounds_of(border, &to_box);
    point centre = {(bounds.left + bounds.right) / 2, (bounds.top + bounds.bottom) / 2};
    point step = {(bounds.right - bounds.left) / SEARCH_STEPS,
                  (bounds.bottom - bounds.top) / SEARCH_STEPS};
    for (int round = 0; round < SEARCH_ROUNDS; round++) {
        point around = centre;
        for (int i = -SEARCH_STEPS / 2; i <= SEARCH_STEPS / 2; i++) {
            for (int j = -SEARCH_STEPS / 2; j <= SEARCH_STEPS / 2; j++) {
                point trial = {around.x + i * step.x, around.y + j * step.y};
                point at = project(&to_page, trial);
                double here = clearance(edges, border->length, trial);
                double score = fmin(here, ample) - 1e-3 * hypot(at.x - middle.x, at.y - middle.y);
                if (score > best) {
                    best = score;
                    room = here;
                    centre = trial;
                }
            }
        }
        step = (point){step.x / 4, step.y / 4};
    }
    flint_free(edges);
    *res = project(&to_page, centre);
    return room;
}

/* Level text is preferred to turned text, unless it would have to be much smaller. */
static bool place_text(placement *res, canvas *c, const char *text, const region *r,
                       const projection *view, const lettering *how)
{
    outline border = coarse_border(&r->border, view);
    point half = {text_width(c, text, 1) / 2 + 0.15, 0.54};
    *res = (placement){.align = 0.5};
    for (int i = 0; i < how->turns && (i != 1 || res->size < 0.8 * how->largest); i++) {
        double angle = M_PI * (2 * i > how->turns ? i - how->turns : i) / how->turns;
        point at;
        double size = find_room(&at, &border, half, angle, 1.5 * how->largest);
        if (size > res->size * (res->angle == 0 && res->size >= how->smallest ? 1.15 : 1))
            *res = (placement){at, size, 0.5, angle, BLACK};
    }
    outline_clear(&border);
    res->size = fmin(res->size, how->largest);
    return res->size >= how->smallest;
}

static void draw_name(canvas *c, const char *name, placement where, bool over_hatching)
{
    if (over_hatching) {
        double x = text_width(c, name, where.size) / 2, y = where.size / 2;
        canvas_shift(c, where.at, where.angle);
        path_rectangle(c, (rectangle){-x, -y, x, y});
        canvas_fill(c, WHITE);
        canvas_restore(c);
    }
    text_draw(c, name, where);
}

void regions_name(canvas *c, const regions *all, const projection *view, legend *key)
{
    const region *small[MAX_LETTERS];
    slong small_count = 0;
    placement where;
    for (const region *r = all->items; r < all->items + all->length; r++) {
        if (r->border.length == 0 || !r->name.text[0])
            continue;
        if (place_text(&where, c, r->name.text, r, view, &for_names))
            draw_name(c, r->name.text, where, r->mixed);
        else if (small_count++ < MAX_LETTERS)
            small[small_count - 1] = r;
    }
    slong unnamed = small_count;
    for (slong i = 0; i < small_count && small_count <= MAX_LETTERS; i++) {
        const region *r = small[i];
        char letter[] = {(char)('a' + small_count - unnamed), 0};
        if (!place_text(&where, c, letter, r, view, &for_letters))
            continue;
        draw_name(c, letter, where, r->mixed);
        legend_add(key,
                   (legend_entry){KEY_FILL, {r->mixed ? WHITE : r->paint, 0, 0}, r->name, *letter});
        unnamed--;
    }
    if (unnamed > 0)
        legend_add_note(key, label_format("%lld region%s too small to name", (long long)unnamed,
                                          unnamed == 1 ? " is" : "s are"));
}
