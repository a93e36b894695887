/* The distribution as sums of multinomial terms. If the first t throws hit box i exactly a_i + e_i
 * times, all is clear; and it was not before the last throw if that hit a box with e_i = 0, as a
 * share a_i / t of the orders do. */
#include "base/memory.h"
#include "race/sums/subsets.h"

typedef struct {
    alice_sum *sum;
    const alice_occupied *boxes;
    slong length; /* the boxes, and the idle throws if there are any */
    slong *chances, *hits;
    bool cumulative;
    alice_status status;
    alice_ctx_struct *ctx;
} counting;

static slong least_hits(const counting *self, slong box)
{
    return box < self->boxes->length ? self->boxes->box[box].count : 0;
}

static void push_term(counting *self)
{
    alice_sum *sum = self->sum;
    slong mark = sum->pending_count, throws = 0, ending = 0;
    fmpz_t ways, more;
    fmpz_init_set_ui(ways, 1);
    fmpz_init(more);
    for (slong i = 0; i < self->length; i++) {
        fmpz_bin_uiui(more, throws += self->hits[i], self->hits[i]);
        fmpz_mul(ways, ways, more);
        ending += self->hits[i] == least_hits(self, i) ? self->hits[i] : 0;
        alice_sum_push(sum, self->chances[i], self->hits[i]);
    }
    if (!self->cumulative) {
        fmpz_mul_si(ways, ways, ending);
        fmpz_divexact_si(ways, ways, throws);
    }
    alice_sum_push(sum, alice_sum_mul(sum, mark, ways), 1);
    fmpz_clear(ways);
    fmpz_clear(more);
    if (sum->pending_count % 1024 == 0)
        self->status = alice_progress(self->ctx, "counting sequences", -1);
}

/* Shares the excess among the boxes from `first` on. */
static void share_excess(counting *self, slong first, slong excess)
{
    if (excess == 0)
        push_term(self);
    for (slong box = first; box < self->length && excess > 0; box++) {
        slong fewest = box + 1 == self->length ? excess : 1;
        for (slong more = excess; more >= fewest && self->status == ALICE_OK; more--) {
            self->hits[box] += more;
            share_excess(self, box + 1, excess - more);
            self->hits[box] -= more;
        }
    }
}

static slong kinds_of_throw(const alice_occupied *boxes)
{
    fmpz_mpoly_t idle;
    fmpz_mpoly_init(idle, boxes->probs->symbols.ring);
    alice_occupied_idle_weight(idle, boxes);
    slong kinds = boxes->length + (idle->length > 0);
    fmpz_mpoly_clear(idle, boxes->probs->symbols.ring);
    return kinds;
}

static alice_status write_pmf(alice_sum *sum, const alice_occupied *boxes, slong index,
                              alice_ctx_t ctx)
{
    alice_weights weights;
    alice_weights_init(&weights, sum, boxes);
    slong length = kinds_of_throw(boxes), mark = sum->pending_count;
    counting self = {.sum = sum,
                     .boxes = boxes,
                     .length = length,
                     .chances = alice_array(length, sizeof(slong)),
                     .hits = alice_array(length, sizeof(slong)),
                     .cumulative = index % 2,
                     .ctx = ctx};
    for (slong i = 0; i < length; i++) {
        self.chances[i] = alice_sum_ratio(sum, weights.nodes[i], ALICE_SUM_ONE, weights.total);
        self.hits[i] = least_hits(&self, i);
    }
    share_excess(&self, 0, index / 2);
    sum->root = alice_sum_add(sum, mark);
    flint_free(self.chances);
    flint_free(self.hits);
    alice_weights_clear(&weights);
    return self.status;
}

static double pmf_terms(const alice_occupied *boxes, slong count)
{
    slong excess = (count - 1) / 2;
    double terms = 1;
    for (slong i = kinds_of_throw(boxes) - 1; i > 0; i--)
        terms *= (double)(excess + i) / (double)i;
    return terms;
}

const alice_sum_method alice_pmf_sums = {1, pmf_terms, write_pmf};
