#include "race/general/sum.h"

void alice_expr_append(alice_expr_list *list, const alice_expr *x)
{
    if (alice_expr_is_zero(x))
        return;
    list->at = alice_grow(list->at, list->length, sizeof(alice_expr *));
    list->at[list->length++] = x;
}

/* x with another coefficient. */
static alice_expr *with_coefficient(alice_algebra *al, const alice_expr *x, const fmpq_t c)
{
    alice_expr *made = alice_expr_new(al, x->length);
    alice_algebra_spend(al, (double)fmpq_height_bits(c) / 4);
    fmpq_set(made->coefficient, c);
    made->length = x->length;
    memcpy(made->parts, x->parts, x->length * sizeof *x->parts);
    return made;
}

/* Appends x, or its terms if it is a sum. */
static void add_opened(alice_algebra *al, alice_expr_list *list, const alice_expr *x)
{
    const alice_expr_list *inner = alice_expr_summands(x);
    if (!inner)
        alice_expr_append(list, x);
    for (slong i = 0; inner && i < inner->length; i++) {
        alice_expr *scaled = with_coefficient(al, inner->at[i], inner->at[i]->coefficient);
        fmpq_mul(scaled->coefficient, scaled->coefficient, x->coefficient);
        alice_expr_append(list, scaled);
    }
}

/* Terms are alike if they agree in the factors of these kinds. */
enum {
    EVERY_KIND = -1,
    TRANSCENDENTAL = 1 << FACTOR_POWER | 1 << FACTOR_BETA
};

typedef struct {
    const alice_expr *term;
    slong position;
    int kinds;
} entry;

/* The first part from `index` on that is of these kinds, or the length. */
static slong next_part(const alice_expr *x, slong index, int kinds)
{
    while (index < x->length && !(kinds & 1 << x->parts[index].factor->kind))
        index++;
    return index;
}

static int compare_factors(const entry *left, const entry *right)
{
    const alice_expr *x = left->term, *y = right->term;
    for (slong i = 0, j = 0;; i++, j++) {
        i = next_part(x, i, left->kinds);
        j = next_part(y, j, left->kinds);
        if (i == x->length || j == y->length)
            return (i < x->length) - (j < y->length);
        slong gap = x->parts[i].factor->serial - y->parts[j].factor->serial;
        if (gap == 0)
            gap = x->parts[i].exponent - y->parts[j].exponent;
        if (gap != 0)
            return gap < 0 ? -1 : 1;
    }
}

static int compare_entries(const void *left, const void *right)
{
    const entry *x = left, *y = right;
    int order = compare_factors(x, y);
    return order ? order : (x->position > y->position) - (x->position < y->position);
}

static const alice_expr *join(alice_algebra *al, const entry *alike, slong count)
{
    if (alike->kinds == EVERY_KIND) {
        alice_expr *made = with_coefficient(al, alike->term, alike->term->coefficient);
        for (slong i = 1; i < count; i++)
            fmpq_add(made->coefficient, made->coefficient, alike[i].term->coefficient);
        return made;
    }
    alice_expr_list group = {0};
    for (slong i = 0; i < count; i++)
        alice_expr_append(&group, alike[i].term);
    return alice_expr_sum(al, &group);
}

/* Replaces each set of like terms by its sum, in the place of the first. */
static void gather(alice_algebra *al, alice_expr_list *list, int kinds)
{
    slong length = list->length;
    entry *entries = alice_array(length, sizeof *entries);
    for (slong i = 0; i < length; i++)
        entries[i] = (entry){list->at[i], i, kinds};
    qsort(entries, length, sizeof *entries, compare_entries);
    for (slong i = 0, count; i < length; i += count) {
        const entry *first = entries + i;
        for (count = 1; i + count < length && compare_factors(first, first + count) == 0;)
            count++;
        bool is_elementary = next_part(first->term, 0, kinds) == first->term->length;
        if (count == 1 || (kinds != EVERY_KIND && (is_elementary || count == length)))
            continue;
        for (slong k = 0; k < count; k++)
            list->at[first[k].position] = k ? al->zero : join(al, first, count);
    }
    flint_free(entries);
    list->length = 0;
    for (slong i = 0; i < length; i++)
        if (!alice_expr_is_zero(list->at[i]))
            list->at[list->length++] = list->at[i];
}

