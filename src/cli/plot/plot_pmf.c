/* The distribution of the excess: as bars, or for several allocations as lines. */
#include "cli/plot/coordinates.h"
#include "cli/plot/figure.h"
#include "cli/plot/kinds.h"
#include "cli/plot/palette.h"
#include "query/inputs.h"

typedef struct {
    axis x, y;
    double *heights; /* by allocation and then from the left; NAN for no bar */
    slong length;
    slong first; /* the position of the leftmost */
    const alice_alloc_struct *allocs;
    slong count;
} bar_chart;

static void draw_bars(canvas *c, rectangle area, legend *key, const void *data)
{
    (void)key;
    const bar_chart *bars = data;
    axes a = axes_fit(c, area, &bars->x, &bars->y);
    /* Bars too thin to tell apart are joined. */
    double half = (a.frame.right - a.frame.left) / bars->length > 2.5 ? 0.38 : 0.5;
    axes_draw_grid(c, &a);
    path_rectangle(c, a.frame);
    canvas_clip(c);
    path_move(c, (point){a.frame.left, a.frame.bottom});
    for (slong r = 0; r < bars->length; r++) {
        double height = fmax(bars->heights[r], a.y.range.from);
        point left = axes_place(&a, (point){r - half, height});
        point right = axes_place(&a, (point){r + half, height});
        if (half < 0.5 || r == 0)
            path_line(c, (point){left.x, a.frame.bottom});
        path_line(c, left);
        path_line(c, right);
        if (half < 0.5 || r + 1 == bars->length)
            path_line(c, (point){right.x, a.frame.bottom});
    }
    canvas_fill(c, curve_pen(0).ink);
    canvas_restore(c);
    axes_draw_frame(c, &a);
}

static void draw_lines(canvas *c, rectangle area, legend *key, const void *data)
{
    const bar_chart *chart = data;
    axes a = axes_fit(c, area, &chart->x, &chart->y);
    bool has_dots = (a.frame.right - a.frame.left) / chart->length > 5;
    axes_draw_grid(c, &a);
    path_rectangle(c, a.frame);
    canvas_clip(c);
    for (slong j = 0; j < chart->count; j++) {
        const double *heights = chart->heights + j * chart->length;
        for (int dots = 0; dots <= has_dots; dots++) {
            for (slong r = 0; r < chart->length; r++) {
                point at = axes_place(&a, (point){chart->first + r, heights[r]});
                if (isfinite(heights[r]) && dots)
                    path_circle(c, at, 1.3);
                else if (isfinite(heights[r]))
                    (r > 0 && isfinite(heights[r - 1]) ? path_line : path_move)(c, at);
            }
            if (dots)
                canvas_fill(c, curve_pen(j).ink);
            else
                canvas_stroke(c, curve_pen(j));
        }
        legend_add(key,
                   (legend_entry){KEY_LINE, curve_pen(j), label_allocation(chart->allocs + j), 0});
    }
    canvas_restore(c);
    axes_draw_frame(c, &a);
}

static slong total_of(const alice_alloc_t a)
{
    slong total = 0;
    for (slong i = 0; i < a->boxes; i++)
        total += a->counts[i];
    return total;
}

/* The heights of one allocation, whose excess of 0 is `skipped` from the left. */
static alice_status find_heights(bar_chart *chart, slong index, slong skipped, request *asked)
{
    slong length = chart->length - skipped;
    alice_value_struct *pmf = alice_value_vec_init(chart->length);
    alice_status status = alice_pmf(pmf + skipped, NULL, asked->probs, chart->allocs + index,
                                    length - 1, PLOT_DIGITS, asked->ctx);
    span *range = &chart->y.range;
    for (slong r = 0; r < chart->length; r++) {
        double height = coordinate_of(pmf + r, chart->y.scale);
        chart->heights[index * chart->length + r] = height;
        *range = (span){fmin(range->from, height), fmax(range->to, height)};
    }
    alice_value_vec_clear(pmf, chart->length);
    return status;
}

/* Excesses over different totals cannot be compared, so then the axis counts all the throws. */
static alice_status write_chart(slong upto, const figure *f, request *asked)
{
    slong count = asked->alloc_count, least = WORD_MAX, most = 0;
    for (slong j = 0; j < count; j++) {
        least = FLINT_MIN(least, total_of(asked->allocs + j));
        most = FLINT_MAX(most, total_of(asked->allocs + j));
    }
    slong length = most - least + upto + 1, first = least < most ? least : 0;
    if (length > ALICE_MAX_UPTO + 1)
        return request_fail(asked, ALICE_LIMIT, "the figure would span over %d throws",
                            ALICE_MAX_UPTO);
    scale how = request_option(asked, &option_log) ? SCALE_LOG : SCALE_LINEAR;
    label name = count == 1
                     ? label_format("excess throws of %s", label_allocation(asked->allocs).text)
                     : label_format("%sthrows", least < most ? "" : "excess ");
    bar_chart chart = {.x = {{first - 0.7, first + length - 0.3}, SCALE_WHOLE, name},
                       .y = {{INFINITY, -INFINITY}, how, {"probability"}},
                       .heights = alice_array(count * length, sizeof(double)),
                       .length = length,
                       .first = first,
                       .allocs = asked->allocs,
                       .count = count};
    figure_name_axes(&chart.x.name, &chart.y.name, f);
    alice_status status = ALICE_OK;
    for (slong j = 0; j < count && status == ALICE_OK; j++)
        status = find_heights(&chart, j, total_of(asked->allocs + j) - least, asked);
    span *range = &chart.y.range;
    if (how == SCALE_LINEAR)
        *range = (span){0, range->to > 1e-290 ? 1.05 * range->to : 1};
    else
        *range = range->from <= range->to ? span_padded(*range) : (span){-1, 0};
    if (status == ALICE_OK)
        status = read_span(range, asked, &option_y_range, how);
    if (status == ALICE_OK)
        status = figure_write(f, 0.62, count == 1 ? draw_bars : draw_lines, &chart, asked);
    flint_free(chart.heights);
    return status;
}

alice_status plot_pmf(request *asked)
{
    figure f;
    slong upto;
    const alice_probs_struct *p = asked->probs;
    alice_status status = figure_read(&f, asked);
    if (status == ALICE_OK)
        status = read_probs(asked, 0);
    if (status == ALICE_OK)
        status = refuse_symbols(p, asked);
    if (status == ALICE_OK)
        status = read_count(&upto, asked, &option_upto, 0, ALICE_MAX_UPTO);
    if (status == ALICE_OK)
        status =
            asked->word_count == 0 ? read_exactly(asked, 1) : read_allocs(asked, false, MAX_CURVES);
    return status == ALICE_OK ? write_chart(upto, &f, asked) : status;
}
