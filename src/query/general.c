#include "query/general.h"

#include <ctype.h>

#include "query/commands/cutoffs.h"
#include "query/inputs.h"
#include "query/outcomes.h"
#include "query/phrases.h"
#include "query/render/forms.h"
#include "query/render/latex_general.h"

enum {
    LONGEST_LEFT_SIDE = 32
};

typedef struct {
    answer *res;
    request *asked;
    alice_counts_t counts;
    slong *holds_from; /* for the whole answer */
    slong *latest;     /* for one call */
} general;

static bool could_have_name(const char *text)
{
    while (text && *text && !isalpha((unsigned char)*text) && (unsigned char)*text < 128)
        text++;
    return text && *text;
}

static bool has_general_upto(request *asked)
{
    const char *text = request_option(asked, &option_upto);
    fmpq_t number;
    fmpq_init(number);
    bool found = could_have_name(text) && alice_fmpq_set_str(number, text, asked->ctx) != ALICE_OK;
    fmpq_clear(number);
    return found;
}

static const alice_probs_struct *probs_of_word(const request *asked, slong index)
{
    return asked->probs + (index == 1 && asked->probs[1].impl);
}

bool has_general_counts(request *asked)
{
    bool found = has_general_upto(asked);
    alice_alloc_t numbers;
    alice_alloc_init(numbers);
    for (slong i = 0; i < asked->word_count && !found; i++)
        found = could_have_name(asked->words[i]) &&
                alice_alloc_read(numbers, asked->words[i], probs_of_word(asked, i), asked->ctx) ==
                    ALICE_INVALID;
    alice_alloc_clear(numbers);
    return found;
}

/* Reads the words, and after them any --upto with a name. */
static alice_status begin(general *g, answer *res, request *asked)
{
    *g = (general){.res = res, .asked = asked};
    alice_counts_init(g->counts);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < asked->word_count && status == ALICE_OK; i++)
        status =
            alice_counts_append(g->counts, asked->words[i], probs_of_word(asked, i), asked->ctx);
    if (status == ALICE_OK && has_general_upto(asked)) {
        const char *text = request_option(asked, &option_upto);
        status = alice_counts_append(g->counts, text, NULL, asked->ctx);
        char *second = alice_counts_entry(g->counts, asked->word_count, 1);
        if (status != ALICE_OK || second)
            status =
                request_fail(asked, ALICE_INVALID,
                             "--upto '%.80s' is not a whole number, or a symbol such as r", text);
        flint_free(second);
    }
    slong symbols = alice_counts_symbols(g->counts);
    g->holds_from = alice_array(2 * symbols, sizeof(slong));
    g->latest = g->holds_from + symbols;
    asked->needs_exact = true;
    if (status == ALICE_OK && request_option(asked, &option_script))
        return request_fail(asked, ALICE_INVALID,
                            "--script needs numbers for counts; --format gp gives the formula");
    return status;
}

static void keep_latest(general *g)
{
    for (slong i = 0; i < alice_counts_symbols(g->counts); i++)
        g->holds_from[i] = FLINT_MAX(g->holds_from[i], g->latest[i]);
}

static alice_status end(general *g, alice_status status)
{
    answer *res = g->res;
    keep_latest(g);
    slong symbols = status == ALICE_OK ? alice_counts_symbols(g->counts) : 0;
    node *holds_from = node_put(res->root, "holds_from", node_object(res));
    alice_text said = {0};
    for (slong i = 0; i < symbols; i++) {
        const char *name = answer_format(res, "%s", alice_counts_symbol(g->counts, i));
        node_put(holds_from, name, node_integer(res, g->holds_from[i]));
        const char *condition = answer_format(res, "%s >= %ld", name, (long)g->holds_from[i]);
        alice_text_printf(&said, "%s%s", i == 0 ? "" : i + 1 < symbols ? ", " : " and ", condition);
    }
    if (symbols > 0) {
        const char *note = answer_format(res, "This holds for whole %s.", said.chars);
        answer_note(res, note);
        /* A bare formula has no room to say so. */
        bool is_late = false;
        for (slong i = 0; i < symbols; i++)
            is_late |= g->holds_from[i] > 1;
        bool is_said = g->asked->parts & PART_TREE ||
                       (g->asked->parts & PART_LAYOUT && g->asked->format != FORMAT_CSV);
        if (is_late && !is_said)
            request_note(g->asked, "the formula holds for whole %s", said.chars);
    }
    flint_free(said.chars);
    flint_free(g->holds_from);
    alice_counts_clear(g->counts);
    return status;
}

