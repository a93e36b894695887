#include "cli/plot/axes.h"

#include "cli/plot/palette.h"

enum {
    MAX_TICKS = 200,
    TICK_LENGTH = 3,
    TICK_GAP = 6,    /* from the frame to a tick's label */
    NAME_ROOM = 16,  /* for the name of an axis */
    BELOW_FRAME = 31 /* ticks, their labels and the name */
};

static const pen frame_pen = {BLACK, 0.6, 0};

typedef struct {
    struct {
        double at;
        label name; /* empty for a minor tick */
    } tick[MAX_TICKS];
    int length;
} ticks;

double round_step(double least)
{
    double power = pow(10, floor(log10(least))), digit = least / power * (1 - 1e-9);
    return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

span span_padded(span range)
{
    double size = fmax(fabs(range.from), fabs(range.to)), margin = 0.05 * (range.to - range.from);
    if (margin <= 1e-12 * size || size < 1e-290)
        margin = size < 1e-290 ? 1 : size / 2;
    return (span){range.from - margin, range.to + margin};
}

static void add_tick(ticks *res, span range, double at, label name)
{
    double slack = 1e-9 * (range.to - range.from);
    if (res->length < MAX_TICKS && at >= range.from - slack && at <= range.to + slack) {
        res->tick[res->length].at = at;
        res->tick[res->length++].name = name;
    }
}

/* With as many decimals as the step has, and a power of ten if the axis is huge or tiny. */
static label tick_name(double at, double step, span range)
{
    int exponent = (int)floor(log10(fmax(fabs(range.from), fabs(range.to))));
    if (exponent > -5 && exponent < 6)
        exponent = 0;
    int places = FLINT_MAX(0, exponent - (int)floor(log10(step) + 1e-9));
    if (at == 0)
        return label_format("0");
    if (exponent == 0)
        return label_format("$%.*f$", places, at);
    return label_format("$%.*f" TIMES "10^%d$", places, at / pow(10, exponent), exponent);
}

static void add_log_ticks(ticks *res, span range, double step)
{
    for (int i = 0; i <= (range.to - range.from) / step + 1; i++) {
        double power = (floor(range.from / step) + i) * step + 0.0;
        add_tick(res, range, power, label_format("$10^%.0f$", power));
        for (int digit = 2; digit < 10 && step == 1; digit++)
            add_tick(res, range, power + log10(digit), (label){""});
    }
}

/* Labelled ticks are at least `gap` apart on an axis of this length. */
static void find_ticks(ticks *res, const axis *a, double length, double gap)
{
    span range = a->range;
    double most = fmin(15, fmax(2, length / gap)),
           step = round_step((range.to - range.from) / most);
    res->length = 0;
    if (a->scale == SCALE_LOG &&
        (floor(range.to) - ceil(range.from) >= 1 || fabs(range.to) > 290)) {
        add_log_ticks(res, range, fmax(1, step));
        return;
    }
    /* A logarithmic axis with fewer than two powers of ten gets evenly spaced values. */
    if (a->scale == SCALE_LOG) {
        range = (span){pow(10, range.from), pow(10, range.to)};
        step = round_step((range.to - range.from) / fmax(2, most / 2));
    }
    step = a->scale == SCALE_WHOLE ? fmax(1, step) : step;
    for (int i = 0; i <= most + 1; i++) {
        double at = (floor(range.from / step) + i) * step;
        add_tick(res, a->range, a->scale == SCALE_LOG ? log10(at) : at, tick_name(at, step, range));
    }
}

static double widest_tick(canvas *c, const ticks *t)
{
    double widest = 0;
    for (int i = 0; i < t->length; i++)
        widest = fmax(widest, text_width(c, t->tick[i].name.text, NORMAL_TYPE));
    return widest;
}

static void find_x_ticks(ticks *res, canvas *c, const axes *a)
{
    double length = a->frame.right - a->frame.left;
    find_ticks(res, &a->x, length, a->x.scale == SCALE_WHOLE ? 20 : 36);
    double needed = widest_tick(c, res) + 12;
    if (res->length > 1 && needed * res->length > length)
        find_ticks(res, &a->x, length, needed + 6);
}

static void find_y_ticks(ticks *res, const axes *a)
{
    find_ticks(res, &a->y, a->frame.bottom - a->frame.top, 22);
}

axes axes_fit(canvas *c, rectangle area, const axis *x, const axis *y)
{
    axes res = {*x, *y, {area.left, area.top + 4, area.right, area.bottom - BELOW_FRAME}};
    ticks t;
    find_y_ticks(&t, &res);
    res.frame.left += NAME_ROOM + widest_tick(c, &t) + TICK_GAP;
    find_x_ticks(&t, c, &res);
    res.frame.right = fmax(res.frame.left + 10, area.right - widest_tick(c, &t) / 2);
    return res;
}

static double along(span range, double at, double start, double end)
{
    double share = (at - range.from) / (range.to - range.from);
    return start + fmin(100, fmax(-100, share)) * (end - start);
}

point axes_place(const axes *a, point at)
{
    return (point){along(a->x.range, at.x, a->frame.left, a->frame.right),
                   along(a->y.range, at.y, a->frame.bottom, a->frame.top)};
}

void axes_draw_grid(canvas *c, const axes *a)
{
    ticks t;
    find_y_ticks(&t, a);
    for (int i = 0; i < t.length; i++) {
        double y = axes_place(a, (point){0, t.tick[i].at}).y;
        bool is_zero = a->y.scale != SCALE_LOG && t.tick[i].at == 0;
        if (t.tick[i].name.text[0])
            canvas_segment(c, (point){a->frame.left, y}, (point){a->frame.right, y},
                           (pen){is_zero ? GREY : PALE_GREY, 0.4, 0});
    }
}

/* `side` is -1 for labels to the left of x, and 1 for the right. */
static void draw_y_ticks(canvas *c, const axes *a, double x, int side)
{
    ticks t;
    find_y_ticks(&t, a);
    for (int i = 0; i < t.length; i++) {
        const char *name = t.tick[i].name.text;
        double y = axes_place(a, (point){0, t.tick[i].at}).y;
        canvas_segment(c, (point){x, y}, (point){x + side * TICK_LENGTH * (*name ? 1 : 0.55), y},
                       frame_pen);
        text_draw(
            c, name,
            (placement){.at = {x + side * TICK_GAP, y}, .size = NORMAL_TYPE, .align = side < 0});
    }
    placement name = {{x + side * (TICK_GAP + widest_tick(c, &t) + NAME_ROOM - 6),
                       (a->frame.top + a->frame.bottom) / 2},
                      LARGE_TYPE,
                      0.5,
                      M_PI / 2,
                      BLACK};
    name.size = text_size_within(c, a->y.name.text, name.size, a->frame.bottom - a->frame.top);
    text_draw(c, a->y.name.text, name);
    path_rectangle(c, a->frame);
    canvas_stroke(c, frame_pen);
}

void axes_draw_frame(canvas *c, const axes *a)
{
    ticks t;
    double bottom = a->frame.bottom;
    find_x_ticks(&t, c, a);
    for (int i = 0; i < t.length; i++) {
        double x = axes_place(a, (point){t.tick[i].at, 0}).x;
        canvas_segment(c, (point){x, bottom}, (point){x, bottom + TICK_LENGTH}, frame_pen);
        text_draw(c, t.tick[i].name.text,
                  (placement){.at = {x, bottom + TICK_GAP + 4}, .size = NORMAL_TYPE, .align = 0.5});
    }
    point middle = {(a->frame.left + a->frame.right) / 2, bottom + BELOW_FRAME - 7};
    double size = text_size_within(c, a->x.name.text, LARGE_TYPE, a->frame.right - a->frame.left);
    text_draw(c, a->x.name.text, (placement){.at = middle, .size = size, .align = 0.5});
    draw_y_ticks(c, a, a->frame.left, -1);
}

void draw_colour_bar(canvas *c, rectangle frame, double limit, int bands, const char *name)
{
    axes bar = {{{0, 1}, SCALE_LINEAR, {""}},
                {{-limit, limit}, SCALE_LINEAR, label_format("%s", name)},
                {frame.right + 9, frame.top, frame.right + 17, frame.bottom}};
    /* Each band covers part of the one before, so that no seam shows. */
    for (int i = 0; i < bands; i++) {
        rectangle band = bar.frame;
        band.bottom -= (frame.bottom - frame.top) * i / bands;
        path_rectangle(c, band);
        canvas_fill(c, payoff_colour((2 * i + 1.0) / bands - 1));
    }
    draw_y_ticks(c, &bar, bar.frame.right, 1);
}
