/* Means and advantages against one symbol. */
#include "cli/plot/coordinates.h"
#include "cli/plot/curves.h"
#include "cli/plot/kinds.h"
#include "cli/plot/palette.h"
#include "cli/plot/sampler.h"
#include "query/commands/cutoffs.h"
#include "query/inputs.h"

/* An extremum of a mean is named by its place alone, since the study has the throws and not the
 * excess. */
static void add_marks(chart *ch, const alice_critical_t study, sampler *excess, request *asked)
{
    slong last = ch->curve_count - 1;
    for (slong i = 0; i < alice_critical_zeros(study); i++) {
        const alice_value_struct *at = alice_critical_zero(study, i);
        point place = {coordinate_of(at, SCALE_LINEAR), ch->y.scale == SCALE_LOG ? NAN : 0};
        chart_add_mark(ch, (mark){place, true, last, label_value(at, asked)});
    }
    for (slong i = 0; i < alice_critical_extrema(study); i++) {
        const alice_value_struct *at = alice_critical_at(study, i);
        const alice_value_struct *value = alice_critical_value(study, i);
        mark m = {{coordinate_of(at, SCALE_LINEAR), 0}, false, last, label_value(at, asked)};
        if (excess && !isnan(m.at.x)) {
            m.at.y = sampler_at(excess, m.at.x, ch->y.scale, asked);
            m.name = label_format("%s = %s", ch->x.name.text, m.name.text);
        } else {
            m.at.y = coordinate_of(value, ch->y.scale);
            m.name = label_format("(%s, %s)", m.name.text, label_value(value, asked).text);
        }
        chart_add_mark(ch, m);
    }
}

/* Where the whole study is past the limits, only the zeros in the range shown are sought. Marks
 * that are still past a limit are left out, and the figure says so. */
static alice_status study_curve(chart *ch, const alice_game_t game, const alice_alloc_t a,
                                const alice_alloc_t b, sampler *excess, request *asked)
{
    alice_critical_t study;
    symbol_range range = {0};
    alice_critical_init(study);
    alice_status status = alice_critical(study, game, a, b, PLOT_DIGITS, asked->ctx);
    if (is_out_of_reach(status)) {
        ch->note = label_format("some zeros and extrema are past the limits, and not marked");
        status = read_symbol_range(&range, asked, &option_range);
        if (status == ALICE_OK)
            status = alice_critical_in_range(study, game, a, b, range.from, range.to, PLOT_DIGITS,
                                             asked->ctx);
    }
    if (status == ALICE_OK)
        add_marks(ch, study, excess, asked);
    symbol_range_clear(&range);
    alice_critical_clear(study);
    return is_out_of_reach(status) ? ALICE_OK : status;
}

static curve *add_named_curve(chart *ch, const char *before, const alice_alloc_t b,
                              const char *after)
{
    curve *added = chart_add_curve(ch);
    added->name = label_format("%s%s%s", before, label_allocation(b).text, after);
    return added;
}

/* `value` is the advantage of `a` over `b`, or if `is_excess` differs from that by a constant. */
static alice_status add_curve(chart *ch, const alice_game_t game, const alice_alloc_t a,
                              const alice_alloc_t b, const alice_value_t value, bool is_excess,
                              request *asked)
{
    sampler s;
    alice_status status = sampler_init(&s, game, 0, value, asked);
    if (status == ALICE_OK) {
        curve *added =
            add_named_curve(ch, is_excess ? "" : "against ", b,
                            alice_value_kind(value) == ALICE_INFINITE ? ", infinite" : "");
        for (int i = 0; i <= CURVE_STEPS; i++) {
            double x = sample_at(ch->x.range, i, CURVE_STEPS);
            added->samples[i] = (point){x, sampler_at(&s, x, ch->y.scale, asked)};
        }
    }
    if (status == ALICE_OK && alice_value_kind(value) == ALICE_CLOSED_FORM)
        status = study_curve(ch, game, a, b, is_excess ? &s : NULL, asked);
    sampler_clear(&s);
    return status;
}

/* The same for an advantage without its closed form. Points that are past the limits leave gaps,
 * and the curve is refused if most are. */
static alice_status add_curve_by_points(chart *ch, const alice_game_t game, const alice_alloc_t a,
                                        const alice_alloc_t b, request *asked)
{
    curve *added = add_named_curve(ch, "against ", b, "");
    alice_status status = ALICE_OK;
    int gaps = 0;
    for (int i = 0; i <= CURVE_STEPS && status == ALICE_OK; i++) {
        point *sample = added->samples + i;
        sample->x = sample_at(ch->x.range, i, CURVE_STEPS);
        status = sample_advantage(&sample->y, game, a, b, sample->x, ch->y.scale, asked);
        if (is_out_of_reach(status) && gaps++ < CURVE_STEPS / 2)
            status = ALICE_OK;
    }
    if (status == ALICE_OK)
        status = study_curve(ch, game, a, b, NULL, asked);
    if (gaps > 0)
        ch->note = label_format("some points, zeros and extrema are past the limits, and left out");
    return status;
}

