/* F(a, b; c; z) = sum (a)_k (b)_k z^k / ((c)_k k!), continued: where it is defined and real. */
#include "special/hyp2f1_methods.h"

#include <alice/special.h>

#include "special/settle.h"
#include "value/value.h"

static alice_status exact(fmpq_t res, const void *g, double budget, alice_ctx_t ctx)
{
    return alice_hyp2f1_fmpq(res, g, budget, ctx);
}

static alice_status enclose(arb_t res, const void *g, slong goal, double *budget, alice_ctx_t ctx)
{
    return alice_hyp2f1_arb(res, g, goal, budget, ctx);
}

static alice_status settle(alice_value_t res, const alice_gauss *g, slong digits, alice_ctx_t ctx)
{
    alice_real x = {exact, enclose, g, alice_gauss_parameter_bits(g) + alice_fmpq_bits(g->z)};
    return alice_settle(res, &x, digits, ctx);
}

static bool stops_before_pole(const fmpq_t upper, const fmpq_t c)
{
    return alice_fmpq_is_pole(upper) && fmpq_cmp(upper, c) >= 0;
}

/* A polynomial times a whole power of 1 - z has no branch cut. */
static bool is_rational_function(const alice_gauss *g)
{
    alice_gauss euler;
    fmpq_t exponent;
    alice_gauss_init(&euler);
    fmpq_init(exponent);
    bool rational = alice_gauss_terminates(g) ||
                    (alice_gauss_transform(&euler, exponent, g, ALICE_GAUSS_EULER) &&
                     alice_gauss_terminates(&euler) && alice_fmpq_is_whole(exponent));
    alice_gauss_clear(&euler);
    fmpq_clear(exponent);
    return rational;
}

/* For z > 1, unless F is a rational function, its imaginary part is a non-zero multiple of
 * F(c - a, c - b; 1 + s; 1 - z) with s = c - a - b. If 1 + s is a pole that is replaced by its
 * residue, a multiple of F(a, b; 1 - s; 1 - z). Both can vanish at isolated z. */
static alice_status check_real(const alice_gauss *g, alice_ctx_t ctx)
{
    alice_gauss jump;
    alice_value_t size;
    fmpq_t excess;
    alice_gauss_init(&jump);
    alice_value_init(size);
    fmpq_init(excess);
    alice_gauss_transform(&jump, excess, g, ALICE_GAUSS_EULER);
    if (alice_fmpq_is_pole(excess)) {
        alice_gauss_set(&jump, g);
        fmpq_neg(excess, excess);
    }
    fmpq_add_si(jump.c, excess, 1);
    alice_fmpq_complement(jump.z, g->z);
    const fmpq zero = {0, 1};
    int sign = 0;
    alice_status status = settle(size, &jump, 20, ctx);
    if (status == ALICE_OK)
        status = alice_value_cmp_fmpq(&sign, size, &zero, ctx);
    if (status == ALICE_LIMIT || status == ALICE_UNDECIDED) {
        alice_ctx_set_message(ctx,
                              "z > 1 is on the branch cut of 2F1, and whether the value is real "
                              "there could not be decided");
        alice_set_cause(ctx, status == ALICE_LIMIT ? ALICE_CAUSE_WORK : ALICE_CAUSE_OTHER);
    }
    if (sign != 0)
        status = alice_fail(ctx, ALICE_UNDEFINED,
                            "2F1 is not real here: z > 1 is on its branch cut; take z <= 1");
    alice_gauss_clear(&jump);
    alice_value_clear(size);
    fmpq_clear(excess);
    return status;
}

static alice_status check_defined(const alice_gauss *g, alice_ctx_t ctx)
{
    if (alice_fmpq_is_pole(g->c) && !stops_before_pole(g->a, g->c) &&
        !stops_before_pole(g->b, g->c))
        return alice_fail(ctx, ALICE_UNDEFINED,
                          "2F1 is undefined: c is 0 or a negative integer, and neither a nor b is "
                          "an integer from c to 0 that would stop the series first");
    if (fmpq_is_one(g->z) && !alice_gauss_terminates(g)) {
        fmpq_t excess;
        fmpq_init(excess);
        alice_gauss_excess(excess, g);
        bool converges = fmpq_sgn(excess) > 0;
        fmpq_clear(excess);
        if (!converges)
            return alice_fail(ctx, ALICE_UNDEFINED, "2F1 diverges at z = 1 unless c > a + b");
    }
    if (fmpq_cmp_ui(g->z, 1) > 0 && !is_rational_function(g))
        return check_real(g, ctx);
    return ALICE_OK;
}

alice_status alice_hyp2f1(alice_value_t res, const fmpq_t a, const fmpq_t b, const fmpq_t c,
                          const fmpq_t z, slong digits, alice_ctx_t ctx)
{
    const alice_gauss g = {{*a}, {*b}, {*c}, {*z}};
    alice_status status = check_defined(&g, ctx);
    return status == ALICE_OK ? settle(res, &g, digits, ctx) : status;
}
