#include "cli/inputs.h"

#include <strings.h>

#include "base/memory.h"
#include "cli/phrases.h"
#include "cli/tables/probs_file.h"

const option option_p = {
    "probabilities", 'p', "P",
    "the boxes' probabilities, such as 0.7,0.2,0.1 or 6:3:1 or 2d6 or p,1-p or @FILE"};
const option option_q = {"opponent-probabilities", 'q', "Q",
                         "the second player's probabilities, with separate throws (default P)"};
const option option_counters = {"counters", 'n', "N", "the number of counters"};
const option option_throws = {
    "throws", 0, "T", "common (one throw serves both players) or separate (each throws her own)"};
const option option_by = {"by", 0, "BY",
                          "expectation (the smaller mean wins), common or separate (a race)"};
const option option_upto = {"upto", 0, "R", "the largest excess to list"};
const option option_sorted = {"sorted", 0, NULL, "with -n, never fewer counters in a likelier box"};

static alice_status read_text(const char **res, request *asked, const option *which)
{
    *res = request_option(asked, which);
    if (!*res)
        return request_fail(asked, ALICE_INVALID, "%s %s is missing: %s", label_of(which).text,
                            which->argument, which->help);
    return ALICE_OK;
}

static alice_status blame(request *asked, const option *which, alice_status status)
{
    if (status != ALICE_OK)
        request_set_message(asked, "%s: %s", label_of(which).text, request_message(asked));
    return status;
}

alice_status read_rational(fmpq_t res, request *asked, const option *which)
{
    const char *text;
    alice_status status = read_text(&text, asked, which);
    return status != ALICE_OK ? status
                              : blame(asked, which, alice_fmpq_set_str(res, text, asked->ctx));
}

alice_status read_count(slong *res, request *asked, const option *which, slong least, slong most)
{
    const char *text = request_option(asked, which);
    fmpq_t x;
    fmpq_init(x);
    alice_status status = read_rational(x, asked, which);
    if (status == ALICE_OK &&
        (!fmpz_is_one(fmpq_denref(x)) || fmpz_cmp_si(fmpq_numref(x), least) < 0))
        status = request_fail(asked, ALICE_INVALID, "%s '%.80s' is not a whole number from %ld up",
                              label_of(which).text, text, (long)least);
    if (status == ALICE_OK && fmpz_cmp_si(fmpq_numref(x), most) > 0)
        status = request_fail(asked, ALICE_LIMIT, "%s '%.80s' is past the limit; use at most %ld",
                              label_of(which).text, text, (long)most);
    if (status == ALICE_OK)
        *res = fmpz_get_si(fmpq_numref(x));
    fmpq_clear(x);
    return status;
}

alice_status read_counters(slong *res, request *asked, const option *which)
{
    return read_count(res, asked, which, 0, ALICE_MAX_COUNTERS);
}

alice_status read_positive(double *res, request *asked, const option *which)
{
    fmpq_t x;
    fmpq_init(x);
    alice_status status = read_rational(x, asked, which);
    if (status == ALICE_OK && fmpq_sgn(x) <= 0)
        status = request_fail(asked, ALICE_INVALID, "%s '%.80s' is not positive",
                              label_of(which).text, request_option(asked, which));
    if (status == ALICE_OK)
        *res = fmin(fmax(fmpq_get_d(x), 1e-300), 1e300);
    fmpq_clear(x);
    return status;
}

static alice_status set_from_file(alice_probs_t res, const char *argument, request *asked)
{
    if (asked->from_table)
        return request_fail(asked, ALICE_INVALID, "a cell may not name a file, as '%.80s' does",
                            argument);
    char *text;
    alice_status status = read_probs_file(&text, argument, asked);
    if (status == ALICE_OK) {
        status = alice_probs_set_str(res, text, asked->ctx);
        if (status == ALICE_INVALID && *argument == '@' &&
            strstr(request_message(asked), "as weights"))
            request_set_message(asked, "%s; for a file of weights write weights:%.200s",
                                request_message(asked), argument);
    }
    flint_free(text);
    return status;
}

alice_status read_probs(alice_probs_t res, request *asked, const option *which)
{
    const char *text;
    alice_status status = read_text(&text, asked, which);
    if (status != ALICE_OK)
        return status;
    return blame(asked, which,
                 names_probs_file(text) ? set_from_file(res, text, asked)
                                        : alice_probs_set_str(res, text, asked->ctx));
}

alice_status read_rule(alice_rule *res, request *asked, const option *which)
{
    const char *text;
    alice_status status = read_text(&text, asked, which);
    if (status != ALICE_OK)
        return status;
    bool is_by = which == &option_by;
    for (int rule = is_by ? ALICE_EXPECTATION : ALICE_COMMON; rule <= ALICE_SEPARATE; rule++)
        if (strcasecmp(text, rule_name((alice_rule)rule)) == 0) {
            *res = (alice_rule)rule;
            return ALICE_OK;
        }
    return request_fail(asked, ALICE_INVALID, "%s '%.80s' is not %scommon or separate",
                        label_of(which).text, text, is_by ? "expectation, " : "");
}

