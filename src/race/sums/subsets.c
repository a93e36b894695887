#include "race/sums/subsets.h"

#include "base/memory.h"
#include "value/ring.h"

/* A box whose symbol was eliminated gets it back, so that it is like the others. */
static void restore_symbol(fmpz_mpoly_t res, const fmpz_mpoly_t weight,
                           const alice_symbols *symbols)
{
    for (slong i = 0; i < symbols->count; i++) {
        if (!alice_symbols_is_eliminated(symbols, i))
            continue;
        alice_symbols_complement(res, symbols, i);
        if (fmpz_mpoly_equal(res, weight, symbols->ring)) {
            fmpz_mpoly_gen(res, i, symbols->ring);
            return;
        }
    }
    fmpz_mpoly_set(res, weight, symbols->ring);
}

void alice_weights_init(alice_weights *self, alice_sum *sum, const alice_occupied *boxes)
{
    const struct alice_probs_impl *probs = boxes->probs;
    const fmpz_mpoly_ctx_struct *ring = sum->symbols->ring;
    slong length = boxes->length, mark = sum->pending_count;
    *self = (alice_weights){.sum = sum,
                            .boxes = boxes,
                            .polys = alice_mpoly_vec_init(length + 2, ring),
                            .nodes = alice_array(length + 2, sizeof(slong))};
    fmpz_mpoly_struct *idle = self->polys + length, *total = idle + 1;
    slong *place = alice_array(probs->boxes + 1, sizeof *place), *all = self->nodes;
    for (slong i = 0; i < length; i++)
        place[boxes->box[i].weight - probs->weight] = i + 1;
    int sign = alice_mpoly_sign_at(probs->total, sum->inside, sum->symbols) < 0 ? -1 : 1;
    for (slong i = 0; i <= probs->boxes; i++) {
        fmpz_mpoly_struct *poly = place[i] ? self->polys + place[i] - 1 : total;
        restore_symbol(poly, probs->weight + i, sum->symbols);
        fmpz_mpoly_scalar_mul_si(poly, poly, sign, ring);
        slong node = alice_sum_poly(sum, poly, 0, 0);
        if (place[i]) {
            all[place[i] - 1] = node;
        } else {
            fmpz_mpoly_add(idle, idle, poly, ring);
            alice_sum_push(sum, node, 1);
        }
    }
    self->idle = all[length] = alice_sum_poly(sum, idle, 0, alice_sum_add(sum, mark));
    fmpz_mpoly_scalar_mul_si(total, probs->total, sign, ring);
    self->total = all[length + 1] =
        alice_sum_poly(sum, total, 0, alice_sum_total(sum, all, length + 1));
    flint_free(place);
}

void alice_weights_clear(alice_weights *self)
{
    alice_mpoly_vec_clear(self->polys, self->boxes->length + 2, self->sum->symbols->ring);
    flint_free(self->nodes);
}

slong alice_weights_of(fmpz_mpoly_struct *poly, const alice_weights *self, ulong mask)
{
    alice_sum *sum = self->sum;
    const fmpz_mpoly_ctx_struct *ring = sum->symbols->ring;
    slong length = self->boxes->length, mark = sum->pending_count;
    ulong idle = UWORD(1) << length, all = 2 * idle - 1;
    if ((mask & all) == all || (self->idle == ALICE_SUM_ZERO && ((mask | idle) & all) == all))
        mask = 2 * idle;
    else
        mask &= all;
    fmpz_mpoly_t weight;
    fmpz_mpoly_init(weight, ring);
    for (slong i = 0; i < length + 2; i++)
        if (mask >> i & 1) {
            fmpz_mpoly_add(weight, weight, self->polys + i, ring);
            alice_sum_push(sum, self->nodes[i], 1);
        }
    slong node = alice_sum_add(sum, mark);
    if (mask & (mask - 1))
        node = alice_sum_poly(sum, weight, 0, node);
    if (poly)
        fmpz_mpoly_swap(poly, weight, ring);
    fmpz_mpoly_clear(weight, ring);
    return node;
}

