#include "race/methods/cost.h"

#include "base/memory.h"
#include "race/methods/exppoly.h"

enum {
    MAX_RATES = 1 << 20
};

static double norm_bits(const fmpz_mpoly_t f)
{
    double bits = (double)alice_mpoly_bits(f);
    return f->length == 1 ? bits : bits + log2((double)f->length) - 1;
}

alice_growth alice_growth_of(const alice_occupied *boxes, slong prec)
{
    const alice_symbols *symbols = &boxes->probs->symbols;
    alice_growth growth = {.prec = (double)prec};
    int used[ALICE_MAX_SYMBOLS] = {0};
    for (slong i = 0; i <= boxes->length; i++) {
        const fmpz_mpoly_struct *f = i < boxes->length ? boxes->box[i].weight : boxes->probs->total;
        growth.bits = fmax(growth.bits, norm_bits(f));
        if (symbols->count == 0)
            continue;
        slong degrees[ALICE_MAX_SYMBOLS];
        fmpz_mpoly_degrees_si(degrees, f, symbols->ring);
        growth.degree = fmax(growth.degree, (double)fmpz_mpoly_total_degree_si(f, symbols->ring));
        for (slong v = 0; v < symbols->count; v++)
            growth.symbols += degrees[v] > 0 && !used[v]++;
    }
    return growth;
}

static double monomials(const alice_growth *growth, double order)
{
    double count = 1;
    for (int v = 1; v <= (int)growth->symbols; v++)
        count *= (order * growth->degree + v) / v;
    return count;
}

static double coefficient_bits(const alice_growth *growth, double order, double extra)
{
    return growth->prec > 0 ? growth->prec : order * growth->bits + extra;
}

double alice_elem_size(const alice_growth *growth, double order, double extra)
{
    return monomials(growth, order) * (coefficient_bits(growth, order, extra) + 128);
}

double alice_step_work(const alice_growth *growth, double order, double extra)
{
    if (growth->prec > 0)
        return 80 + alice_mul_work(growth->prec);
    return alice_elem_size(growth, order, extra) / 64 * (growth->bits / 64 + 1) *
               monomials(growth, 1) +
           (growth->symbols > 1 ? 300 : 20);
}

double alice_product_work(const alice_growth *growth, double order, double extra)
{
    double terms = monomials(growth, order), bits = coefficient_bits(growth, order, extra);
    if (growth->prec > 0)
        return alice_step_work(growth, order, extra);
    double sparse = pow(monomials(growth, order / 2), 2) * alice_mul_work(bits / 2);
    double dense = alice_mul_work(terms * (bits + 16) * tgamma(growth->symbols + 1)) + 40 * terms;
    return fmin(sparse, dense);
}

double alice_series_work(const alice_growth *growth, double order, double extra, double x_length,
                         double y_length)
{
    double shorter = fmin(x_length, y_length), length = x_length + y_length;
    double classical = x_length * y_length * alice_product_work(growth, order, extra);
    if (growth->symbols > 0 || shorter <= 8)
        return classical;
    if (growth->prec > 0)
        return fmin(classical, length * sqrt(shorter) * (300 + alice_mul_work(growth->prec)));
    return fmin(classical, alice_mul_work(length * coefficient_bits(growth, order, extra)));
}

double alice_fractions_work(const alice_growth *growth, double count, double order)
{
    if (growth->prec > 0)
        return count * 15 * alice_step_work(growth, 0, 0);
    /* Integers pay for gcds; polynomials cancel against known factors. */
    double products = growth->symbols == 0 ? 50 : growth->symbols == 1 ? 5 : 0.7;
    return count * (growth->symbols > 0 ? 2e4 : 500) +
           products * alice_product_work(growth, order, 0) +
           alice_memory_work(8 * alice_elem_size(growth, order, 0));
}

double alice_memory_work(double bits)
{
    return bits > 8e9 ? 5 * bits : 0;
}

/* A rate is stood for by its value modulo 2^64 at a fixed point, which adds as rates do. */
typedef struct {
    ulong hash;
    double length;
} rate_sketch;

static ulong hash_weight(const alice_box *box)
{
    ulong hash = 0, exponents[ALICE_MAX_SYMBOLS];
    for (slong i = 0; i < box->weight->length; i++) {
        const fmpz *coefficient = box->weight->coeffs + i;
        ulong term = fmpz_get_ui(coefficient);
        term = (fmpz_sgn(coefficient) < 0 ? -term : term);
        if (term == 0)
            term = fmpz_val2(coefficient) * UWORD(0x9e3779b1);
        fmpz_mpoly_get_term_exp_ui(exponents, box->weight, i, box->ring);
        for (slong v = 0; v < fmpz_mpoly_ctx_nvars(box->ring); v++)
            term *= n_pow(UWORD(0x85ebca6b) + 2 * n_pow(v + 3, 7), exponents[v]);
        hash += term;
    }
    return hash;
}

