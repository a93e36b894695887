/* Reading probabilities as a list of expressions. */
#include "base/memory.h"
#include "game/dirichlet.h"
#include "game/domain.h"
#include "game/expression.h"
#include "game/families.h"
#include "game/rounded.h"
#include "game/text.h"
#include "value/value.h"

typedef struct {
    alice_symbols symbols;
    alice_ratfun_struct *entries;
    alice_numeral *numerals; /* of each entry; no digit is significant unless it is one number */
    slong length;
    char separator; /* 0 until one is met */
    bool are_weights, allows_misses, has_repeat;
    alice_parser parser;
} entry_list;

static alice_ratfun_struct *push_entry(entry_list *list)
{
    list->entries = alice_grow(list->entries, list->length, sizeof *list->entries);
    list->numerals = alice_grow(list->numerals, list->length, sizeof *list->numerals);
    list->numerals[list->length] = (alice_numeral){0};
    alice_ratfun_init(list->entries + list->length, list->symbols.ring);
    return list->entries + list->length++;
}

/* Spaces alone also separate entries. */
static alice_status read_separator(entry_list *list)
{
    alice_parser *parser = &list->parser;
    char found = *parser->next, before = parser->next[-1];
    bool starts_entry = alice_is_digit(found) || alice_is_letter(found) || strchr("(.", found);
    bool spaced = !alice_is_digit(before) && !alice_is_letter(before) && !strchr(").%_", before);
    if (starts_entry && spaced)
        found = ' ';
    else if (starts_entry)
        return alice_parse_fail(parser, ALICE_INVALID, "a product needs its *, as in p*(1-p)");
    else if (!strchr(",:;", found))
        return alice_parse_fail(parser, ALICE_INVALID, "unexpected text");
    if (list->separator && list->separator != found)
        return alice_parse_fail(parser, ALICE_INVALID,
                                "use commas throughout for probabilities, or colons for weights");
    list->separator = found;
    list->are_weights |= found == ':';
    parser->next += found != ' ';
    return ALICE_OK;
}

/* Reads the x4 of 1/512x4, and copies the last entry. */
static alice_status read_repeat(entry_list *list)
{
    alice_parser *parser = &list->parser;
    slong times, first = list->length - 1;
    const char *end = alice_read_digits(&times, parser->next + 1, ALICE_MAX_BOXES);
    if (times == 0 || parser->ends_in_sum ||
        alice_name_length(parser->next) > (size_t)(end - parser->next))
        return alice_parse_fail(parser, ALICE_INVALID,
                                "a number, x and digits repeat the number, as in 1/4x4; put a sum "
                                "in brackets, and write a product with its *");
    parser->next = alice_skip_spaces(end);
    alice_status status = alice_check_boxes(first + times, parser->ctx);
    if (status == ALICE_OK && (double)times *
                                      (double)(alice_mpoly_bits(list->entries[first].num) +
                                               alice_mpoly_bits(list->entries[first].den)) *
                                      (double)list->entries[first].num->length >
                                  64.0 * ALICE_MAX_TEXT)
        return alice_parse_fail(parser, ALICE_LIMIT, "the repeated number is too long");
    while (status == ALICE_OK && list->length < first + times) {
        alice_ratfun_struct *copy = push_entry(list);
        fmpz_mpoly_set(copy->num, list->entries[first].num, list->symbols.ring);
        fmpz_mpoly_set(copy->den, list->entries[first].den, list->symbols.ring);
        list->numerals[list->length - 1] = list->numerals[first];
    }
    list->has_repeat = true;
    return status;
}

/* Where spaces separate entries, the -0.2 of "0.7 -0.2" may be one. */
static bool has_loose_sign(const char *text)
{
    if (strpbrk(text, ",:;("))
        return false;
    for (const char *space = text; (space = strchr(space, ' ')); space++)
        if ((space[1] == '-' || space[1] == '+') && (alice_is_digit(space[2]) || space[2] == '.'))
            return true;
    return false;
}

static alice_status read_entries(entry_list *list)
{
    alice_parser *parser = &list->parser;
    if (has_loose_sign(parser->text))
        return alice_parse_fail(
            parser, ALICE_INVALID,
            "a sign after a space has two readings; use commas between entries");
    for (;;) {
        const char *start = alice_skip_spaces(parser->next);
        alice_status status = alice_check_boxes(list->length + 1, parser->ctx);
        if (status == ALICE_OK)
            status = alice_parse_expression(push_entry(list), parser);
        if (status == ALICE_OK && parser->numeral.start == start &&
            parser->numeral.end == parser->next)
            list->numerals[list->length - 1] = parser->numeral;
        if (status == ALICE_OK && alice_is_repeat(parser->text, parser->next))
            status = read_repeat(list);
        if (status != ALICE_OK || *parser->next == '\0')
            return status;
        status = read_separator(list);
        if (status != ALICE_OK)
            return status;
    }
}

