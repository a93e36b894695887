#include "poly/symbols.h"

#include "base/memory.h"

#include <flint/fmpq_mpoly.h>

/* A ring is slow to make in FLINT 2, so one of the right size is kept. */
static void fit_ring(alice_symbols *symbols)
{
    slong variables = FLINT_MAX(symbols->count, 1);
    if (fmpz_mpoly_ctx_nvars(symbols->ring) == variables)
        return;
    fmpz_mpoly_ctx_clear(symbols->ring);
    fmpz_mpoly_ctx_init(symbols->ring, variables, ORD_DEGLEX);
}

void alice_symbols_init(alice_symbols *symbols)
{
    symbols->count = 0;
    fmpz_mpoly_ctx_init(symbols->ring, 1, ORD_DEGLEX);
}

void alice_symbols_clear(alice_symbols *symbols)
{
    fmpz_mpoly_ctx_clear(symbols->ring);
}

void alice_symbols_set(alice_symbols *res, const alice_symbols *symbols)
{
    if (res == symbols)
        return;
    res->count = symbols->count;
    memcpy(res->name, symbols->name, symbols->count * sizeof *res->name);
    memcpy(res->group, symbols->group, symbols->count * sizeof *res->group);
    fit_ring(res);
}

slong alice_symbols_find(const alice_symbols *symbols, const char *name)
{
    for (slong i = 0; i < symbols->count; i++)
        if (strcmp(symbols->name[i], name) == 0)
            return i;
    return -1;
}

slong alice_symbols_add(alice_symbols *symbols, const char *name)
{
    slong index = alice_symbols_find(symbols, name);
    if (index >= 0 || symbols->count == ALICE_MAX_SYMBOLS)
        return index;
    index = symbols->count++;
    snprintf(symbols->name[index], sizeof *symbols->name, "%s", name);
    symbols->group[index] = 0;
    fit_ring(symbols);
    return index;
}

bool alice_symbols_is_eliminated(const alice_symbols *symbols, slong index)
{
    for (slong later = index + 1; later < symbols->count; later++)
        if (symbols->group[later] == symbols->group[index])
            return false;
    return symbols->group[index] != 0;
}

slong alice_symbols_free(const alice_symbols *symbols)
{
    slong count = 0;
    for (slong i = 0; i < symbols->count; i++)
        count += !alice_symbols_is_eliminated(symbols, i);
    return count;
}

void alice_symbols_complement(fmpz_mpoly_t res, const alice_symbols *symbols, slong index)
{
    fmpz_mpoly_t other;
    fmpz_mpoly_init(other, symbols->ring);
    fmpz_mpoly_one(res, symbols->ring);
    for (slong i = 0; i < symbols->count; i++) {
        if (i == index || symbols->group[i] != symbols->group[index])
            continue;
        fmpz_mpoly_gen(other, i, symbols->ring);
        fmpz_mpoly_sub(res, res, other, symbols->ring);
    }
    fmpz_mpoly_clear(other, symbols->ring);
}

void alice_symbols_complete(fmpq *point, const alice_symbols *symbols)
{
    for (slong i = 0; i < symbols->count; i++) {
        if (!alice_symbols_is_eliminated(symbols, i))
            continue;
        fmpq_one(point + i);
        for (slong j = 0; j < i; j++)
            if (symbols->group[j] == symbols->group[i])
                fmpq_sub(point + i, point + i, point + j);
    }
}

void alice_symbols_near_zero(fmpq *point, const alice_symbols *symbols)
{
    for (slong i = 0; i < symbols->count; i++)
        fmpq_set_si(point + i, 200 - i, 1000003);
    alice_symbols_complete(point, symbols);
}

slong alice_mpoly_lone_variable(const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    slong degrees[ALICE_MAX_SYMBOLS], lone = 0, used = 0;
    fmpz_mpoly_degrees_si(degrees, f, ring);
    for (slong i = 0; i < fmpz_mpoly_ctx_nvars(ring); i++)
        if (degrees[i] > 0) {
            lone = i;
            used++;
        }
    return used <= 1 ? lone : -1;
}

/* Works over the integers, with the common denominator prod den(x_v)^degree_v. With
 * fmpq_mpoly_evaluate_all_fmpq, tracing a boundary takes 1.4 times as long. */
