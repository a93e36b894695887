/* A sum as one would print it: a fraction for each denominator. */
#include "base/memory.h"
#include "value/print.h"
#include "value/sum_text.h"
#include "value/terms.h"

enum {
    /* A numerator within both is also tried multiplied out. */
    MAX_EXPANDED_TERMS = 12,
    MAX_EXPANDED_DEGREE = 4,
    LONG_RUN = 5,
    WORTH_SUMMING = 100 /* in characters */
};

typedef struct {
    alice_atom_order order;
    char **atoms; /* by rank, once printed */
} printer;

static const fmpz_mpoly_struct *poly_of(const printer *self, slong rank)
{
    return self->order.sum->atoms[self->order.place[rank]].poly;
}

/* Appends a factor to the product that began at `start`. */
static void add_power(alice_text *out, size_t start, printer *self, slong rank, int exponent)
{
    if (exponent == 0)
        return;
    if (!self->atoms[rank])
        self->atoms[rank] = alice_sum_atom_str(self->order.sum, self->order.place[rank]);
    bool bare = poly_of(self, rank)->length == 1 && self->atoms[rank][0] != '-';
    alice_text_add(out, out->length > start ? (bare ? "*" : "*(") : bare ? "" : "(");
    alice_text_add(out, self->atoms[rank]);
    alice_text_add(out, bare ? "" : ")");
    if (exponent > 1)
        alice_text_printf(out, "^%d", exponent);
}

static int exponent_in(const alice_term *term, slong rank)
{
    for (int i = term->below; i < term->length; i++)
        if (term->powers[i].index == rank)
            return term->powers[i].times;
    return 0;
}

/* Terms over one denominator, and what their numerators share. */
typedef struct {
    const alice_term *const *terms;
    slong length;
    alice_term common;
} group;

static void find_common(group *self)
{
    const alice_term *first = *self->terms;
    alice_term *common = &self->common;
    common->powers = alice_array(first->length, sizeof *common->powers);
    for (int i = first->below; i < first->length; i++) {
        alice_operand power = first->powers[i];
        for (slong j = 1; j < self->length && power.times > 0; j++)
            power.times = FLINT_MIN(power.times, exponent_in(self->terms[j], power.index));
        if (power.times > 0)
            common->powers[common->length++] = power;
    }
    fmpq_init(common->coefficient);
    for (slong j = 0; j < self->length; j++)
        fmpq_gcd(common->coefficient, common->coefficient, self->terms[j]->coefficient);
    if (fmpq_sgn(first->coefficient) < 0)
        fmpq_neg(common->coefficient, common->coefficient);
}

/* The numerators over what they share, added up. */
static char *rest_str(printer *self, const group *of)
{
    alice_text text = {0};
    fmpq_t multiple;
    fmpq_init(multiple);
    for (slong j = 0; j < of->length; j++) {
        const alice_term *term = of->terms[j];
        fmpq_div(multiple, term->coefficient, of->common.coefficient);
        alice_text_add(&text, fmpq_sgn(multiple) < 0 ? "-" : j ? "+" : "");
        fmpq_abs(multiple, multiple);
        size_t start = text.length;
        if (!fmpq_is_one(multiple))
            alice_text_add_fmpz(&text, fmpq_numref(multiple));
        for (int i = term->below; i < term->length; i++)
            add_power(&text, start, self, term->powers[i].index,
                      term->powers[i].times - exponent_in(&of->common, term->powers[i].index));
        alice_text_add(&text, text.length == start ? "1" : "");
    }
    fmpq_clear(multiple);
    return alice_text_take(&text);
}

/* The same multiplied out. Returns false if it is too large, or would be no different. */
static bool expand_rest(fmpz_mpoly_t res, const printer *self, const group *of)
{
    const fmpz_mpoly_ctx_struct *ring = self->order.sum->symbols->ring;
    bool small = of->length <= MAX_EXPANDED_TERMS, differs = false;
    for (slong j = 0; j < of->length && small; j++) {
        slong degree = 0;
        for (int i = of->terms[j]->below; i < of->terms[j]->length; i++) {
            alice_operand power = of->terms[j]->powers[i];
            if (poly_of(self, power.index)->length > 1)
                degree += power.times - exponent_in(&of->common, power.index);
        }
        small = degree <= MAX_EXPANDED_DEGREE;
        differs |= degree > 0;
    }
    fmpz_mpoly_struct *product = alice_mpoly_vec_init(2, ring), *factor = product + 1;
    fmpq_t multiple;
    fmpq_init(multiple);
    for (slong j = 0; j < of->length && small && differs; j++) {
        fmpq_div(multiple, of->terms[j]->coefficient, of->common.coefficient);
        fmpz_mpoly_set_fmpz(product, fmpq_numref(multiple), ring);
        for (int i = of->terms[j]->below; i < of->terms[j]->length; i++) {
            alice_operand power = of->terms[j]->powers[i];
            fmpz_mpoly_pow_ui(factor, poly_of(self, power.index),
                              power.times - exponent_in(&of->common, power.index), ring);
            fmpz_mpoly_mul(product, product, factor, ring);
        }
        fmpz_mpoly_add(res, res, product, ring);
    }
    fmpq_clear(multiple);
    alice_mpoly_vec_clear(product, 2, ring);
    return small && differs;
}