static bool is_bare_symbols(const entry_list *list)
{
    for (slong i = 0; i < list->length; i++)
        if (i >= list->symbols.count ||
            !fmpz_mpoly_is_gen(list->entries[i].num, i, list->symbols.ring) ||
            !fmpz_mpoly_is_one(list->entries[i].den, list->symbols.ring))
            return false;
    return true;
}

/* Makes the entries sum to 1, where the way they were typed says that they do. */
static void complete(entry_list *list)
{
    const fmpz_mpoly_ctx_struct *ring = list->symbols.ring;
    if (list->are_weights || list->allows_misses || list->has_repeat)
        return;
    if (list->length == 1) {
        alice_ratfun_struct *rest = push_entry(list);
        fmpz_mpoly_sub(rest->num, list->entries->den, list->entries->num, ring);
        fmpz_mpoly_set(rest->den, list->entries->den, ring);
    } else if (is_bare_symbols(list)) {
        for (slong i = 0; i < list->length; i++)
            list->symbols.group[i] = 1;
        alice_symbols_complement(list->entries[list->length - 1].num, &list->symbols,
                                 list->length - 1);
    }
}

static alice_status common_denominator(alice_ratfun_t common, entry_list *list)
{
    const fmpz_mpoly_ctx_struct *ring = list->symbols.ring;
    alice_ratfun_t lacking;
    alice_ratfun_init(lacking, ring);
    fmpz_mpoly_one(common->num, ring);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < list->length && status == ALICE_OK; i++) {
        const fmpz_mpoly_struct *den = list->entries[i].den;
        fmpz_mpoly_gcd(lacking->num, common->num, den, ring);
        fmpz_mpoly_divides(lacking->num, den, lacking->num, ring);
        if (!fmpz_mpoly_is_one(lacking->num, ring))
            status = alice_parse_apply(common, '*', lacking, &list->parser);
    }
    alice_ratfun_clear(lacking, ring);
    return status;
}

/* The sum is total / den. */
static alice_status refuse_sum(const fmpz_mpoly_t total, const fmpz_mpoly_t den, const char *advice,
                               entry_list *list)
{
    alice_ctx_struct *ctx = list->parser.ctx;
    alice_value_t sum;
    char *exact = NULL, *decimal = NULL;
    alice_value_init(sum);
    alice_value_set_quotient(sum, total, den, 1, &list->symbols);
    bool fraction = alice_value_get_str(&exact, sum, ALICE_EXPANDED, ctx) == ALICE_OK &&
                    strchr(exact, '/') &&
                    alice_value_get_decimal(&decimal, sum, 6, ctx) == ALICE_OK &&
                    strcmp(decimal, "1.00000") != 0;
    alice_ctx_set_message(ctx, "the %s sum to %s%s%s%s, not 1; %s",
                          list->are_weights ? "weights" : "probabilities",
                          alice_quote(exact ? exact : "").chars, fraction ? " (" : "",
                          fraction ? decimal : "", fraction ? ")" : "", advice);
    flint_free(exact);
    flint_free(decimal);
    alice_value_clear(sum);
    return ALICE_INVALID;
}

/* For entries whose sum, own->total / den, is not 1: makes the rest a miss, lets them be scaled, or
 * refuses them. */
static alice_status settle_sum(struct alice_probs_impl *own, const fmpz_mpoly_t den,
                               entry_list *list)
{
    const fmpz_mpoly_ctx_struct *ring = list->symbols.ring;
    bool is_number = fmpz_mpoly_is_fmpz(own->total, ring) && fmpz_mpoly_is_fmpz(den, ring);
    if (is_number && own->total->length > 0)
        fmpq_set_fmpz_frac(own->typed_sum, own->total->coeffs, den->coeffs);
    bool falls_short = !is_number || own->total->length == 0 || fmpq_cmp_ui(own->typed_sum, 1) < 0;
    if (list->are_weights || (list->allows_misses && falls_short))
        fmpq_one(own->typed_sum);
    if (list->are_weights)
        return list->allows_misses && is_number && falls_short
                   ? refuse_sum(own->total, den,
                                "weights are scaled and leave no misses, so give probabilities, "
                                "as in 0.1,0.2",
                                list)
                   : ALICE_OK;
    if (list->allows_misses && falls_short) {
        fmpz_mpoly_sub(own->weight + own->boxes, den, own->total, ring);
        return ALICE_OK;
    }
    if (!fmpq_is_one(own->typed_sum) &&
        alice_is_rounded_one(own->typed_sum, list->numerals, list->length))
        return ALICE_OK;
    return refuse_sum(own->total, den,
                      falls_short ? "if the other throws hit no box, add --misses; to have them "
                                    "scaled, write them as weights, such as 6:3:1"
                                  : "to have them scaled, write them as weights, such as 6:3:1",
                      list);
}

