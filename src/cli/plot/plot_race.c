/* The players' shares of a race, as bars with the greatest at the top. */
#include "cli/plot/coordinates.h"
#include "cli/plot/figure.h"
#include "cli/plot/kinds.h"
#include "cli/plot/palette.h"
#include "query/commands/players.h"

enum {
    MAX_BARS = 100,
    BAR_PITCH = 13, /* in points, on a page of the default size */
    NAME_BYTES = 40,
    GAP = 4
};

typedef struct {
    label name, value;
    double win, share;
    slong index;
} bar;

typedef struct {
    bar *bars;
    slong length;
    label x_name, y_name;
} league;

static int by_share(const void *left, const void *right)
{
    const bar *x = left, *y = right;
    if (x->share != y->share)
        return x->share > y->share ? -1 : 1;
    return (x->index > y->index) - (x->index < y->index);
}

static void draw(canvas *c, rectangle area, legend *key, const void *data)
{
    const league *table = data;
    const colour alone = curve_pen(0).ink, tied = curve_pen(1).ink;
    area.bottom -= 2 * LARGE_TYPE;
    if (*table->y_name.text) {
        point middle = {area.left + LARGE_TYPE / 2.0, (area.top + area.bottom) / 2};
        text_draw(c, table->y_name.text,
                  (placement){.at = middle, .size = LARGE_TYPE, .align = 0.5, .angle = M_PI / 2});
        area.left += 2 * LARGE_TYPE;
    }
    double pitch = (area.bottom - area.top) / (double)table->length;
    double size = fmin(NORMAL_TYPE, 0.8 * pitch), names = 0, values = 0;
    bool has_ties = false;
    for (const bar *b = table->bars; b < table->bars + table->length; b++) {
        names = fmax(names, text_width(c, b->name.text, size));
        values = fmax(values, text_width(c, b->value.text, size));
        has_ties |= b->share > b->win;
    }
    names = fmin(names, 0.45 * (area.right - area.left));
    double left = area.left + names + GAP;
    double unit = fmax(area.right - values - GAP - left, 1) / table->bars->share;
    for (slong i = 0; i < table->length; i++) {
        const bar *b = table->bars + i;
        double y = area.top + ((double)i + 0.5) * pitch, half = 0.38 * pitch;
        path_rectangle(
            c, (rectangle){left + unit * b->win, y - half, left + unit * b->share, y + half});
        canvas_fill(c, tied);
        path_rectangle(c, (rectangle){left, y - half, left + unit * b->win, y + half});
        canvas_fill(c, alone);
        text_draw(c, b->name.text,
                  (placement){.at = {left - GAP, y},
                              .size = text_size_within(c, b->name.text, size, names),
                              .align = 1});
        text_draw(c, b->value.text,
                  (placement){.at = {left + unit * b->share + GAP, y}, .size = size});
    }
    canvas_segment(c, (point){left, area.top}, (point){left, area.bottom}, (pen){BLACK, 0.5, 0});
    text_draw(
        c, table->x_name.text,
        (placement){.at = {(left + area.right) / 2, area.bottom + LARGE_TYPE},
                    .size = text_size_within(c, table->x_name.text, LARGE_TYPE, area.right - left),
                    .align = 0.5});
    if (has_ties) {
        legend_add(key, (legend_entry){KEY_FILL, {alone, 0, 0}, {"first alone"}, 0});
        legend_add(key, (legend_entry){KEY_FILL, {tied, 0, 0}, {"from ties"}, 0});
    }
}

static alice_status write_league(const lineup *game, const figure *f, request *asked)
{
    slong players = asked->alloc_count;
    alice_value_struct *win = alice_value_vec_init(2 * players), *share = win + players;
    alice_status status = alice_race(win, NULL, share, NULL, NULL, asked->probs, game->throws,
                                     asked->allocs, players, PLOT_DIGITS, asked->ctx);
    league table = {alice_array(players, sizeof(bar)),
                    players,
                    label_format("share of the prize, %s", throws_phrase(game->throws)),
                    {""}};
    figure_name_axes(&table.x_name, &table.y_name, f);
    for (slong j = 0; j < players && status == ALICE_OK; j++)
        table.bars[j] =
            (bar){game->names.count > 0 ? label_verbatim(game->names.each[j], NAME_BYTES)
                                        : label_allocation(asked->allocs + j),
                  label_value(share + j, asked), coordinate_of(win + j, SCALE_LINEAR),
                  coordinate_of(share + j, SCALE_LINEAR), j};
    qsort(table.bars, players, sizeof(bar), by_share);
    if (status == ALICE_OK)
        status = figure_write(f, (double)(BAR_PITCH * players + 40) / 360, draw, &table, asked);
    flint_free(table.bars);
    alice_value_vec_clear(win, 2 * players);
    return status;
}

alice_status plot_race(request *asked)
{
    figure f;
    lineup game = {0};
    alice_status status = figure_read(&f, asked);
    if (status == ALICE_OK)
        status = read_lineup(&game, asked, 2);
    if (status == ALICE_OK)
        status = refuse_symbols(asked->probs, asked);
    if (status == ALICE_OK && asked->alloc_count > MAX_BARS)
        status = request_fail(asked, ALICE_LIMIT, "a figure has room for %d players", MAX_BARS);
    if (status == ALICE_OK)
        status = write_league(&game, &f, asked);
    item_list_clear(&game.names);
    return status;
}
