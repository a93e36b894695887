#include "query/inputs.h"

#include <strings.h>

#include "base/memory.h"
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

/* Refuses 2..5, 2:5 or 2-5 with the loop that asks the question for each. */
static alice_status refuse_range(request *asked, const option *which, const char *text)
{
    static const char digits[] = "0123456789";
    int first = (int)strspn(text, digits);
    const char *last =
        text + first + (strncmp(text + first, "..", 2) == 0 ? 2 : strspn(text + first, ":-") == 1);
    if (first == 0 || last == text + first || !*last || last[strspn(last, digits)] ||
        strtod(last, NULL) <= strtod(text, NULL))
        return ALICE_OK;
    return request_fail(
        asked, ALICE_INVALID,
        "%s takes one number. For each of a range, type: for n in $(seq %.*s %.20s); do "
        "alice %s; done",
        label_of(which).text, FLINT_MIN(first, 20), text, last,
        request_retyped(asked, which, "$n").text);
}

alice_status read_count(slong *res, request *asked, const option *which, slong least, slong most)
{
    const char *text = request_option(asked, which);
    if (text && refuse_range(asked, which, text) != ALICE_OK)
        return ALICE_INVALID;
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

/* Names between commas. One that has a comma itself is quoted, as in CSV. */
static alice_status read_labels(alice_probs_t res, const char *text, request *asked)
{
    char **labels = NULL;
    slong count = 0;
    do {
        text += strspn(text, " ");
        alice_text label = {0};
        bool is_quoted = *text == '"';
        for (text += is_quoted;
             is_quoted ? *text && (*text != '"' || *++text == '"') : *text && *text != ','; text++)
            alice_text_add(&label, (char[]){*text, '\0'});
        while (!is_quoted && label.length > 0 && label.chars[label.length - 1] == ' ')
            label.chars[--label.length] = '\0';
        labels = alice_grow(labels, count, sizeof(char *));
        labels[count++] = alice_text_take(&label);
        text += strspn(text, " ");
    } while (*text == ',' && text++);
    alice_status status =
        *text ? request_fail(asked, ALICE_INVALID, "a comma must follow a quoted name, not '%.80s'",
                             text)
              : alice_probs_set_labels(res, (const char *const *)labels, count, asked->ctx);
    for (slong i = 0; i < count; i++)
        flint_free(labels[i]);
    flint_free(labels);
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

void keep_probs(request *asked, int player, const alice_probs_t p)
{
    if (!asked->probs[player].impl)
        alice_probs_init(asked->probs + player);
    alice_probs_set(asked->probs + player, p);
}

alice_status read_probs(alice_probs_t res, request *asked, const option *which)
{
    const char *text;
    alice_status status = read_text(&text, asked, which);
    if (status != ALICE_OK)
        return status;
    if (strchr(text, '@'))
        return request_fail(asked, ALICE_INVALID, "%s: no file can be named here, as '%.80s' does",
                            label_of(which).text, text);
    unsigned flags = request_option(asked, &option_misses) ? ALICE_READ_MISSES : 0;
    status = blame(asked, which, alice_probs_read(res, text, flags, asked->ctx));
    if (status != ALICE_OK)
        return status;
    note_rounding(res, which, asked);

    int player = which == &option_q;
    const option *names = player ? &option_q_labels : &option_labels;
    if (player && !request_option(asked, names) && !alice_probs_label(res, 0) &&
        asked->probs->impl && alice_probs_boxes(asked->probs) == alice_probs_boxes(res))
        names = &option_labels;
    if (request_option(asked, names))
        status = blame(asked, names, read_labels(res, request_option(asked, names), asked));
    if (status == ALICE_OK)
        keep_probs(asked, player, res);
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
    if (!has_q && request_option(asked, &option_q_labels))
        return request_fail(asked, ALICE_INVALID, "--opponent-labels goes only with -q");
    if (has_q && rule != ALICE_SEPARATE)
        return request_fail(asked, ALICE_INVALID, "-q goes only with %s separate",
                            label_of(rule_option).text);
    return read_game_under(res, asked, rule, &option_p, has_q ? &option_q : NULL);
}

static alice_status read_alloc(alice_alloc_t res, request *asked, slong word, int player)
{
    const alice_probs_struct *p = asked->probs + (player && asked->probs[1].impl);
    return alice_alloc_read(res, asked->words[word], p->impl ? p : NULL, asked->ctx);
}

alice_status read_single(alice_alloc_t res, request *asked)
{
    if (asked->word_count != 1)
        return request_fail(asked, ALICE_INVALID,
                            "one allocation is needed, such as 2,1,0, but there are %ld",
                            (long)asked->word_count);
    return read_alloc(res, asked, 0, 0);
}

alice_status read_pair(alice_alloc_t a, alice_alloc_t b, request *asked)
{
    if (asked->word_count != 2)
        return request_fail(asked, ALICE_INVALID,
                            "two allocations are needed, such as 2,0 1,1, but there %s %ld",
                            asked->word_count == 1 ? "is" : "are", (long)asked->word_count);
    alice_status status = read_alloc(a, asked, 0, 0);
    return status != ALICE_OK ? status : read_alloc(b, asked, 1, 1);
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

static bool labels_differ(const request *asked)
{
    bool differ = false;
    for (slong i = 0; asked->probs[1].impl && alice_probs_label(asked->probs, i); i++) {
        const char *other = alice_probs_label(asked->probs + 1, i);
        differ |= other && strcmp(other, alice_probs_label(asked->probs, i)) != 0;
    }
    return differ;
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
        status = strchr(asked->words[i], '=') && labels_differ(asked)
                     ? request_fail(asked, ALICE_INVALID,
                                    "the players' boxes have different labels, so give '%.80s' as "
                                    "counts in order",
                                    asked->words[i])
                     : read_alloc(*res + i, asked, i, 0);
    return status;
}

alice_status refuse_words(request *asked)
{
    if (asked->word_count == 0)
        return ALICE_OK;
    return request_fail(asked, ALICE_INVALID, "%s takes only options, but was given '%.80s'",
                        asked->command->name, asked->words[0]);
}

slong precision_for(request *asked, const alice_probs_t p)
{
    asked->needs_exact = alice_probs_symbols(p) > 0;
    return request_precision(asked);
}
