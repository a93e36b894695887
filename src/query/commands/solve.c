#include "query/commands/optimal.h"
#include "query/inputs.h"
#include "query/phrases.h"

static const option option_opponent = {"opponent-counters", 0, "M",
                                       "the opponent's counters (default: N)"};

static const column columns[] = {
    {"player", NULL, SHOW_BOTH}, {"allocation", NULL, SHOW_BOTH}, {"probability", NULL, SHOW_BOTH}};

static const struct {
    const char *name, *strategy, *pure, *unique, *replies, *rival;
} keys[2] = {
    {"I", "strategy", "pure", "unique", "replies", "rival"},
    {"II", "opponent", "opponent_pure", "opponent_unique", "opponent_replies", "opponent_rival"}};

typedef struct {
    const alice_game_struct *game;
    slong counters[2];
    bool symmetric; /* as asked, so that one strategy is shown for both */
    alice_solution_t solution;
} question;

static const char *uniqueness(alice_verdict unique, bool pure)
{
    if (unique == ALICE_YES)
        return "It is the only optimal strategy.";
    if (unique == ALICE_NO)
        return pure ? "Other strategies are optimal too."
                    : "No pure strategy is optimal, but other mixed ones are.";
    return pure ? "Whether it is the only one was not decided."
                : "No pure strategy is optimal; whether another mixed one is was not decided.";
}

static const node *put_strategy(answer *res, const question *q, int player)
{
    node *rows = node_put(res->root, keys[player].strategy, node_list(res));
    for (slong i = 0; i < alice_solution_length(q->solution, player); i++) {
        node *row = node_append(rows, node_object(res));
        node_put(row, "allocation",
                 node_allocation(res, alice_solution_allocs(q->solution, player) + i));
        node_put(row, "probability",
                 node_value(res, alice_solution_probabilities(q->solution, player) + i));
    }
    return rows;
}

/* `both` is the one table that CSV has, and LaTeX too unless the players are alike. */
static alice_status add_player(answer *res, request *asked, block *both, const question *q,
                               int player)
{
    alice_verdict unique = alice_solution_unique(q->solution, player);
    bool pure = alice_solution_length(q->solution, player) == 1;
    node_put(res->root, keys[player].pure, node_boolean(res, pure));
    node_put(res->root, keys[player].unique,
             unique == ALICE_UNKNOWN ? node_null(res) : node_boolean(res, unique == ALICE_YES));
    const node *rows = put_strategy(res, q, player);
    slong boxes = alice_probs_boxes(alice_game_probs(q->game, 1 - player));
    const node *replies = node_put(res->root, keys[player].replies,
                                   node_alloc_count(res, boxes, q->counters[1 - player]));
    const char *rival;
    alice_status status =
        put_rival(&rival, res, keys[player].rival, alice_solution_rival(q->solution, player),
                  alice_solution_margin(q->solution, player), asked);
    if (q->symmetric && player == 1)
        return status;

    for (slong i = 0; i < rows->length; i++) {
        table_add(both, node_string(res, q->symmetric ? "both" : keys[player].name));
        table_add(both, alice_node_get(rows->members[i].node, "allocation"));
        table_add(both, alice_node_get(rows->members[i].node, "probability"));
    }
    const char *subject =
        q->symmetric ? "either player" : answer_format(res, "player %s", keys[player].name);
    answer_note(res, answer_format(res,
                                   "Proved: this %s strategy secures the value for %s against "
                                   "all allocations of %s (%s). %s",
                                   pure ? "pure" : "mixed", subject,
                                   counters_phrase(res, q->counters[1 - player]),
                                   readable_count(res, replies->string), uniqueness(unique, pure)));
    answer_table_of(res, q->symmetric ? FORMATS_FOR_PEOPLE : FORMAT_TEXT, columns + 1, pure ? 1 : 2,
                    rows);
    if (rival)
        answer_note(res, answer_format(res, "The nearest reply that falls short is %s.", rival));
    return status;
}

static alice_status add_solution(answer *res, request *asked, const question *q)
{
    static const column value = {"value", "V", SHOW_BOTH};
    res->main = node_put(res->root, "value", node_value(res, alice_solution_value(q->solution)));
    const char *rule = rule_phrase(alice_game_rule(q->game));
    answer_note(
        res, q->symmetric
                 ? answer_format(
                       res, "The race of %s each, %s:", counters_phrase(res, q->counters[0]), rule)
                 : answer_format(res, "The race of I's %s against II's %ld, %s, is worth to I:",
                                 counters_phrase(res, q->counters[0]), (long)q->counters[1], rule));
    unsigned latex = q->symmetric ? 0 : FORMAT_LATEX;
    table_add(answer_table(res, FORMAT_TEXT | latex, &value, 1), res->main);
    block *both = answer_table(res, FORMAT_CSV | latex, columns, 3);
    alice_status status = add_player(res, asked, both, q, 0);
    return status != ALICE_OK ? status : add_player(res, asked, both, q, 1);
}

static alice_status read_question(question *res, request *asked)
{
    bool has_own_count = request_option(asked, &option_opponent) != NULL;
    const option *const counts[] = {&option_counters,
                                    has_own_count ? &option_opponent : &option_counters};
    alice_status status = refuse_words(asked);
    if (status == ALICE_OK)
        status = read_game(asked, &option_throws);
    for (int player = 0; player < 2 && status == ALICE_OK; player++)
        status = read_counters(res->counters + player, asked, counts[player]);
    res->symmetric = res->counters[0] == res->counters[1] && !request_option(asked, &option_q);
    return status;
}

static alice_status prove(answer *res, alice_certificate_struct *certificate, request *asked)
{
    question q = {.game = asked->game};
    alice_solution_init(q.solution);
    asked->needs_exact = certificate != NULL;
    alice_status status = read_question(&q, asked);
    if (status == ALICE_OK)
        status = alice_solve(q.solution, q.game, q.counters[0], q.counters[1],
                             request_precision(asked), asked->ctx);
    if (status == ALICE_OK)
        status = add_solution(res, asked, &q);
    if (status == ALICE_OK && certificate)
        status = alice_solution_certify(certificate, q.solution, asked->ctx);
    alice_solution_clear(q.solution);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    return build_with_certificate(res, asked, prove);
}

const command solve_command = {
    .name = "solve",
    .summary = "a minimax strategy for a race, proved against all allocations",
    .usage = "solve -p P [-q Q] -n N [--opponent-counters M] --throws T [--certificate FILE]",
    .example = "solve -p zipf:4 -n 7 --throws common",
    .options = (const option *const[]){&option_p, &option_q, &option_counters, &option_opponent,
                                       &option_throws, &option_certificate, NULL},
    .formats = FORMATS_USUAL,
    .main_field = "value",
    .build = build,
};
