/* Optimal play: a column for each number of counters, with the symbol running upwards. */
#include "cli/plot/coordinates.h"
#include "cli/plot/figure.h"
#include "cli/plot/kinds.h"
#include "cli/plot/palette.h"
#include "cli/plot/regions.h"
#include "query/commands/cutoffs.h"
#include "query/inputs.h"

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
    slong hidden[2]; /* the cutoffs below and above the range */
    bool clipped;    /* so that those are unknown */
} columns;

/* Spreads the values out where they would collide, if there is room for them all. */
static void draw_values(canvas *c, const columns *all, const axes *a, legend *key)
{
    const double pitch = SMALL_TYPE + 1, x = a->frame.right;
    if (all->cutoff_count * pitch > a->frame.bottom - a->frame.top) {
        legend_add_note(key, label_format("the %lld cutoffs are too many to list at this size",
                                          (long long)all->cutoff_count));
        return;
    }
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
    draw_values(c, all, &a, key);
    if (all->clipped)
        legend_add_note(key, label_format("cutoffs outside the range shown were not sought"));
    for (int side = 0; side < 2; side++)
        if (all->hidden[side] > 0)
            legend_add_note(key, label_format("%lld cutoff%s %s the range shown",
                                              (long long)all->hidden[side],
                                              all->hidden[side] == 1 ? " lies" : "s lie",
                                              side ? "above" : "below"));
}

/* What has no coordinate is infinitely far up or down. */
static double position_of(const alice_value_t value, scale how)
{
    double at = coordinate_of(value, how);
    if (!isnan(at))
        return at;
    return isnan(coordinate_of(value, SCALE_LOG)) ? -INFINITY : INFINITY;
}

