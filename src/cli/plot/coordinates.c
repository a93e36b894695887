#include "cli/plot/coordinates.h"

#include "cli/settings.h"
#include "query/inputs.h"

enum {
    PRECISION = 64,
    MARK_DIGITS = 4,
    UNBOUNDED_WIDTH = 4
};

double coordinate_of_ball(const arb_t ball, scale how)
{
    arb_t x;
    arb_init(x);
    arb_set(x, ball);
    if (how == SCALE_LOG)
        arb_log_base_ui(x, x, 10, PRECISION);
    double res = arb_is_finite(x) ? arf_get_d(arb_midref(x), ARF_RND_NEAR) : NAN;
    arb_clear(x);
    return fabs(res) < 1e300 ? res : NAN;
}

/* This and label_value have a context of their own, so that a time limit or a cancellation can
 * stop the whole figure but never take a mark out of it. */
double coordinate_of(const alice_value_t value, scale how)
{
    alice_ctx_t ctx;
    arb_t ball;
    alice_ctx_init(ctx);
    arb_init(ball);
    bool known = alice_value_get_arb(ball, value, PRECISION, ctx) == ALICE_OK;
    double res = known ? coordinate_of_ball(ball, how) : NAN;
    arb_clear(ball);
    alice_ctx_clear(ctx);
    return res;
}

label label_value(const alice_value_t value, const request *asked)
{
    alice_ctx_t ctx;
    alice_ctx_init(ctx);
    slong digits = request_option(asked, &option_digits) ? asked->digits : MARK_DIGITS;
    char *text;
    alice_status status =
        alice_value_get_decimal(&text, value, FLINT_MIN(digits, PLOT_DIGITS), ctx);
    alice_ctx_clear(ctx);
    if (status != ALICE_OK)
        return label_format("undecided");
    char *exponent = strchr(text, 'e');
    label res = exponent ? label_format("$%.*s\u00d710^%ld$", (int)(exponent - text), text,
                                        strtol(exponent + 1, NULL, 10))
                         : label_format("$%s$", text);
    flint_free(text);
    return res;
}

alice_status refuse_symbols(const alice_probs_t p, request *asked)
{
    if (alice_probs_symbols(p) == 0)
        return ALICE_OK;
    return request_fail(
        asked, ALICE_INVALID,
        "this plot needs probabilities that are numbers, but they have the symbol %s",
        alice_probs_symbol(p, 0));
}

static double read_end(const char *text, scale how, request *asked)
{
    fmpq_t x;
    alice_value_t value;
    fmpq_init(x);
    alice_value_init(value);
    alice_status status = alice_fmpq_set_str(x, text, asked->ctx);
    alice_value_set_fmpq(value, x);
    double res = status == ALICE_OK ? coordinate_of(value, how) : NAN;
    fmpq_clear(x);
    alice_value_clear(value);
    return res;
}

static bool is_drawable(span range)
{
    return range.to - range.from > 1e-9 * fmax(fmax(fabs(range.from), fabs(range.to)), 1e-200);
}

alice_status read_span(span *res, request *asked, const option *which, scale how)
{
    const char *typed = request_option(asked, which);
    if (!typed)
        return ALICE_OK;
    char *from = alice_copy_string(typed), *dots = strstr(from, "..");
    *res = (span){NAN, NAN};
    if (dots) {
        *dots = 0;
        *res = (span){read_end(from, how, asked), read_end(dots + 2, how, asked)};
    }
    flint_free(from);
    if (is_drawable(*res))
        return ALICE_OK;
    return request_fail(asked, ALICE_INVALID,
                        "--%s '%.60s': give two%s numbers, the smaller first and differing in the "
                        "first nine digits, such as 0.2..0.9",
                        which->name, typed, how == SCALE_LOG ? " positive" : "");
}

void init_empty_allocation(alice_alloc_t res, const alice_game_t game, int player)
{
    slong boxes = alice_probs_boxes(alice_game_probs(game, player));
    slong *zeros = alice_array(boxes, sizeof *zeros);
    alice_alloc_init(res);
    alice_alloc_set_counts(res, zeros, boxes);
    flint_free(zeros);
}

/* alice_critical reports the symbol's range, and costs nothing for empty allocations. */
static alice_status find_domain(axis *res, const alice_game_t game, request *asked)
{
    alice_critical_t study;
    alice_alloc_t empty[2];
    alice_critical_init(study);
    for (int player = 0; player < 2; player++)
        init_empty_allocation(empty[player], game, player);
    alice_status status = alice_critical(study, game, empty[0], empty[1], PLOT_DIGITS, asked->ctx);
    if (status == ALICE_OK && alice_critical_intervals(study) == 0)
        status = request_fail(asked, ALICE_INVALID, "the probabilities are never all positive");
    if (status == ALICE_OK) {
        const alice_value_struct *from = alice_critical_from(study, 0);
        const alice_value_struct *to =
            alice_critical_to(study, alice_critical_intervals(study) - 1);
        res->range = (span){from ? coordinate_of(from, SCALE_LINEAR) : -INFINITY,
                            to ? coordinate_of(to, SCALE_LINEAR) : INFINITY};
        res->name = label_format("$%s$", alice_critical_symbol(study));
    }
    alice_alloc_clear(empty[0]);
    alice_alloc_clear(empty[1]);
    alice_critical_clear(study);
    return status;
}

alice_status read_symbol_axis(axis *res, const alice_game_t game, request *asked,
                              const option *which)
{
    if (alice_probs_symbols(alice_game_probs(game, 0)) == 0)
        return request_fail(asked, ALICE_INVALID,
                            "this plot needs probabilities with a symbol, such as p,1-p");
    res->scale = SCALE_LINEAR;
    alice_status status = find_domain(res, game, asked);
    if (status != ALICE_OK)
        return status;
    span domain = res->range;
    if (isinf(domain.from))
        res->range.from = fmin(0, 2 * domain.to) - UNBOUNDED_WIDTH;
    if (isinf(domain.to))
        res->range.to = fmax(0, 2 * domain.from) + UNBOUNDED_WIDTH;
    status = read_span(&res->range, asked, which, SCALE_LINEAR);
    if (status == ALICE_OK &&
        !(is_drawable(res->range) && res->range.from < domain.to && res->range.to > domain.from))
        return request_fail(asked, ALICE_INVALID,
                            "the probabilities are positive only within %.10g..%.10g, which "
                            "leaves nothing to draw in --%s",
                            domain.from, domain.to, which->name);
    return status;
}
