/* The distribution of the excess, as bars. */
#include "cli/plot/coordinates.h"
#include "cli/plot/figure.h"
#include "cli/plot/kinds.h"
#include "cli/plot/palette.h"
#include "query/inputs.h"

typedef struct {
    axis x, y;
    double *heights; /* NAN for no bar */
    slong length;
} bar_chart;

static void draw(canvas *c, rectangle area, legend *key, const void *data)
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

static alice_status write_bars(const alice_value_struct *pmf, slong length, const alice_alloc_t a,
                               const figure *f, request *asked)
{
    scale how = request_option(asked, &option_log) ? SCALE_LOG : SCALE_LINEAR;
    bar_chart bars = {{{-0.7, length - 0.3},
                       SCALE_WHOLE,
                       label_format("excess throws of %s", label_allocation(a).text)},
                      {{INFINITY, -INFINITY}, how, {"probability"}},
                      alice_array(length, sizeof(double)),
                      length};
    figure_name_axes(&bars.x.name, &bars.y.name, f);
    span *range = &bars.y.range;
    for (slong r = 0; r < length; r++) {
        bars.heights[r] = coordinate_of(pmf + r, how);
        *range = (span){fmin(range->from, bars.heights[r]), fmax(range->to, bars.heights[r])};
    }
    if (how == SCALE_LINEAR)
        *range = (span){0, range->to > 1e-290 ? 1.05 * range->to : 1};
    else
        *range = range->from <= range->to ? span_padded(*range) : (span){-1, 0};
    alice_status status = read_span(range, asked, &option_y_range, how);
    if (status == ALICE_OK)
        status = figure_write(f, 0.62, draw, &bars, asked);
    flint_free(bars.heights);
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
        status = read_exactly(asked, 1);
    if (status == ALICE_OK) {
        alice_value_struct *pmf = alice_value_vec_init(upto + 1);
        status = alice_pmf(pmf, NULL, p, asked->allocs, upto, PLOT_DIGITS, asked->ctx);
        if (status == ALICE_OK)
            status = write_bars(pmf, upto + 1, asked->allocs, &f, asked);
        alice_value_vec_clear(pmf, upto + 1);
    }
    return status;
}
