#include "query/commands/cutoffs.h"

#include "query/answer.h"
#include "query/inputs.h"
#include "query/phrases.h"
#include "query/render/formula.h"

const option option_symbol_range = {"range", 0, "LO..HI",
                                    "only that closed stretch of the symbol, such as 0.3..0.95"};

void symbol_range_clear(symbol_range *range)
{
    if (range->from)
        _fmpq_vec_clear(range->from, 2);
}

alice_status read_symbol_range(symbol_range *res, request *asked, const option *which)
{
    *res = (symbol_range){0};
    const char *typed = request_option(asked, which);
    if (!typed)
        return ALICE_OK;
    res->from = _fmpq_vec_init(2);
    res->to = res->from + 1;
    char *from = alice_copy_string(typed), *dots = strstr(from, "..");
    alice_status status = ALICE_OK;
    /* 0...5 could end at .5 or at 5. */
    if (!dots || dots == from || !dots[2] || strstr(dots + 1, "..")) {
        status = request_fail(asked, ALICE_INVALID, "give two numbers, such as 0.3..0.95");
    } else {
        *dots = 0;
        status = alice_fmpq_set_str(res->from, from, asked->ctx);
        if (status == ALICE_OK)
            status = alice_fmpq_set_str(res->to, dots + 2, asked->ctx);
    }
    if (status == ALICE_OK && fmpq_cmp(res->from, res->to) >= 0)
        status = request_fail(asked, ALICE_INVALID, "the first number must be the smaller");
    if (status != ALICE_OK)
        request_set_message(asked, "--%s '%.60s': %s", which->name, typed, request_message(asked));
    flint_free(from);
    return status;
}

const char *add_symbol_range(answer *res, const symbol_range *range, const char *symbol)
{
    if (!range->from)
        return "";
    node *ends = node_put(res->root, "range", node_object(res));
    node_put(ends, "from", node_rational(res, range->from));
    node_put(ends, "to", node_rational(res, range->to));
    return answer_format(res, " for %s <= %s <= %s",
                         answer_keep(res, fmpq_get_str(NULL, 10, range->from)), symbol,
                         answer_keep(res, fmpq_get_str(NULL, 10, range->to)));
}

alice_status read_family(request *asked)
{
    if (!request_option(asked, &option_p))
        request_set_option(asked, &option_p, "p,1-p");
    alice_status status = refuse_words(asked);
    return status == ALICE_OK ? read_game(asked, &option_by) : status;
}

static node *node_end(answer *res, const alice_cutoffs_t found, const alice_value_struct *end)
{
    return end ? node_point(res, end, alice_cutoffs_symbol(found)) : node_null(res);
}

static void add_strategy(answer *res, node *interval, const alice_cutoffs_t found, slong index)
{
    slong length = alice_cutoffs_support(found, index);
    node *support = node_put(interval, "support", node_list(res));
    node *strategy = node_put(interval, "strategy", node_list(res));
    for (slong k = 0; k < length; k++) {
        node *play = node_append(strategy, node_object(res));
        node *allocation = node_allocation(res, alice_cutoffs_allocation(found, index, k));
        node_put(play, "allocation", node_append(support, allocation));
        const alice_value_struct *chance = alice_cutoffs_probability(found, index, k);
        node_put(play, "probability", chance ? node_value(res, chance) : node_null(res));
    }
}

/* Fills the list of intervals, and that of the cutoffs, which share their nodes. */
static void add_intervals(answer *res, node *cutoffs, node *intervals, const alice_cutoffs_t found)
{
    slong pieces = alice_cutoffs_pieces(found);
    for (slong index = 0, first = 0, end = 0; first < pieces; index++, first = end) {
        while (end < pieces && alice_cutoffs_interval(found, end) == index)
            end++;
        node *interval = node_append(intervals, node_object(res));
        node_put(interval, "from", node_end(res, found, alice_cutoffs_from(found, first)));
        node *to = node_put(interval, "to", node_end(res, found, alice_cutoffs_to(found, end - 1)));
        if (end < pieces)
            node_append(cutoffs, to);
        node *gaps = node_put(interval, "gaps", node_list(res));
        for (slong piece = first + 1; piece < end; piece++) {
            node *gap = node_append(gaps, node_object(res));
            node_put(gap, "from", node_end(res, found, alice_cutoffs_to(found, piece - 1)));
            node_put(gap, "to", node_end(res, found, alice_cutoffs_from(found, piece)));
        }
        add_strategy(res, interval, found, index);
    }
}

