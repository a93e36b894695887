#include "value/terms.h"

#include "base/memory.h"
#include "value/print.h"

typedef struct {
    const alice_sum *sum;
    slong place;
} atom_key;

static int simpler_first(const void *left, const void *right)
{
    const atom_key *x = left, *y = right;
    return alice_print_order(x->sum->atoms[x->place].poly, y->sum->atoms[y->place].poly,
                             x->sum->symbols->ring);
}

void alice_atom_order_init(alice_atom_order *order, const alice_sum *sum)
{
    slong count = sum->atom_count;
    atom_key *keys = alice_array(count, sizeof *keys);
    for (slong i = 0; i < count; i++)
        keys[i] = (atom_key){sum, i};
    qsort(keys, count, sizeof *keys, simpler_first);
    *order = (alice_atom_order){sum, alice_array(count, sizeof(slong)),
                                alice_array(count, sizeof(slong))};
    for (slong i = 0; i < count; i++) {
        order->place[i] = keys[i].place;
        order->rank[keys[i].place] = i;
    }
    flint_free(keys);
}

void alice_atom_order_clear(alice_atom_order *order)
{
    flint_free(order->place);
    flint_free(order->rank);
}

static slong power_key(alice_operand power)
{
    return power.times < 0 ? -1 - power.index : power.index;
}

/* Merges equal atoms, and puts the powers in their order. */
static void arrange(alice_term *term)
{
    alice_operand *powers = term->powers;
    int distinct = 0;
    for (int i = 0; i < term->length; i++) {
        int same = 0;
        while (same < distinct && powers[same].index != powers[i].index)
            same++;
        if (same == distinct)
            powers[distinct++] = powers[i];
        else
            powers[same].times += powers[i].times;
    }
    term->length = term->below = 0;
    for (int i = 0; i < distinct; i++) {
        alice_operand next = powers[i];
        if (next.times == 0)
            continue;
        int at = term->length++;
        for (; at > 0 && power_key(powers[at - 1]) > power_key(next); at--)
            powers[at] = powers[at - 1];
        powers[at] = next;
        term->below += next.times < 0;
    }
}

static int compare_powers(const alice_operand *x, int x_length, const alice_operand *y,
                          int y_length)
{
    for (int i = 0; i < x_length && i < y_length; i++)
        if (x[i].index != y[i].index || x[i].times != y[i].times)
            return x[i].index != y[i].index ? x[i].index - y[i].index : y[i].times - x[i].times;
    return x_length - y_length;
}

bool alice_term_same_denominator(const alice_term *x, const alice_term *y)
{
    return compare_powers(x->powers, x->below, y->powers, y->below) == 0;
}

static int compare_terms(const void *left, const void *right)
{
    const alice_term *x = left, *y = right;
    if (!x->below != !y->below)
        return y->below - x->below;
    int order = compare_powers(x->powers, x->below, y->powers, y->below);
    int x_above = x->length - x->below, y_above = y->length - y->below;
    if (order != 0 || !x_above != !y_above)
        return order != 0 ? order : y_above - x_above;
    return compare_powers(x->powers + x->below, x_above, y->powers + y->below, y_above);
}

typedef struct {
    alice_terms *res;
    const alice_atom_order *order;
    alice_operand *powers;
    slong room;
    alice_status status;
    alice_ctx_struct *ctx;
} distributor;

/* The factors of a product that are still to come, and then those of the product around it. */
typedef struct factors_left {
    const alice_operand *next;
    slong length;
    int exponent;
    const struct factors_left *outer;
} factors_left;

static void record(distributor *self, const fmpq_t coefficient, slong length)
{
    alice_terms *res = self->res;
    res->each = alice_grow(res->each, res->length, sizeof *res->each);
    alice_term *term = res->each + res->length++;
    *term = (alice_term){
        .powers = alice_array(length, sizeof *term->powers), .length = (int)length, .orbit = 1};
    fmpq_init(term->coefficient);
    fmpq_set(term->coefficient, coefficient);
    for (slong i = 0; i < length; i++)
        term->powers[i] = self->powers[i];
    arrange(term);
    if (res->length % 4096 == 0)
        self->status = alice_progress(self->ctx, "collecting terms", -1);
}

