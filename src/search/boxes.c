#include "search/boxes.h"

#include "game/dirichlet.h"

void alice_alloc_count(fmpz_t res, slong boxes, slong counters)
{
    fmpz_bin_uiui(res, (ulong)counters + boxes - 1, FLINT_MIN(boxes - 1, counters));
}

alice_status alice_boxes_init_any(alice_boxes *boxes, const alice_probs_t p, alice_rule rule,
                                  alice_ctx_t ctx)
{
    slong length = alice_probs_boxes(p);
    *boxes = (alice_boxes){.length = length,
                           .box = alice_array(length, sizeof(slong)),
                           .kind = alice_array(length, sizeof(slong)),
                           .chance = _fmpq_vec_init(length),
                           .concentration = alice_probs_concentration(p->impl)};
    fmpq_init(boxes->hit);
    if (alice_probs_symbols(p) > 0)
        return alice_fail(ctx, ALICE_INVALID,
                          "the search needs numbers for probabilities, not the symbol %s; "
                          "cutoffs says how optimal play depends on a symbol",
                          alice_probs_symbol(p, 0));
    fmpq *chance = _fmpq_vec_init(length);
    alice_status status = alice_probs_get_means(chance, p, ctx);
    alice_probs_rank(boxes->box, p);
    for (slong i = 0; i < length; i++) {
        fmpq_swap(boxes->chance + i, chance + boxes->box[i]);
        bool repeats = i > 0 && fmpq_equal(boxes->chance + i, boxes->chance + i - 1);
        boxes->kind[i] = repeats ? boxes->kind[i - 1] : i;
        if (alice_box_has_moment(p, boxes->box[i], rule == ALICE_EXPECTATION)) {
            boxes->live++;
            fmpq_add(boxes->hit, boxes->hit, boxes->chance + i);
        }
    }
    _fmpq_vec_clear(chance, length);
    if (boxes->concentration)
        return status;
    if (boxes->live == 0)
        return alice_fail(ctx, ALICE_INVALID, "every throw misses, so no counter is ever removed");
    if (rule != ALICE_SEPARATE) {
        for (slong i = 0; i < boxes->live; i++)
            fmpq_div(boxes->chance + i, boxes->chance + i, boxes->hit);
        fmpq_one(boxes->hit);
    }
    return status;
}

alice_status alice_boxes_init(alice_boxes *boxes, const alice_probs_t p, alice_rule rule,
                              alice_ctx_t ctx)
{
    alice_status status = alice_boxes_init_any(boxes, p, rule, ctx);
    return status == ALICE_OK ? alice_probs_check_known(p, ctx) : status;
}

void alice_boxes_clear(alice_boxes *boxes)
{
    flint_free(boxes->box);
    flint_free(boxes->kind);
    fmpq_clear(boxes->hit);
    _fmpq_vec_clear(boxes->chance, boxes->length);
}

void alice_boxes_proportional(alice_alloc_t res, const alice_boxes *boxes, slong counters)
{
    slong *counts = alice_array(boxes->length, sizeof *counts), left = counters;
    fmpq_t share;
    fmpq_init(share);
    for (slong i = 0; i < boxes->live; i++) {
        fmpq_div(share, boxes->chance + i, boxes->hit);
        fmpz_mul_si(fmpq_numref(share), fmpq_numref(share), counters);
        fmpz_fdiv_q(fmpq_numref(share), fmpq_numref(share), fmpq_denref(share));
        counts[boxes->box[i]] = fmpz_get_si(fmpq_numref(share));
        left -= counts[boxes->box[i]];
    }
    for (slong i = 0; i < left; i++)
        counts[boxes->box[i]]++;
    alice_alloc_set_counts(res, counts, boxes->length);
    fmpq_clear(share);
    flint_free(counts);
}

/* Whether the place has the same probability and count as the one before it. */
static bool repeats_previous(const alice_boxes *boxes, const alice_alloc_t a, slong place)
{
    return boxes->kind[place] < place &&
           a->counts[boxes->box[place]] == a->counts[boxes->box[place - 1]];
}

void alice_boxes_class_size(fmpz_t res, const alice_boxes *boxes, const alice_alloc_t a)
{
    fmpz_one(res);
    for (slong i = 0, run = 0; i < boxes->live; i++) {
        run = repeats_previous(boxes, a, i) ? run + 1 : 1;
        fmpz_mul_ui(res, res, i - boxes->kind[i] + 1);
        fmpz_divexact_ui(res, res, run);
    }
}

static void swap_places(alice_alloc_t a, const alice_boxes *boxes, slong i, slong j)
{
    slong count = a->counts[boxes->box[i]];
    a->counts[boxes->box[i]] = a->counts[boxes->box[j]];
    a->counts[boxes->box[j]] = count;
}

void alice_boxes_make_leader(alice_alloc_t a, const alice_boxes *boxes)
{
    for (slong i = 1; i < boxes->live; i++)
        for (slong j = i;
             j > boxes->kind[i] && a->counts[boxes->box[j]] > a->counts[boxes->box[j - 1]]; j--)
            swap_places(a, boxes, j, j - 1);
}

void alice_list_demotions(alice_list *res, const alice_boxes *boxes, const alice_alloc_t a)
{
    for (slong low = 1; low < boxes->live; low++) {
        slong kind = boxes->kind[low];
        if (kind == 0 || repeats_previous(boxes, a, low))
            continue;
        for (slong high = boxes->kind[kind - 1]; high < kind; high++) {
            if (repeats_previous(boxes, a, high) ||
                a->counts[boxes->box[high]] <= a->counts[boxes->box[low]])
                continue;
            alice_list_push(res, a);
            swap_places(res->at + res->length - 1, boxes, high, low);
            alice_boxes_make_leader(res->at + res->length - 1, boxes);
        }
    }
}
