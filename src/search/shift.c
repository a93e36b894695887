/* A shift is a vector z with z V = 0 that sums to 0. Take equally likely boxes in pairs. For each
 * set of pairs, the z that change sign when one of those is swapped, and not when another is, have
 * a small block of V to themselves, and there is a shift just if some block has one
 * (search:blocks). Counting its rows and columns usually shows that. */
#include "search/shift.h"

#include "lp/lp.h"
#include "search/classes.h"
#include "search/strategy.h"

#include ALICE_ARB_HEADER(arb_mat.h)

enum {
    PREC = 128,
    MOST_ROWS = 300
};
static const double most_terms = 2e6;

/* An allocation that differs within each of a block's pairs. */
typedef struct {
    const alice_alloc_struct *alloc;
    slong image; /* the index of the allocation that has all its pairs in order */
    int sign;    /* -1 for each of the block's pairs that is out of order */
} member;

typedef struct {
    member *at;
    slong length, ordered; /* the latter have all pairs in order */
} side;

typedef struct {
    alice_solver *solver;
    int player;
    alice_list allocs[2]; /* all that are used and all that tie, in descending order */
    bool skew;            /* those are the same, in a symmetric game */
    bool counting;        /* no payoff is looked at yet */
    double terms;
    alice_verdict verdict;
} problem;

static bool ends_pair(const alice_boxes *boxes, slong place)
{
    return (place - boxes->kind[place]) % 2 == 1;
}

static slong excess_in_pair(const alice_alloc_t a, const alice_boxes *boxes, slong place)
{
    return a->counts[boxes->box[place - 1]] - a->counts[boxes->box[place]];
}

static side whole_side(const alice_list *allocs, const alice_boxes *boxes, bool ordered_only)
{
    side res = {alice_array(allocs->length, sizeof *res.at), 0, 0};
    alice_alloc_t image;
    alice_alloc_init(image);
    for (slong i = 0; i < allocs->length; i++) {
        alice_alloc_copy(image, allocs->at + i);
        for (slong d = 1; d < boxes->live; d++) {
            slong excess = ends_pair(boxes, d) ? FLINT_MIN(excess_in_pair(image, boxes, d), 0) : 0;
            image->counts[boxes->box[d - 1]] -= excess;
            image->counts[boxes->box[d]] += excess;
        }
        const alice_alloc_struct *found =
            bsearch(image, allocs->at, allocs->length, sizeof *image, alice_alloc_descending);
        bool ordered = found == allocs->at + i;
        res.ordered += ordered;
        if (ordered || !ordered_only)
            res.at[res.length++] = (member){allocs->at + i, found - allocs->at, 1};
    }
    alice_alloc_clear(image);
    return res;
}

static side with_pair(const side *from, const alice_list *allocs, const alice_boxes *boxes,
                      slong place)
{
    side res = {flint_malloc((from->length + 1) * sizeof *res.at), 0, 0};
    for (const member *m = from->at; m < from->at + from->length; m++) {
        slong excess = excess_in_pair(m->alloc, boxes, place);
        if (excess == 0)
            continue;
        res.at[res.length++] = (member){m->alloc, m->image, excess > 0 ? m->sign : -m->sign};
        res.ordered += m->alloc == allocs->at + m->image;
    }
    return res;
}

/* The block has a column for each ordered reply: the signed sum over its images. It is set in
 * `exact` unless that is NULL, and otherwise in `balls`. The first block ends with a column of
 * ones. */
static alice_status set_block(fmpq_mat_struct *exact, arb_mat_struct *balls, const problem *x,
                              const side *sides, bool first)
{
    slong *column = alice_array(x->allocs[1].length, sizeof *column), columns = 0;
    const member *replies = sides[1].at, *end = replies + sides[1].length;
    for (const member *b = replies; b < end; b++)
        if (b->alloc == x->allocs[1].at + b->image)
            column[b->image] = columns++;
    alice_value_t payoff;
    arb_t term;
    alice_value_init(payoff);
    arb_init(term);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < sides->length; i++) {
        for (const member *b = replies; status == ALICE_OK && b < end; b++) {
            slong j = column[b->image];
            status = alice_solver_payoff(payoff, x->solver, x->player, sides->at[i].alloc, b->alloc,
                                         exact ? ALICE_EXACT : PREC);
            if (b->sign < 0)
                alice_value_neg(payoff);
            if (exact) {
                fmpq_add(fmpq_mat_entry(exact, i, j), fmpq_mat_entry(exact, i, j),
                         payoff->impl->rational);
            } else {
                alice_number_ball(term, payoff, PREC);
                arb_add(arb_mat_entry(balls, i, j), arb_mat_entry(balls, i, j), term, PREC);
            }
        }
        if (first && exact)
            fmpq_one(fmpq_mat_entry(exact, i, columns));
        else if (first)
            arb_one(arb_mat_entry(balls, i, columns));
    }
    flint_free(column);
    alice_value_clear(payoff);
    arb_clear(term);
    return status;
}

