#include "game/law.h"

#include "special/negbin.h"
#include "special/poisson.h"

enum {
    BISECTIONS = 40
};

static bool is_known(const alice_law *law)
{
    return fmpq_is_zero(law->exact_shape);
}

static void for_each_ball(alice_law *law, void (*act)(arb_t))
{
    arb_struct *balls[] = {law->chance, law->shape, law->log_coefficient, law->mean,
                           law->u,      law->v,     law->log_u,           law->log_v};
    for (size_t i = 0; i < sizeof balls / sizeof(arb_struct *); i++)
        act(balls[i]);
}

void alice_law_init(alice_law *law, const fmpq_t chance, const fmpq *concentration, slong prec)
{
    *law = (alice_law){.prec = prec};
    fmpq_init(law->exact_shape);
    for_each_ball(law, arb_init);
    if (concentration)
        fmpq_mul(law->exact_shape, chance, concentration);
    arb_set_fmpq(law->chance, chance, prec);
    arb_set_fmpq(law->shape, law->exact_shape, prec);
}

void alice_law_clear(alice_law *law)
{
    fmpq_clear(law->exact_shape);
    for_each_ball(law, arb_clear);
}

slong alice_law_prec(const fmpq *concentration, slong prec)
{
    return concentration ? 2 * prec : prec;
}

/* Sets share = own / (own + other), and its logarithm. */
static void set_share(arb_t share, arb_t log_share, const arb_t own, const arb_t other, slong prec)
{
    arb_div(log_share, other, own, prec);
    arb_add_si(share, log_share, 1, prec);
    arb_inv(share, share, prec);
    arb_log1p(log_share, log_share, prec);
    arb_neg(log_share, log_share);
}

/* A Poisson law keeps the logarithm of its mean in `log_u`. */
void alice_law_set_time(alice_law *law, const arb_t time)
{
    arb_mul(law->mean, law->chance, time, law->prec);
    if (is_known(law)) {
        arb_log(law->log_u, law->mean, law->prec);
        return;
    }
    set_share(law->u, law->log_u, law->mean, law->shape, law->prec);
    set_share(law->v, law->log_v, law->shape, law->mean, law->prec);
}

void alice_law_mass(arb_t res, alice_law *law, slong k)
{
    slong prec = law->prec;
    if (k != law->count && is_known(law)) {
        arb_set_si(law->log_coefficient, k + 1);
        arb_lgamma(law->log_coefficient, law->log_coefficient, prec);
    } else if (k != law->count) {
        alice_negbin_log_coefficient(law->log_coefficient, k, law->exact_shape, prec);
    }
    law->count = k;
    if (is_known(law)) {
        alice_poisson_mass(res, k, law->mean, law->log_u, law->log_coefficient, prec);
        return;
    }
    arb_mul(res, law->shape, law->log_v, prec);
    arb_addmul_si(res, law->log_u, k, prec);
    arb_add(res, res, law->log_coefficient, prec);
    arb_exp(res, res, prec);
}

void alice_law_growth(arb_t res, const alice_law *law, slong k)
{
    if (is_known(law)) {
        arb_set(res, law->mean);
        return;
    }
    arb_add_si(res, law->shape, k, law->prec);
    arb_mul(res, res, law->u, law->prec);
}

slong alice_law_tail(arb_t res, const alice_law *law, slong k, const arb_t mass)
{
    return is_known(law) ? alice_poisson_tail(res, k, law->mean, mass, law->prec)
                         : alice_negbin_tail(res, k, law->shape, law->u, law->v, mass, law->prec);
}

double alice_law_shape(const fmpq_t chance, const fmpq *concentration)
{
    return concentration ? fmpq_get_d(chance) * fmpq_get_d(concentration) : INFINITY;
}

/* With mean m, shape a and count k it is (a + k) log((a + m) / (a + k)) - k log(m / k), whose first
 * term tends to m - k as the shape grows (unknown:chernoff). */
double alice_law_rate(double log_mean, double count, double shape)
{
    double mean = exp(log_mean), both = shape + count, lead = mean - count;
    if (isfinite(shape) && fabs(lead) < both / 2)
        lead = both * log1p(lead / both);
    else if (isfinite(shape))
        lead = both * ((isinf(mean) ? log_mean : log(shape + mean)) - log(both));
    return count > 0 ? lead - count * (log_mean - log(count)) : lead;
}

double alice_law_log_mean(double count, double shape, double wanted, bool later)
{
    double lacking = log(count), reach = later ? 1 : -1;
    while (alice_law_rate(lacking + reach, count, shape) < wanted)
        reach *= 2;
    double enough = lacking + reach;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (enough + lacking) / 2;
        *(alice_law_rate(middle, count, shape) >= wanted ? &enough : &lacking) = middle;
    }
    return enough;
}

slong alice_law_order(const fmpq *concentration, slong counters)
{
    if (!concentration || fmpq_cmp_si(concentration, counters) >= 0)
        return counters;
    fmpz_t whole;
    fmpz_init(whole);
    fmpz_cdiv_q(whole, fmpq_numref(concentration), fmpq_denref(concentration));
    slong order = fmpz_get_si(whole);
    fmpz_clear(whole);
    return order;
}
