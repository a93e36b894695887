/* The replies with the greatest share of a race against given opponents (questions:reply). */
#include "race/field/round.h"
#include "race/many_players.h"
#include "search/chances.h"
#include "search/likeliest.h"

typedef struct {
    const alice_probs_struct *p;
    alice_throws throws;
    slong counters;
    const alice_alloc_struct *opponents;
    slong opponent_count;
    alice_boxes boxes;
    alice_list rivals; /* the opponents who can finish */
} question;

static alice_status get_share(alice_value_t res, const question *q, const alice_alloc_t a,
                              slong digits, alice_ctx_t ctx)
{
    alice_alloc_struct *players = alice_array(q->opponent_count + 1, sizeof *players);
    *players = *a;
    memcpy(players + 1, q->opponents, q->opponent_count * sizeof *players);
    alice_status status =
        alice_first_share(res, q->p, q->throws, players, q->opponent_count + 1, digits, ctx);
    flint_free(players);
    return status;
}

static alice_status get_amount(alice_value_t res, const void *data, const alice_alloc_t a,
                               slong prec, alice_ctx_t ctx)
{
    alice_status status = get_share(res, data, a, alice_measure_digits(prec), ctx);
    alice_value_neg(res);
    return status;
}

/* If finishing in round t earns w_t, the share is the sum of (w_t - w_(t + 1)) P(T <= t). The last
 * w bounds the terms left out. */
static alice_status plant_rounds(alice_tree *tree, const question *q, slong bits, alice_ctx_t ctx)
{
    slong count = q->rivals.length, length;
    alice_occupied *rivals = alice_array(count, sizeof *rivals);
    for (slong j = 0; j < count; j++)
        alice_occupied_init(rivals + j, q->p, q->rivals.at + j, NULL);
    arb_ptr w;
    alice_status status = alice_shares_by_round(&w, &length, rivals, count, q->throws, bits,
                                                ALICE_TREE_MAX_THROWS, ctx);
    double *weights = alice_array(length, sizeof *weights);
    mag_t error;
    mag_init(error);
    arb_get_mag(error, w + length - 1);
    for (slong t = 0; t + 1 < length; t++) {
        arb_sub(w + t, w + t, w + t + 1, 2 * bits);
        weights[t] = fmax(0, arf_get_d(arb_midref(w + t), ARF_RND_NEAR));
        mag_add(error, error, arb_radref(w + t));
    }
    if (status == ALICE_OK)
        status = alice_tree_init_throws(tree, &q->boxes, q->counters, weights, length,
                                        mag_get_d(error), bits, ctx);
    mag_clear(error);
    flint_free(weights);
    _arb_vec_clear(w, length);
    for (slong j = 0; j < count; j++)
        alice_occupied_clear(rivals + j);
    flint_free(rivals);
    return status;
}

/* Against one rival the share is half of 1 + the payoff. */
static alice_status plant(alice_tree *tree, const question *q, slong bits, alice_ctx_t ctx)
{
    const double weight = 1;
    const alice_mixture alone = {.allocs = &q->rivals, .weights = &weight, .boxes = &q->boxes};
    if (q->throws != ALICE_THROWS_COMMON)
        return plant_rounds(tree, q, bits, ctx);
    return q->rivals.length == 1
               ? alice_tree_init_common(tree, &q->boxes, q->counters, &alone, bits, ctx)
               : alice_tree_init_crowd(tree, &q->boxes, q->counters, &q->rivals, bits, ctx);
}

static alice_status refuse_ties(alice_ctx_t ctx)
{
    return alice_fail(ctx, ALICE_LIMIT, "too many replies share the best chance to be listed");
}

static bool is_full(const alice_list *list)
{
    return list->length > ALICE_MAX_OPTIMAL ||
           (list->length > 0 && list->length * list->at->boxes > (slong)100 * ALICE_MAX_OPTIMAL);
}

/* Appends every distinct way to permute the counts of `a` from this place on, among places that
 * have the same `kind`. */
static void add_images(alice_list *res, alice_alloc_t a, const slong *kind,
                       const alice_boxes *boxes, slong place)
{
    if (place == boxes->live) {
        alice_list_push(res, a);
        return;
    }
    slong *own = a->counts + boxes->box[place];
    for (slong below = WORD_MAX; !is_full(res);) {
        slong *next = NULL;
        for (slong d = place; d < boxes->live && boxes->kind[d] == boxes->kind[place]; d++) {
            slong *other = a->counts + boxes->box[d];
            if (kind[d] == kind[place] && *other < below && (!next || *other > *next))
                next = other;
        }
        if (!next)
            break;
        below = *next;
        *next = *own;
        *own = below;
        add_images(res, a, kind, boxes, place + 1);
        *own = *next;
        *next = below;
    }
}

/* The tree has one allocation of each class under its symmetries, or NULL stands for a sorted one.
 */
static alice_status unfold(alice_list *list, const alice_tree *tree, const alice_boxes *boxes,
                           alice_ctx_t ctx)
{
    slong *kind = alice_array(boxes->live, sizeof *kind);
    for (slong d = 0; d < boxes->live; d++)
        kind[d] = !tree || tree->sorted      ? boxes->kind[d]
                  : tree->place[d].above < 0 ? d
                                             : kind[tree->place[d].above];
    alice_list all = {0};
    for (alice_alloc_struct *a = list->at; a < list->at + list->length; a++) {
        /* The last place takes what is left, even if that repeats a class out of order. */
        slong last = boxes->live - 1, above = tree ? tree->place[last].above : -1;
        if (above < 0 || a->counts[boxes->box[last]] <= a->counts[boxes->box[above]])
            add_images(&all, a, kind, boxes, 0);
    }
    alice_list_clear(list);
    *list = all;
    flint_free(kind);
    return is_full(list) ? refuse_ties(ctx) : ALICE_OK;
}