/* Records the terms of the coefficient, times the first `length` powers, times what is left. */
static void distribute(distributor *self, const fmpq_t coefficient, slong length, factors_left left)
{
    while (left.length == 0 && left.outer)
        left = *left.outer;
    if (left.length == 0) {
        record(self, coefficient, length);
        return;
    }
    const alice_sum *sum = self->order->sum;
    const alice_sum_node *node = sum->nodes + left.next->index;
    int exponent = left.next->times * left.exponent;
    left.next++;
    left.length--;
    fmpq_t scaled;
    fmpq_init(scaled);
    if (node->kind == ALICE_SUM_ATOM) {
        if (length == self->room)
            self->powers = flint_realloc(self->powers, (self->room += 64) * sizeof *self->powers);
        self->powers[length] = (alice_operand){(int)self->order->rank[node->first], exponent};
        distribute(self, coefficient, length + 1, left);
    } else if (node->kind == ALICE_SUM_MUL) {
        bool is_one = fmpq_is_one(node->coefficient);
        if (!is_one) {
            fmpq_pow_si(scaled, node->coefficient, exponent);
            fmpq_mul(scaled, scaled, coefficient);
        }
        const alice_operand *first = node->length ? sum->operands + node->first : NULL;
        distribute(self, is_one ? coefficient : scaled, length,
                   (factors_left){first, node->length, exponent, &left});
    } else {
        for (slong j = 0; j < node->length && self->status == ALICE_OK; j++) {
            alice_operand term = sum->operands[node->first + j];
            fmpq_mul_si(scaled, coefficient, term.times);
            term.times = 1;
            distribute(self, scaled, length, (factors_left){&term, 1, 1, &left});
        }
    }
    fmpq_clear(scaled);
}

static void term_clear(alice_term *term)
{
    fmpq_clear(term->coefficient);
    flint_free(term->powers);
}

alice_status alice_terms_init(alice_terms *res, const alice_atom_order *order, slong node,
                              bool negated, alice_ctx_t ctx)
{
    *res = (alice_terms){0};
    distributor self = {.res = res, .order = order, .ctx = ctx};
    distribute(&self, &(fmpq){negated ? -1 : 1, 1}, 0,
               (factors_left){&(alice_operand){(int)node, 1}, 1, 1, NULL});
    flint_free(self.powers);
    if (self.status != ALICE_OK)
        return self.status;
    qsort(res->each, res->length, sizeof *res->each, compare_terms);
    slong kept = 0;
    for (slong i = 0, end; i < res->length; i = end) {
        alice_term *term = res->each + i;
        for (end = i + 1; end < res->length && compare_terms(term, res->each + end) == 0; end++) {
            fmpq_add(term->coefficient, term->coefficient, res->each[end].coefficient);
            term_clear(res->each + end);
        }
        if (fmpq_is_zero(term->coefficient))
            term_clear(term);
        else
            res->each[kept++] = *term;
    }
    res->length = kept;
    return alice_poll(ctx);
}

void alice_terms_clear(alice_terms *terms)
{
    for (slong i = 0; i < terms->length; i++)
        term_clear(terms->each + i);
    flint_free(terms->each);
}

/* The exchange of two symbols, with the images of atoms found so far. */
typedef struct {
    const alice_atom_order *order;
    slong symbols[2];
    slong *images; /* by rank: 0 if not yet known, and else the image's rank plus 2 */
} exchange;

/* The rank of the image, or -1 if it is no atom. */
static slong image_of_atom(exchange *self, slong rank)
{
    if (self->images[rank] != 0)
        return self->images[rank] - 2;
    const alice_sum *sum = self->order->sum;
    const fmpz_mpoly_ctx_struct *ring = sum->symbols->ring;
    const fmpz_mpoly_struct *f = sum->atoms[self->order->place[rank]].poly;
    fmpz_mpoly_t image;
    fmpz_mpoly_init(image, ring);
    for (slong i = 0; i < f->length; i++) {
        ulong exponents[ALICE_MAX_SYMBOLS];
        fmpz_mpoly_get_term_exp_ui(exponents, f, i, ring);
        ulong held = exponents[self->symbols[0]];
        exponents[self->symbols[0]] = exponents[self->symbols[1]];
        exponents[self->symbols[1]] = held;
        fmpz_mpoly_push_term_fmpz_ui(image, f->coeffs + i, exponents, ring);
    }
    fmpz_mpoly_sort_terms(image, ring);
    slong place = alice_sum_find_atom(sum, image);
    fmpz_mpoly_clear(image, ring);
    self->images[rank] = (place < 0 ? -1 : self->order->rank[place]) + 2;
    return self->images[rank] - 2;
}

