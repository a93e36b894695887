/* A payoff table as a heat map. */
#include "cli/plot/coordinates.h"
#include "cli/plot/figure.h"
#include "cli/plot/kinds.h"
#include "cli/plot/palette.h"
#include "query/inputs.h"

enum {
    MAX_STRATEGIES = 300,
    NAME_ROOM = 16,
    TICK_GAP = 4,
    BAR_BANDS = 100,
    MAX_PRINTED = 40
};

typedef struct {
    const alice_alloc_struct *allocs;
    slong length;
    double *payoffs;
    label *entries; /* NULL if there are too many to print */
    label players[2];
    const char *meaning; /* of the colours */
} heat_map;

/* Two decimal places, rounded to nearest with ties to even; empty if that cannot be decided. */
static label label_payoff(const alice_value_t value, double estimate, request *asked)
{
    slong hundredths = lround(100 * estimate);
    fmpq_t end;
    fmpq_init(end);
    bool decided = true;
    for (int side = -1; side <= 1 && decided; side += 2) {
        int sign = 0;
        fmpq_set_si(end, 2 * hundredths + side, 200);
        decided = alice_value_cmp_fmpq(&sign, value, end, asked->ctx) == ALICE_OK;
        if (decided && (sign == side || (sign == 0 && hundredths % 2 != 0))) {
            hundredths += side;
            break;
        }
    }
    fmpq_clear(end);
    return decided ? label_format("$%.2f$", hundredths / 100.0) : (label){""};
}

static void draw_cells(canvas *c, const heat_map *h, rectangle frame)
{
    double side = (frame.right - frame.left) / h->length;
    double size = fmin(NORMAL_TYPE, 0.88 * side / text_width(c, "$-0.00$", 1));
    for (slong row = 0; row < h->length; row++) {
        for (slong col = 0; col < h->length; col++) {
            slong i = row * h->length + col;
            double x = frame.left + col * side, y = frame.top + row * side;
            /* Each cell reaches under the next, so that no seam shows. */
            path_rectangle(c, (rectangle){x, y, fmin(frame.right, x + 2 * side),
                                          fmin(frame.bottom, y + 2 * side)});
            canvas_fill(c, payoff_colour(h->payoffs[i]));
            if (h->entries && size >= 5)
                text_draw(c, h->entries[i].text,
                          (placement){{x + side / 2, y + side / 2},
                                      size,
                                      0.5,
                                      0,
                                      fabs(h->payoffs[i]) > 0.8 ? WHITE : BLACK});
        }
    }
    path_rectangle(c, frame);
    canvas_stroke(c, (pen){BLACK, 0.6, 0});
}

static void draw(canvas *c, rectangle area, legend *key, const void *data)
{
    (void)key;
    const heat_map *h = data;
    double width = area.right - area.left - COLOUR_BAR_WIDTH - NAME_ROOM - TICK_GAP;
    double height = area.bottom - area.top - NAME_ROOM - 2 * TICK_GAP, ems = 0;
    for (slong i = 0; i < h->length; i++)
        ems = fmax(ems, text_width(c, label_allocation(h->allocs + i).text, 1));
    double size = fmin(h->length > 24 ? 6 : SMALL_TYPE, 0.3 * width / ems), names = ems * size;
    double side = fmin(width - names, height - size);
    bool upright = side / h->length < names + 3;
    side = fmax(10, upright ? fmin(side, height - names) : side);
    double left = area.left + NAME_ROOM + names + TICK_GAP + (width - names - side) / 2;
    rectangle frame = {left, area.top + TICK_GAP, left + side, area.top + TICK_GAP + side};
    draw_cells(c, h, frame);
    draw_colour_bar(c, frame, 1, BAR_BANDS, h->meaning);

    slong stride = (slong)ceil(1.05 * size * h->length / side);
    double below = frame.bottom + TICK_GAP;
    for (slong i = 0; i < h->length; i += stride) {
        label name = label_allocation(h->allocs + i);
        double along = (i + 0.5) * side / h->length;
        text_draw(c, name.text,
                  (placement){{left - TICK_GAP, frame.top + along}, size, 1, 0, BLACK});
        text_draw(c, name.text,
                  upright ? (placement){{left + along, below}, size, 1, M_PI / 2, BLACK}
                          : (placement){{left + along, below + size / 2}, size, 0.5, 0, BLACK});
    }
    point first = {left - TICK_GAP - names - NAME_ROOM + 6, frame.top + side / 2};
    point second = {left + side / 2, below + (upright ? names : size) + NAME_ROOM - 6};
    for (int i = 0; i < 2; i++) {
        size = text_size_within(c, h->players[i].text, LARGE_TYPE, side);
        text_draw(c, h->players[i].text,
                  (placement){i ? second : first, size, 0.5, i ? 0 : M_PI / 2, BLACK});
    }
}

static alice_status write_heat_map(heat_map *h, const alice_game_t game, const figure *f,
                                   request *asked)
{
    slong cells = h->length * h->length;
    alice_value_struct *values = alice_value_vec_init(cells);
    h->payoffs = alice_array(cells, sizeof *h->payoffs);
    h->entries = h->length <= MAX_PRINTED ? alice_array(cells, sizeof *h->entries) : NULL;
    alice_status status = alice_matrix(values, game, h->allocs, h->length, PLOT_DIGITS, asked->ctx);
    for (slong i = 0; i < cells && status == ALICE_OK; i++) {
        h->payoffs[i] = coordinate_of(values + i, SCALE_LINEAR);
        if (h->entries)
            h->entries[i] = label_payoff(values + i, h->payoffs[i], asked);
    }
    figure_name_axes(h->players + 1, h->players, f);
    h->meaning = f->axis_names[1] ? "payoff to the row" : "payoff to player I";
    if (status == ALICE_OK)
        status = figure_write(f, 0.79, draw, h, asked);
    flint_free(h->entries);
    flint_free(h->payoffs);
    alice_value_vec_clear(values, cells);
    return status;
}

alice_status plot_matrix(request *asked)
{
    figure f;
    alice_status status = figure_read(&f, asked);
    if (status == ALICE_OK)
        status = read_game(asked, &option_throws);
    if (status == ALICE_OK)
        status = refuse_symbols(alice_game_probs(asked->game, 0), asked);
    if (status == ALICE_OK)
        status = read_allocs(asked, request_option(asked, &option_sorted) != NULL, MAX_STRATEGIES);
    heat_map map = {asked->allocs, asked->alloc_count, .players = {{"player I"}, {"player II"}}};
    return status == ALICE_OK ? write_heat_map(&map, asked->game, &f, asked) : status;
}
