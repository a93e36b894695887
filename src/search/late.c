/* The tree for a time so late that the chance of being clear is 1 in doubles. With s_i the chance
 * that box i is not clear, and S the sum of these for a good allocation,
 *     score = exp(-tail / ((1 - tail) S)),  which is within 2 S of  prod_i exp(-s_i / S)
 * by questions:late. The state is that product, in the first entry of one vector. */
#include "search/chances.h"
#include "search/kernel.h"
#include "special/rational.h"

enum {
    PREC = 192,
    NEGLIGIBLE_RATIO = 700 /* exp(-700) is below the tree's allowance for underflow */
};
static const double step_work = 600;

/* The factors of each count, by place and then by count. */
static double factor_at(const alice_tree *tree, slong place, slong count)
{
    const double *factors = tree->tables;
    return factors[place * (tree->counters + 1) + count];
}

ALICE_INLINE void advance(double *res, const double *state, const alice_tree *tree, slong place,
                          slong count)
{
    simd_put(res) = simd_at(state) * factor_at(tree, place, count);
}

ALICE_INLINE void bound(double *res, double *scratch, const double *state, const alice_tree *tree,
                        slong place, slong left, slong low, slong high)
{
    (void)scratch;
    for (slong c = low; c <= high; c++)
        res[c - low] =
            *state * factor_at(tree, place, c) * *alice_tree_rest(tree, place + 1, left - c);
}

ALICE_INLINE void raise_rest(double *scratch, const alice_tree *tree, slong place, slong later,
                             slong low, slong high)
{
    (void)scratch;
    double rest = *alice_tree_rest(tree, place + 1, later);
    for (slong c = low; c <= high; c++) {
        double *target = alice_tree_rest(tree, place, later + c);
        *target = fmax(*target, factor_at(tree, place, c) * rest);
    }
}

ALICE_DEFINE_LOOPS(plain, );

static const alice_kernel kernel = {.plain = &plain, .wide = &plain, .clear = flint_free};

/* The binomial chances that one box gets exactly `count` of the throws, and fewer. With unknown
 * probabilities they are beta-binomial, for the parameters of this box and of all the others. */
typedef struct {
    slong count, throws;
    bool known;
    arb_t odds, mass, fewer, own, others;
} binomial;

/* No throw hits the box with the chance (others)_throws / (own + others)_throws. */
static void draw_chance(binomial *self, const fmpq_t miss, const fmpq_t concentration)
{
    slong prec =
        (slong)2 * PREC + (slong)alice_fmpq_bits(concentration) + (slong)alice_fmpq_bits(miss);
    arb_set_fmpq(self->own, concentration, prec);
    arb_set_fmpq(self->others, miss, prec);
    arb_mul(self->others, self->others, self->own, prec);
    arb_rising_ui(self->mass, self->others, self->throws, prec);
    arb_rising_ui(self->odds, self->own, self->throws, prec);
    arb_div(self->mass, self->mass, self->odds, PREC);
    arb_sub(self->own, self->own, self->others, PREC);
}

static void binomial_init(binomial *self, const alice_boxes *boxes, slong place, slong throws)
{
    const fmpq *chance = boxes->chance + place;
    *self = (binomial){.throws = throws, .known = !boxes->concentration};
    arb_init(self->own);
    arb_init(self->others);
    arb_init(self->odds);
    arb_init(self->mass);
    arb_init(self->fewer);
    fmpq_t miss;
    fmpq_init(miss);
    fmpq_one(miss);
    fmpq_sub(miss, miss, chance);
    arb_set_fmpq(self->mass, miss, PREC);
    arb_set_fmpq(self->odds, chance, PREC);
    arb_div(self->odds, self->odds, self->mass, PREC);
    arb_pow_ui(self->mass, self->mass, throws, PREC);
    if (!self->known)
        draw_chance(self, miss, boxes->concentration);
    fmpq_clear(miss);
}

static void binomial_clear(binomial *self)
{
    arb_clear(self->own);
    arb_clear(self->others);
    arb_clear(self->odds);
    arb_clear(self->mass);
    arb_clear(self->fewer);
}