static alice_status set_entries(alice_probs_t p, entry_list *list, fmpz_mpoly_t den)
{
    const fmpz_mpoly_ctx_struct *ring = list->symbols.ring;
    alice_ctx_struct *ctx = list->parser.ctx;
    alice_probs_reset(p, &list->symbols, list->length);
    struct alice_probs_impl *own = p->impl;
    for (slong i = 0; i < list->length; i++) {
        const alice_ratfun_struct *entry = list->entries + i;
        if (fmpz_mpoly_is_fmpz(entry->num, ring) && fmpz_mpoly_is_fmpz(entry->den, ring) &&
            alice_mpoly_sign(entry->num) < 0)
            return list->separator
                       ? alice_fail(ctx, ALICE_INVALID, "entry %ld is negative", (long)i + 1)
                       : alice_fail(ctx, ALICE_INVALID, "a probability must be from 0 to 1");
        fmpz_mpoly_divides(own->weight + i, den, entry->den, ring);
        fmpz_mpoly_mul(own->weight + i, own->weight + i, entry->num, ring);
        fmpz_mpoly_add(own->total, own->total, own->weight + i, ring);
    }
    alice_status status =
        fmpz_mpoly_equal(own->total, den, ring) ? ALICE_OK : settle_sum(own, den, list);
    if (status == ALICE_OK)
        status = alice_probs_normalise(p, ctx);
    return status == ALICE_OK ? alice_domain_check(p, NULL, ctx) : status;
}

static alice_status name_the_text(alice_status status, const char *text, alice_ctx_t ctx)
{
    if (status == ALICE_OK)
        return status;
    return alice_fail(ctx, status, "'%s': %s", alice_quote(text).chars, alice_ctx_message(ctx));
}

/* Clear the list whatever the status. */
static alice_status read_list(entry_list *list, const char *text, alice_ctx_t ctx)
{
    list->parser =
        (alice_parser){.text = text, .next = text, .symbols = &list->symbols, .ctx = ctx};
    alice_symbols_init(&list->symbols);
    alice_status status = alice_collect_symbols(&list->symbols, text, ctx);
    return status == ALICE_OK ? read_entries(list) : status;
}

static void clear_list(entry_list *list)
{
    for (slong i = 0; i < list->length; i++)
        alice_ratfun_clear(list->entries + i, list->symbols.ring);
    flint_free(list->entries);
    flint_free(list->numerals);
    alice_symbols_clear(&list->symbols);
}

static alice_status set_list(alice_probs_t p, const char *text, bool are_weights, unsigned flags,
                             alice_ctx_t ctx)
{
    entry_list list = {.are_weights = are_weights, .allows_misses = flags & ALICE_READ_MISSES};
    alice_status status = read_list(&list, text, ctx);
    alice_ratfun_t common;
    alice_ratfun_init(common, list.symbols.ring);
    if (status == ALICE_OK) {
        complete(&list);
        status = common_denominator(common, &list);
    }
    if (status == ALICE_OK)
        status = name_the_text(set_entries(p, &list, common->num), text, ctx);
    alice_ratfun_clear(common, list.symbols.ring);
    clear_list(&list);
    return status;
}

/* It begins as {0}. */
typedef struct {
    fmpq *at;
    slong length;
} count_list;

static void clear_counts(count_list *counts)
{
    if (counts->at)
        _fmpq_vec_clear(counts->at, counts->length);
}

