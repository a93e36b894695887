#include "game/dirichlet.h"

const fmpq *alice_probs_concentration(const struct alice_probs_impl *p)
{
    return p->boxes > 1 && !fmpq_is_zero(p->concentration) ? p->concentration : NULL;
}

static alice_status check_parameter(const fmpq_t x, slong box, const fmpz_t most, alice_ctx_t ctx)
{
    if (fmpz_sgn(fmpq_denref(x)) <= 0 || fmpq_sgn(x) <= 0)
        return alice_fail(ctx, ALICE_INVALID, "the Dirichlet parameter of box %ld is not positive",
                          (long)box + 1);
    if (fmpz_cmp(fmpq_numref(x), most) > 0 || fmpz_cmp(fmpq_denref(x), most) > 0)
        return alice_fail(ctx, ALICE_LIMIT,
                          "the Dirichlet parameter of box %ld has a numerator or denominator past "
                          "the limit of 1e%d",
                          (long)box + 1, ALICE_MAX_DIRICHLET_DIGITS);
    return ALICE_OK;
}

alice_status alice_probs_set_dirichlet(alice_probs_t p, const fmpq *parameters, slong boxes,
                                       alice_ctx_t ctx)
{
    fmpz_t most;
    fmpz_init(most);
    fmpz_ui_pow_ui(most, 10, ALICE_MAX_DIRICHLET_DIGITS);
    alice_status status = alice_check_boxes(boxes, ctx);
    for (slong i = 0; i < boxes && status == ALICE_OK; i++)
        status = check_parameter(parameters + i, i, most, ctx);
    fmpz_clear(most);
    if (status == ALICE_OK)
        status = alice_probs_set_weights(p, parameters, boxes, ctx);
    for (slong i = 0; i < boxes && status == ALICE_OK; i++)
        fmpq_add(p->impl->concentration, p->impl->concentration, parameters + i);
    return status;
}

alice_status alice_probs_set_observed(alice_probs_t p, const fmpq *counts, slong boxes,
                                      const fmpq *prior, slong prior_length, alice_ctx_t ctx)
{
    if (prior_length != 1 && prior_length != boxes)
        return alice_fail(ctx, ALICE_INVALID,
                          "the prior must be one number, or one for each of the %ld boxes, not %ld",
                          (long)boxes, (long)prior_length);
    fmpq *parameters = _fmpq_vec_init(boxes);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < boxes && status == ALICE_OK; i++) {
        fmpq_add(parameters + i, counts + i, prior + i % prior_length);
        if (fmpq_is_zero(parameters + i))
            status =
                alice_fail(ctx, ALICE_INVALID,
                           "box %ld was never seen, so its prior must be positive", (long)i + 1);
    }
    if (status == ALICE_OK)
        status = alice_probs_set_dirichlet(p, parameters, boxes, ctx);
    if (status != ALICE_OK) {
        _fmpq_vec_clear(parameters, boxes);
        return status;
    }
    p->impl->observed = parameters;
    for (slong i = 0; i < boxes; i++)
        fmpq_set(p->impl->observed + i, counts + i);
    return ALICE_OK;
}

static void get_parameter(fmpq_t res, const struct alice_probs_impl *p, slong box)
{
    fmpq_set_fmpz_frac(res, p->weight[box].coeffs, p->total->coeffs);
    fmpq_mul(res, res, p->concentration);
}

bool alice_probs_get_dirichlet(fmpq *res, const alice_probs_t p)
{
    if (fmpq_is_zero(p->impl->concentration))
        return false;
    for (slong i = 0; res && i < p->impl->boxes; i++)
        get_parameter(res + i, p->impl, i);
    return true;
}

bool alice_probs_get_observed(fmpq *res, const alice_probs_t p)
{
    for (slong i = 0; res && p->impl->observed && i < p->impl->boxes; i++)
        fmpq_set(res + i, p->impl->observed + i);
    return p->impl->observed != NULL;
}

/* A box with the parameter a is still waiting at time t with a chance of order t^-a. */
bool alice_box_has_moment(const alice_probs_t p, slong box, int order)
{
    if (!alice_probs_concentration(p->impl))
        return p->impl->weight[box].length > 0;
    fmpq_t parameter;
    fmpq_init(parameter);
    get_parameter(parameter, p->impl, box);
    bool finite = fmpq_cmp_si(parameter, order) > 0;
    fmpq_clear(parameter);
    return finite;
}