/* A list of integers and expressions, whose string is how people write it. */
static node *node_counts(general *g, slong index)
{
    node *list = node_list(g->res);
    alice_text shown = {0};
    for (char *entry; (entry = alice_counts_entry(g->counts, index, list->length));) {
        alice_text_printf(&shown, "%c%s", list->length ? ',' : '<', entry);
        node_append(list, could_have_name(entry) ? node_expression(g->res, entry)
                                                 : node_integer(g->res, strtol(entry, NULL, 10)));
        flint_free(entry);
    }
    alice_text_add_char(&shown, '>');
    list->string = answer_keep(g->res, alice_text_take(&shown));
    return list;
}

alice_status general_expect(answer *res, request *asked, bool with_variance)
{
    static const column columns[] = {{"allocation", NULL, SHOW_BOTH},
                                     {"excess", NULL, SHOW_BOTH},
                                     {"throws", NULL, SHOW_BOTH},
                                     {"variance", NULL, SHOW_BOTH}};
    if (request_option(asked, &option_counters))
        return request_fail(asked, ALICE_INVALID, "give -n or allocations ('%.80s'), not both",
                            asked->words[0]);
    general g;
    alice_status status = begin(&g, res, asked);
    alice_value_struct *values = alice_value_vec_init(3);
    node *rows = node_put(res->root, "rows", node_list(res));
    for (slong i = 0; i < asked->word_count && status == ALICE_OK; i++) {
        status = alice_general_expect(values, values + 1, with_variance ? values + 2 : NULL,
                                      g.latest, asked->probs, g.counts, i, asked->ctx);
        keep_latest(&g);
        node *row = node_append(rows, node_object(res));
        node_put(row, "allocation", node_counts(&g, i));
        for (slong k = 0; k < 2 + with_variance; k++)
            node_put(row, columns[k + 1].heading, node_take_value(res, values + k));
    }
    res->main = node_pluck(res, rows, "excess");
    answer_table_of(res, FORMATS_TABULAR, columns, 3 + with_variance, rows);
    alice_value_vec_clear(values, 3);
    return end(&g, status);
}

/* The counters plus the excess, with like terms gathered unless it is past the limit on a count. */
static const char *throws_text(general *g, const node *counts, const char *excess)
{
    alice_text sum = {0};
    for (slong i = 0; i < counts->length; i++) {
        const node *entry = counts->members[i].node;
        if (entry->string)
            alice_text_printf(&sum, "%s+", entry->string);
        else
            alice_text_printf(&sum, "%ld+", (long)entry->integer);
    }
    alice_text_add(&sum, excess);
    alice_counts_t tidy;
    alice_counts_init(tidy);
    const char *text = answer_keep(g->res, sum.chars);
    if (alice_counts_append(tidy, text, NULL, g->asked->ctx) == ALICE_OK)
        text = answer_keep(g->res, alice_counts_entry(tidy, 0, 0));
    alice_counts_clear(tidy);
    return text;
}

alice_status general_pmf(answer *res, request *asked)
{
    static const column columns[] = {{"excess", NULL, SHOW_BOTH},
                                     {"pmf", NULL, SHOW_BOTH},
                                     {"cdf", NULL, SHOW_BOTH},
                                     {"throws", NULL, SHOW_BOTH}};
    if (asked->word_count != 1)
        return read_exactly(asked, 1);
    bool is_any = has_general_upto(asked);
    general g;
    alice_status status = begin(&g, res, asked);
    slong upto = 0;
    if (status == ALICE_OK && !is_any)
        status = read_count(&upto, asked, &option_upto, 0, ALICE_MAX_UPTO);
    alice_value_struct *pmf = alice_value_vec_init(2 * (upto + 1)), *cdf = pmf + upto + 1;
    if (status == ALICE_OK)
        status = is_any ? alice_general_pmf_at(pmf, cdf, g.latest, asked->probs, g.counts, 0, 1,
                                               asked->ctx)
                        : alice_general_pmf(pmf, cdf, g.latest, asked->probs, g.counts, 0, upto,
                                            asked->ctx);
    const node *counts = node_put(res->root, "allocation", node_counts(&g, 0));
    node *rows = node_put(res->root, "rows", node_list(res));
    for (slong r = 0; r <= upto && status == ALICE_OK; r++) {
        node *row = node_append(rows, node_object(res));
        const char *excess = is_any ? answer_keep(res, alice_counts_entry(g.counts, 1, 0))
                                    : answer_format(res, "%ld", (long)r);
        node_put(row, "excess", is_any ? node_expression(res, excess) : node_integer(res, r));
        node_put(row, "pmf", node_take_value(res, pmf + r));
        node_put(row, "cdf", node_take_value(res, cdf + r));
        node_put(row, "throws", node_expression(res, throws_text(&g, counts, excess)));
    }
    res->main = node_pluck(res, rows, "pmf");
    answer_table_of(res, FORMATS_TABULAR, columns, 4, rows);
    alice_value_vec_clear(pmf, 2 * (upto + 1));
    return end(&g, status);
}