/* The place of a term's image in its list, or -1. */
static slong image_of_term(exchange *self, const alice_terms *list, const alice_term *term)
{
    alice_term image = *term;
    image.powers = alice_array(term->length, sizeof *image.powers);
    bool exists = true;
    for (int i = 0; i < term->length && exists; i++) {
        image.powers[i] = term->powers[i];
        exists = (image.powers[i].index = (int)image_of_atom(self, term->powers[i].index)) >= 0;
    }
    const alice_term *found = NULL;
    if (exists) {
        arrange(&image);
        found = bsearch(&image, list->each, list->length, sizeof image, compare_terms);
    }
    flint_free(image.powers);
    return found && fmpq_equal(found->coefficient, term->coefficient) ? found - list->each : -1;
}

static slong first_of_orbit(slong *earlier, slong term)
{
    while (earlier[term] != term)
        term = earlier[term] = earlier[earlier[term]];
    return term;
}

/* If the exchange permutes the terms of every list, joins the orbits. Terms are numbered through
 * all the lists. */
static bool join_orbits(slong *earlier, slong total, exchange self, const alice_terms *lists)
{
    slong *images = alice_array(total, sizeof *images);
    self.images = alice_array(self.order->sum->atom_count, sizeof *self.images);
    bool permutes = true;
    for (slong start = 0; start < total && permutes; start += lists++->length)
        for (slong i = 0; i < lists->length && permutes; i++) {
            images[start + i] = start + image_of_term(&self, lists, lists->each + i);
            permutes = images[start + i] >= start;
        }
    for (slong i = 0; i < total && permutes; i++) {
        slong x = first_of_orbit(earlier, i), y = first_of_orbit(earlier, images[i]);
        earlier[FLINT_MAX(x, y)] = FLINT_MIN(x, y);
    }
    flint_free(images);
    flint_free(self.images);
    return permutes;
}

static bool occurs(slong symbol, const alice_sum *sum)
{
    for (slong i = 0; i < sum->atom_count; i++)
        if (fmpz_mpoly_degree_si(sum->atoms[i].poly, symbol, sum->symbols->ring) > 0)
            return true;
    return false;
}

alice_status alice_terms_find_symmetry(slong *leader, alice_terms *lists, slong count,
                                       const alice_atom_order *order, alice_ctx_t ctx)
{
    slong total = 0, symbols = order->sum->symbols->count;
    for (slong k = 0; k < count; k++)
        total += lists[k].length;
    slong *earlier = alice_array(total, sizeof *earlier);
    for (slong i = 0; i < total; i++)
        earlier[i] = i;
    alice_status status = ALICE_OK;
    for (slong j = 0; j < symbols && status == ALICE_OK; j++) {
        leader[j] = occurs(j, order->sum) ? 0 : j;
        while (leader[j] < j &&
               (leader[leader[j]] != leader[j] ||
                !join_orbits(earlier, total, (exchange){order, {leader[j], j}, NULL}, lists)))
            leader[j]++;
        status = alice_progress(ctx, "finding symmetries", (double)j / (double)symbols);
    }
    for (slong start = 0; start < total; start += lists++->length)
        for (slong i = 0; i < lists->length; i++) {
            alice_term *term = lists->each + i;
            alice_term *first = lists->each + first_of_orbit(earlier, start + i) - start;
            term->orbit = 0;
            first->orbit++;
            first->shares_denominator |= term != first && alice_term_same_denominator(term, first);
        }
    flint_free(earlier);
    return status;
}
