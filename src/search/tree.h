/* The tree of one player's allocations, with a bound on the score of every branch.
 *
 * A score is root . M_0(c_0) M_1(c_1) ... end, where c_d is the count at place d and the vectors
 * and matrices are not negative. A branch has a state, the product of the factors that it fixes.
 * Its bound is state . rest(d, left), where each entry of `rest` is the most that the remaining
 * factors can give. The errors are proved in paper/proofs/search.tex. */
#ifndef ALICE_SEARCH_TREE_H
#define ALICE_SEARCH_TREE_H

#include "search/boxes.h"

typedef struct alice_tree alice_tree;

/* What differs between the three rules. `scratch` has the tree's width. */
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
    /* How much further than the tree's error the true score may lie below; may be NULL. */
    double (*doubt)(const alice_tree *tree, const alice_alloc_t a);
    void (*clear)(void *tables);
} alice_kernel;

/* The nodes exp(k * step), or for separate throws the whole times k, for k = first..last. */
typedef struct {
    double step;
    slong first, last;
} alice_grid;

typedef struct {
    slong above;                 /* an earlier place whose count this may not exceed, or -1 */
    slong most;                  /* larger counts have the matrix 0 */
    slong least_left, most_left; /* with other numbers left, the bound is 0 */
    double *rest;
    double work; /* of one call of the kernel, apart from that for each count */
} alice_place;

struct alice_tree {
    const alice_boxes *boxes;
    slong depth, counters;
    bool sorted;
    alice_place *place; /* depth + 1 of them */
    alice_grid grid;
    slong width; /* a whole number of lanes */
    double *root, *end;
    double relative, absolute; /* the error of a computed score */
    slong chain;               /* the most roundings that one term of a score undergoes */
    double doubles;            /* how many the tables hold */
    double work;               /* of making them */
    const alice_kernel *kernel;
    void *tables;
};

/* An opponent's strategy. Each weight is right to within four roundings. */
typedef struct {
    const alice_list *allocs;
    const double *weights;
    const alice_boxes *boxes;
} alice_mixture;

enum {
    ALICE_TREE_BITS = 42,     /* truncations lose about 2^-bits, by default */
    ALICE_TREE_MAX_BITS = 600 /* beyond this, underflow would matter */
};

/* The three kinds of tree, for at least one counter each. Clear them whatever the status. */

/* The score is 1 - mean / alice_tree_mean_unit. It is sharp for allocations that finish no later
 * than `covered`, and otherwise only an upper bound. */
alice_status alice_tree_init_mean(alice_tree *tree, const alice_boxes *boxes,
                                  const alice_alloc_t covered, alice_ctx_t ctx);
void alice_tree_mean_unit(arb_t res, const alice_tree *tree, slong prec);

/* The score is 1 + the payoff against the mixture. */
alice_status alice_tree_init_common(alice_tree *tree, const alice_boxes *boxes, slong counters,
                                    const alice_mixture *against, slong bits, alice_ctx_t ctx);
alice_status alice_tree_init_separate(alice_tree *tree, const alice_boxes *boxes, slong counters,
                                      const alice_mixture *against, slong bits, alice_ctx_t ctx);

void alice_tree_clear(alice_tree *tree);

/* Encloses the true score of any allocation to live boxes. */
void alice_tree_score(double *lower, double *upper, const alice_tree *tree, const alice_alloc_t a);

/* Tabulates `rest`, which only the bounds need. */
alice_status alice_tree_fill(alice_tree *tree, alice_ctx_t ctx);

/* The true score of `a`, and of everything in a branch, given the computed score or bound. */
double alice_tree_lower(const alice_tree *tree, double score, const alice_alloc_t a);
double alice_tree_upper(const alice_tree *tree, double bound);

/* For the kernels. */

void alice_tree_init(alice_tree *tree, const alice_boxes *boxes, slong counters, bool sorted,
                     const alice_kernel *kernel);

/* Refuses tables of this many more doubles if they would not fit. */
alice_status alice_tree_reserve(alice_tree *tree, double doubles, alice_ctx_t ctx);

/* Makes `root` and `end`, both 0. */
void alice_tree_set_width(alice_tree *tree, slong width);

void alice_tree_set_error(alice_tree *tree, slong chain, double relative, double absolute);
void alice_tree_advance(double *res, const double *state, const alice_tree *tree, slong place,
                        slong count);
double alice_dot(const double *x, const double *y, slong width);

static inline double *alice_tree_rest(const alice_tree *tree, slong place, slong left)
{
    const alice_place *at = tree->place + place;
    return at->rest + (left - at->least_left) * tree->width;
}

#endif
