/* Optimal play: a column for each number of counters, with the symbol running upwards. */
#include "cli/commands/cutoffs.h"
#include "cli/inputs.h"
#include "cli/plot/coordinates.h"
#include "cli/plot/figure.h"
#include "cli/plot/palette.h"
#include "cli/plot/plot.h"
#include "cli/plot/regions.h"

enum {
    MAX_COLUMNS = 100,
    MAX_LISTED_SUPPORT = 3,
    VALUE_GAP = 14 /* from the frame to the value of a cutoff */
};

typedef struct {
    double at;
    label name;
} cutoff;

typedef struct {
    axis x, y;
    regions plays;   /* in coordinates that run from 0 to 1 across the frame */
    cutoff *cutoffs; /* listed only if there is one column */
    slong cutoff_count;
} columns;

/* Spreads the values out where they would collide, if there is room for them all. */
static void draw_values(canvas *c, const columns *all, const axes *a)
{
    const double pitch = SMALL_TYPE + 1, x = a->frame.right;
    if (all->cutoff_count * pitch > a->frame.bottom - a->frame.top)
        return;
    double last = a->frame.bottom + pitch;
    for (slong i = 0; i < all->cutoff_count; i++) {
        double y = axes_place(a, (point){0, all->cutoffs[i].at}).y;
        last = fmax(fmin(y, last - pitch), a->frame.top + (all->cutoff_count - 1 - i) * pitch);
        canvas_segment(c, (point){x, y}, (point){x + VALUE_GAP - 3, last}, (pen){BLACK, 0.4, 0});
        text_draw(c, all->cutoffs[i].name.text,
                  (placement){.at = {x + VALUE_GAP, last}, .size = SMALL_TYPE});
    }
}

static void draw(canvas *c, rectangle area, legend *key, const void *data)
{
    const columns *all = data;
    double values = 0;
    for (slong i = 0; i < all->cutoff_count; i++)
        values = fmax(values, VALUE_GAP + text_width(c, all->cutoffs[i].name.text, SMALL_TYPE));
    area.right -= values;
    axes a = axes_fit(c, area, &all->x, &all->y);
    rectangle r = a.frame;
    projection view = {{r.left, r.bottom}, {r.right, r.bottom}, {r.left, r.top}};
    regions_fill(c, &all->plays, &view, key);
    for (slong i = 0; i < all->plays.length; i++)
        outline_trace(c, &all->plays.items[i].border, &view);
    canvas_stroke(c, (pen){BLACK, 0.4, 0});
    axes_draw_frame(c, &a);
    regions_name(c, &all->plays, &view, key);
    draw_values(c, all, &a);
}

/* An unbounded end is NULL, and stands at `otherwise`. */
static double height_of(const alice_value_struct *end, double otherwise, span range)
{
    if (!end)
        return otherwise;
    return (coordinate_of(end, SCALE_LINEAR) - range.from) / (range.to - range.from);
}

static label label_support(const alice_cutoffs_t found, slong interval)
{
    slong support = alice_cutoffs_support(found, interval);
    if (support > MAX_LISTED_SUPPORT)
        return label_format("%lld allocations", (long long)support);
    label res = {""};
    for (slong i = 0; i < support; i++)
        res = label_format("%s%s%s", res.text, i ? " " : "",
                           label_allocation(alice_cutoffs_allocation(found, interval, i)).text);
    return res;
}

static void add_column(columns *all, const alice_cutoffs_t found, span across)
{
    for (slong piece = 0; piece < alice_cutoffs_pieces(found); piece++) {
        double low = fmax(0, height_of(alice_cutoffs_from(found, piece), 0, all->y.range));
        double high = fmin(1, height_of(alice_cutoffs_to(found, piece), 1, all->y.range));
        if (low >= high)
            continue;
        slong interval = alice_cutoffs_interval(found, piece);
        region *r = regions_add(&all->plays);
        point corners[] = {
            {across.from, low}, {across.to, low}, {across.to, high}, {across.from, high}};
        for (int i = 0; i < 4; i++)
            outline_add(&r->border, corners[i], corners[(i + 1) % 4]);
        r->mixed = alice_cutoffs_support(found, interval) > 1;
        r->paint = allocation_colour(alice_cutoffs_allocation(found, interval, 0), interval);
        r->name = label_support(found, interval);
    }
}

static void list_cutoffs(columns *all, const alice_cutoffs_t found, const request *asked)
{
    all->cutoffs = alice_array(alice_cutoffs_count(found), sizeof *all->cutoffs);
    for (slong i = 0; i < alice_cutoffs_count(found); i++) {
        double at = coordinate_of(alice_cutoffs_at(found, i), SCALE_LINEAR);
        if (at >= all->y.range.from && at <= all->y.range.to)
            all->cutoffs[all->cutoff_count++] =
                (cutoff){at, label_value(alice_cutoffs_at(found, i), asked)};
    }
}

static alice_status read_counter_range(slong *first, slong *last, request *asked)
{
    const char *typed = request_option(asked, &option_counter_range);
    if (!typed || !strstr(typed, "..")) {
        alice_status status = read_counters(first, asked, &option_counter_range);
        *last = *first;
        return status;
    }
    char *end;
    *first = strtol(typed, &end, 10);
    *last = end > typed && strncmp(end, "..", 2) == 0 && end[2] ? strtol(end + 2, &end, 10) : -1;
    if (*end || *first < 0 || *last < *first)
        return request_fail(asked, ALICE_INVALID,
                            "-n '%.60s': give whole numbers, the smaller first, such as 1..9",
                            typed);
    if (*last - *first >= MAX_COLUMNS || *last > ALICE_MAX_COUNTERS)
        return request_fail(asked, ALICE_LIMIT,
                            "-n '%.60s': a plot has at most %d columns, of at most %d counters",
                            typed, MAX_COLUMNS, ALICE_MAX_COUNTERS);
    return ALICE_OK;
}

alice_status plot_cutoffs(request *asked)
{
    figure f;
    columns all = {0};
    slong first = 0, last = 0;
    alice_game_t game;
    alice_cutoffs_t found;
    alice_game_init(game);
    alice_cutoffs_init(found);
    alice_status status = figure_read(&f, asked);
    if (status == ALICE_OK)
        status = read_counter_range(&first, &last, asked);
    if (status == ALICE_OK)
        status = read_family(game, asked);
    if (status == ALICE_OK)
        status = read_symbol_axis(&all.y, game, asked, &option_range);
    /* The largest comes first, so that a refusal comes at once. */
    for (slong n = last; status == ALICE_OK && n >= first; n--) {
        double count = last - first + 1;
        status = alice_cutoffs(found, game, n, PLOT_DIGITS, asked->ctx);
        if (status == ALICE_OK)
            add_column(&all, found, (span){(n - first) / count, (n - first + 1) / count});
    }
    if (status == ALICE_OK) {
        if (first == last)
            list_cutoffs(&all, found, asked);
        all.x = (axis){{first - 0.5, last + 0.5}, SCALE_WHOLE, {"counters"}};
        status = figure_write(&f, 0.8, draw, &all, asked);
    }
    flint_free(all.cutoffs);
    regions_clear(&all.plays);
    alice_cutoffs_clear(found);
    alice_game_clear(game);
    return status;
}