/* The shorter of the two, which may move a sign to the common coefficient. NULL stands for 1. */
static char *shortest_rest(printer *self, group *of)
{
    if (of->length == 1)
        return NULL;
    const alice_symbols *symbols = self->order.sum->symbols;
    char *text = rest_str(self, of);
    fmpz_mpoly_t expanded;
    fmpz_t content;
    fmpz_mpoly_init(expanded, symbols->ring);
    fmpz_init(content);
    if (expand_rest(expanded, self, of)) {
        _fmpz_vec_content(content, expanded->coeffs, expanded->length);
        if (alice_mpoly_sign(expanded) < 0)
            fmpz_neg(content, content);
        if (expanded->length > 0)
            fmpz_mpoly_scalar_divexact_fmpz(expanded, expanded, content, symbols->ring);
        char *other = alice_print_plainly(expanded, symbols);
        if (strlen(other) < strlen(text))
            fmpq_mul_fmpz(of->common.coefficient, of->common.coefficient, content);
        text = alice_shorter(text, other);
    }
    fmpz_mpoly_clear(expanded, symbols->ring);
    fmpz_clear(content);
    if (strcmp(text, "1") != 0)
        return text;
    flint_free(text);
    return NULL;
}

static void add_denominator(alice_text *out, printer *self, const alice_term *term,
                            const fmpz_t constant)
{
    slong factors = term->below + !fmpz_is_one(constant);
    alice_text_add(out, factors > 1 ? "/(" : factors ? "/" : "");
    size_t start = out->length;
    if (!fmpz_is_one(constant))
        alice_text_add_fmpz(out, constant);
    for (int i = term->below - 1; i >= 0; i--)
        add_power(out, start, self, term->powers[i].index, -term->powers[i].times);
    alice_text_add(out, factors > 1 ? ")" : "");
}

/* Appends a sign and a fraction, or nothing if the terms cancel. */
static void add_fraction(alice_text *out, printer *self, const alice_term *const *terms,
                         slong length)
{
    group of = {.terms = terms, .length = length};
    find_common(&of);
    char *rest = shortest_rest(self, &of);
    fmpq *scale = of.common.coefficient;
    slong orbit = terms[0]->orbit;
    if (!fmpq_is_zero(scale)) {
        alice_text_add(out, fmpq_sgn(scale) < 0 ? "-" : "+");
        fmpq_abs(scale, scale);
        if (orbit > 1)
            alice_text_printf(out, "sum[%ld](", (long)orbit);
        size_t start = out->length;
        if (!fmpz_is_one(fmpq_numref(scale)))
            alice_text_add_fmpz(out, fmpq_numref(scale));
        for (int i = 0; i < of.common.length; i++)
            add_power(out, start, self, of.common.powers[i].index, of.common.powers[i].times);
        if (rest)
            alice_text_printf(out, strpbrk(rest, "+-") ? "%s(%s)" : "%s%s",
                              out->length > start ? "*" : "", rest);
        alice_text_add(out, out->length == start ? "1" : "");
        add_denominator(out, self, *terms, fmpq_denref(scale));
        alice_text_add(out, orbit > 1 ? ")" : "");
    }
    flint_free(rest);
    flint_free(of.common.powers);
    fmpq_clear(scale);
}

/* The terms that have no denominator: singly, or with what they share taken out. */
static char *polynomial_str(printer *self, const alice_term *const *terms, slong length)
{
    alice_text singly = {0}, together = {0};
    bool alone = length > 1;
    for (slong j = 0; j < length; j++) {
        add_fraction(&singly, self, terms + j, 1);
        alone &= terms[j]->orbit == 1;
    }
    if (!alone)
        return alice_text_take(&singly);
    add_fraction(&together, self, terms, length);
    return alice_shorter(alice_text_take(&singly), alice_text_take(&together));
}

static alice_status add_list(alice_text *out, printer *self, const alice_terms *list,
                             alice_ctx_t ctx)
{
    const alice_term **terms = alice_array(list->length, sizeof(alice_term *));
    slong length = 0, next = 0;
    for (slong j = 0; j < list->length; j++)
        if (list->each[j].orbit > 0)
            terms[length++] = list->each + j;
    alice_text fractions = {0};
    alice_status status = ALICE_OK;
    for (slong end, count = 1; next < length && terms[next]->below && status == ALICE_OK;
         next = end) {
        /* Terms whose orbits meet each denominator once can go under one sum. */
        end = next + 1;
        while (end < length && !terms[next]->shares_denominator &&
               !terms[end]->shares_denominator &&
               alice_term_same_denominator(terms[next], terms[end]))
            end++;
        add_fraction(&fractions, self, terms + next, end - next);
        if (count++ % 256 == 0)
            status = alice_progress(ctx, "writing terms", (double)next / (double)length);
    }
    char *parts[] = {alice_text_take(&fractions),
                     polynomial_str(self, terms + next, status == ALICE_OK ? length - next : 0)};
    bool swapped = !*parts[0] || (*parts[0] == '-' && *parts[1] == '+');
    alice_text_add(out, *parts[swapped] ? parts[swapped] + (*parts[swapped] == '+') : "0");
    alice_text_add(out, parts[!swapped]);
    flint_free(parts[0]);
    flint_free(parts[1]);
    flint_free(terms);
    return status;
}