/* The advantage of the empty allocation over another is the other's mean number of throws. */
static alice_status add_mean(chart *ch, const alice_game_t game, const alice_alloc_t a,
                             request *asked)
{
    alice_value_t excess;
    alice_alloc_t empty;
    alice_value_init(excess);
    init_empty_allocation(empty, game, 0);
    alice_status status =
        alice_expect(excess, NULL, NULL, alice_game_probs(game, 0), a, ALICE_EXACT, asked->ctx);
    if (status == ALICE_OK)
        status = add_curve(ch, game, empty, a, excess, true, asked);
    alice_alloc_clear(empty);
    alice_value_clear(excess);
    return status;
}

static alice_status add_means(chart *ch, const alice_game_t game, request *asked)
{
    alice_status status = read_allocs(asked, !request_option(asked, &option_all), MAX_CURVES);
    for (slong i = 0; i < asked->alloc_count && status == ALICE_OK; i++)
        status = add_mean(ch, game, asked->allocs + i, asked);
    ch->y.name = label_format("mean excess throws");
    return status;
}

static alice_status add_advantage(chart *ch, const alice_game_t game, const alice_alloc_t a,
                                  const alice_alloc_t b, request *asked)
{
    alice_value_t advantage;
    alice_value_init(advantage);
    alice_status status = alice_advantage(advantage, game, a, b, ALICE_EXACT, asked->ctx);
    if (status == ALICE_OK)
        status = add_curve(ch, game, a, b, advantage, false, asked);
    if (is_out_of_reach(status))
        status = add_curve_by_points(ch, game, a, b, asked);
    alice_value_clear(advantage);
    return status;
}

static alice_status add_advantages(chart *ch, const alice_game_t game, request *asked)
{
    if (asked->word_count < 2)
        return request_fail(asked, ALICE_INVALID,
                            "give an allocation and at least one opponent, such as 2,0 1,1");
    alice_status status = read_allocs(asked, false, MAX_CURVES + 1);
    const alice_alloc_struct *allocs = asked->allocs;
    for (slong i = 1; i < asked->alloc_count && status == ALICE_OK; i++)
        status = add_advantage(ch, game, allocs, allocs + i, asked);
    if (status == ALICE_OK)
        ch->y.name = label_format(
            alice_game_rule(game) == ALICE_EXPECTATION ? "mean throws saved by %s" : "payoff to %s",
            label_allocation(allocs).text);
    return status;
}

/* Advantages under the rule that the option gives, or means if it is NULL. */
static alice_status plot_curves(const option *rule_option, request *asked)
{
    figure f;
    chart ch = {.y.scale = request_option(asked, &option_log) ? SCALE_LOG : SCALE_LINEAR};
    const alice_game_struct *game = asked->game;
    if (!rule_option)
        request_set_option(asked, &option_by, "expectation");
    alice_status status = figure_read(&f, asked);
    if (status == ALICE_OK)
        status = read_game(asked, rule_option ? rule_option : &option_by);
    if (status == ALICE_OK)
        status = read_symbol_axis(&ch.x, game, asked, &option_range);
    if (status == ALICE_OK)
        status = rule_option ? add_advantages(&ch, game, asked) : add_means(&ch, game, asked);
    if (status == ALICE_OK)
        status = chart_write(&ch, &f, asked);
    chart_clear(&ch);
    return status;
}

alice_status plot_expect(request *asked)
{
    return plot_curves(NULL, asked);
}

alice_status plot_critical(request *asked)
{
    return plot_curves(&option_by, asked);
}

/* Whether each player has symbols, and the first of one's is not the first of the other's. */
static alice_status has_two_symbols(bool *res, request *asked)
{
    *res = false;
    if (!request_option(asked, &option_q))
        return ALICE_OK;
    const alice_probs_struct *p = asked->probs, *q = p + 1;
    alice_status status = read_probs(asked, 0);
    if (status == ALICE_OK)
        status = read_probs(asked, 1);
    *res = status == ALICE_OK && alice_probs_symbols(p) > 0 && alice_probs_symbols(q) > 0 &&
           strcmp(alice_probs_symbol(p, 0), alice_probs_symbol(q, 0)) != 0;
    return status;
}

alice_status plot_payoff(request *asked)
{
    bool contours;
    alice_status status = has_two_symbols(&contours, asked);
    if (status != ALICE_OK)
        return status;
    const option *const *unsuited =
        contours ? (const option *const[]){&option_log, &option_y_range, NULL}
                 : (const option *const[]){&option_q_range, NULL};
    for (; *unsuited; unsuited++)
        if (request_option(asked, *unsuited))
            return request_fail(asked, ALICE_INVALID, "--%s does not suit a payoff in %s",
                                (*unsuited)->name, contours ? "two symbols" : "one symbol");
    return contours ? plot_saddle(asked) : plot_curves(&option_throws, asked);
}
