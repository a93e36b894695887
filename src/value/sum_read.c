/* The size and the values of a sum, each in one pass over its nodes. */
#include "value/sum.h"

#include <flint/nmod.h>

#include "base/memory.h"

double alice_sum_terms(const alice_sum *sum, bool distributed)
{
    double *terms = alice_array(sum->node_count, sizeof *terms);
    for (slong i = 0; i < sum->node_count; i++) {
        const alice_sum_node *node = sum->nodes + i;
        bool adds = node->kind == ALICE_SUM_ADD;
        terms[i] = !adds;
        for (slong j = node->first; j < node->first + node->length; j++) {
            double more = terms[sum->operands[j].index];
            terms[i] = adds ? terms[i] + more : distributed ? terms[i] * more : terms[i] + more - 1;
        }
    }
    double total = terms[sum->root] + terms[sum->squared];
    flint_free(terms);
    return total;
}

static bool *find_used(const alice_sum *sum)
{
    bool *used = alice_array(sum->node_count, sizeof *used);
    used[sum->root] = used[sum->squared] = true;
    for (slong i = sum->node_count - 1; i >= 0; i--)
        for (slong j = 0; used[i] && j < sum->nodes[i].length; j++)
            used[sum->operands[sum->nodes[i].first + j].index] = true;
    return used;
}

static bool evaluate_node(fmpq *values, slong index, const alice_sum *sum, const fmpq *point)
{
    const alice_sum_node *node = sum->nodes + index;
    fmpq *res = values + index, *scratch = values + sum->node_count;
    if (node->kind == ALICE_SUM_ATOM)
        alice_mpoly_evaluate(res, sum->atoms[node->first].poly, point, sum->symbols);
    else if (node->kind == ALICE_SUM_MUL)
        fmpq_set(res, node->coefficient);
    for (slong j = node->first; j < node->first + node->length; j++) {
        alice_operand each = sum->operands[j];
        if (node->kind == ALICE_SUM_ADD) {
            fmpq_mul_si(scratch, values + each.index, each.times);
            fmpq_add(res, res, scratch);
        } else if (each.times < 0 && fmpq_is_zero(values + each.index)) {
            return false;
        } else {
            fmpq_pow_si(scratch, values + each.index, each.times);
            fmpq_mul(res, res, scratch);
        }
    }
    return true;
}

bool alice_sum_evaluate(fmpq_t res, const alice_sum *sum, const fmpq *point)
{
    const alice_symbols *symbols = sum->symbols;
    fmpq *values = _fmpq_vec_init(sum->node_count + 1), *full = _fmpq_vec_init(symbols->count);
    for (slong i = 0; i < symbols->count; i++)
        if (!alice_symbols_is_eliminated(symbols, i))
            fmpq_set(full + i, point + i);
    alice_symbols_complete(full, symbols);
    bool *used = find_used(sum), finite = true;
    for (slong i = 0; i < sum->node_count && finite; i++)
        finite = !used[i] || evaluate_node(values, i, sum, full);
    if (finite) {
        fmpq_set(res, values + sum->root);
        fmpq_submul(res, values + sum->squared, values + sum->squared);
    }
    flint_free(used);
    _fmpq_vec_clear(values, sum->node_count + 1);
    _fmpq_vec_clear(full, symbols->count);
    return finite;
}

/* Returns false if it would divide by 0. */
static bool multiply_residue(ulong *res, ulong base, slong exponent, nmod_t mod)
{
    if (exponent < 0 && base == 0)
        return false;
    if (exponent < 0 && base != 1)
        base = n_invmod(base, mod.n);
    *res = nmod_mul(*res, nmod_pow_ui(base, FLINT_ABS(exponent), mod), mod);
    return true;
}

static ulong atom_residue(const fmpz_mpoly_t f, const ulong *point, const alice_symbols *symbols,
                          nmod_t mod)
{
    ulong total = 0, exponents[ALICE_MAX_SYMBOLS];
    for (slong i = 0; i < f->length; i++) {
        ulong term = fmpz_fdiv_ui(f->coeffs + i, mod.n);
        fmpz_mpoly_get_term_exp_ui(exponents, f, i, symbols->ring);
        for (slong v = 0; v < symbols->count; v++)
            term = nmod_mul(term, nmod_pow_ui(point[v], exponents[v], mod), mod);
        total = nmod_add(total, term, mod);
    }
    return total;
}

static bool find_residue(ulong *res, const alice_sum *sum, ulong seed, nmod_t mod)
{
    const alice_symbols *symbols = sum->symbols;
    ulong point[ALICE_MAX_SYMBOLS], *values = alice_array(sum->node_count, sizeof *values);
    for (slong i = 0; i < symbols->count; i++) {
        bool eliminated = alice_symbols_is_eliminated(symbols, i);
        point[i] = eliminated ? 1 : nmod_pow_ui(seed, 101 + 37 * i * i, mod);
        for (slong j = 0; eliminated && j < i; j++)
            if (symbols->group[j] == symbols->group[i])
                point[i] = nmod_sub(point[i], point[j], mod);
    }
    bool finite = true;
    for (slong i = 0; i < sum->node_count && finite; i++) {
        const alice_sum_node *node = sum->nodes + i;
        if (node->kind == ALICE_SUM_ATOM) {
            values[i] = atom_residue(sum->atoms[node->first].poly, point, symbols, mod);
        } else if (node->kind == ALICE_SUM_MUL) {
            values[i] = fmpz_fdiv_ui(fmpq_numref(node->coefficient), mod.n);
            finite = multiply_residue(values + i,
                                      fmpz_fdiv_ui(fmpq_denref(node->coefficient), mod.n), -1, mod);
        }
        for (slong j = node->first; j < node->first + node->length; j++) {
            alice_operand each = sum->operands[j];
            ulong multiplier = each.times < 0 ? mod.n + each.times : (ulong)each.times;
            if (node->kind == ALICE_SUM_ADD)
                values[i] = nmod_add(values[i], nmod_mul(values[each.index], multiplier, mod), mod);
            else
                finite &= multiply_residue(values + i, values[each.index], each.times, mod);
        }
    }
    *res = nmod_sub(values[sum->root], nmod_pow_ui(values[sum->squared], 2, mod), mod);
    flint_free(values);
    return finite;
}

bool alice_sum_varies(const alice_sum *sum)
{
    nmod_t mod;
    nmod_init(&mod, n_nextprime(UWORD(1) << (FLINT_BITS - 2), 1));
    ulong first, second;
    return find_residue(&first, sum, 1000003, mod) && find_residue(&second, sum, 7000003, mod) &&
           first != second;
}