alice_status alice_subset_set(alice_subset *res, const alice_weights *weights, ulong mask,
                              alice_ctx_t ctx)
{
    const alice_occupied *boxes = weights->boxes;
    *res = (alice_subset){.sum = weights->sum,
                          .sign = __builtin_parityl(mask) ? 1 : -1,
                          .rate = alice_weights_of(NULL, weights, mask),
                          .longest = 1};
    if (res->rate == ALICE_SUM_ZERO)
        return alice_refuse_empty_domain(ctx);
    ulong left = mask;
    for (slong i = 0; i < boxes->length; i++) {
        const alice_box *box = boxes->box + i;
        ulong part = left & UWORD(1) << i;
        for (slong j = i + 1; part && j < boxes->length && boxes->box[j].count == 1; j++)
            if (boxes->box[j].outcome == box->outcome)
                part |= left & UWORD(1) << j;
        if (!part)
            continue;
        left &= ~part;
        res->box[res->length].share =
            part == mask ? ALICE_SUM_ONE
                         : alice_sum_ratio(res->sum, alice_weights_of(NULL, weights, part),
                                           ALICE_SUM_ONE, res->rate);
        res->box[res->length].count = box->count;
        res->box[res->length++].outcome = box->outcome;
        res->longest += box->count - 1;
    }
    return mask % 64 && res->longest < 8 ? ALICE_OK
                                         : alice_progress(ctx, "summing over sets of boxes",
                                                          ldexp((double)mask, -(int)boxes->length));
}

/* The ways to share out hits among the boxes, which leave each of them uncleared. */
typedef struct {
    const alice_subset *set;
    slong last; /* a box that has one counter left, and takes one more hit; or -1 */
    slong hits[ALICE_MAX_SUMMED_BOXES];
    struct {
        slong *nodes, length;
    } * levels; /* by the number of hits */
} sharing;

/* `ways` is the multinomial coefficient of the `total` hits in the earlier boxes. */
static void share_out(sharing *self, slong box, slong total, const fmpz_t ways)
{
    const alice_subset *set = self->set;
    if (box == set->length) {
        slong mark = set->sum->pending_count, level = total + (self->last >= 0);
        for (slong i = 0; i < set->length; i++)
            alice_sum_push(set->sum, set->box[i].share, self->hits[i] + (i == self->last));
        slong **nodes = &self->levels[level].nodes, place = self->levels[level].length++;
        *nodes = alice_grow(*nodes, place, sizeof **nodes);
        (*nodes)[place] = alice_sum_mul(set->sum, mark, ways);
        return;
    }
    fmpz_t more;
    fmpz_init(more);
    slong most = set->box[box].count - 1;
    for (slong hits = box == self->last ? most : 0; hits <= most; hits++) {
        fmpz_bin_uiui(more, total + hits, hits);
        fmpz_mul(more, more, ways);
        self->hits[box] = hits;
        share_out(self, box + 1, total + hits, more);
    }
    fmpz_clear(more);
}

/* The survival if the outcome is ALICE_OUTCOMES. */
static slong *levels_of(const alice_subset *set, alice_outcome outcome)
{
    sharing self = {.set = set, .levels = alice_array(set->longest + 1, sizeof *self.levels)};
    for (self.last = -1; self.last < set->length; self.last++)
        if (outcome == (self.last < 0 ? ALICE_OUTCOMES : set->box[self.last].outcome))
            share_out(&self, 0, 0, &(fmpz){1});
    slong *res = alice_array(set->longest + 1, sizeof *res);
    for (slong k = 0; k <= set->longest; k++) {
        res[k] = alice_sum_total(set->sum, self.levels[k].nodes, self.levels[k].length);
        flint_free(self.levels[k].nodes);
    }
    flint_free(self.levels);
    return res;
}

slong *alice_subset_survival(const alice_subset *set)
{
    slong *res = levels_of(set, ALICE_OUTCOMES), fewest = set->longest;
    for (slong i = 0; i < set->length; i++)
        fewest = FLINT_MIN(fewest, set->box[i].count);
    for (slong k = 0; k < fewest; k++)
        res[k] = ALICE_SUM_ONE;
    return res;
}

slong *alice_subset_masses(const alice_subset *set, alice_outcome outcome)
{
    return levels_of(set, outcome);
}

double alice_subsets_terms(const alice_occupied *boxes)
{
    double terms = boxes->length > ALICE_MAX_SUMMED_BOXES ? INFINITY : 1;
    for (slong i = 0; i < boxes->length; i++)
        terms *= (double)boxes->box[i].count + 1;
    /* The weight of a set costs about a term for every four boxes. */
    return terms + ldexp((double)boxes->length, (int)FLINT_MIN(boxes->length, 64) - 2);
}