/* The first list, less the square of the second; the first has been negated if `negated`. */
static alice_status add_lists(alice_text *out, printer *self, const alice_terms *lists,
                              bool negated, alice_ctx_t ctx)
{
    alice_status status = add_list(out, self, lists, ctx);
    if (status == ALICE_OK && lists[1].length > 0) {
        alice_text_add(out, negated ? "+(" : "-(");
        status = add_list(out, self, lists + 1, ctx);
        alice_text_add(out, ")^2");
    }
    return status;
}

static void add_legend(alice_text *out, const slong *leader, const alice_symbols *symbols)
{
    const char *joint = " where sum[n] adds the n distinct terms that come of permuting ";
    for (slong i = 0; i < symbols->count; i++) {
        bool begun = false;
        for (slong j = i + 1; j < symbols->count; j++)
            if (leader[j] == i) {
                if (!begun)
                    alice_text_printf(out, "%s{%s", joint, symbols->name[i]);
                alice_text_printf(out, ",%s", symbols->name[j]);
                begun = true;
                joint = " and ";
            }
        alice_text_add(out, begun ? "}" : "");
    }
}

/* The length of the name at `text`, if it is `name` with its number raised by `step`; else 0. */
static size_t later_name(const char *text, const char *name, long step)
{
    size_t stem = strcspn(name, "0123456789+-*/^(){}, ");
    char wanted[2 * ALICE_MAX_SYMBOL_LENGTH];
    if (stem == 0 || stem > ALICE_MAX_SYMBOL_LENGTH || strspn(name + stem, "0123456789") - 1 > 5)
        return 0;
    size_t length = (size_t)snprintf(wanted, sizeof wanted, "%.*s%ld", (int)stem, name,
                                     strtol(name + stem, NULL, 10) + step);
    return strncmp(text, wanted, length) == 0 && text[length] && strchr("+,)}", text[length])
               ? length
               : 0;
}

/* Writes p1+...+p5 and p1,...,p5 for a long run of numbered symbols. */
static char *elide_runs(const char *text)
{
    alice_text res = {0};
    while (*text) {
        alice_text_add_char(&res, *text);
        size_t first = strchr("(+{,", *text++) ? later_name(text, text, 0) : 0, length;
        const char *last = text, *end = text + first;
        long run = 1;
        for (; first && strchr("+,", *end) && (length = later_name(end + 1, text, run)); run++) {
            last = end;
            end += length + 1;
        }
        if (run >= LONG_RUN) {
            alice_text_printf(&res, "%.*s...", (int)first + 1, text);
            text = last;
        }
    }
    return alice_text_take(&res);
}

alice_status alice_sum_short_str(char **res, const alice_sum *sum, bool negated, bool summed,
                                 alice_ctx_t ctx)
{
    alice_status status = alice_afford(ctx, alice_sum_work(alice_sum_terms(sum, true)), ALICE_LIMIT,
                                       "the short form");
    if (status != ALICE_OK)
        return status;
    printer self = {.atoms = alice_array(sum->atom_count, sizeof(char *))};
    alice_atom_order_init(&self.order, sum);
    alice_terms lists[2] = {{0}, {0}};
    alice_text whole = {0}, brief = {0};
    slong leader[ALICE_MAX_SYMBOLS];
    status = alice_terms_init(lists, &self.order, sum->root, negated, ctx);
    if (status == ALICE_OK)
        status = alice_terms_init(lists + 1, &self.order, sum->squared, false, ctx);
    if (status == ALICE_OK)
        status = add_lists(&whole, &self, lists, negated, ctx);
    summed &= whole.length > WORTH_SUMMING && sum->symbols->count > 1;
    if (status == ALICE_OK && summed)
        status = alice_terms_find_symmetry(leader, lists, 2, &self.order, ctx);
    if (status == ALICE_OK && summed)
        status = add_lists(&brief, &self, lists, negated, ctx);
    summed &= 5 * brief.length < 4 * whole.length;
    if (status == ALICE_OK && summed)
        add_legend(&brief, leader, sum->symbols);
    if (status == ALICE_OK)
        *res = summed ? elide_runs(brief.chars) : alice_text_take(&whole);
    flint_free(whole.chars);
    flint_free(brief.chars);
    alice_terms_clear(lists);
    alice_terms_clear(lists + 1);
    for (slong i = 0; i < sum->atom_count; i++)
        flint_free(self.atoms[i]);
    flint_free(self.atoms);
    alice_atom_order_clear(&self.order);
    return status;
}
