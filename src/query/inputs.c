#include "query/inputs.h"

#include <strings.h>

#include "base/memory.h"
#include "query/lists.h"
#include "query/phrases.h"
#include "query/strings.h"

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
    const char *text;
    alice_status status = read_text(&text, asked, which);
    return status != ALICE_OK ? status : parse_count(res, text, asked, which, least, most);
}

alice_status parse_count(slong *res, const char *text, request *asked, const option *which,
                         slong least, slong most)
{
    fmpq_t x;
    fmpq_init(x);
    alice_status status = blame(asked, which, alice_fmpq_set_str(x, text, asked->ctx));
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

static alice_status read_labels(alice_probs_t res, const char *text, request *asked)
{
    item_list labels = {0};
    alice_status status = split_names(&labels, text, asked);
    if (status == ALICE_OK)
        status =
            alice_probs_set_labels(res, (const char *const *)labels.each, labels.count, asked->ctx);
    item_list_clear(&labels);
    return status;
}

/* The sum is given in full, since rounded it would be 1. */
static void note_rounding(const alice_probs_t p, const option *which, request *asked)
{
    fmpq_t sum;
    fmpq_init(sum);
    alice_value_t value;
    alice_value_init(value);
    char *text = NULL;
    bool was_rounded = alice_probs_was_rounded(sum, p);
    alice_value_set_fmpq(value, sum);
    slong digits = FLINT_MIN((slong)fmpz_bits(fmpq_denref(sum)) + 1, 200);
    if (was_rounded && alice_value_get_decimal(&text, value, digits, asked->ctx) == ALICE_OK) {
        for (char *last = text + strlen(text) - 1; *last == '0'; last--)
            *last = '\0';
        request_note(asked,
                     "%s: the decimals sum to %s, which their rounding explains, so they are taken "
                     "as weights",
                     label_of(which).text, text);
    }
    flint_free(text);
    alice_value_clear(value);
    fmpq_clear(sum);
}

static alice_status read_style(request *asked, const char *name)
{
    static const char *const names[] = {[ALICE_EXPANDED] = "expanded",
                                        [ALICE_FACTORED] = "factored",
                                        [ALICE_SHORT] = "short",
                                        [ALICE_STABLE] = "stable"};
    for (alice_style style = ALICE_EXPANDED; style <= ALICE_STABLE; style++)
        if (names[style] && strcmp(name, names[style]) == 0) {
            asked->has_style = true;
            asked->style = style;
            return ALICE_OK;
        }
    return request_fail(asked, ALICE_INVALID,
                        "--form '%.80s' is not short, expanded, factored or stable", name);
}

alice_status read_precision(request *asked)
{
    const char *style = request_option(asked, &option_form);
    if (style && read_style(asked, style) != ALICE_OK)
        return ALICE_INVALID;
    asked->decimal_only |= request_option(asked, &option_decimal_only) != NULL;
    return request_option(asked, &option_digits)
               ? read_count(&asked->digits, asked, &option_digits, 1, ALICE_MAX_DIGITS)
               : ALICE_OK;
}

alice_status read_probs(request *asked, int player)
{
    const option *which = player ? &option_q : &option_p;
    alice_probs_struct *res = asked->probs + player;
    if (res->impl)
        return ALICE_OK;
    alice_probs_init(res);
    const char *text;
    alice_status status = read_text(&text, asked, which);
    if (status != ALICE_OK)
        return status;
    if (strchr(text, '@'))
        return request_fail(asked, ALICE_INVALID, "%s: no file can be named here, as '%.80s' does",
                            label_of(which).text, text);
    unsigned flags = request_option(asked, &option_misses) ? ALICE_READ_MISSES : 0;
    status = blame(asked, which, alice_probs_read(res, text, flags, asked->ctx));
    const char *prior = request_option(asked, &option_prior);
    if (status == ALICE_OK && prior)
        status = blame(asked, &option_prior, alice_probs_read_prior(res, prior, asked->ctx));
    if (status != ALICE_OK)
        return status;
    note_rounding(res, which, asked);

    const option *names = player ? &option_q_labels : &option_labels;
    if (player && !request_option(asked, names) && !alice_probs_label(res, 0) &&
        asked->probs->impl && alice_probs_boxes(asked->probs) == alice_probs_boxes(res))
        names = &option_labels;
    if (request_option(asked, names))
        status = blame(asked, names, read_labels(res, request_option(asked, names), asked));

    return status;
}

alice_status read_rule(alice_rule *res, request *asked, const option *which)
{
    const char *text;
    alice_status status = read_text(&text, asked, which);
    if (status != ALICE_OK)
        return status;
    bool is_by = which == &option_by;
    const char *name = strcasecmp(text, "mean") == 0 ? rule_name(ALICE_EXPECTATION) : text;
    int rule = ALICE_SEPARATE;
    while (rule >= 0 && strcasecmp(name, rule_name((alice_rule)rule)) != 0)
        rule--;
    if (rule > ALICE_EXPECTATION || (rule == ALICE_EXPECTATION && is_by)) {
        *res = (alice_rule)rule;
        return ALICE_OK;
    }
    const char *way_out = rule < 0 ? ""
                          : strcmp(asked->command->name, "solve") == 0
                              ? "; for the least mean use best -p P -n N"
                              : "; for means use expect -p P ALLOC...";
    return request_fail(asked, ALICE_INVALID, "%s '%.80s' is not %scommon or separate%s",
                        label_of(which).text, text, is_by ? "expectation, " : "", way_out);
}

alice_status read_game(request *asked, const option *rule_option)
{
    alice_rule rule = ALICE_SEPARATE;
    alice_status status = rule_option ? read_rule(&rule, asked, rule_option) : ALICE_OK;
    bool has_q = !rule_option || request_option(asked, &option_q);
    if (status == ALICE_OK && !has_q && request_option(asked, &option_q_labels))
        return request_fail(asked, ALICE_INVALID, "--opponent-labels goes only with -q");
    if (status == ALICE_OK && rule_option && has_q && rule != ALICE_SEPARATE)
        return request_fail(asked, ALICE_INVALID, "-q goes only with %s separate",
                            label_of(rule_option).text);
    for (int player = 0; player <= has_q && status == ALICE_OK; player++)
        status = read_probs(asked, player);
    alice_game_init(asked->game);
    return status != ALICE_OK ? status
                              : alice_game_set(asked->game, asked->probs,
                                               has_q ? asked->probs + 1 : NULL, rule, asked->ctx);
}

/* If `is_pair`, the second word is the second player's. */
static alice_status read_words(request *asked, bool is_pair)
{
    asked->alloc_count = asked->word_count;
    asked->allocs = alice_alloc_vec_init(asked->alloc_count);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < asked->alloc_count && status == ALICE_OK; i++)
        status = alice_alloc_read(asked->allocs + i, asked->words[i],
                                  asked->probs + (is_pair && i == 1 && asked->probs[1].impl),
                                  asked->ctx);
    if (status != ALICE_INVALID)
        return status;
    alice_counts_t counts;
    alice_counts_init(counts);
    alice_ctx_t quiet;
    alice_ctx_init(quiet);
    for (slong i = 0; i < asked->word_count; i++)
        if (alice_counts_append(counts, asked->words[i], asked->probs, quiet) != ALICE_OK)
            break;
    if (alice_counts_symbols(counts) > 0)
        request_set_message(asked,
                            "%s; only expect, pmf, payoff and critical take symbols as counts",
                            request_message(asked));
    alice_ctx_clear(quiet);
    alice_counts_clear(counts);
    return status;
}

