/* Means and advantages against one symbol. */
#include "cli/inputs.h"
#include "cli/plot/curves.h"
#include "cli/plot/palette.h"
#include "cli/plot/plot.h"
#include "cli/plot/sampling.h"

static alice_status begin_chart(chart *res, const alice_game_t game, request *asked)
{
    res->y.scale = request_option(asked, &option_log) ? SCALE_LOG : SCALE_LINEAR;
    return read_symbol_axis(&res->x, game, asked, &option_range);
}

static alice_status add_curve(chart *ch, const alice_game_t game, const alice_value_t value,
                              label name, request *asked)
{
    const game_slice slice = {game, {0, -1}};
    curve *added = chart_add_curve(ch);
    added->name = name;
    alice_status status = ALICE_OK;
    for (int i = 0; i <= CURVE_STEPS && status == ALICE_OK; i++) {
        point *at = added->samples + i;
        *at = (point){sample_at(ch->x.range, i, CURVE_STEPS), 0};
        status = sample_value(&at->y, &slice, value, *at, ch->y.scale, asked);
    }
    return status;
}

static alice_status mark_extrema(chart *ch, const alice_critical_t study, const alice_game_t game,
                                 const alice_value_struct *excess, request *asked)
{
    alice_status status = ALICE_OK;
    for (slong i = 0; i < alice_critical_extrema(study) && status == ALICE_OK; i++) {
        const alice_value_struct *at = alice_critical_at(study, i);
        mark m = {
            {coordinate_of(at, SCALE_LINEAR), 0}, false, ch->curve_count - 1, label_value(at)};
        if (excess) {
            m.name = label_format("%s = %s", ch->x.name.text, m.name.text);
            status = sample_value(&m.at.y, &(game_slice){game, {0, -1}}, excess, m.at, ch->y.scale,
                                  asked);
        } else {
            const alice_value_struct *value = alice_critical_value(study, i);
            m.at.y = coordinate_of(value, ch->y.scale);
            m.name = label_format("(%s, %s)", m.name.text, label_value(value).text);
        }
        chart_add_mark(ch, m);
    }
    return status;
}

/* Marks the last curve, which shows the advantage of `a` over `b`, or else `excess`, which differs
 * from that by a constant. Marks that are past a limit are left out, and the figure says so. */
static alice_status add_marks(chart *ch, const alice_game_t game, const alice_alloc_t a,
                              const alice_alloc_t b, const alice_value_struct *excess,
                              request *asked)
{
    alice_critical_t study;
    alice_critical_init(study);
    alice_status status = alice_critical(study, game, a, b, PLOT_DIGITS, asked->ctx);
    if (status == ALICE_OK) {
        for (slong i = 0; i < alice_critical_zeros(study) && ch->y.scale != SCALE_LOG; i++) {
            const alice_value_struct *at = alice_critical_zero(study, i);
            chart_add_mark(ch, (mark){{coordinate_of(at, SCALE_LINEAR), 0},
                                      true,
                                      ch->curve_count - 1,
                                      label_value(at)});
        }
        status = mark_extrema(ch, study, game, excess, asked);
    } else if (is_out_of_reach(status)) {
        ch->note = label_format("some zeros and extrema are past the limits, and not marked");
        status = ALICE_OK;
    }
    alice_critical_clear(study);
    return status;
}

/* The advantage of the empty allocation over another is the other's mean number of throws. */
static alice_status add_mean(chart *ch, const alice_game_t game, const alice_alloc_t a,
                             request *asked)
{
    alice_value_t excess;
    alice_alloc_t empty;
    alice_value_init(excess);
    init_empty_allocation(empty, game);
    alice_status status =
        alice_expect(excess, NULL, NULL, alice_game_probs(game, 0), a, ALICE_EXACT, asked->ctx);
    if (status == ALICE_OK)
        status = add_curve(ch, game, excess, label_allocation(a), asked);
    if (status == ALICE_OK && alice_value_kind(excess) == ALICE_CLOSED_FORM)
        status = add_marks(ch, game, empty, a, excess, asked);
    alice_alloc_clear(empty);
    alice_value_clear(excess);
    return status;
}

