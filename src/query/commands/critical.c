#include "query/commands/cutoffs.h"
#include "query/general.h"
#include "query/inputs.h"
#include "query/phrases.h"
#include "query/render/formula.h"

enum {
    LONGEST_FRACTION_AS_END = 20
};

/* CSV has one table, with the zeros and then the extrema. */
static block *add_csv_table(answer *res)
{
    static const column columns[] = {{"kind", NULL, SHOW_BOTH},
                                     {"at", NULL, SHOW_BOTH},
                                     {"value", NULL, SHOW_BOTH},
                                     {"multiplicity", NULL, SHOW_BOTH},
                                     {"polynomial", NULL, SHOW_POLYNOMIAL}};
    return answer_table(res, FORMAT_CSV, columns, 5);
}

static void add_cells(block *table, const node *const *cells, slong count)
{
    for (slong j = 0; j < count; j++)
        table_add(table, cells[j]);
}

static void add_zeros(answer *res, block *csv, const alice_critical_t found)
{
    const char *symbol = answer_format(res, "%s", alice_critical_symbol(found));
    slong count = alice_critical_zeros(found);
    node *zeros = node_put(res->root, "zeros", node_list(res));
    node *multiplicities = node_put(res->root, "multiplicities", node_list(res));
    res->main = zeros;
    if (!alice_critical_is_identically_zero(found))
        answer_note(res, count ? "It is zero at:" : "It is nowhere zero.");

    bool any_multiple = false;
    for (slong i = 0; i < count; i++)
        any_multiple |= alice_critical_multiplicity(found, i) > 1;
    const column columns[] = {{symbol, answer_latex(res, symbol), SHOW_BOTH},
                              {"polynomial", NULL, SHOW_POLYNOMIAL},
                              {"multiplicity", NULL, SHOW_BOTH}};
    block *table = answer_table(res, FORMATS_FOR_PEOPLE, columns, any_multiple ? 3 : 2);
    for (slong i = 0; i < count; i++) {
        const node *at = node_append(zeros, node_point(res, alice_critical_zero(found, i), symbol));
        const node *times =
            node_append(multiplicities, node_integer(res, alice_critical_multiplicity(found, i)));
        add_cells(table, (const node *[]){at, at, times}, any_multiple ? 3 : 2);
        add_cells(csv,
                  (const node *[]){node_string(res, "zero"), at, node_integer(res, 0), times, at},
                  5);
    }
}

static void add_extrema(answer *res, block *csv, const alice_critical_t found)
{
    const char *symbol = answer_format(res, "%s", alice_critical_symbol(found));
    slong count = alice_critical_extrema(found);
    if (!alice_critical_advantage(found)) {
        node_put(res->root, "extrema", node_null(res));
        answer_note(res, "Its extrema were not sought, since its closed form is past the limits.");
        return;
    }
    node *extrema = node_put(res->root, "extrema", node_list(res));
    if (!alice_critical_is_identically_zero(found))
        answer_note(res, count ? "Its local extrema:" : "It has no local extremum.");

    const column columns[] = {{"kind", NULL, SHOW_BOTH},
                              {symbol, answer_latex(res, symbol), SHOW_BOTH},
                              {"value", NULL, SHOW_BOTH}};
    block *table = answer_table(res, FORMATS_FOR_PEOPLE, columns, 3);
    for (slong i = 0; i < count; i++) {
        node *each = node_append(extrema, node_object(res));
        const char *name = alice_critical_is_maximum(found, i) ? "maximum" : "minimum";
        const node *kind = node_put(each, "kind", node_string(res, name));
        const node *at = node_put(each, "at", node_point(res, alice_critical_at(found, i), symbol));
        const node *value =
            node_put(each, "value", node_algebraic(res, alice_critical_value(found, i)));
        add_cells(table, (const node *[]){kind, at, value}, 3);
        add_cells(csv, (const node *[]){kind, at, value, NULL, at}, 5);
    }
}

/* A short fraction, or else the decimal. */
static alice_status add_end(alice_text *res, const alice_value_struct *end, const char *unbounded,
                            request *asked)
{
    char *text = NULL;
    alice_status status = ALICE_OK;
    if (end && alice_value_kind(end) == ALICE_RATIONAL)
        status = alice_value_get_str(&text, end, ALICE_EXPANDED, asked->ctx);
    if (status == ALICE_OK && end && (!text || strlen(text) > LONGEST_FRACTION_AS_END)) {
        flint_free(text);
        text = NULL;
        status = alice_value_get_decimal(&text, end, asked->digits, asked->ctx);
    }
    alice_text_add(res, text ? text : unbounded);
    flint_free(text);
    return status;
}