static void binomial_step(binomial *self)
{
    arb_add(self->fewer, self->fewer, self->mass, PREC);
    if (!self->known) {
        arb_add_si(self->odds, self->others, self->throws - self->count - 1, PREC);
        arb_div(self->mass, self->mass, self->odds, PREC);
        arb_add_si(self->odds, self->own, self->count, PREC);
    }
    arb_mul(self->mass, self->mass, self->odds, PREC);
    arb_mul_si(self->mass, self->mass, self->throws - self->count, PREC);
    arb_div_si(self->mass, self->mass, ++self->count, PREC);
}

/* Puts each counter where it adds least to the sum of the s_i, and bounds that sum. */
static alice_status least_sum(arb_t res, const alice_boxes *boxes, slong counters, slong throws,
                              alice_ctx_t ctx)
{
    binomial *each = alice_array(boxes->live, sizeof *each);
    for (slong d = 0; d < boxes->live; d++)
        binomial_init(each + d, boxes, d, throws);
    alice_status status = ALICE_OK;
    for (slong k = 0; k < counters && status == ALICE_OK; k++) {
        binomial *least = each;
        for (binomial *box = each + 1; box < each + boxes->live; box++)
            if (arf_cmp(arb_midref(box->mass), arb_midref(least->mass)) < 0)
                least = box;
        binomial_step(least);
        status = alice_poll(ctx);
    }
    for (slong d = 0; d < boxes->live; d++) {
        arb_add(res, res, each[d].fewer, PREC);
        binomial_clear(each + d);
    }
    flint_free(each);
    arb_get_ubound_arf(arb_midref(res), res, PREC);
    mag_zero(arb_radref(res));
    return status;
}

/* The balls are good to 2^-100: a power loses at most 60 bits, and 2^30 steps lose 32. */
static void fill_factors(alice_tree *tree, slong place, slong throws, const arb_t sum)
{
    double *factors = (double *)tree->tables + place * (tree->counters + 1);
    binomial box;
    arb_t ratio;
    binomial_init(&box, tree->boxes, place, throws);
    arb_init(ratio);
    while (box.count <= tree->counters && arf_cmp_si(arb_midref(ratio), NEGLIGIBLE_RATIO) < 0) {
        arb_neg(ratio, ratio);
        arb_exp(ratio, ratio, PREC);
        factors[box.count] = arf_get_d(arb_midref(ratio), ARF_RND_NEAR);
        tree->place[place].most = box.count;
        binomial_step(&box);
        arb_div(ratio, box.fewer, sum, PREC);
    }
    binomial_clear(&box);
    arb_clear(ratio);
}

alice_status alice_tree_init_late(alice_tree *tree, double *least_tail, const alice_boxes *boxes,
                                  slong counters, slong throws, double most_tail, alice_ctx_t ctx)
{
    alice_tree_init(tree, boxes, counters, true, &kernel, ALICE_TREE_BITS);
    double entries = (double)tree->depth * ((double)counters + 1);
    arb_t sum;
    arb_init(sum);
    alice_status status =
        alice_afford(ctx, step_work * entries, ALICE_LIMIT, "preparing the search");
    if (status == ALICE_OK)
        status = least_sum(sum, boxes, counters, throws, ctx);
    *least_tail = arf_get_d(arb_midref(sum), ARF_RND_UP);
    if (status == ALICE_OK && *least_tail <= most_tail)
        status = alice_tree_reserve(tree, entries, ctx);
    if (status == ALICE_OK && *least_tail <= most_tail) {
        tree->tables = alice_array(tree->depth * (counters + 1), sizeof(double));
        for (slong d = 0; d < tree->depth && status == ALICE_OK; d++) {
            fill_factors(tree, d, throws, sum);
            status = alice_poll(ctx);
        }
        alice_tree_set_width(tree, ALICE_SIMD_LENGTH);
        *tree->root = *tree->end = 1;
        /* Roundings: two in each entry, and a product. */
        alice_tree_set_errors(
            tree, (alice_errors){.roundings = 3 * tree->depth, .truncation = 2 * *least_tail});
    }
    arb_clear(sum);
    return status;
}
