#include "special/gauss.h"

void alice_gauss_init(alice_gauss *g)
{
    fmpq_init(g->a);
    fmpq_init(g->b);
    fmpq_init(g->c);
    fmpq_init(g->z);
}

void alice_gauss_clear(alice_gauss *g)
{
    fmpq_clear(g->a);
    fmpq_clear(g->b);
    fmpq_clear(g->c);
    fmpq_clear(g->z);
}

void alice_gauss_set(alice_gauss *res, const alice_gauss *g)
{
    fmpq_set(res->a, g->a);
    fmpq_set(res->b, g->b);
    fmpq_set(res->c, g->c);
    fmpq_set(res->z, g->z);
}

bool alice_gauss_transform(alice_gauss *res, fmpq_t exponent, const alice_gauss *g,
                           alice_gauss_form form)
{
    alice_gauss_set(res, g);
    fmpq_zero(exponent);
    if (form == ALICE_GAUSS_PLAIN)
        return true;
    if (alice_fmpq_is_pole(g->c) || fmpq_is_one(g->z))
        return false;
    if (form != ALICE_GAUSS_PFAFF_A)
        fmpq_sub(res->a, g->c, g->a);
    if (form != ALICE_GAUSS_PFAFF_B)
        fmpq_sub(res->b, g->c, g->b);
    if (form == ALICE_GAUSS_EULER) {
        alice_gauss_excess(exponent, g);
    } else {
        fmpq_neg(exponent, form == ALICE_GAUSS_PFAFF_A ? g->a : g->b);
        fmpq_sub_si(res->z, g->z, 1);
        fmpq_div(res->z, g->z, res->z);
    }
    return true;
}

static double length_from(const fmpq_t upper)
{
    return alice_fmpq_is_pole(upper) ? alice_fmpq_size(upper) + 1 : INFINITY;
}

double alice_gauss_length(const alice_gauss *g)
{
    return fmpq_is_zero(g->z) ? 1 : fmin(length_from(g->a), length_from(g->b));
}

bool alice_gauss_terminates(const alice_gauss *g)
{
    return alice_fmpq_is_pole(g->a) || alice_fmpq_is_pole(g->b);
}

void alice_gauss_excess(fmpq_t res, const alice_gauss *g)
{
    fmpq_sub(res, g->c, g->a);
    fmpq_sub(res, res, g->b);
}

double alice_gauss_parameter_bits(const alice_gauss *g)
{
    return alice_fmpq_bits(g->a) + alice_fmpq_bits(g->b) + alice_fmpq_bits(g->c);
}
