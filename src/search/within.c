/* The allocations likeliest to be clear by a given time. From as many throws as counters on, only
 * sorted allocations to live boxes can be (search:sorted). */
#include "game/dirichlet.h"
#include "search/chances.h"
#include "search/likeliest.h"

enum {
    MOST_COUNTS_SHOWN = 100000 /* in all the classes that tie at 0 */
};

typedef struct {
    const alice_probs_struct *p;
    slong counters, throws;
    bool by_tail; /* the amount is the tail, and not minus the cdf */
} question;

static alice_status get_amount(alice_value_t res, const void *data, const alice_alloc_t a,
                               slong prec, alice_ctx_t ctx)
{
    const question *q = data;
    alice_status status = alice_cdf(q->by_tail ? NULL : res, q->by_tail ? res : NULL, q->p, a,
                                    &q->throws, 1, alice_measure_digits(prec), ctx);
    if (!q->by_tail)
        alice_value_neg(res);
    return status;
}

/* The tree of throws is sharp to about 1e-14 for each box and throw, and the late tree to the
 * square of the tail. */
static alice_status plant(alice_tree *tree, question *q, const alice_boxes *boxes,
                          const alice_alloc_t guess, const alice_measure *measure)
{
    double tail, most = fmin(1e-7 * sqrt((double)boxes->live * (double)q->throws), 1e-3);
    alice_status status =
        alice_tree_init_late(tree, &tail, boxes, q->counters, q->throws, most, measure->ctx);
    q->by_tail = tail < 0.5;
    if (status != ALICE_OK || tail <= most)
        return status;
    alice_tree_clear(tree);
    if (q->throws >= ALICE_TREE_MAX_THROWS)
        return alice_fail(measure->ctx, ALICE_LIMIT, "the search would follow over %d throws",
                          ALICE_TREE_MAX_THROWS);
    slong bits = ALICE_TREE_BITS;
    if (!q->by_tail)
        status = alice_bits_for(&bits, guess, measure);
    double *weights = alice_array(q->throws + 1, sizeof *weights);
    weights[q->throws] = 1;
    if (status == ALICE_OK)
        status = alice_tree_init_throws(tree, boxes, q->counters, weights, q->throws + 1, 0, bits,
                                        measure->ctx);
    flint_free(weights);
    return status;
}

/* Equal boxes do (search:even), unless they have Dirichlet parameters of 1 or less. */
static bool splits_evenly(const question *q, const alice_boxes *boxes)
{
    return alice_boxes_are_equal(boxes) && alice_box_has_moment(q->p, boxes->box[0], 1);
}

static alice_status search(alice_list *res, question *q, const alice_boxes *boxes, alice_ctx_t ctx)
{
    const alice_measure measure = {get_amount, q, ctx};
    alice_alloc_t guess;
    alice_alloc_init(guess);
    alice_boxes_proportional(guess, boxes, q->counters);
    alice_status status = ALICE_OK;
    if (q->counters == 0 || splits_evenly(q, boxes)) {
        alice_list_push(res, guess);
    } else {
        alice_tree tree = {0};
        status = plant(&tree, q, boxes, guess, &measure);
        if (status == ALICE_OK)
            status = alice_least_in_tree(res, &tree, &measure);
        else if (status == ALICE_LIMIT)
            status = alice_least_by_listing(res, q->p, q->counters, true, status, &measure);
        alice_tree_clear(&tree);
    }
    alice_alloc_clear(guess);
    return status;
}

/* Appends the classes that begin as `a` does before this place, unless there are too many. */
static void add_classes(alice_list *res, alice_alloc_t a, const alice_boxes *boxes, slong place,
                        slong left)
{
    if (left == 0) {
        alice_list_push(res, a);
        return;
    }
    slong *count = a->counts + boxes->box[place], later = boxes->length - place - 1;
    slong most =
        boxes->kind[place] < place ? FLINT_MIN(left, a->counts[boxes->box[place - 1]]) : left;
    /* The boxes of the last kind must take all that is left, in descending order. */
    bool is_last_kind = boxes->kind[place] == boxes->kind[boxes->length - 1];
    slong least = is_last_kind ? (left + later) / (later + 1) : 0;
    for (*count = most; *count >= least && res->length * a->boxes <= MOST_COUNTS_SHOWN; --*count)
        add_classes(res, a, boxes, place + 1, left - *count);
    *count = 0;
}

/* There are too few throws for any allocation. */
static void list_hopeless(alice_list *res, const alice_boxes *boxes, slong counters)
{
    alice_alloc_t a = {{alice_array(boxes->length, sizeof(slong)), boxes->length}};
    add_classes(res, a, boxes, 0, counters);
    if (res->length * a->boxes > MOST_COUNTS_SHOWN) {
        alice_list_clear(res);
        alice_boxes_proportional(a, boxes, counters);
        alice_list_push(res, a);
    }
    alice_alloc_clear(a);
}

alice_status alice_best_within(alice_alloc_struct **optimal, slong *length, fmpz_t count,
                               alice_value_t chance, const alice_probs_t p, slong counters,
                               slong throws, slong digits, alice_ctx_t ctx)
{
    question q = {p, counters, throws, false};
    alice_list found = {0};
    alice_boxes boxes;
    fmpz_t size;
    fmpz_init(size);
    fmpz_zero(count);
    alice_status status = alice_boxes_init_any(&boxes, p, ALICE_SEPARATE, ctx);
    if (status == ALICE_OK)
        status = alice_check_counters(counters, ctx);
    if (status == ALICE_OK && (throws < 0 || throws > ALICE_MAX_THROWS))
        status = alice_fail(ctx, throws < 0 ? ALICE_INVALID : ALICE_LIMIT,
                            "the throws must be from 0 to %ld", (long)ALICE_MAX_THROWS);
    if (status == ALICE_OK && throws < counters) {
        list_hopeless(&found, &boxes, counters);
        alice_alloc_count(count, boxes.length, counters);
    } else if (status == ALICE_OK) {
        status = search(&found, &q, &boxes, ctx);
        for (slong i = 0; i < found.length; i++) {
            alice_boxes_class_size(size, &boxes, found.at + i);
            fmpz_add(count, count, size);
        }
    }
    bool proved = status == ALICE_OK;
    if (proved && chance)
        status = alice_cdf(chance, NULL, p, found.at, &throws, 1, digits, ctx);
    fmpz_clear(size);
    alice_boxes_clear(&boxes);
    return alice_hand_over(optimal, length, &found, proved, status, ctx);
}
