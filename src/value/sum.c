/* Building a sum. */
#include "value/sum.h"

#include "base/memory.h"
#include "poly/factor.h"

static slong new_node(alice_sum *sum, int kind, slong mark)
{
    sum->nodes = alice_grow(sum->nodes, sum->node_count, sizeof *sum->nodes);
    alice_sum_node *made = sum->nodes + sum->node_count;
    *made = (alice_sum_node){.kind = kind, .first = sum->operand_count};
    fmpq_init(made->coefficient);
    fmpq_one(made->coefficient);
    for (slong i = mark; i < sum->pending_count; i++)
        if (sum->pending[i].times != 0) {
            sum->operands = alice_grow(sum->operands, sum->operand_count, sizeof *sum->operands);
            sum->operands[sum->operand_count++] = sum->pending[i];
            made->length++;
        }
    sum->pending_count = mark;
    return sum->node_count++;
}

alice_sum *alice_sum_new(const alice_symbols *symbols, const fmpq *inside)
{
    alice_sum *sum = alice_array(1, sizeof *sum);
    *sum = (alice_sum){.symbols = symbols, .inside = inside, .bucket_count = 64};
    sum->buckets = alice_array(sum->bucket_count, sizeof *sum->buckets);
    for (slong value = ALICE_SUM_ZERO; value <= ALICE_SUM_ONE; value++) {
        new_node(sum, ALICE_SUM_MUL, 0);
        fmpq_set_si(sum->nodes[value].coefficient, value, 1);
    }
    return sum;
}

void alice_sum_free(alice_sum *sum)
{
    for (slong i = 0; i < sum->node_count; i++)
        fmpq_clear(sum->nodes[i].coefficient);
    for (slong i = 0; i < sum->atom_count; i++)
        fmpz_mpoly_clear(sum->atoms[i].poly, sum->symbols->ring);
    flint_free(sum->nodes);
    flint_free(sum->operands);
    flint_free(sum->pending);
    flint_free(sum->atoms);
    flint_free(sum->buckets);
    flint_free(sum);
}

double alice_sum_work(double terms)
{
    return 3e4 * terms;
}

static slong *bucket_of(const alice_sum *sum, const fmpz_mpoly_t f)
{
    ulong hash = 0, exponents[ALICE_MAX_SYMBOLS];
    for (slong i = 0; i < f->length; i++) {
        fmpz_mpoly_get_term_exp_ui(exponents, f, i, sum->symbols->ring);
        hash += fmpz_get_ui(f->coeffs + i);
        for (slong v = 0; v < sum->symbols->count; v++)
            hash = (hash + exponents[v]) * 1000003;
    }
    return sum->buckets + (hash % 2147483647 & (ulong)(sum->bucket_count - 1));
}

slong alice_sum_find_atom(const alice_sum *sum, const fmpz_mpoly_t f)
{
    slong place = *bucket_of(sum, f) - 1;
    while (place >= 0 && !fmpz_mpoly_equal(sum->atoms[place].poly, f, sum->symbols->ring))
        place = sum->atoms[place].next - 1;
    return place;
}

static void file_atom(alice_sum *sum, slong place)
{
    slong *bucket = bucket_of(sum, sum->atoms[place].poly);
    sum->atoms[place].next = *bucket;
    *bucket = place + 1;
}

static alice_atom *atom_for(alice_sum *sum, const fmpz_mpoly_t f)
{
    slong place = alice_sum_find_atom(sum, f);
    if (place >= 0)
        return sum->atoms + place;
    if (sum->atom_count == sum->bucket_count) {
        flint_free(sum->buckets);
        sum->buckets = alice_array(sum->bucket_count *= 8, sizeof *sum->buckets);
        for (slong i = 0; i < sum->atom_count; i++)
            file_atom(sum, i);
    }
    place = sum->atom_count++;
    sum->atoms = alice_grow(sum->atoms, place, sizeof *sum->atoms);
    alice_atom *made = sum->atoms + place;
    *made = (alice_atom){.node = new_node(sum, ALICE_SUM_ATOM, sum->pending_count)};
    sum->nodes[made->node].first = place;
    fmpz_mpoly_init(made->poly, sum->symbols->ring);
    fmpz_mpoly_set(made->poly, f, sum->symbols->ring);
    file_atom(sum, place);
    return made;
}

slong alice_sum_poly(alice_sum *sum, const fmpz_mpoly_t f, slong as_written, slong for_doubles)
{
    const fmpz_mpoly_ctx_struct *ring = sum->symbols->ring;
    if (f->length == 0)
        return ALICE_SUM_ZERO;
    alice_factored_t factors;
    alice_factored_init(factors);
    alice_factor(factors, f, ring);
    alice_orient(factors, sum->inside, sum->symbols);
    slong mark = sum->pending_count;
    bool cancels = false;
    for (slong i = 0; i < factors->num; i++) {
        alice_atom *atom = atom_for(sum, factors->poly + i);
        if (!atom->as_written && fmpz_mpoly_equal(atom->poly, f, ring))
            atom->as_written = as_written;
        alice_sum_push(sum, atom->node, fmpz_get_si(factors->exp + i));
        cancels |= !alice_mpoly_has_one_sign(atom->poly) &&
                   fmpz_mpoly_total_degree_si(atom->poly, ring) > 1;
    }
    slong node;
    if (cancels && for_doubles) {
        node = new_node(sum, ALICE_SUM_MUL, mark);
        fmpz_set(fmpq_numref(sum->nodes[node].coefficient), factors->constant);
        sum->nodes[node].for_doubles = for_doubles;
    } else {
        node = alice_sum_mul(sum, mark, factors->constant);
    }
    alice_factored_clear(factors, ring);
    return node;
}