/* Numbers whose scale matters. `what` is their name in messages. */
static alice_status read_counts(count_list *res, const char *text, const char *what,
                                alice_ctx_t ctx)
{
    char *inside = alice_unwrap(text), *plain = alice_transliterate(inside);
    entry_list list = {0};
    alice_status status = alice_check_nesting(text, ctx);
    if (status == ALICE_OK)
        status = read_list(&list, plain, ctx);
    if (status == ALICE_OK && list.symbols.count > 0)
        status = alice_fail(ctx, ALICE_INVALID, "%s must be numbers, but %s is a symbol", what,
                            list.symbols.name[0]);
    if (status == ALICE_OK && strchr(plain, '%'))
        status = alice_fail(ctx, ALICE_INVALID,
                            "%s cannot be percentages, which do not say how many throws were seen",
                            what);
    if (status == ALICE_OK)
        *res = (count_list){_fmpq_vec_init(list.length), list.length};
    for (slong i = 0; i < res->length && status == ALICE_OK; i++) {
        const alice_ratfun_struct *entry = list.entries + i;
        if (entry->num->length > 0)
            fmpq_set_fmpz_frac(res->at + i, entry->num->coeffs, entry->den->coeffs);
        if (fmpq_sgn(res->at + i) < 0)
            status = alice_fail(ctx, ALICE_INVALID, "entry %ld is negative", (long)i + 1);
    }
    clear_list(&list);
    flint_free(inside);
    flint_free(plain);
    return status;
}

/* Whether they are fractions that sum to about 1. */
static bool look_like_shares(const count_list *counts)
{
    double sum = 0;
    bool whole = true;
    for (slong i = 0; i < counts->length; i++) {
        sum += fmpq_get_d(counts->at + i);
        whole &= fmpz_is_one(fmpq_denref(counts->at + i));
    }
    return !whole && fabs(sum - 1) < 0.025;
}

static alice_status set_unknown(alice_probs_t p, const char *text, bool are_observed,
                                unsigned flags, alice_ctx_t ctx)
{
    if (flags & ALICE_READ_MISSES)
        return alice_fail(ctx, ALICE_INVALID,
                          "unknown probabilities leave no misses; list the misses as one more box");
    count_list counts = {0};
    alice_status status =
        read_counts(&counts, text, are_observed ? "counts" : "Dirichlet parameters", ctx);
    if (status == ALICE_OK && are_observed && look_like_shares(&counts))
        status = alice_fail(ctx, ALICE_INVALID,
                            "these look like probabilities; give how often each box was thrown");
    if (status == ALICE_OK)
        status = are_observed
                     ? alice_probs_set_observed(p, counts.at, counts.length, &(fmpq){1, 1}, 1, ctx)
                     : alice_probs_set_dirichlet(p, counts.at, counts.length, ctx);
    clear_counts(&counts);
    return status;
}

alice_status alice_probs_read_prior(alice_probs_t p, const char *text, alice_ctx_t ctx)
{
    if (!p->impl->observed)
        return alice_fail(ctx, ALICE_INVALID,
                          "a prior goes only with counts, as in observed:14,4,2");
    count_list prior = {0};
    alice_probs_t made;
    alice_probs_init(made);
    alice_status status = read_counts(&prior, text, "priors", ctx);
    if (status == ALICE_OK)
        status = alice_probs_set_observed(made, p->impl->observed, p->impl->boxes, prior.at,
                                          prior.length, ctx);
    if (status == ALICE_OK) {
        alice_probs_copy_labels(made, p);
        alice_probs_swap(p, made);
    }
    alice_probs_clear(made);
    clear_counts(&prior);
    return status;
}

static const char *after_prefix(const char *text, const char *word)
{
    return alice_after(alice_after(alice_skip_spaces(text), word), ":");
}

alice_status alice_probs_read(alice_probs_t p, const char *text, unsigned flags, alice_ctx_t ctx)
{
    if (flags & ~(unsigned)ALICE_READ_MISSES)
        return alice_fail(ctx, ALICE_INVALID, "there are no flags %u", flags);
    alice_status status = alice_check_nesting(text, ctx);
    if (status != ALICE_OK)
        return status;
    const char *weights = after_prefix(text, "weights"), *observed = after_prefix(text, "observed");
    const char *unknown = observed ? observed : after_prefix(text, "dirichlet");
    char *inside = alice_unwrap(weights ? weights : text), *plain = alice_transliterate(inside);
    alice_probs_t made;
    alice_probs_init(made);
    if (unknown)
        status = set_unknown(made, unknown, observed != NULL, flags, ctx);
    else if (!weights && alice_names_family(plain))
        status = name_the_text(alice_probs_set_family(made, plain, ctx), text, ctx);
    else
        status = set_list(made, plain, weights != NULL, flags, ctx);
    if (status == ALICE_OK)
        alice_probs_swap(p, made);
    alice_probs_clear(made);
    flint_free(inside);
    flint_free(plain);
    return status;
}

alice_status alice_probs_set_str(alice_probs_t p, const char *text, alice_ctx_t ctx)
{
    return alice_probs_read(p, text, 0, ctx);
}