alice_status read_exactly(request *asked, slong count)
{
    if (asked->word_count != count)
        return request_fail(asked, ALICE_INVALID, "%s, but there %s %ld",
                            count == 1 ? "one allocation is needed, such as 2,1,0"
                                       : "two allocations are needed, such as 2,0 1,1",
                            asked->word_count == 1 ? "is" : "are", (long)asked->word_count);
    return read_words(asked, true);
}

alice_status read_pair(request *asked, const option *rule_option)
{
    alice_status status = read_game(asked, rule_option);
    return status == ALICE_OK ? read_exactly(asked, 2) : status;
}

static alice_status list_allocs(request *asked, bool sorted, slong most)
{
    if (asked->word_count > 0)
        return request_fail(asked, ALICE_INVALID, "give -n or allocations ('%.80s'), not both",
                            asked->words[0]);
    slong counters = 0;
    alice_status status = read_counters(&counters, asked, &option_counters);
    if (status != ALICE_OK)
        return status;
    const alice_probs_struct *p =
        asked->game->impl ? alice_game_probs(asked->game, 0) : asked->probs;
    status = alice_alloc_list(&asked->allocs, &asked->alloc_count, p, counters, sorted, most,
                              asked->ctx);
    if (status == ALICE_LIMIT)
        request_set_message(asked, "%s. 'best' and 'solve' search them all without a list",
                            request_message(asked));
    return status;
}

static bool labels_differ(const request *asked)
{
    bool differ = false;
    for (slong i = 0; asked->probs[1].impl && alice_probs_label(asked->probs, i); i++) {
        const char *other = alice_probs_label(asked->probs + 1, i);
        differ |= other && strcmp(other, alice_probs_label(asked->probs, i)) != 0;
    }
    return differ;
}

alice_status read_allocs(request *asked, bool sorted, slong most)
{
    if (request_option(asked, &option_counters))
        return list_allocs(asked, sorted, most);
    if (asked->word_count == 0)
        return request_fail(asked, ALICE_INVALID,
                            "give an allocation, such as 2,1,0, or a number of counters with -n");
    if (asked->word_count > most)
        return request_fail(asked, ALICE_LIMIT, "%ld allocations are too many; give at most %ld",
                            (long)asked->word_count, (long)most);
    for (slong i = 0; i < asked->word_count; i++)
        if (strchr(asked->words[i], '=') && labels_differ(asked))
            return request_fail(
                asked, ALICE_INVALID,
                "the players' boxes have different labels, so give '%.80s' as counts in order",
                asked->words[i]);
    return read_words(asked, false);
}

alice_status refuse_words(request *asked)
{
    if (asked->word_count == 0)
        return ALICE_OK;
    return request_fail(asked, ALICE_INVALID, "%s takes only options, but was given '%.80s'",
                        asked->command->name, asked->words[0]);
}

slong precision_for_symbols(request *asked)
{
    for (int player = 0; player < 2; player++)
        asked->needs_exact |=
            asked->probs[player].impl && alice_probs_symbols(asked->probs + player) > 0;
    return request_precision(asked);
}
