/* A payoff over the symbols of both players. */
#include "cli/plot/contours.h"
#include "cli/plot/coordinates.h"
#include "cli/plot/kinds.h"
#include "cli/plot/sampler.h"
#include "query/inputs.h"

static alice_status read_own_axis(axis *res, int player, const option *range, request *asked)
{
    alice_game_t alone;
    alice_game_init(alone);
    alice_status status =
        alice_game_set(alone, asked->probs + player, NULL, ALICE_EXPECTATION, asked->ctx);
    if (status == ALICE_OK)
        status = read_symbol_axis(res, alone, asked, range);
    alice_game_clear(alone);
    return status;
}

static alice_status sample_grid(relief *res, const alice_game_t game, slong second,
                                const alice_value_t payoff, request *asked)
{
    sampler s;
    alice_status status = sampler_init(&s, game, second, payoff, asked);
    for (int j = 0; j <= CONTOUR_STEPS && status == ALICE_OK; j++) {
        sampler_fix_second(&s, sample_at(res->y.range, j, CONTOUR_STEPS));
        for (int i = 0; i <= CONTOUR_STEPS; i++)
            res->payoff[i][j] =
                sampler_at(&s, sample_at(res->x.range, i, CONTOUR_STEPS), SCALE_LINEAR, asked);
    }
    sampler_clear(&s);
    return status;
}

/* `second` is the index of the second player's symbol. */
static alice_status sample_payoff(relief *res, const alice_game_t game, slong second,
                                  const alice_alloc_t a, const alice_alloc_t b, request *asked)
{
    alice_value_t payoff;
    alice_value_init(payoff);
    alice_status status = alice_advantage(payoff, game, a, b, ALICE_EXACT, asked->ctx);
    if (status == ALICE_OK)
        status = sample_grid(res, game, second, payoff, asked);
    res->name =
        label_format("payoff to %s against %s", label_allocation(a).text, label_allocation(b).text);
    alice_value_clear(payoff);
    return status;
}

static void list_saddles(relief *res, const alice_saddle_t found, const request *asked)
{
    res->saddle_count = alice_saddle_points(found);
    if (res->saddle_count == 0) {
        res->note = label_format("there is no saddle point");
        return;
    }
    res->saddles = alice_array(res->saddle_count, sizeof *res->saddles);
    for (slong i = 0; i < res->saddle_count; i++)
        res->saddles[i] = (point){coordinate_of(alice_saddle_at(found, i, 0), SCALE_LINEAR),
                                  coordinate_of(alice_saddle_at(found, i, 1), SCALE_LINEAR)};
    label where = label_format(" (%s, %s)", label_value(alice_saddle_at(found, 0, 0), asked).text,
                               label_value(alice_saddle_at(found, 0, 1), asked).text);
    res->saddle_meaning =
        label_format("saddle%s, value %s", res->saddle_count == 1 ? where.text : "",
                     label_value(alice_saddle_value(found), asked).text);
    if (alice_saddle_is_indifferent(found, 0) || alice_saddle_is_indifferent(found, 1))
        res->note = label_format("the saddle points fill the space between those marked");
}

/* The contours stand without the saddles, which are sought only on the unit square. */
static alice_status find_saddles(relief *res, const alice_game_t game, const alice_alloc_t a,
                                 const alice_alloc_t b, request *asked)
{
    alice_saddle_t found;
    alice_saddle_init(found);
    alice_status status = alice_saddle(found, game, a, b, PLOT_DIGITS, false, asked->ctx);
    if (status == ALICE_OK) {
        list_saddles(res, found, asked);
        if (fmin(res->x.range.from, res->y.range.from) < 0 ||
            fmax(res->x.range.to, res->y.range.to) > 1)
            res->note = label_format("%s%swith both symbols held to 0..1", res->note.text,
                                     res->note.text[0] ? ", " : "saddle points are those ");
    } else if (status == ALICE_INVALID || is_out_of_reach(status)) {
        res->note = label_format("saddle points are not decided");
        status = ALICE_OK;
    }
    alice_saddle_clear(found);
    return status;
}

alice_status plot_saddle(request *asked)
{
    figure f;
    relief *r = alice_array(1, sizeof *r);
    const alice_game_struct *game = asked->game;
    alice_status status = figure_read(&f, asked);
    if (status == ALICE_OK)
        status = read_pair(asked, request_option(asked, &option_throws) ? &option_throws : NULL);
    if (status == ALICE_OK)
        status = read_own_axis(&r->x, 0, &option_range, asked);
    if (status == ALICE_OK)
        status = read_own_axis(&r->y, 1, &option_q_range, asked);
    if (status == ALICE_OK &&
        alice_probs_symbols(alice_game_probs(game, 0)) !=
            alice_probs_symbols(asked->probs) + alice_probs_symbols(asked->probs + 1))
        status = request_fail(asked, ALICE_INVALID,
                              "each player needs a symbol of her own, as in -p p -q q");
    if (status == ALICE_OK)
        status = sample_payoff(r, game, alice_probs_symbols(asked->probs), asked->allocs,
                               asked->allocs + 1, asked);
    if (status == ALICE_OK)
        status = find_saddles(r, game, asked->allocs, asked->allocs + 1, asked);
    if (status == ALICE_OK) {
        figure_name_axes(&r->x.name, &r->y.name, &f);
        status = relief_write(r, &f, asked);
    }
    flint_free(r->saddles);
    flint_free(r);
    return status;
}