/* Balls can show that the rows are independent, by the determinant of their inner products. */
static alice_status test_rank(problem *x, const side *sides, bool first)
{
    slong rows = sides->length, columns = sides[1].ordered + first;
    arb_mat_t balls, transpose, products;
    arb_t determinant;
    arb_mat_init(balls, rows, columns);
    arb_mat_init(transpose, columns, rows);
    arb_mat_init(products, rows, rows);
    arb_init(determinant);
    alice_status status = set_block(NULL, balls, x, sides, first);
    if (status == ALICE_OK) {
        arb_mat_transpose(transpose, balls);
        arb_mat_mul(products, balls, transpose, WORD(2) * PREC);
        arb_mat_det(determinant, products, WORD(2) * PREC);
    }
    if (status == ALICE_OK && arb_contains_zero(determinant)) {
        fmpq_mat_t exact;
        fmpq_mat_init(exact, rows, columns);
        status = set_block(exact, NULL, x, sides, first);
        if (status == ALICE_OK)
            status = alice_afford(x->solver->ctx, alice_lp_work(exact), ALICE_EXACT_LIMIT,
                                  "the exact rank");
        if (status == ALICE_OK && fmpq_mat_rref(exact, exact) < rows)
            x->verdict = ALICE_YES;
        fmpq_mat_clear(exact);
    }
    arb_mat_clear(balls);
    arb_mat_clear(transpose);
    arb_mat_clear(products);
    arb_clear(determinant);
    return status;
}

/* A skew matrix has an even rank. In the first block the strategy itself is one null vector, and
 * the opponent's is a relation among the columns. */
static void count_block(problem *x, const side *sides, bool first)
{
    if (sides->length > sides[1].ordered || (x->skew && sides->length % 2 != first))
        x->verdict = ALICE_YES;
    x->terms += sides->length > MOST_ROWS ? INFINITY : (double)(sides->length * sides[1].length);
}

/* Visits a block, and those that add pairs which end at `place` or later. */
static alice_status visit(problem *x, const side *sides, slong place)
{
    const alice_boxes *boxes = x->solver->boxes;
    alice_status status =
        x->counting ? alice_poll(x->solver->ctx) : test_rank(x, sides, place == 0);
    if (x->counting)
        count_block(x, sides, place == 0);
    for (slong d = place; status == ALICE_OK && x->verdict == ALICE_NO && d < boxes->live; d++) {
        if (!ends_pair(boxes, d))
            continue;
        side inner[2] = {with_pair(sides, x->allocs, boxes, d)};
        if (inner->length > 0) {
            inner[1] = with_pair(sides + 1, x->allocs + 1, boxes, d);
            status = visit(x, inner, d + 1);
        }
        flint_free(inner[0].at);
        flint_free(inner[1].at);
    }
    return status;
}

static alice_status visit_all(problem *x)
{
    const alice_boxes *boxes = x->solver->boxes;
    side sides[2] = {whole_side(x->allocs, boxes, true), whole_side(x->allocs + 1, boxes, false)};
    x->counting = true;
    alice_status status = visit(x, sides, 0);
    x->counting = false;
    if (status == ALICE_OK && x->verdict == ALICE_NO)
        status = x->terms <= most_terms ? visit(x, sides, 0) : ALICE_LIMIT;
    flint_free(sides[0].at);
    flint_free(sides[1].at);
    return status;
}

alice_status alice_can_shift(alice_verdict *res, alice_solver *solver, int player,
                             const alice_list *used, const alice_list *ties)
{
    problem x = {.solver = solver,
                 .player = player,
                 .skew = solver->players == 1 && used->length == ties->length,
                 .verdict = ALICE_NO};
    alice_status status = ALICE_OK;
    for (int i = 0; i < 2; i++) {
        const alice_list *classes = i ? ties : used;
        for (slong j = 0; status == ALICE_OK && j < classes->length; j++)
            status = alice_class_members(x.allocs + i, solver->boxes, classes->at + j, NULL,
                                         solver->ctx);
        alice_list_sort(x.allocs + i);
    }
    if (status == ALICE_OK)
        status = visit_all(&x);
    alice_list_clear(x.allocs);
    alice_list_clear(x.allocs + 1);
    *res = status == ALICE_OK ? x.verdict : ALICE_UNKNOWN;
    return status == ALICE_LIMIT || status == ALICE_EXACT_LIMIT ? ALICE_OK : status;
}