static alice_status add_intervals(answer *res, request *asked, const alice_critical_t found,
                                  const alice_alloc_t a, const alice_alloc_t b)
{
    static const column columns[] = {
        {"ahead", NULL, SHOW_BOTH}, {"from", NULL, SHOW_DECIMAL}, {"to", NULL, SHOW_DECIMAL}};
    node *intervals = node_put(res->root, "intervals", node_list(res));
    const char *symbol = alice_critical_symbol(found);
    alice_text said = {0};
    alice_status status = ALICE_OK;
    for (slong i = 0; i < alice_critical_intervals(found) && status == ALICE_OK; i++) {
        const alice_value_struct *from = alice_critical_from(found, i);
        const alice_value_struct *to = alice_critical_to(found, i);
        int sign = alice_critical_sign(found, i);
        const alice_alloc_struct *ahead = sign > 0 ? a : b;
        node *each = node_append(intervals, node_object(res));
        node_put(each, "from", from ? node_point(res, from, symbol) : node_null(res));
        node_put(each, "to", to ? node_point(res, to, symbol) : node_null(res));
        node_put(each, "sign", node_integer(res, sign));
        node_put(each, "ahead", sign ? node_allocation(res, ahead) : node_null(res));
        if (!sign || !(asked->parts & PART_LAYOUT))
            continue;
        alice_text_add(&said, said.length ? "\n" : "");
        add_allocation(&said, ahead, true);
        alice_text_add(&said, " is ahead for ");
        status = add_end(&said, from, "-inf", asked);
        alice_text_add(&said, answer_format(res, " < %s < ", symbol));
        if (status == ALICE_OK)
            status = add_end(&said, to, "inf", asked);
    }
    if (said.length > 0) {
        answer_note(res, answer_keep(res, alice_text_take(&said)));
        answer_table_of(res, FORMAT_LATEX, columns, 3, intervals);
    }
    return status;
}

static void add_advantage(answer *res, const request *asked, const alice_critical_t found,
                          const char *subject)
{
    static const column columns[] = {{"advantage", NULL, SHOW_BOTH}};
    bool vanishes = alice_critical_is_identically_zero(found);
    node_put(res->root, "symbol", node_string(res, alice_critical_symbol(found)));
    node_put(res->root, "identically_zero", node_boolean(res, vanishes));
    answer_note(res,
                answer_format(res, "%s%s", subject,
                              vanishes ? " is identically zero: neither is ever ahead." : ":"));
    if (!asked->decimal_only)
        table_add(
            answer_table(res, vanishes ? FORMAT_LATEX : FORMATS_FOR_PEOPLE, columns, 1),
            node_put(res->root, "advantage", node_value(res, alice_critical_advantage(found))));
}

static alice_status add_points(answer *res, request *asked, const alice_game_t game,
                               const alice_alloc_t a, const alice_alloc_t b)
{
    alice_critical_t found;
    alice_critical_init(found);
    symbol_range range;
    alice_status status = read_symbol_range(&range, asked, &option_symbol_range);
    if (status == ALICE_OK)
        status = alice_critical_in_range(found, game, a, b, range.from, range.to,
                                         request_precision(asked), asked->ctx);
    if (status == ALICE_OK) {
        add_advantage(res, asked, found,
                      answer_format(res, "The advantage of %s over %s %s%s",
                                    answer_alloc_text(res, a), answer_alloc_text(res, b),
                                    rule_phrase(alice_game_rule(game)),
                                    add_symbol_range(res, &range, alice_critical_symbol(found))));
        block *csv = add_csv_table(res);
        if (alice_critical_is_identically_zero(found))
            add_cells(csv,
                      (const node *[]){node_string(res, "identically zero"), NULL,
                                       node_integer(res, 0), NULL, NULL},
                      5);
        add_zeros(res, csv, found);
        add_extrema(res, csv, found);
        status = add_intervals(res, asked, found, a, b);
    }
    alice_critical_clear(found);
    symbol_range_clear(&range);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    alice_status status = read_game(asked, &option_by);
    if (status == ALICE_OK && has_general_counts(asked))
        return general_critical(res, asked);
    if (status == ALICE_OK)
        status = read_exactly(asked, 2);
    return status == ALICE_OK
               ? add_points(res, asked, asked->game, asked->allocs, asked->allocs + 1)
               : status;
}

const command critical_command = {
    .name = "critical",
    .summary = "where A's advantage over B is zero or extreme, as one symbol varies",
    .usage = "critical -p P [-q Q] --by BY [--range LO..HI] A B",
    .example = "critical -p p --by separate 2,0 1,1 --digits 30",
    .options = (const option *const[]){&option_p, &option_q, &option_by, &option_symbol_range,
                                       &option_script, NULL},
    .formats = FORMATS_USUAL,
    .main_field = "zeros",
    .build = build,
};
