#include "race/general/counts.h"

#include "game/alloc.h"
#include "game/expression.h"
#include "game/text.h"

alice_count alice_count_of(slong n)
{
    return (alice_count){.offset = n};
}

alice_count alice_count_plus(alice_count x, slong n)
{
    x.offset += n;
    return x;
}

alice_count alice_count_add(alice_count x, alice_count y)
{
    for (slong i = 0; i < ALICE_MAX_SYMBOLS; i++)
        x.times[i] += y.times[i];
    return alice_count_plus(x, y.offset);
}

alice_count alice_count_sub(alice_count x, alice_count y)
{
    for (slong i = 0; i < ALICE_MAX_SYMBOLS; i++)
        x.times[i] -= y.times[i];
    return alice_count_plus(x, -y.offset);
}

static bool has_sign(const alice_count *x, int sign)
{
    for (slong i = 0; i < ALICE_MAX_SYMBOLS; i++)
        if (x->times[i] * sign > 0)
            return true;
    return false;
}

bool alice_count_rises(const alice_count *x)
{
    return has_sign(x, 1);
}

bool alice_count_falls(const alice_count *x)
{
    return has_sign(x, -1);
}

bool alice_count_is_occupied(const alice_count *x)
{
    return x->offset > 0 || alice_count_rises(x);
}

char *alice_count_text(const alice_count *x, const alice_symbols *symbols)
{
    alice_text text = {0};
    for (slong i = 0; i < symbols->count; i++) {
        if (x->times[i] == 0)
            continue;
        alice_text_add(&text, text.length ? "+" : "");
        if (x->times[i] > 1)
            alice_text_printf(&text, "%ld*", (long)x->times[i]);
        alice_text_add(&text, symbols->name[i]);
    }
    if (x->offset != 0 || text.length == 0)
        alice_text_printf(&text, text.length ? "%+ld" : "%ld", (long)x->offset);
    return alice_text_take(&text);
}

void alice_counts_init(alice_counts_t counts)
{
    counts->impl = alice_array(1, sizeof *counts->impl);
    alice_symbols_init(&counts->impl->symbols);
}

void alice_counts_clear(alice_counts_t counts)
{
    for (slong i = 0; i < counts->impl->length; i++)
        flint_free(counts->impl->rows[i].entries);
    flint_free(counts->impl->rows);
    alice_symbols_clear(&counts->impl->symbols);
    flint_free(counts->impl);
}

/* False unless it is linear, with whole coefficients, and is not negative for large symbols. */
static bool get_count(alice_count *res, const alice_ratfun_t f, const alice_symbols *symbols)
{
    if (!fmpz_mpoly_is_one(f->den, symbols->ring) ||
        fmpz_mpoly_total_degree_si(f->num, symbols->ring) > 1)
        return false;
    *res = alice_count_of(0);
    for (slong k = 0; k < f->num->length; k++) {
        const fmpz *coefficient = f->num->coeffs + k;
        if (fabs(fmpz_get_d(coefficient)) > ALICE_MAX_COUNTERS)
            return false;
        slong *place = &res->offset;
        for (slong i = 0; i < symbols->count; i++)
            if (fmpz_mpoly_get_term_var_exp_si(f->num, k, i, symbols->ring) > 0)
                place = res->times + i;
        *place = fmpz_get_si(coefficient);
    }
    return !alice_count_falls(res) && (alice_count_rises(res) || res->offset >= 0);
}

static alice_status read_entry(alice_count *res, alice_symbols *symbols, const char *text,
                               alice_ctx_t ctx)
{
    alice_status status = alice_collect_symbols(symbols, text, ctx);
    if (status != ALICE_OK)
        return status;
    alice_parser parser = {.text = text, .next = text, .symbols = symbols, .ctx = ctx};
    alice_ratfun_t f;
    alice_ratfun_init(f, symbols->ring);
    status = alice_parse_expression(f, &parser);
    if (status == ALICE_OK && (*parser.next || strpbrk(text, "%.") || !get_count(res, f, symbols)))
        status = alice_fail(ctx, ALICE_INVALID,
                            "'%s' is not a sum of symbols and a whole number, such as n-1 or a+n; "
                            "for n-k, write m, and m+k where you had n",
                            alice_quote(text).chars);
    alice_ratfun_clear(f, symbols->ring);
    return status;
}

alice_status alice_counts_append(alice_counts_t counts, const char *text, const alice_probs_t p,
                                 alice_ctx_t ctx)
{
    struct alice_counts_impl *own = counts->impl;
    alice_symbols symbols;
    alice_symbols_init(&symbols);
    alice_symbols_set(&symbols, &own->symbols);
    alice_alloc_t numbers;
    alice_alloc_init(numbers);
    alice_named_counts named = {0};
    alice_status status = alice_alloc_read_named(numbers, &named, text, p, ctx);
    alice_count *entries = alice_array(numbers->boxes, sizeof *entries);
    for (slong i = 0; i < numbers->boxes && status == ALICE_OK; i++) {
        entries[i] = alice_count_of(numbers->counts[i]);
        if (numbers->counts[i] < 0)
            status = read_entry(entries + i, &symbols, named.texts[~numbers->counts[i]], ctx);
        if (status != ALICE_OK)
            alice_ctx_set_message(ctx, "allocation '%s': box %ld: %s", alice_quote(text).chars,
                                  (long)i + 1, alice_ctx_message(ctx));
    }
    if (status == ALICE_OK) {
        own->rows = alice_grow(own->rows, own->length, sizeof *own->rows);
        own->rows[own->length++] = (struct alice_count_row){entries, numbers->boxes};
        alice_symbols_set(&own->symbols, &symbols);
    } else {
        flint_free(entries);
    }
    for (slong i = 0; i < named.length; i++)
        flint_free(named.texts[i]);
    flint_free(named.texts);
    alice_alloc_clear(numbers);
    alice_symbols_clear(&symbols);
    return status;
}

slong alice_counts_symbols(const alice_counts_t counts)
{
    return counts->impl->symbols.count;
}

const char *alice_counts_symbol(const alice_counts_t counts, slong index)
{
    const alice_symbols *symbols = &counts->impl->symbols;
    return index >= 0 && index < symbols->count ? symbols->name[index] : NULL;
}

char *alice_counts_entry(const alice_counts_t counts, slong allocation, slong box)
{
    const struct alice_counts_impl *own = counts->impl;
    if (allocation < 0 || allocation >= own->length || box < 0 ||
        box >= own->rows[allocation].boxes)
        return NULL;
    return alice_count_text(own->rows[allocation].entries + box, &own->symbols);
}
