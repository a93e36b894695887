/* Reading probabilities: named families, and lists of expressions. */
#include "base/memory.h"
#include "game/domain.h"
#include "game/expression.h"
#include "game/text.h"
#include "value/value.h"

/* The text after `prefix` and any spaces, or NULL. */
static const char *after(const char *text, const char *prefix)
{
    size_t length = strlen(prefix);
    return text && strncmp(text, prefix, length) == 0 ? alice_skip_spaces(text + length) : NULL;
}

static alice_status set_graded(alice_probs_t p, const char *count, bool zipf, alice_ctx_t ctx)
{
    slong boxes;
    if (!alice_is_digit(*count) || *alice_read_digits(&boxes, count, ALICE_MAX_BOXES))
        return alice_fail(ctx, ALICE_INVALID, "the number of boxes must be a whole number");
    alice_status status = alice_check_boxes(boxes, ctx);
    if (status != ALICE_OK)
        return status;
    fmpq *weights = _fmpq_vec_init(boxes);
    for (slong i = 0; i < boxes; i++)
        fmpq_set_si(weights + i, 1, zipf ? i + 1 : 1);
    status = alice_probs_set_weights(p, weights, boxes, ctx);
    _fmpq_vec_clear(weights, boxes);
    return status;
}

static bool read_dice(slong *dice, slong *faces, const char *text)
{
    const char *letter = alice_read_digits(dice, text, ALICE_MAX_BOXES);
    if (letter == text)
        *dice = 1;
    return (*letter == 'd' || *letter == 'D') && alice_is_digit(letter[1]) &&
           *alice_read_digits(faces, letter + 1, ALICE_MAX_BOXES) == '\0';
}

static alice_status set_dice(alice_probs_t p, slong dice, slong faces, alice_ctx_t ctx)
{
    if (dice == 0 || faces == 0)
        return alice_fail(ctx, ALICE_INVALID, "there must be a die, and it must have a face");
    slong boxes = dice * (faces - 1) + 1;
    alice_status status = alice_check_boxes(boxes, ctx);
    if (status != ALICE_OK)
        return status;
    fmpz_poly_t sums;
    fmpq *weights = _fmpq_vec_init(boxes);
    fmpz_poly_init(sums);
    for (slong i = 0; i < faces; i++)
        fmpz_poly_set_coeff_si(sums, i, 1);
    fmpz_poly_pow(sums, sums, dice);
    for (slong i = 0; i < boxes; i++)
        fmpz_swap(fmpq_numref(weights + i), sums->coeffs + i);
    status = alice_probs_set_weights(p, weights, boxes, ctx);
    fmpz_poly_clear(sums);
    _fmpq_vec_clear(weights, boxes);
    return status;
}

typedef struct {
    alice_symbols symbols;
    alice_ratfun_struct *entries;
    slong length;
    char separator; /* ':' for weights, another for probabilities, or 0 for a single entry */
    alice_parser parser;
} entry_list;

static alice_ratfun_struct *push_entry(entry_list *list)
{
    list->entries = alice_grow(list->entries, list->length, sizeof *list->entries);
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
        return alice_parse_fail(parser, ALICE_INVALID, "a product needs its *, as in 2*p");
    else if (!strchr(",:;", found))
        return alice_parse_fail(parser, ALICE_INVALID, "unexpected text");
    if (list->separator && list->separator != found)
        return alice_parse_fail(parser, ALICE_INVALID,
                                "use commas throughout for probabilities, or colons for weights");
    list->separator = found;
    parser->next += found != ' ';
    return ALICE_OK;
}