/* The factors that all the terms have, with a minus if all have that. */
static const alice_expr *common_factor(alice_algebra *al, const alice_expr_list *list)
{
    alice_expr *common = with_coefficient(al, list->at[0], al->one->coefficient);
    bool all_negative = true;
    for (slong k = 0; k < list->length; k++) {
        const alice_expr *x = list->at[k];
        all_negative &= fmpq_sgn(x->coefficient) < 0;
        slong kept = 0;
        for (slong i = 0; i < common->length; i++)
            for (slong j = 0; j < x->length; j++) {
                struct term_part own = common->parts[i], other = x->parts[j];
                if (own.factor == other.factor && (own.exponent > 0) == (other.exponent > 0))
                    common->parts[kept++] =
                        FLINT_ABS(own.exponent) < FLINT_ABS(other.exponent) ? own : other;
            }
        common->length = kept;
    }
    fmpq_set_si(common->coefficient, all_negative ? -1 : 1, 1);
    return common;
}

/* Takes over the list, which has a positive term. That is written first. */
static const alice_expr *bracket(alice_algebra *al, alice_expr_list list)
{
    slong lead = 0;
    while (fmpq_sgn(list.at[lead]->coefficient) < 0)
        lead++;
    const alice_expr *first = list.at[lead];
    memmove(list.at + 1, list.at, lead * sizeof(alice_expr *));
    list.at[0] = first;
    alice_text text = {0};
    for (slong i = 0; i < list.length; i++) {
        char *part = alice_expr_text(al, list.at[i]);
        alice_text_add(&text, i && *part != '-' ? "+" : "");
        alice_text_add(&text, part);
        flint_free(part);
    }
    bool is_new;
    alice_expr_factor *sum = alice_algebra_factor(al, FACTOR_SUM, alice_text_take(&text), &is_new);
    if (is_new)
        sum->terms = list;
    else
        flint_free(list.at);
    return alice_expr_of(al, sum);
}

const alice_expr *alice_expr_sum(alice_algebra *al, alice_expr_list *list)
{
    alice_expr_list terms = {0};
    for (slong i = 0; i < list->length && al->status == ALICE_OK; i++)
        if (list->length == 1)
            alice_expr_append(&terms, list->at[i]);
        else
            add_opened(al, &terms, list->at[i]);
    flint_free(list->at);
    *list = (alice_expr_list){0};
    gather(al, &terms, EVERY_KIND);
    gather(al, &terms, TRANSCENDENTAL);
    if (terms.length <= 1 || al->status != ALICE_OK) {
        const alice_expr *lone = terms.length == 1 ? terms.at[0] : al->zero;
        flint_free(terms.at);
        return lone;
    }
    const alice_expr *common = common_factor(al, &terms);
    if (common->length == 0 && fmpq_is_one(common->coefficient))
        return bracket(al, terms);
    const alice_expr *inverse = alice_expr_pow(al, common, -1);
    for (slong i = 0; i < terms.length; i++)
        terms.at[i] = alice_expr_mul(al, terms.at[i], inverse);
    return alice_expr_mul(al, common, alice_expr_sum(al, &terms));
}

const alice_expr *alice_expr_add(alice_algebra *al, const alice_expr *x, const alice_expr *y)
{
    alice_expr_list list = {0};
    alice_expr_append(&list, x);
    alice_expr_append(&list, y);
    return alice_expr_sum(al, &list);
}

const alice_expr *alice_expr_sub(alice_algebra *al, const alice_expr *x, const alice_expr *y)
{
    return alice_expr_add(al, x, alice_expr_times(al, y, -1));
}

const alice_expr *alice_expr_complement(alice_algebra *al, const alice_expr *x)
{
    return alice_expr_sub(al, al->one, x);
}