/* A row's first cells: the number of an interval, and the ends of one of its pieces. */
static void add_range(answer *res, block *table, const node *interval, slong index, slong piece)
{
    const node *gaps = alice_node_get(interval, "gaps");
    const node *from = piece > 0 ? alice_node_get(gaps->members[piece - 1].node, "to")
                                 : alice_node_get(interval, "from");
    const node *to = piece < gaps->length ? alice_node_get(gaps->members[piece].node, "from")
                                          : alice_node_get(interval, "to");
    table_add(table, node_integer(res, index + 1));
    bool spelt = table->formats != FORMAT_CSV;
    table_add(table, spelt && from->kind == ALICE_NODE_NULL ? node_expression(res, "-inf") : from);
    table_add(table, spelt && to->kind == ALICE_NODE_NULL ? node_expression(res, "inf") : to);
}

/* One row for each allocation played on each piece. */
static void add_csv(answer *res, const node *intervals)
{
    static const column columns[] = {
        {"interval", NULL, SHOW_DECIMAL},    {"from", NULL, SHOW_DECIMAL},
        {"to", NULL, SHOW_DECIMAL},          {"allocation", NULL, SHOW_DECIMAL},
        {"probability", NULL, SHOW_DECIMAL}, {"polynomial", NULL, SHOW_POLYNOMIAL}};
    block *table = answer_table(res, FORMAT_CSV, columns, 6);
    for (slong i = 0; i < intervals->length; i++) {
        const node *interval = intervals->members[i].node;
        const node *strategy = alice_node_get(interval, "strategy");
        slong gaps = alice_node_get(interval, "gaps")->length;
        for (slong piece = 0; piece <= gaps; piece++) {
            bool has_cutoff = piece == gaps && i + 1 < intervals->length;
            for (slong k = 0; k < strategy->length; k++) {
                add_range(res, table, interval, i, piece);
                table_add(table, alice_node_get(strategy->members[k].node, "allocation"));
                table_add(table, alice_node_get(strategy->members[k].node, "probability"));
                table_add(table, has_cutoff ? alice_node_get(interval, "to") : NULL);
            }
        }
    }
}

/* To fit a page, LaTeX has the allocations of a mixture one below another. */
static void add_ranges(answer *res, const node *intervals, format kind)
{
    static const column columns[] = {{"interval", "i", SHOW_DECIMAL},
                                     {"from", NULL, SHOW_DECIMAL},
                                     {"to", NULL, SHOW_DECIMAL},
                                     {"optimal play", "\\text{play}", SHOW_DECIMAL}};
    block *table = answer_table(res, kind, columns, 4);
    for (slong i = 0; i < intervals->length; i++) {
        const node *interval = intervals->members[i].node;
        const node *support = alice_node_get(interval, "support");
        for (slong piece = 0; piece <= alice_node_get(interval, "gaps")->length; piece++) {
            add_range(res, table, interval, i, piece);
            table_add(table, kind == FORMAT_TEXT ? support : support->members[0].node);
            for (slong k = 1; k < support->length && kind == FORMAT_LATEX; k++)
                for (int cell = 0; cell < 4; cell++)
                    table_add(table, cell < 3 ? NULL : support->members[k].node);
        }
    }
}

static void add_polynomials(answer *res, const node *cutoffs)
{
    static const column columns[] = {{"cutoff", NULL, SHOW_DECIMAL},
                                     {"minimal polynomial", "\\text{polynomial}", SHOW_POLYNOMIAL}};
    block *table = answer_table(res, FORMATS_FOR_PEOPLE, columns, 2);
    for (slong i = 0; i < cutoffs->length; i++) {
        table_add(table, cutoffs->members[i].node);
        table_add(table, cutoffs->members[i].node);
    }
}