void alice_sum_push(alice_sum *sum, slong node, slong times)
{
    if (times == 0)
        return;
    if (sum->pending_count == sum->pending_room) {
        sum->pending_room = 2 * sum->pending_room + 64;
        sum->pending = flint_realloc(sum->pending, sum->pending_room * sizeof *sum->pending);
    }
    sum->pending[sum->pending_count++] = (alice_operand){(int)node, (int)times};
}

slong alice_sum_add(alice_sum *sum, slong mark)
{
    slong end = sum->pending_count, ones = 0;
    sum->pending_count = mark;
    for (slong i = mark; i < end; i++)
        if (sum->pending[i].index == ALICE_SUM_ONE)
            ones += sum->pending[i].times;
        else if (sum->pending[i].index != ALICE_SUM_ZERO)
            sum->pending[sum->pending_count++] = sum->pending[i];
    if (sum->pending_count == mark)
        return alice_sum_mul(sum, mark, &(fmpz){ones});
    alice_sum_push(sum, ALICE_SUM_ONE, ones);
    if (sum->pending_count == mark + 1 && sum->pending[mark].times == 1)
        return sum->pending[--sum->pending_count].index;
    return new_node(sum, ALICE_SUM_ADD, mark);
}

/* A quotient stays whole, since its two parts may underflow where it does not. */
static bool dissolves(const alice_sum *sum, alice_operand factor)
{
    const alice_sum_node *node = sum->nodes + factor.index;
    bool plain = node->kind == ALICE_SUM_MUL && !node->for_doubles && abs(factor.times) == 1;
    for (slong i = 0; plain && i < node->length; i++)
        plain = sum->operands[node->first + i].times > 0;
    return plain || factor.index == ALICE_SUM_ONE;
}

slong alice_sum_mul(alice_sum *sum, slong mark, const fmpz_t coefficient)
{
    for (slong i = mark; i < sum->pending_count; i++)
        if (sum->pending[i].index == ALICE_SUM_ZERO) {
            sum->pending_count = mark;
            return ALICE_SUM_ZERO;
        }
    fmpq_t scale;
    fmpq_init(scale);
    fmpz_set(fmpq_numref(scale), coefficient ? coefficient : &(fmpz){1});
    slong kept = mark;
    for (slong i = mark; i < sum->pending_count; i++) {
        alice_operand factor = sum->pending[i];
        const alice_sum_node *node = sum->nodes + factor.index;
        if (dissolves(sum, factor)) {
            (factor.times > 0 ? fmpq_mul : fmpq_div)(scale, scale, node->coefficient);
            for (slong j = node->first; j < node->first + node->length; j++)
                alice_sum_push(sum, sum->operands[j].index,
                               (slong)sum->operands[j].times * factor.times);
            continue;
        }
        slong same = node->kind == ALICE_SUM_ADD ? kept : mark;
        while (same < kept && sum->pending[same].index != factor.index)
            same++;
        if (same == kept)
            sum->pending[kept++] = factor;
        else if ((sum->pending[same].times += factor.times) == 0)
            sum->pending[same] = sum->pending[--kept];
    }
    slong made = -1;
    if (fmpq_is_zero(scale) || (fmpq_is_one(scale) && kept == mark))
        made = fmpq_is_zero(scale) ? ALICE_SUM_ZERO : ALICE_SUM_ONE;
    else if (fmpq_is_one(scale) && kept == mark + 1 && sum->pending[mark].times == 1)
        made = sum->pending[mark].index;
    sum->pending_count = made < 0 ? kept : mark;
    if (made < 0) {
        made = new_node(sum, ALICE_SUM_MUL, mark);
        fmpq_swap(sum->nodes[made].coefficient, scale);
    }
    fmpq_clear(scale);
    return made;
}

slong alice_sum_plus(alice_sum *sum, slong x, slong times, slong y)
{
    slong mark = sum->pending_count;
    alice_sum_push(sum, x, 1);
    alice_sum_push(sum, y, times);
    return alice_sum_add(sum, mark);
}

slong alice_sum_ratio(alice_sum *sum, slong x, slong y, slong z)
{
    slong mark = sum->pending_count;
    alice_sum_push(sum, x, 1);
    alice_sum_push(sum, y, 1);
    alice_sum_push(sum, z, -1);
    return alice_sum_mul(sum, mark, NULL);
}

slong alice_sum_times(alice_sum *sum, slong x, slong y)
{
    return alice_sum_ratio(sum, x, y, ALICE_SUM_ONE);
}

slong alice_sum_total(alice_sum *sum, const slong *nodes, slong length)
{
    slong mark = sum->pending_count;
    for (slong i = 0; i < length; i++)
        alice_sum_push(sum, nodes[i], 1);
    return alice_sum_add(sum, mark);
}

slong alice_sum_binomial(alice_sum *sum, slong n, slong k, slong x, slong i, slong y, slong j)
{
    if (k > n || (x == ALICE_SUM_ZERO && i > 0) || (y == ALICE_SUM_ZERO && j > 0))
        return ALICE_SUM_ZERO;
    fmpz_t ways;
    fmpz_init(ways);
    fmpz_bin_uiui(ways, n, k);
    slong mark = sum->pending_count;
    alice_sum_push(sum, x, i);
    alice_sum_push(sum, y, j);
    slong node = alice_sum_mul(sum, mark, ways);
    fmpz_clear(ways);
    return node;
}
