#include "urn.h"

#include "base/memory.h"

typedef struct {
    const alice_alloc_struct *allocs;
    slong players, boxes;
    fmpq *weights;
    slong *hits;
} urn;

static urn urn_of(const alice_probs_t p, const alice_alloc_struct *allocs, slong players)
{
    slong boxes = alice_probs_boxes(p);
    urn self = {allocs, players, boxes, _fmpq_vec_init(boxes), alice_array(boxes, sizeof(slong))};
    alice_probs_get_dirichlet(self.weights, p);
    return self;
}

static void urn_clear(urn *self)
{
    _fmpq_vec_clear(self->weights, self->boxes);
    flint_free(self->hits);
}

static void hit(urn *self, slong box, slong times)
{
    self->hits[box] += times;
    fmpq_add_si(self->weights + box, self->weights + box, times);
}

static bool is_clear(const urn *self, slong player)
{
    for (slong i = 0; i < self->boxes; i++)
        if (self->hits[i] < self->allocs[player].counts[i])
            return false;
    return true;
}

static slong winners(const urn *self)
{
    slong count = 0;
    for (slong j = 0; j < self->players; j++)
        count += is_clear(self, j);
    return count;
}

static bool is_needed(const urn *self, slong box)
{
    for (slong j = 0; j < self->players; j++)
        if (self->hits[box] < self->allocs[j].counts[box])
            return true;
    return false;
}

/* Looks only at the throws that take a counter. For the order 0 it gives player 0's share. With w
 * the weight of the boxes still needed and W that of all, waiting for such a throw multiplies the
 * mean of (W - 1) ... (W - order) by w / (w - order), and it gives the whole factor to the end. */
static bool follow(fmpq_t res, urn *self, int order)
{
    if (winners(self) > 0) {
        fmpq_set_si(res, order > 0 || is_clear(self, 0), order > 0 ? 1 : winners(self));
        return true;
    }
    fmpq *needed = _fmpq_vec_init(2), *next = needed + 1;
    fmpq_zero(res);
    fmpq_set_si(needed, -order, 1);
    bool finite = true;
    for (slong i = 0; i < self->boxes; i++)
        if (is_needed(self, i)) {
            hit(self, i, 1);
            finite &= follow(next, self, order);
            hit(self, i, -1);
            fmpq_addmul(res, next, self->weights + i);
            fmpq_add(needed, needed, self->weights + i);
        }
    finite &= fmpq_sgn(needed) > 0;
    if (finite)
        fmpq_div(res, res, needed);
    _fmpq_vec_clear(needed, 2);
    return finite;
}

void urn_share(fmpq_t res, const alice_probs_t p, const alice_alloc_struct *allocs, slong players)
{
    urn self = urn_of(p, allocs, players);
    follow(res, &self, 0);
    urn_clear(&self);
}

static void total_weight(fmpq_t res, const urn *self)
{
    fmpq_zero(res);
    for (slong i = 0; i < self->boxes; i++)
        fmpq_add(res, res, self->weights + i);
}

bool urn_moment(fmpq_t res, const alice_probs_t p, const alice_alloc_struct *allocs, slong players,
                int order)
{
    urn self = urn_of(p, allocs, players);
    fmpq *first = _fmpq_vec_init(3), *second = first + 1, *start = first + 2;
    total_weight(start, &self);
    fmpq_sub_si(start, start, 1);
    bool finite = follow(first, &self, 1) && follow(second, &self, order);
    fmpq_mul(first, first, start);
    fmpq_sub(res, first, start);
    if (order == 2) {
        fmpq_mul(second, second, start);
        fmpq_sub_si(start, start, 1);
        fmpq_mul(second, second, start);
        fmpq_add(res, second, first);
        fmpq_submul(res, first, first);
    }
    _fmpq_vec_clear(first, 3);
    urn_clear(&self);
    return finite;
}

static void throw_on(fmpq_t res, urn *self, slong throws)
{
    fmpq_set_si(res, is_clear(self, 0), 1);
    if (throws == 0 || is_clear(self, 0))
        return;
    fmpq_t next;
    fmpq_init(next);
    for (slong i = 0; i < self->boxes; i++) {
        hit(self, i, 1);
        throw_on(next, self, throws - 1);
        hit(self, i, -1);
        fmpq_addmul(res, next, self->weights + i);
    }
    total_weight(next, self);
    fmpq_div(res, res, next);
    fmpq_clear(next);
}

void urn_cdf(fmpq_t res, const alice_probs_t p, const alice_alloc_t a, slong throws)
{
    urn self = urn_of(p, a, 1);
    throw_on(res, &self, throws);
    urn_clear(&self);
}
