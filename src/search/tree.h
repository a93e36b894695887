/* The tree of one player's allocations, with a bound on the score of every branch.
 *
 * A score is root . M_0(c_0) M_1(c_1) ... end, where c_d is the count at place d and the vectors
 * and matrices are not negative. A branch has a state, the product of the factors that it fixes.
 * Its bound is state . rest(d, left), where each entry of `rest` is the most that the remaining
 * factors can give. The errors are proved in paper/proofs/search.tex. */
#ifndef ALICE_SEARCH_TREE_H
#define ALICE_SEARCH_TREE_H

#include "search/grid.h"

typedef struct alice_tree alice_tree;

/* An opponent's strategy. Each weight is right to within four roundings. */
typedef struct {
    const alice_list *allocs;
    const double *weights;
    const alice_boxes *boxes;
    /* The rest is for common throws. */
    bool by_classes; /* each allocation leads a class, whose members share its weight equally */
    /* If positive, replies may be left out that go more than this far under all of the mixture's
     * counts in some box. Each has that many ever better ones (search:undercut). */
    slong undercut;
} alice_mixture;

/* The inner loops. `scratch` has the tree's width. */
typedef struct {
    /* res = state M_place(count), for a count up to most[place]. */
    void (*advance)(double *res, const double *state, const alice_tree *tree, slong place,
                    slong count);
    /* res[c - low] = state M_place(c) rest(place + 1, left - c), for c = low..high. */
    void (*bound)(double *res, double *scratch, const double *state, const alice_tree *tree,
                  slong place, slong left, slong low, slong high);
    /* Raises rest(place, later + c) to M_place(c) rest(place + 1, later), for c = low..high. */
    void (*raise)(double *scratch, const alice_tree *tree, slong place, slong later, slong low,
                  slong high);
} alice_loops;

/* What differs between the three rules. */
typedef struct {
    const alice_loops *plain, *wide; /* the same arithmetic, on the instructions of simd.h */
    /* Turns the tree of a race to a mixture within its horizon. */
    alice_status (*set_opponent)(alice_tree *tree, const alice_mixture *against, alice_ctx_t ctx);
    /* How much further than the tree's error the true score may lie below; may be NULL. */
    double (*tail_error)(const alice_tree *tree, const alice_alloc_t a, double score);
    void (*clear)(void *tables);
    bool anchored; /* the bound is the product state . rest, and good states are much alike */
} alice_kernel;

typedef struct {
    slong above;                 /* an earlier place whose count this may not exceed, or -1 */
    slong least, reserved;       /* no smaller count is searched; their sum from this place on */
    slong most;                  /* larger counts have the matrix 0 */
    slong least_left, most_left; /* with other numbers left, the bound is 0 */
    slong width;                 /* of a state here, and of a row of `rest` */
    double *rest;
    double work; /* of one call of the kernel, apart from that for each count */
} alice_place;

/* How far a computed score may be from the truth, by cause. */
typedef struct {
    slong roundings;   /* the most that one term of a score undergoes */
    double quadrature; /* as a share of the score */
    double truncation; /* the other errors of the finite sum */
    double tables;     /* from the chances that the tables leave out */
} alice_errors;

struct alice_tree {
    const alice_boxes *boxes;
    slong depth, counters;
    bool sorted;
    slong descending;   /* from this place on, no count exceeds the one before */
    alice_place *place; /* depth + 1 of them */
    alice_grid grid;
    slong width; /* the largest of a place: a whole number of SIMD vectors */
    double *root, *end;
    bool filled;
    slong bits;         /* each truncation loses at most 2^-bits */
    double log_horizon; /* the grid reaches this far */
    alice_errors errors;
    double relative, absolute; /* their total */
    double doubles;            /* how many the tables hold */
    double work;               /* of making them, and not yet counted as spent */
    const alice_kernel *kernel;
    const alice_loops *loops;
    void *tables;
};

/* These four are for the kernels. */
void alice_tree_init(alice_tree *tree, const alice_boxes *boxes, slong counters, bool sorted,
                     const alice_kernel *kernel, slong bits);

/* Refuses tables of this many more doubles if they would not fit. */
alice_status alice_tree_reserve(alice_tree *tree, double doubles, alice_ctx_t ctx);

/* Gives every place this width, makes `root` and `end` anew, both 0, and discards `rest`. */
void alice_tree_set_width(alice_tree *tree, slong width);

void alice_tree_set_errors(alice_tree *tree, alice_errors errors);

/* The kinds of tree, for at least one counter each. Clear them whatever the status. */

/* The score is 1 - mean / alice_tree_mean_unit. It is sharp for allocations that finish no later
 * than `covered`, and otherwise only an upper bound. */
alice_status alice_tree_init_mean(alice_tree *tree, const alice_boxes *boxes,
                                  const alice_alloc_t covered, alice_ctx_t ctx);
void alice_tree_mean_unit(arb_t res, const alice_tree *tree, slong prec);

/* The same with unknown probabilities, where the score is (1 - 1 / concentration) / mean. */
alice_status alice_tree_init_unknown_mean(alice_tree *tree, const alice_boxes *boxes,
                                          const alice_alloc_t covered, alice_ctx_t ctx);

/* Whichever of these two suits the boxes. */
static inline alice_status alice_tree_init_any_mean(alice_tree *tree, const alice_boxes *boxes,
                                                    const alice_alloc_t covered, alice_ctx_t ctx)
{
    return (boxes->concentration ? alice_tree_init_unknown_mean
                                 : alice_tree_init_mean)(tree, boxes, covered, ctx);
}

/* The score is 1 + the payoff against the mixture. */
alice_status alice_tree_init_common(alice_tree *tree, const alice_boxes *boxes, slong counters,
                                    const alice_mixture *against, slong bits, alice_ctx_t ctx);
alice_status alice_tree_init_separate(alice_tree *tree, const alice_boxes *boxes, slong counters,
                                      const alice_mixture *against, slong bits, alice_ctx_t ctx);

/* Leaves the tree as {0}, which may be cleared again. */
void alice_tree_clear(alice_tree *tree);

/* Whether the tables of a race serve another mixture of the same player's, so that the kernel can
 * turn the tree to that. */
bool alice_tree_serves(const alice_tree *tree, const alice_mixture *against, slong bits);

/* Encloses the true score of any allocation to live boxes. */
void alice_tree_score(double *lower, double *upper, const alice_tree *tree, const alice_alloc_t a);

/* Tabulates `rest`, which only the bounds need, unless that is done. Adds the work to `spent`. */
alice_status alice_tree_fill(alice_tree *tree, double *spent, alice_ctx_t ctx);

/* The counts at a place of a filled tree that `rest` has a bound for, if `left` remain. */
void alice_tree_counts(slong *low, slong *high, const alice_tree *tree, slong place, slong left);

/* res = state M_place(count), for any count. */
void alice_tree_advance(double *res, const double *state, const alice_tree *tree, slong place,
                        slong count);

/* The true score of `a`, and of everything in a branch, given the computed score or bound. */
double alice_tree_lower(const alice_tree *tree, double score, const alice_alloc_t a);
double alice_tree_upper(const alice_tree *tree, double bound);

#endif