alice_status plot_expect(int *exit_status, request *asked)
{
    (void)exit_status;
    figure f;
    chart ch = {.y.name = {"mean excess throws"}};
    alice_alloc_struct *allocs = NULL;
    slong length = 0;
    alice_game_t game;
    alice_game_init(game);
    alice_status status = figure_read(&f, asked);
    if (status == ALICE_OK)
        status = read_solo_game(game, asked, &option_p);
    if (status == ALICE_OK)
        status = begin_chart(&ch, game, asked);
    if (status == ALICE_OK)
        status = read_allocs(&allocs, &length, asked, alice_game_probs(game, 0),
                             !request_option(asked, &option_all), MAX_CURVES);
    for (slong i = 0; i < length && status == ALICE_OK; i++)
        status = add_mean(&ch, game, allocs + i, asked);
    if (status == ALICE_OK)
        status = chart_write(&ch, &f, asked);
    chart_clear(&ch);
    alice_alloc_vec_clear(allocs, length);
    alice_game_clear(game);
    return status;
}

static alice_status add_advantage(chart *ch, const alice_game_t game, const alice_alloc_t a,
                                  const alice_alloc_t b, request *asked)
{
    alice_value_t advantage;
    alice_value_init(advantage);
    label name = label_format("against %s", label_allocation(b).text);
    alice_status status = alice_advantage(advantage, game, a, b, ALICE_EXACT, asked->ctx);
    if (status == ALICE_OK)
        status = add_curve(ch, game, advantage, name, asked);
    if (status == ALICE_OK)
        status = add_marks(ch, game, a, b, NULL, asked);
    alice_value_clear(advantage);
    return status;
}

static alice_status plot_advantages(const option *rule_option, request *asked)
{
    figure f;
    chart ch = {0};
    alice_alloc_struct *allocs = NULL;
    slong length = 0;
    alice_game_t game;
    alice_game_init(game);
    alice_status status = figure_read(&f, asked);
    if (status == ALICE_OK)
        status = read_game(game, asked, rule_option);
    if (status == ALICE_OK)
        status = begin_chart(&ch, game, asked);
    if (status == ALICE_OK && asked->word_count < 2)
        status = request_fail(asked, ALICE_INVALID,
                              "give an allocation and at least one opponent, such as 2,0 1,1");
    if (status == ALICE_OK)
        status =
            read_allocs(&allocs, &length, asked, alice_game_probs(game, 0), false, MAX_CURVES + 1);
    for (slong i = 1; i < length && status == ALICE_OK; i++)
        status = add_advantage(&ch, game, allocs, allocs + i, asked);
    if (status == ALICE_OK) {
        ch.y.name = label_format(
            alice_game_rule(game) == ALICE_EXPECTATION ? "mean throws saved by %s" : "payoff to %s",
            label_allocation(allocs).text);
        status = chart_write(&ch, &f, asked);
    }
    chart_clear(&ch);
    alice_alloc_vec_clear(allocs, length);
    alice_game_clear(game);
    return status;
}

alice_status plot_critical(int *exit_status, request *asked)
{
    (void)exit_status;
    return plot_advantages(&option_by, asked);
}

/* Whether each player has symbols, and the first of one's is not the first of the other's. */
static bool has_two_symbols(request *asked)
{
    alice_probs_t p, q;
    alice_probs_init(p);
    alice_probs_init(q);
    bool res = request_option(asked, &option_q) && read_probs(p, asked, &option_p) == ALICE_OK &&
               read_probs(q, asked, &option_q) == ALICE_OK && alice_probs_symbols(p) > 0 &&
               alice_probs_symbols(q) > 0 &&
               strcmp(alice_probs_symbol(p, 0), alice_probs_symbol(q, 0)) != 0;
    alice_probs_clear(p);
    alice_probs_clear(q);
    return res;
}

alice_status plot_payoff(int *exit_status, request *asked)
{
    bool contours = has_two_symbols(asked);
    const option *const *unsuited =
        contours ? (const option *const[]){&option_log, &option_y_range, NULL}
                 : (const option *const[]){&option_q_range, NULL};
    for (; *unsuited; unsuited++)
        if (request_option(asked, *unsuited))
            return request_fail(asked, ALICE_INVALID, "--%s does not suit a payoff in %s",
                                (*unsuited)->name, contours ? "two symbols" : "one symbol");
    return contours ? plot_saddle(exit_status, asked) : plot_advantages(&option_throws, asked);
}