/* The share of a good guess says how small the scores may be. Where the guess has none, the best
 * share may be anything. */
static alice_status search(alice_list *res, const question *q, const alice_measure *measure)
{
    alice_ctx_struct *ctx = measure->ctx;
    bool sorted = q->throws != ALICE_THROWS_COMMON;
    alice_alloc_t guess;
    alice_alloc_init(guess);
    alice_boxes_proportional(guess, &q->boxes, q->counters);
    slong bits = ALICE_TREE_BITS;
    alice_status status = ALICE_OK;
    if (q->boxes.live == 1 || (sorted && alice_boxes_are_equal(&q->boxes))) {
        alice_list_push(res, guess);
        status = unfold(res, NULL, &q->boxes, ctx);
    } else if ((status = alice_bits_for(&bits, guess, measure)) == ALICE_OK) {
        alice_tree tree = {0};
        status = plant(&tree, q, bits, ctx);
        bool planted = status == ALICE_OK;
        if (planted)
            status = alice_least_in_tree(res, &tree, measure);
        else if (status == ALICE_LIMIT)
            status = alice_least_by_listing(res, q->p, q->counters, sorted, status, measure);
        if (status == ALICE_OK && (planted || sorted))
            status = unfold(res, planted ? &tree : NULL, &q->boxes, ctx);
        alice_tree_clear(&tree);
    }
    alice_alloc_clear(guess);
    return status;
}

/* Whether a rival is sure to be clear first, because she is empty, or because before the reply's
 * last hit some box must have had enough to clear a rival who uses no other. */
static bool is_hopeless(const question *q)
{
    bool hits_are_shared =
        q->throws == ALICE_THROWS_COMMON || (q->boxes.live == 1 && fmpq_is_one(q->boxes.hit));
    slong harmless = 0;
    for (slong d = 0; d < q->boxes.live && harmless < q->counters; d++) {
        slong pile = q->counters + 1;
        for (const alice_alloc_struct *b = q->rivals.at; b < q->rivals.at + q->rivals.length; b++) {
            slong total = alice_alloc_total(b);
            if (total == 0)
                return true;
            if (hits_are_shared && total == b->counts[q->boxes.box[d]])
                pile = FLINT_MIN(pile, total);
        }
        harmless += pile - 1;
    }
    return harmless < q->counters - 1;
}

/* Every allocation, or every one that can finish. */
static alice_status list_all(alice_list *res, const question *q, bool live_only, alice_ctx_t ctx)
{
    alice_list all;
    alice_status status =
        alice_alloc_list(&all.at, &all.length, q->p, q->counters, false, ALICE_MAX_OPTIMAL, ctx);
    if (status == ALICE_LIMIT)
        return alice_fail(ctx, status, "%s, and they are too many to be listed",
                          live_only ? "every reply that can finish is sure to win"
                                    : "every reply is sure to lose");
    for (slong i = 0; i < all.length; i++)
        if (!live_only || !alice_alloc_is_stuck(all.at + i, q->p))
            alice_list_push(res, all.at + i);
    alice_alloc_vec_clear(all.at, all.length);
    return status;
}

static alice_status find_replies(alice_list *res, question *q, alice_ctx_t ctx)
{
    const alice_measure measure = {get_amount, q, ctx};
    for (slong j = 0; j < q->opponent_count; j++)
        if (!alice_alloc_is_stuck(q->opponents + j, q->p))
            alice_list_push(&q->rivals, q->opponents + j);
    if (q->counters == 0 || q->rivals.length == 0 || is_hopeless(q))
        return list_all(res, q, q->rivals.length == 0, ctx);
    int sign = -1;
    alice_status status = search(res, q, &measure);
    if (status == ALICE_OK)
        status = alice_measure_sign(&sign, res->at, &measure);
    if (status != ALICE_OK || sign != 0)
        return status;
    alice_list_clear(res);
    return list_all(res, q, false, ctx);
}

alice_status alice_reply(alice_alloc_struct **optimal, slong *length, alice_value_t share,
                         const alice_probs_t p, alice_throws throws, slong counters,
                         const alice_alloc_struct *opponents, slong opponent_count, slong digits,
                         alice_ctx_t ctx)
{
    question q = {.p = p,
                  .throws = throws,
                  .counters = counters,
                  .opponents = opponents,
                  .opponent_count = opponent_count};
    alice_list found = {0};
    alice_status status = alice_boxes_init_any(
        &q.boxes, p, throws == ALICE_THROWS_COMMON ? ALICE_COMMON : ALICE_SEPARATE, ctx);
    if (status == ALICE_OK)
        status = alice_check_counters(counters, ctx);
    if (status == ALICE_OK)
        status = alice_check_players(p, throws, opponents, opponent_count, ctx);
    if (status == ALICE_OK)
        status = find_replies(&found, &q, ctx);
    bool proved = status == ALICE_OK && found.length > 0;
    if (proved && share)
        status = get_share(share, &q, found.at, digits, ctx);
    alice_list_clear(&q.rivals);
    alice_boxes_clear(&q.boxes);
    return alice_hand_over(optimal, length, &found, proved, status, ctx);
}