alice_status general_payoff(answer *res, request *asked)
{
    if (asked->word_count != 2)
        return read_exactly(asked, 2);
    general g;
    alice_status status = begin(&g, res, asked);
    alice_value_struct *values = alice_value_vec_init(OUTCOMES);
    bool parts = outcomes_wanted(asked) > 1;
    if (status == ALICE_OK)
        status = alice_general_payoff(values, parts ? values + 1 : NULL, parts ? values + 2 : NULL,
                                      parts ? values + 3 : NULL, g.latest, asked->game, g.counts, 0,
                                      1, asked->ctx);
    if (status == ALICE_OK)
        put_outcomes(res, asked, values, outcomes_wanted(asked), node_counts(&g, 0)->string,
                     node_counts(&g, 1)->string);
    alice_value_vec_clear(values, OUTCOMES);
    return end(&g, status);
}

static alice_status add_tie(general *g, alice_value_struct *values)
{
    static const column columns[] = {{"advantage", NULL, SHOW_BOTH}, {"equation", NULL, SHOW_BOTH}};
    answer *res = g->res;
    char *sides[2] = {NULL, NULL};
    alice_status status = ALICE_OK;
    for (int k = 0; k < 2 && status == ALICE_OK; k++)
        status = alice_value_get_str(sides + k, values + 1 + k, ALICE_SHORT, g->asked->ctx);
    if (status == ALICE_OK) {
        bool is_constant = !alice_value_is_general(values);
        bool is_brief = strlen(sides[0]) <= LONGEST_LEFT_SIDE;
        bool vanishes = is_constant && strcmp(sides[0], sides[1]) == 0;
        answer_note(res, answer_format(res, "The advantage of %s over %s %s:",
                                       node_counts(g, 0)->string, node_counts(g, 1)->string,
                                       rule_phrase(alice_game_rule(g->asked->game))));
        const node *advantage = node_put(res->root, "advantage", node_take_value(res, values));
        const char *equation = answer_format(res, "%s = %s", sides[0], sides[1]);
        res->main = node_put(res->root, "equation", node_expression(res, equation));
        node_put(res->root, "left", node_take_value(res, values + 1));
        const node *right = node_put(res->root, "right", node_take_value(res, values + 2));
        if (!is_closed_form(right))
            right = node_expression(res, sides[1]);
        table_add(answer_table(res, FORMATS_FOR_PEOPLE, columns, 1), advantage);
        answer_note(res, vanishes      ? "They always tie."
                         : is_constant ? "They never tie."
                         : is_brief    ? "They tie where"
                                       : "They tie where these two are equal:");
        if (!is_constant) {
            /* The left side is the heading of the right. */
            column left = {answer_format(res, "%s", sides[0]), NULL, SHOW_BOTH};
            column ahead = {"left", NULL, SHOW_BOTH}, behind = {"right", NULL, SHOW_BOTH};
            if (is_brief)
                left.latex = answer_general_latex(res, left.heading);
            block *tie = answer_table(res, FORMATS_FOR_PEOPLE,
                                      is_brief ? &left : (column[]){ahead, behind}, 2 - is_brief);
            if (!is_brief)
                table_add(tie, alice_node_get(res->root, "left"));
            table_add(tie, right);
        }
        block *csv = answer_table(res, FORMAT_CSV, columns, 2);
        table_add(csv, advantage);
        table_add(csv, res->main);
    }
    flint_free(sides[0]);
    flint_free(sides[1]);
    return status;
}

alice_status general_critical(answer *res, request *asked)
{
    if (asked->word_count != 2)
        return read_exactly(asked, 2);
    if (request_option(asked, &option_symbol_range))
        return request_fail(asked, ALICE_INVALID,
                            "--range needs numbers for counts; with symbols there is only the "
                            "equation of the tie, so leave it out");
    general g;
    alice_status status = begin(&g, res, asked);
    alice_value_struct *values = alice_value_vec_init(3);
    if (status == ALICE_OK)
        status = alice_general_advantage(values, values + 1, values + 2, g.latest, asked->game,
                                         g.counts, 0, 1, asked->ctx);
    if (status == ALICE_OK)
        status = add_tie(&g, values);
    alice_value_vec_clear(values, 3);
    return end(&g, status);
}