void alice_mpoly_evaluate(fmpq_t res, const fmpz_mpoly_t f, const fmpq *point,
                          const alice_symbols *symbols)
{
    slong degrees[ALICE_MAX_SYMBOLS], exponents[ALICE_MAX_SYMBOLS];
    fmpz_t sum, common, term, power;
    fmpz_init(sum);
    fmpz_init_set_ui(common, 1);
    fmpz_init(term);
    fmpz_init(power);
    fmpz_mpoly_degrees_si(degrees, f, symbols->ring);
    for (slong i = 0; i < f->length; i++) {
        fmpz_mpoly_get_term_exp_si(exponents, f, i, symbols->ring);
        fmpz_set(term, f->coeffs + i);
        for (slong v = 0; v < symbols->count; v++) {
            if (degrees[v] <= 0)
                continue;
            fmpz_pow_ui(power, fmpq_numref(point + v), exponents[v]);
            fmpz_mul(term, term, power);
            fmpz_pow_ui(power, fmpq_denref(point + v), degrees[v] - exponents[v]);
            fmpz_mul(term, term, power);
        }
        fmpz_add(sum, sum, term);
    }
    for (slong v = 0; v < symbols->count; v++)
        if (degrees[v] > 0) {
            fmpz_pow_ui(power, fmpq_denref(point + v), degrees[v]);
            fmpz_mul(common, common, power);
        }
    fmpq_set_fmpz_frac(res, sum, common);
    fmpz_clear(sum);
    fmpz_clear(common);
    fmpz_clear(term);
    fmpz_clear(power);
}

int alice_mpoly_sign(const fmpz_mpoly_t f)
{
    return f->length == 0 ? 0 : fmpz_sgn(f->coeffs);
}

int alice_mpoly_sign_at(const fmpz_mpoly_t f, const fmpq *point, const alice_symbols *symbols)
{
    bool plain = alice_mpoly_has_one_sign(f);
    for (slong i = 0; i < symbols->count; i++)
        plain &= fmpq_sgn(point + i) > 0;
    if (plain)
        return alice_mpoly_sign(f);
    fmpq_t value;
    fmpq_init(value);
    alice_mpoly_evaluate(value, f, point, symbols);
    int sign = fmpq_sgn(value);
    fmpq_clear(value);
    return sign;
}

bool alice_mpoly_has_one_sign(const fmpz_mpoly_t f)
{
    for (slong i = 1; i < f->length; i++)
        if (fmpz_sgn(f->coeffs + i) != fmpz_sgn(f->coeffs))
            return false;
    return true;
}

slong alice_mpoly_bits(const fmpz_mpoly_t f)
{
    return FLINT_ABS(fmpz_mpoly_max_bits(f));
}

fmpz_mpoly_struct *alice_mpoly_vec_init(slong length, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_struct *vec = alice_array(length, sizeof *vec);
    for (slong i = 0; i < length; i++)
        fmpz_mpoly_init(vec + i, ring);
    return vec;
}

void alice_mpoly_vec_clear(fmpz_mpoly_struct *vec, slong length, const fmpz_mpoly_ctx_t ring)
{
    for (slong i = 0; i < length; i++)
        fmpz_mpoly_clear(vec + i, ring);
    flint_free(vec);
}

void alice_mpoly_compose(fmpz_mpoly_t res, const fmpz_mpoly_t f, const fmpz_mpoly_struct *images,
                         const fmpz_mpoly_ctx_t from, const fmpz_mpoly_ctx_t to)
{
    slong variables = fmpz_mpoly_ctx_nvars(from);
    fmpz_mpoly_struct **pointers = alice_array(variables, sizeof(fmpz_mpoly_struct *));
    for (slong i = 0; i < variables; i++)
        pointers[i] = (fmpz_mpoly_struct *)images + i;
    fmpz_mpoly_t image;
    fmpz_mpoly_init(image, to);
    /* It fails only on exponents that do not fit a word. */
    fmpz_mpoly_compose_fmpz_mpoly(image, f, pointers, from, to);
    fmpz_mpoly_swap(res, image, to);
    fmpz_mpoly_clear(image, to);
    flint_free(pointers);
}
