#include "query/commands/optimal.h"
#include "query/commands/trusting.h"
#include "query/commands/within.h"
#include "query/inputs.h"
#include "query/phrases.h"

static const option option_top = {"top", 0, "K", "list the K allocations of least mean"};

static const column columns[] = {
    {"allocation", NULL, SHOW_BOTH}, {"excess", NULL, SHOW_BOTH}, {"throws", NULL, SHOW_BOTH}};

typedef struct {
    const alice_probs_struct *p;
    slong counters, top; /* top is 0 if not given */
    alice_ranking_t ranking;
} question;

/* Ranks one class beyond the optimal ones, as their rival, unless only that is out of reach. */
static alice_status rank(question *q, alice_ctx_t ctx)
{
    slong top = FLINT_MAX(q->top, 2);
    alice_status status = alice_best(q->ranking, q->p, q->counters, top, ctx);
    slong optimal = alice_ranking_optimal(q->ranking);
    if (status == ALICE_OK && optimal >= top)
        status = alice_best(q->ranking, q->p, q->counters, optimal + 1, ctx);
    if (is_out_of_reach(status) && q->top <= 1)
        status = alice_best(q->ranking, q->p, q->counters, 1, ctx);
    return status;
}

static alice_status add_rival(answer *res, request *asked, const question *q)
{
    const alice_alloc_struct *ranked = alice_ranking_allocs(q->ranking), *rival = NULL;
    slong optimal = alice_ranking_optimal(q->ranking);
    alice_game_t game;
    alice_value_t margin;
    alice_game_init(game);
    alice_value_init(margin);
    alice_status status = alice_game_set(game, q->p, NULL, ALICE_EXPECTATION, asked->ctx);
    if (status == ALICE_OK && alice_ranking_length(q->ranking) > optimal) {
        status = alice_advantage(margin, game, ranked, ranked + optimal, ALICE_MARGIN_DIGITS,
                                 asked->ctx);
        rival = status != ALICE_OK ? NULL : ranked + optimal;
    }
    const char *said = NULL;
    if (status == ALICE_OK || is_out_of_reach(status))
        status = put_rival(&said, res, "rival", rival, margin, asked);
    if (said)
        answer_note(res, answer_format(res, "The nearest rival is slower: %s throws.", said));
    alice_game_clear(game);
    alice_value_clear(margin);
    return status;
}

static void add_optimal(answer *res, const question *q)
{
    slong classes = alice_ranking_optimal(q->ranking);
    node *optimal = node_put(res->root, "optimal", node_list(res));
    for (slong i = 0; i < classes; i++)
        node_append(optimal, node_allocation(res, alice_ranking_allocs(q->ranking) + i));
    fmpz_t count;
    fmpz_init(count);
    alice_ranking_count(count, q->ranking);
    const char *digits = answer_keep(res, fmpz_get_str(NULL, 10, count));
    node_put(res->root, "count", node_expression(res, digits));
    const node *all = node_put(res->root, "allocations",
                               node_alloc_count(res, alice_probs_boxes(q->p), q->counters));
    const char *verdict =
        fmpz_is_one(count)
            ? "exactly one has the least mean."
            : answer_format(res, "%s share the least mean.%s", readable_count(res, digits),
                            fmpz_equal_si(count, classes)
                                ? ""
                                : " Those not shown come from swapping equally likely boxes.");
    answer_note(res, answer_format(res, "Proved: of all allocations of %s (%s), %s",
                                   counters_phrase(res, q->counters),
                                   readable_count(res, all->string), verdict));
    fmpz_clear(count);
}

static alice_status add_means(answer *res, request *asked, const question *q)
{
    const alice_alloc_struct *ranked = alice_ranking_allocs(q->ranking);
    slong length = q->top > 0 ? FLINT_MIN(q->top, alice_ranking_length(q->ranking))
                              : alice_ranking_optimal(q->ranking);
    alice_value_struct *values = alice_value_vec_init(2 * length);
    alice_status status = alice_expect_vec(values, values + length, NULL, q->p, ranked, length,
                                           request_precision(asked), asked->ctx);
    if (status != ALICE_OK) {
        request_set_message(asked, "%s is proved optimal, but %s", answer_alloc_text(res, ranked),
                            alice_ctx_message(asked->ctx));
    } else {
        res->main = node_put(res->root, "excess", node_value(res, values));
        node_put(res->root, "throws", node_value(res, values + length));
        node *rows = node_list(res);
        for (slong i = 0; i < length; i++) {
            node *row = node_append(rows, node_object(res));
            node_put(row, "allocation", node_allocation(res, ranked + i));
            node_put(row, "excess", node_take_value(res, values + i));
            node_put(row, "throws", node_take_value(res, values + length + i));
        }
        if (q->top > 0)
            node_put(res->root, "rows", rows);
        answer_table_of(res, FORMATS_TABULAR, columns, 3, rows);
    }
    alice_value_vec_clear(values, 2 * length);
    return status;
}

static alice_status read_question(question *res, request *asked)
{
    alice_status status = refuse_words(asked);
    if (status == ALICE_OK)
        status = read_probs(asked, 0);
    if (status == ALICE_OK)
        status = read_counters(&res->counters, asked, &option_counters);
    if (status == ALICE_OK && request_option(asked, &option_top))
        status = read_count(&res->top, asked, &option_top, 1, ALICE_MAX_TOP);
    return status;
}

static alice_status prove(answer *res, alice_certificate_struct *certificate, request *asked)
{
    question q = {.p = asked->probs};
    alice_ranking_init(q.ranking);
    alice_status status = read_question(&q, asked);
    if (status == ALICE_OK)
        status = rank(&q, asked->ctx);
    if (status == ALICE_OK) {
        add_optimal(res, &q);
        status = add_means(res, asked, &q);
    }
    if (status == ALICE_OK)
        status = add_rival(res, asked, &q);
    if (status == ALICE_OK)
        status = note_trusting(res, asked, alice_ranking_allocs(q.ranking), q.counters);
    if (status == ALICE_OK && certificate)
        status = alice_ranking_certify(certificate, q.ranking, asked->ctx);
    alice_ranking_clear(q.ranking);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    if (!request_option(asked, &option_within))
        return build_with_certificate(res, asked, prove);
    if (request_option(asked, &option_top) || request_option(asked, &option_certificate))
        return request_fail(asked, ALICE_INVALID,
                            "--top and --certificate go only with the mean, not with --within");
    question q = {0};
    alice_status status = read_question(&q, asked);
    return status == ALICE_OK ? build_best_within(res, asked, q.counters) : status;
}

const command best_command = {
    .name = "best",
    .summary = "the allocation of least mean, proved against all others",
    .usage = "best -p P -n N ([--top K] [--certificate FILE] | --within TIME)",
    .example = "best -p 2d6 -n 11 --top 3 --certificate proof.json",
    .options = (const option *const[]){&option_p, &option_counters, &option_top,
                                       &option_certificate, &option_within, NULL},
    .without_rule =
        "it always minimises the mean, so leave that out; for a race use solve --throws T",
    .formats = FORMATS_USUAL,
    .main_field = "excess",
    .main_instead = {&option_within, "chance"},
    .build = build,
};