/* Merges the sorted rates with themselves shifted, which is the same list rotated. */
static slong add_box(rate_sketch *res, const rate_sketch *rates, slong count, const alice_box *box)
{
    ulong shift = hash_weight(box);
    slong wrap = 0, length = 0;
    while (wrap < count && rates[wrap].hash + shift >= shift)
        wrap++;
    for (slong i = 0, j = 0; i < count || j < count;) {
        rate_sketch next = rates[(wrap + j) % count];
        next.hash += shift;
        next.length += (double)box->count - 1;
        if (j == count || (i < count && rates[i].hash < next.hash))
            next = rates[i++];
        else
            j++;
        if (length > 0 && res[length - 1].hash == next.hash)
            res[length - 1].length = fmax(res[length - 1].length, next.length);
        else
            res[length++] = next;
    }
    return length;
}

/* Whether one of the two polynomials that this box multiplies has monomials for coefficients. */
static bool has_monomial_factor(const alice_occupied *boxes, slong index)
{
    return index == 0 || boxes->box[index].weight->length == 1 ||
           (index == 1 && boxes->box->weight->length == 1);
}

alice_exppoly_size alice_exppoly_size_of(const alice_occupied *boxes, const alice_growth *growth,
                                         double per_rate, double enough)
{
    alice_exppoly_size size = {.rates = 1, .lengths = 1, .squared_lengths = 1};
    rate_sketch *rates = alice_array(1, sizeof *rates);
    slong count = 1;
    double scale_bits = 0, order = 0;
    rates->length = 1;
    for (slong i = 0; i < boxes->length && size.work <= enough; i++) {
        double counters = (double)boxes->box[i].count, mean_length = size.lengths / size.rates;
        scale_bits += counters * log2(1 + counters / 3) + 1;
        order = mean_length + counters - 2;
        double work = alice_series_work(growth, order, scale_bits, mean_length, counters);
        if (growth->symbols == 1 && has_monomial_factor(boxes, i))
            work = fmin(work, mean_length * counters * alice_step_work(growth, order, scale_bits));
        size.work += size.rates * (600 + work);
        rate_sketch *more = alice_array(2 * count, sizeof *more);
        count = add_box(more, rates, count, boxes->box + i);
        flint_free(rates);
        rates = more;
        size = (alice_exppoly_size){.rates = (double)count, .work = size.work};
        if (count > MAX_RATES || size.rates * per_rate > enough)
            size.work = INFINITY;
        for (slong j = 0; j < count; j++) {
            size.lengths += rates[j].length;
            size.squared_lengths += rates[j].length * rates[j].length;
        }
    }
    flint_free(rates);
    size.work += 2 * size.lengths * alice_product_work(growth, order, scale_bits) +
                 alice_memory_work(size.lengths * alice_elem_size(growth, order, scale_bits));
    if (size.work > enough)
        size.work = INFINITY;
    return size;
}

static void leave_out_brief_term(alice_exppoly_size *size, const alice_occupied *boxes,
                                 slong rival_counters)
{
    slong length = boxes->counters - boxes->length + 1;
    fmpz_mpoly_t idle;
    fmpz_mpoly_init(idle, boxes->probs->symbols.ring);
    alice_occupied_idle_weight(idle, boxes);
    if (idle->length == 0 && length < rival_counters && isfinite(size->work)) {
        size->brief_length = (double)length;
        size->rates--;
        size->lengths -= (double)length;
        size->squared_lengths -= (double)length * (double)length;
    }
    fmpz_mpoly_clear(idle, boxes->probs->symbols.ring);
}

alice_growth alice_exppoly_sizes_of(alice_exppoly_size *sizes, const alice_occupied *players,
                                    slong prec, double per_pair, double enough)
{
    alice_growth growth[2];
    for (int i = 0; i < 2; i++) {
        growth[i] = alice_growth_of(players + i, prec);
        double partners = i == 0 ? (double)players[1].length : sizes[0].rates;
        sizes[i] = alice_exppoly_size_of(players + i, growth + i, partners * per_pair, enough);
        leave_out_brief_term(sizes + i, players + i, players[1 - i].counters);
    }
    double symbols = fmin(growth[0].symbols + growth[1].symbols,
                          (double)alice_symbols_free(&players->probs->symbols));
    return (alice_growth){(double)prec, symbols, growth[0].degree + growth[1].degree,
                          growth[0].bits + growth[1].bits};
}

double alice_integral_work(const alice_occupied *boxes, slong prec, double enough)
{
    alice_growth growth =
        alice_growth_of(boxes, alice_exppoly_prec(prec, boxes->length, boxes->counters));
    alice_exppoly_size size =
        alice_exppoly_size_of(boxes, &growth, alice_fractions_work(&growth, 1, 0), enough);
    return size.work + alice_fractions_work(&growth, size.rates, size.lengths);
}