/* A lone row, which is set as one equation for each allocation. */
static void add_mixture(answer *res, const node *strategy, slong number)
{
    column *columns = alice_array(strategy->length, sizeof *columns);
    for (slong k = 0; k < strategy->length; k++) {
        const alice_alloc_struct *a =
            alice_node_get(strategy->members[k].node, "allocation")->allocation;
        columns[k] = (column){
            answer_format(res, "P%s", answer_alloc_text(res, a)),
            answer_format(res, "P_{%ld}%s", (long)number, answer_alloc_latex(res, a)), SHOW_BOTH};
    }
    answer_note(res, answer_format(res, "The mixing probabilities on interval %ld:", (long)number));
    block *table = answer_table(res, FORMATS_FOR_PEOPLE, columns, strategy->length);
    for (slong k = 0; k < strategy->length; k++)
        table_add(table, alice_node_get(strategy->members[k].node, "probability"));
    flint_free(columns);
}

static void describe(answer *res, const alice_cutoffs_t found, alice_rule rule, slong counters,
                     const symbol_range *range, bool exact)
{
    const char *symbol = alice_cutoffs_symbol(found);
    node_put(res->root, "counters", node_integer(res, counters));
    node_put(res->root, "by", node_string(res, rule_name(rule)));
    node_put(res->root, "symbol", node_string(res, symbol));
    const char *within = add_symbol_range(res, range, symbol);
    node *cutoffs = node_put(res->root, "cutoffs", node_list(res));
    node *intervals = node_put(res->root, "intervals", node_list(res));
    res->main = cutoffs;
    add_intervals(res, cutoffs, intervals, found);
    add_csv(res, intervals);

    answer_note(res,
                answer_format(res, "Optimal play of %s %s, as %s varies%s:",
                              counters_phrase(res, counters), rule_phrase(rule), symbol, within));
    add_ranges(res, intervals, FORMAT_TEXT);
    add_ranges(res, intervals, FORMAT_LATEX);
    if (exact)
        add_polynomials(res, cutoffs);
    for (slong i = 0; i < intervals->length; i++) {
        if (!alice_cutoffs_probability(found, i, 0))
            answer_note(res, answer_format(res,
                                           "The mixing probabilities on interval %ld vary, and "
                                           "their closed forms are past the limits.",
                                           (long)i + 1));
        else if (alice_cutoffs_support(found, i) > 1)
            add_mixture(res, alice_node_get(intervals->members[i].node, "strategy"), i + 1);
    }
}

static alice_status build(answer *res, request *asked)
{
    slong counters;
    symbol_range range = {0};
    alice_cutoffs_t found;
    alice_cutoffs_init(found);
    alice_status status = read_family(asked);
    if (status == ALICE_OK)
        status = read_counters(&counters, asked, &option_counters);
    if (status == ALICE_OK)
        status = read_symbol_range(&range, asked, &option_symbol_range);
    if (status == ALICE_OK)
        status = alice_cutoffs_in_range(found, asked->game, counters, range.from, range.to,
                                        request_precision(asked), asked->ctx);
    if (status == ALICE_OK)
        describe(res, found, alice_game_rule(asked->game), counters, &range, !asked->decimal_only);
    alice_cutoffs_clear(found);
    symbol_range_clear(&range);
    return status;
}

const command cutoffs_command = {
    .name = "cutoffs",
    .summary = "one symbol: every point where the optimal play changes",
    .usage = "cutoffs [-p P] -n N --by BY [--range LO..HI]",
    .example = "cutoffs -n 5 --by common",
    .options = (const option *const[]){&option_p, &option_counters, &option_by,
                                       &option_symbol_range, &option_script, NULL},
    .formats = FORMATS_USUAL,
    .main_field = "cutoffs",
    .build = build,
};
