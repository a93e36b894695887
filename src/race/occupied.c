#include "race/occupied.h"

#include "base/memory.h"

static int compare_boxes(const void *left, const void *right)
{
    const alice_box *x = left, *y = right;
    if (x->count != y->count)
        return x->count < y->count ? -1 : 1;
    int order = fmpz_mpoly_cmp(x->weight, y->weight, x->ring);
    return order != 0 ? order : (int)x->outcome - (int)y->outcome;
}

void alice_hand_init(alice_hand *hand, const alice_probs_t p, const alice_alloc_t a,
                     const alice_alloc_t rival)
{
    *hand = (alice_hand){.probs = p->impl, .box = alice_array(a->boxes, sizeof *hand->box)};
    for (slong i = 0; i < a->boxes; i++) {
        slong own = a->counts[i], other = rival ? rival->counts[i] : own;
        alice_box box = {p->impl->weight + i, p->impl->symbols.ring, FLINT_MAX(own, other),
                         ALICE_DRAW};
        if (own != other)
            box.outcome = own < other ? ALICE_WIN : ALICE_LOSS;
        if (box.count > 0)
            hand->box[hand->length++] = box;
        hand->counters += box.count;
    }
    qsort(hand->box, hand->length, sizeof *hand->box, compare_boxes);
}

void alice_hand_clear(alice_hand *hand)
{
    flint_free(hand->box);
}

bool alice_boxes_alike(const alice_box *x, const alice_box *y)
{
    return x->count == y->count && fmpz_mpoly_equal(x->weight, y->weight, x->ring);
}

bool alice_hands_alike(const alice_hand *x, const alice_hand *y)
{
    bool alike = x->length == y->length &&
                 fmpz_mpoly_equal(x->probs->total, y->probs->total, x->probs->symbols.ring);
    for (slong i = 0; alike && i < x->length; i++)
        alike = alice_boxes_alike(x->box + i, y->box + i);
    return alike;
}

bool alice_hand_is_sure(const alice_hand *hand)
{
    return hand->length == 0 ||
           (hand->length == 1 &&
            fmpz_mpoly_equal(hand->box->weight, hand->probs->total, hand->probs->symbols.ring));
}

void alice_hand_idle_weight(fmpz_mpoly_t res, const alice_hand *hand)
{
    fmpz_mpoly_set(res, hand->probs->total, hand->probs->symbols.ring);
    for (slong i = 0; i < hand->length; i++)
        fmpz_mpoly_sub(res, res, hand->box[i].weight, hand->probs->symbols.ring);
}

const fmpz *alice_hand_weight(const alice_hand *hand, slong index)
{
    return hand->box[index].weight->coeffs;
}

const fmpz *alice_hand_total(const alice_hand *hand)
{
    return hand->probs->total->coeffs;
}

double alice_hand_log_probability(const alice_hand *hand, slong index)
{
    return fmpz_dlog(alice_hand_weight(hand, index)) - fmpz_dlog(alice_hand_total(hand));
}

/* From Chernoff's bounds for each box. */
void alice_hand_log_span(double *early, double *late, const alice_hand *hand, slong bits)
{
    double nats = (double)bits * log(2), logs = 0;
    *early = *late = -INFINITY;
    for (slong i = 0; i < hand->length; i++) {
        double count = (double)hand->box[i].count, spread = sqrt(2 * count * nats);
        double log_p = alice_hand_log_probability(hand, i);
        if (count > spread)
            *early = fmax(*early, log(count - spread) - log_p);
        *late = fmax(*late, log(count + spread + nats) - log_p);
        logs += count * (log(count) - 1 - log_p);
    }
    /* Each box is clear with chance at most (e p t / count)^count. */
    *early = fmax(*early, (logs - nats) / (double)hand->counters);
}