static alice_status read_entries(entry_list *list)
{
    for (;;) {
        alice_status status = alice_check_boxes(list->length + 1, list->parser.ctx);
        if (status == ALICE_OK)
            status = alice_parse_expression(push_entry(list), &list->parser);
        if (status != ALICE_OK || *list->parser.next == '\0')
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
    if (list->length == 1) {
        alice_ratfun_struct *rest = push_entry(list);
        fmpz_mpoly_sub(rest->num, list->entries->den, list->entries->num, ring);
        fmpz_mpoly_set(rest->den, list->entries->den, ring);
    } else if (list->separator != ':' && is_bare_symbols(list)) {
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

static alice_status refuse_sum(const fmpz_mpoly_t num, const fmpz_mpoly_t den, entry_list *list)
{
    alice_ctx_struct *ctx = list->parser.ctx;
    alice_value_t sum;
    char *exact = NULL, *decimal = NULL;
    alice_value_init(sum);
    alice_value_set_quotient(sum, num, den, 1, &list->symbols);
    bool fraction = alice_value_get_str(&exact, sum, ALICE_EXPANDED, ctx) == ALICE_OK &&
                    strchr(exact, '/') &&
                    alice_value_get_decimal(&decimal, sum, 6, ctx) == ALICE_OK;
    alice_set_message(ctx,
                      "the probabilities sum to %s%s%s%s, not 1; to have them scaled, write them "
                      "as weights, such as 6:3:1",
                      alice_quote(exact ? exact : "").chars, fraction ? " (" : "",
                      fraction ? decimal : "", fraction ? ")" : "");
    flint_free(exact);
    flint_free(decimal);
    alice_value_clear(sum);
    return ALICE_INVALID;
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
    if (list->separator != ':' && !fmpz_mpoly_equal(own->total, den, ring))
        return refuse_sum(own->total, den, list);
    alice_status status = alice_probs_normalise(p, ctx);
    return status == ALICE_OK ? alice_domain_check(p, NULL, ctx) : status;
}

static alice_status name_the_text(alice_status status, const char *text, alice_ctx_t ctx)
{
    if (status == ALICE_OK)
        return status;
    return alice_fail(ctx, status, "'%s': %s", alice_quote(text).chars, alice_ctx_message(ctx));
}

static alice_status set_list(alice_probs_t p, const char *text, alice_ctx_t ctx)
{
    entry_list list = {.parser = {.text = text, .next = text, .ctx = ctx}};
    list.parser.symbols = &list.symbols;
    alice_symbols_init(&list.symbols);
    alice_status status = alice_collect_symbols(&list.symbols, text, ctx);
    alice_ratfun_t common;
    alice_ratfun_init(common, list.symbols.ring);
    if (status == ALICE_OK)
        status = read_entries(&list);
    if (status == ALICE_OK) {
        complete(&list);
        status = common_denominator(common, &list);
    }
    if (status == ALICE_OK)
        status = name_the_text(set_entries(p, &list, common->num), text, ctx);
    alice_ratfun_clear(common, list.symbols.ring);
    for (slong i = 0; i < list.length; i++)
        alice_ratfun_clear(list.entries + i, list.symbols.ring);
    flint_free(list.entries);
    alice_symbols_clear(&list.symbols);
    return status;
}

alice_status alice_probs_set_str(alice_probs_t p, const char *text, alice_ctx_t ctx)
{
    char *inside = alice_unwrap(text);
    const char *uniform = after(after(inside, "uniform"), ":");
    const char *zipf = after(after(inside, "zipf"), ":");
    slong dice, faces;
    alice_probs_t made;
    alice_probs_init(made);
    alice_status status;
    if (uniform || zipf)
        status = name_the_text(set_graded(made, zipf ? zipf : uniform, zipf, ctx), text, ctx);
    else if (strcmp(inside, "uniform") == 0 || strcmp(inside, "zipf") == 0)
        status = alice_fail(ctx, ALICE_INVALID, "'%s' needs a number of boxes, as in %s:4", inside,
                            inside);
    else if (read_dice(&dice, &faces, inside))
        status = name_the_text(set_dice(made, dice, faces, ctx), text, ctx);
    else
        status = set_list(made, inside, ctx);
    if (status == ALICE_OK)
        alice_probs_swap(p, made);
    alice_probs_clear(made);
    flint_free(inside);
    return status;
}