/* An unbounded end is NULL, and stands at `otherwise`. */
static double height_of(const alice_value_struct *end, double otherwise, const axis *y)
{
    if (!end)
        return otherwise;
    return (position_of(end, y->scale) - y->range.from) / (y->range.to - y->range.from);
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
        double low = fmax(0, height_of(alice_cutoffs_from(found, piece), 0, &all->y));
        double high = fmin(1, height_of(alice_cutoffs_to(found, piece), 1, &all->y));
        if (low >= 1 || high <= 0)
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

/* Counts those that are out of sight, and with `listed` names the rest. */
static void add_cutoffs(columns *all, const alice_cutoffs_t found, bool listed,
                        const request *asked)
{
    for (slong i = 0; i < alice_cutoffs_count(found); i++) {
        double at = position_of(alice_cutoffs_at(found, i), all->y.scale);
        if (at < all->y.range.from || at > all->y.range.to) {
            all->hidden[at > all->y.range.to]++;
        } else if (listed) {
            all->cutoffs = alice_grow(all->cutoffs, all->cutoff_count, sizeof *all->cutoffs);
            all->cutoffs[all->cutoff_count++] =
                (cutoff){at, label_value(alice_cutoffs_at(found, i), asked)};
        }
    }
}

/* The least span that holds the cutoffs with a coordinate; from > to if there are none. */
static span span_of_cutoffs(const alice_cutoffs_struct *found, slong count, scale how)
{
    span res = {INFINITY, -INFINITY};
    for (slong n = 0; n < count; n++) {
        for (slong i = 0; i < alice_cutoffs_count(found + n); i++) {
            double at = coordinate_of(alice_cutoffs_at(found + n, i), how);
            res = (span){fmin(res.from, at), fmax(res.to, at)};
        }
    }
    return res;
}

/* Where the symbol's range was cut short, it is lengthened to show every cutoff. Those of a
 * positive symbol then crowd towards 0, so it gets a logarithmic axis. */
static void fit_axis(axis *y, const alice_cutoffs_struct *found, slong count, bool wants_log)
{
    bool open_below = !alice_cutoffs_from(found, 0);
    bool open_above = !alice_cutoffs_to(found, alice_cutoffs_pieces(found) - 1);
    span held = span_of_cutoffs(found, count, SCALE_LINEAR), cut = y->range;
    double margin = 0.1 * (fmax(held.to, cut.to) - fmin(held.from, cut.from));
    if (open_below)
        y->range.from = fmin(cut.from, held.from - margin);
    if (open_above)
        y->range.to = fmax(cut.to, held.to + margin);
    if (!wants_log && !(cut.from >= 0 && held.from > 0 && open_above && held.to > cut.to))
        return;
    held = span_of_cutoffs(found, count, SCALE_LOG);
    double top = log10(y->range.to), bottom = fmin(held.from, top);
    margin = fmax(0.3, 0.1 * (top - bottom));
    y->scale = SCALE_LOG;
    y->range = (span){y->range.from > 0 ? log10(y->range.from) : bottom - margin,
                      open_above ? fmax(top, held.to + margin) : top};
}

static alice_status write_columns(columns *all, const alice_cutoffs_struct *found, slong count,
                                  const figure *f, request *asked)
{
    bool wants_log = request_option(asked, &option_log) != NULL;
    if (!request_option(asked, &option_range)) {
        fit_axis(&all->y, found, count, wants_log);
    } else if (wants_log) {
        all->y.scale = SCALE_LOG;
        all->y.range = (span){log10(all->y.range.from), log10(all->y.range.to)};
    }
    if (!isfinite(all->y.range.to - all->y.range.from))
        return request_fail(asked, ALICE_INVALID, "--log needs a positive range, such as 0.1..10");
    for (slong n = count - 1; n >= 0; n--) {
        add_column(all, found + n, (span){(double)n / count, (n + 1.0) / count});
        add_cutoffs(all, found + n, count == 1, asked);
    }
    figure_name_axes(&all->x.name, &all->y.name, f);
    return figure_write(f, 0.8, draw, all, asked);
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

/* The largest comes first, so that a refusal comes at once. Where the whole answers are past the
 * limits, only the range shown is asked about. */
static alice_status find_columns(alice_cutoffs_struct *found, columns *all, slong first, slong last,
                                 request *asked)
{
    alice_status status = ALICE_OK;
    for (slong n = last; status == ALICE_OK && n >= first; n--)
        status = alice_cutoffs(found + (n - first), asked->game, n, PLOT_DIGITS, asked->ctx);
    if (!is_out_of_reach(status))
        return status;
    symbol_range range;
    status = read_symbol_range(&range, asked, &option_range);
    all->clipped = range.from != NULL;
    for (slong n = last; status == ALICE_OK && n >= first; n--)
        status = alice_cutoffs_in_range(found + (n - first), asked->game, n, range.from, range.to,
                                        PLOT_DIGITS, asked->ctx);
    symbol_range_clear(&range);
    return status;
}

alice_status plot_cutoffs(request *asked)
{
    figure f;
    columns all = {0};
    slong first = 0, last = 0;
    alice_cutoffs_struct found[MAX_COLUMNS];
    for (int i = 0; i < MAX_COLUMNS; i++)
        alice_cutoffs_init(found + i);
    alice_status status = figure_read(&f, asked);
    if (status == ALICE_OK)
        status = read_counter_range(&first, &last, asked);
    if (status == ALICE_OK)
        status = read_family(asked);
    if (status == ALICE_OK)
        status = read_symbol_axis(&all.y, asked->game, asked, &option_range);
    if (status == ALICE_OK)
        status = find_columns(found, &all, first, last, asked);
    if (status == ALICE_OK) {
        all.x = (axis){{first - 0.5, last + 0.5}, SCALE_WHOLE, {"counters"}};
        status = write_columns(&all, found, last - first + 1, &f, asked);
    }
    flint_free(all.cutoffs);
    regions_clear(&all.plays);
    for (int i = 0; i < MAX_COLUMNS; i++)
        alice_cutoffs_clear(found + i);
    return status;
}