alice_status read_game_under(alice_game_t res, request *asked, alice_rule rule, const option *first,
                             const option *second)
{
    alice_probs_t p, q;
    alice_probs_init(p);
    alice_probs_init(q);
    alice_status status = read_probs(p, asked, first);
    if (status == ALICE_OK && second)
        status = read_probs(q, asked, second);
    if (status == ALICE_OK)
        status = alice_game_set(res, p, second ? q : NULL, rule, asked->ctx);
    alice_probs_clear(p);
    alice_probs_clear(q);
    return status;
}

alice_status read_game(alice_game_t res, request *asked, const option *rule_option)
{
    if (!rule_option)
        return read_game_under(res, asked, ALICE_SEPARATE, &option_p, &option_q);
    alice_rule rule;
    alice_status status = read_rule(&rule, asked, rule_option);
    if (status != ALICE_OK)
        return status;
    bool has_q = request_option(asked, &option_q) != NULL;
    if (has_q && rule != ALICE_SEPARATE)
        return request_fail(asked, ALICE_INVALID, "-q goes only with %s separate",
                            label_of(rule_option).text);
    return read_game_under(res, asked, rule, &option_p, has_q ? &option_q : NULL);
}

alice_status read_single(alice_alloc_t res, request *asked)
{
    if (asked->word_count != 1)
        return request_fail(asked, ALICE_INVALID,
                            "one allocation is needed, such as 2,1,0, but there are %ld",
                            (long)asked->word_count);
    return alice_alloc_set_str(res, asked->words[0], asked->ctx);
}

alice_status read_pair(alice_alloc_t a, alice_alloc_t b, request *asked)
{
    if (asked->word_count != 2)
        return request_fail(asked, ALICE_INVALID,
                            "two allocations are needed, such as 2,0 1,1, but there %s %ld",
                            asked->word_count == 1 ? "is" : "are", (long)asked->word_count);
    alice_status status = alice_alloc_set_str(a, asked->words[0], asked->ctx);
    return status != ALICE_OK ? status : alice_alloc_set_str(b, asked->words[1], asked->ctx);
}

alice_status build_from_pair(answer *res, request *asked, const option *rule_option,
                             pair_builder *build)
{
    alice_game_t game;
    alice_alloc_t a, b;
    alice_game_init(game);
    alice_alloc_init(a);
    alice_alloc_init(b);
    alice_status status = read_game(game, asked, rule_option);
    if (status == ALICE_OK)
        status = read_pair(a, b, asked);
    if (status == ALICE_OK)
        status = build(res, asked, game, a, b);
    alice_game_clear(game);
    alice_alloc_clear(a);
    alice_alloc_clear(b);
    return status;
}

static alice_status list_allocs(alice_alloc_struct **res, slong *length, request *asked,
                                const alice_probs_t p, bool sorted, slong most)
{
    if (asked->word_count > 0)
        return request_fail(asked, ALICE_INVALID, "give -n or allocations ('%.80s'), not both",
                            asked->words[0]);
    slong counters = 0;
    alice_status status = read_counters(&counters, asked, &option_counters);
    if (status != ALICE_OK)
        return status;
    status = alice_alloc_list(res, length, p, counters, sorted, most, asked->ctx);
    if (status != ALICE_OK) {
        *res = NULL;
        *length = 0;
    }
    if (status == ALICE_LIMIT)
        request_set_message(asked, "%s. 'best' and 'solve' search them all without a list",
                            request_message(asked));
    return status;
}

alice_status read_allocs(alice_alloc_struct **res, slong *length, request *asked,
                         const alice_probs_t p, bool sorted, slong most)
{
    *res = NULL;
    *length = 0;
    if (request_option(asked, &option_counters))
        return list_allocs(res, length, asked, p, sorted, most);
    if (asked->word_count == 0)
        return request_fail(asked, ALICE_INVALID,
                            "give an allocation, such as 2,1,0, or a number of counters with -n");
    if (asked->word_count > most)
        return request_fail(asked, ALICE_LIMIT, "%ld allocations are too many; give at most %ld",
                            (long)asked->word_count, (long)most);
    *length = asked->word_count;
    *res = alice_alloc_vec_init(*length);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < *length && status == ALICE_OK; i++)
        status = alice_alloc_set_str(*res + i, asked->words[i], asked->ctx);
    return status;
}

alice_status refuse_words(request *asked)
{
    if (asked->word_count == 0)
        return ALICE_OK;
    return request_fail(asked, ALICE_INVALID, "%s takes only options, but was given '%.80s'",
                        asked->command->name, asked->words[0]);
}

slong precision_for(const request *asked, const alice_probs_t p)
{
    return alice_probs_symbols(p) > 0 ? ALICE_EXACT : request_precision(asked);
}
