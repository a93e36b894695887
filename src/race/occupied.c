#include "race/occupied.h"

#include "base/memory.h"
#include "game/dirichlet.h"
#include "game/law.h"

static int compare_boxes(const void *left, const void *right)
{
    const alice_box *x = left, *y = right;
    if (x->count != y->count)
        return x->count < y->count ? -1 : 1;
    int order = fmpz_mpoly_cmp(x->weight, y->weight, x->ring);
    return order != 0 ? order : (int)x->outcome - (int)y->outcome;
}

void alice_occupied_init(alice_occupied *boxes, const alice_probs_t p, const alice_alloc_t a,
                         const alice_alloc_t rival)
{
    *boxes = (alice_occupied){.probs = p->impl,
                              .box = alice_array(a->boxes, sizeof *boxes->box),
                              .concentration = alice_probs_concentration(p->impl)};
    for (slong i = 0; i < a->boxes; i++) {
        slong own = a->counts[i], other = rival ? rival->counts[i] : own;
        alice_box box = {p->impl->weight + i, p->impl->symbols.ring, FLINT_MAX(own, other),
                         ALICE_DRAW};
        if (own != other)
            box.outcome = own < other ? ALICE_WIN : ALICE_LOSS;
        if (box.count > 0)
            boxes->box[boxes->length++] = box;
        boxes->counters += box.count;
    }
    qsort(boxes->box, boxes->length, sizeof *boxes->box, compare_boxes);
}

void alice_occupied_clear(alice_occupied *boxes)
{
    flint_free(boxes->box);
}

bool alice_box_alike(const alice_box *x, const alice_box *y)
{
    return x->count == y->count && fmpz_mpoly_equal(x->weight, y->weight, x->ring);
}

slong alice_occupied_copies(const alice_occupied *boxes, slong first)
{
    slong end = first + 1;
    while (end < boxes->length && alice_box_alike(boxes->box + first, boxes->box + end))
        end++;
    return end - first;
}

bool alice_occupied_alike(const alice_occupied *x, const alice_occupied *y)
{
    bool alike = x->length == y->length &&
                 fmpz_mpoly_equal(x->probs->total, y->probs->total, x->probs->symbols.ring);
    for (slong i = 0; alike && i < x->length; i++)
        alike = alice_box_alike(x->box + i, y->box + i);
    return alike;
}

bool alice_occupied_is_sure(const alice_occupied *boxes)
{
    return boxes->length == 0 ||
           (boxes->length == 1 &&
            fmpz_mpoly_equal(boxes->box->weight, boxes->probs->total, boxes->probs->symbols.ring));
}

void alice_occupied_idle_weight(fmpz_mpoly_t res, const alice_occupied *boxes)
{
    fmpz_mpoly_set(res, boxes->probs->total, boxes->probs->symbols.ring);
    for (slong i = 0; i < boxes->length; i++)
        fmpz_mpoly_sub(res, res, boxes->box[i].weight, boxes->probs->symbols.ring);
}

const fmpz *alice_occupied_weight(const alice_occupied *boxes, slong index)
{
    return boxes->box[index].weight->coeffs;
}

const fmpz *alice_occupied_total(const alice_occupied *boxes)
{
    return boxes->probs->total->coeffs;
}

double alice_occupied_log_probability(const alice_occupied *boxes, slong index)
{
    return fmpz_dlog(alice_occupied_weight(boxes, index)) - fmpz_dlog(alice_occupied_total(boxes));
}

double alice_occupied_shape(const alice_occupied *boxes, slong index)
{
    return exp(alice_occupied_log_probability(boxes, index)) * fmpq_get_d(boxes->concentration);
}

void alice_occupied_urn(fmpz_t scale, fmpz_t unit, const alice_occupied *boxes)
{
    fmpq_t ratio;
    fmpq_init(ratio);
    if (boxes->concentration)
        fmpq_div_fmpz(ratio, boxes->concentration, alice_occupied_total(boxes));
    fmpz_set_ui(scale, 1);
    fmpz_zero(unit);
    if (boxes->concentration) {
        fmpz_swap(scale, fmpq_numref(ratio));
        fmpz_swap(unit, fmpq_denref(ratio));
    }
    fmpq_clear(ratio);
}

/* From Chernoff's bounds for each box. */
void alice_occupied_log_span(double *early, double *late, const alice_occupied *boxes, slong bits)
{
    double nats = (double)bits * log(2), logs = 0;
    *early = *late = -INFINITY;
    for (slong i = 0; i < boxes->length; i++) {
        double count = (double)boxes->box[i].count, spread = sqrt(2 * count * nats);
        double log_p = alice_occupied_log_probability(boxes, i);
        if (count > spread)
            *early = fmax(*early, log(count - spread) - log_p);
        *late = fmax(*late, log(count + spread + nats) - log_p);
        logs += count * (log(count) - 1 - log_p);
    }
    /* Each box is clear with chance at most (e p t / count)^count. */
    *early = fmax(*early, (logs - nats) / (double)boxes->counters);
}

void alice_occupied_unknown_span(double *early, double *late, const alice_occupied *boxes,
                                 slong bits, double least_shape)
{
    double nats = (double)bits * log(2);
    *early = *late = -INFINITY;
    for (slong i = 0; i < boxes->length; i++) {
        double count = (double)boxes->box[i].count, shape = alice_occupied_shape(boxes, i);
        double log_p = alice_occupied_log_probability(boxes, i);
        if (i > 0 && alice_box_alike(boxes->box + i, boxes->box + i - 1))
            continue;
        *early = fmax(*early, alice_law_log_mean(count, shape, nats, false) - log_p);
        *late =
            fmax(*late, alice_law_log_mean(count, fmax(shape, least_shape), nats, true) - log_p);
    }
}
