#include "query/answer.h"
#include "query/commands/players.h"
#include "query/inputs.h"

enum {
    CHANCES = 3
};

static const option option_length = {
    "length", 0, NULL, "also the mean time until the first player is clear, and until all are"};

/* The columns of a league table. Without names it begins at the allocation. */
static const column columns[] = {{"rank", NULL, SHOW_BOTH},       {"name", NULL, SHOW_BOTH},
                                 {"allocation", NULL, SHOW_BOTH}, {"win", NULL, SHOW_BOTH},
                                 {"tie", NULL, SHOW_BOTH},        {"share", NULL, SHOW_BOTH}};
static const column *const chance_columns = columns + 3;

/* A share as it is shown: exactly, or else rounded. */
static alice_status get_shown(fmpq_t res, const alice_value_t share, bool exactly, request *asked)
{
    if (exactly)
        return alice_value_get_fmpq(res, share, asked->ctx);
    char *decimal = NULL;
    alice_status status = alice_value_get_decimal(&decimal, share, asked->digits, asked->ctx);
    if (status == ALICE_OK)
        status = alice_fmpq_set_str(res, decimal, asked->ctx);
    flint_free(decimal);
    return status;
}

/* A rank is 1 more than the number of greater shares. */
static alice_status find_ranks(slong *res, const alice_value_struct *shares, request *asked)
{
    slong players = asked->alloc_count;
    fmpq *shown = _fmpq_vec_init(players);
    alice_status status = ALICE_OK;
    for (slong j = 0; j < players && status == ALICE_OK; j++)
        status = get_shown(shown + j, shares + j, request_precision(asked) == ALICE_EXACT, asked);
    for (slong j = 0; j < players; j++) {
        res[j] = 1;
        for (slong k = 0; k < players; k++)
            res[j] += fmpq_cmp(shown + k, shown + j) > 0;
    }
    _fmpq_vec_clear(shown, players);
    return status;
}

static alice_status add_players(answer *res, request *asked, const lineup *game,
                                alice_value_struct *chances)
{
    slong players = asked->alloc_count, *ranks = alice_array(players, sizeof *ranks);
    bool named = game->names.count > 0, ranked = named && alice_probs_symbols(asked->probs) == 0;
    alice_status status = ranked ? find_ranks(ranks, chances + 2 * players, asked) : ALICE_OK;
    node *rows = node_put(res->root, "players", node_list(res)), *league = node_list(res);
    for (slong j = 0; j < players; j++) {
        node *row = node_append(rows, node_object(res));
        if (named)
            node_put(row, "name", node_string(res, game->names.each[j]));
        if (ranked)
            node_put(row, "rank", node_integer(res, ranks[j]));
        node_put(row, "allocation", node_allocation(res, asked->allocs + j));
        for (slong k = 0; k < CHANCES; k++)
            node_put(row, chance_columns[k].heading,
                     node_take_value(res, chances + k * players + j));
    }
    for (slong rank = 0; rank <= players; rank++)
        for (slong j = 0; j < players; j++)
            if (ranks[j] == rank)
                node_append(league, rows->members[j].node);
    res->main = node_pluck(res, rows, "share");
    answer_note(res, answer_format(res, "A race of %ld players, %s:", (long)players,
                                   throws_phrase(game->throws)));
    const column *first = columns + !ranked + !named;
    answer_table_of(res, FORMATS_TABULAR, first, chance_columns + CHANCES - first, league);
    flint_free(ranks);
    return status;
}

/* CSV has one table, so there the times are further columns of every row. */
static void add_times(answer *res, const lineup *game, alice_value_struct *times)
{
    static const column time_columns[] = {{"length", "\\text{length}", SHOW_BOTH},
                                          {"last", "\\text{last}", SHOW_BOTH}};
    block *players = res->blocks[res->block_count - 1];
    players->formats = FORMATS_FOR_PEOPLE;
    answer_note(res, answer_format(res,
                                   "The mean number of %s until the first is clear (length), and "
                                   "until all are (last):",
                                   game->throws == ALICE_THROWS_COMMON ? "throws" : "rounds"));
    block *table = answer_table(res, FORMATS_FOR_PEOPLE, time_columns, 2);
    column wide[sizeof columns / sizeof *columns + 2];
    memcpy(wide, players->columns, players->width * sizeof *wide);
    for (int k = 0; k < 2; k++) {
        table_add(table,
                  node_put(res->root, time_columns[k].heading, node_take_value(res, times + k)));
        wide[players->width + k] = time_columns[k];
    }
    block *csv = answer_table(res, FORMAT_CSV, wide, players->width + 2);
    for (slong i = 0; i < players->cell_count; i++) {
        table_add(csv, players->cells[i]);
        for (int k = 0; k < 2 && (i + 1) % players->width == 0; k++)
            table_add(csv, table->cells[k]);
    }
}

static alice_status add_race(answer *res, request *asked, const lineup *game)
{
    slong players = asked->alloc_count, count = CHANCES * players + 2;
    bool timed = request_option(asked, &option_length);
    alice_value_struct *values = alice_value_vec_init(count), *times = values + count - 2;
    alice_status status =
        alice_race(values, values + players, values + 2 * players, timed ? times : NULL,
                   timed ? times + 1 : NULL, asked->probs, game->throws, asked->allocs, players,
                   precision_for_symbols(asked), asked->ctx);
    if (status == ALICE_OK)
        status = add_players(res, asked, game, values);
    if (status == ALICE_OK && timed)
        add_times(res, game, times);
    alice_value_vec_clear(values, count);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    lineup game = {0};
    alice_status status = read_lineup(&game, asked, 2);
    if (status == ALICE_OK)
        status = add_race(res, asked, &game);
    item_list_clear(&game.names);
    return status;
}

const command race_command = {
    .name = "race",
    .summary = "each of many players' chances of being first",
    .usage = "race -p P --throws T [--length] (A B [C...] [--names NAMES] | @FILE)",
    .example = "race -p uniform:3 --throws common 1,0,0 0,2,0 0,0,2 --length",
    .options = (const option *const[]){&option_p, &option_field_throws, &option_length,
                                       &option_names, NULL},
    .formats = FORMATS_USUAL,
    .main_field = "players.0.share",
    .build = build,
};
