#include "cli/plot/sampler.h"

#include "cli/plot/coordinates.h"

enum {
    GOOD_BITS = 50,
    SAMPLE_DIGITS = 6,
    SAMPLE_SHARES = 1000
};

static void set_exactly(fmpq_t res, double x)
{
    arf_t binary;
    arf_init(binary);
    arf_set_d(binary, x);
    arf_get_fmpq(res, binary);
    arf_clear(binary);
}

/* f with the second symbol fixed, times the denominator of that symbol to the power `degree`. */
static void take_section(fmpz_poly_t res, const fmpz_mpoly_t f, const sampler *s, slong degree)
{
    fmpz *powers = _fmpz_vec_init(degree + 1);
    for (slong k = 0; k <= degree; k++) {
        fmpz_pow_ui(powers + k, fmpq_numref(s->point + s->second), k);
        fmpz_mul_2exp(powers + k, powers + k,
                      (degree - k) * fmpz_val2(fmpq_denref(s->point + s->second)));
    }
    slong length = fmpz_mpoly_degree_si(f, 0, s->ring) + 1;
    fmpz_poly_fit_length(res, length);
    _fmpz_poly_set_length(res, length);
    _fmpz_vec_zero(res->coeffs, length);
    for (slong i = 0; i < f->length; i++) {
        slong k = s->second ? fmpz_mpoly_get_term_var_exp_si(f, i, s->second, s->ring) : 0;
        fmpz_addmul(res->coeffs + fmpz_mpoly_get_term_var_exp_si(f, i, 0, s->ring), f->coeffs + i,
                    powers + k);
    }
    _fmpz_poly_normalise(res);
    _fmpz_vec_clear(powers, degree + 1);
}

void sampler_fix_second(sampler *s, double at)
{
    slong degree = 0;
    if (s->second)
        degree = FLINT_MAX(fmpz_mpoly_degree_si(s->form->num, s->second, s->ring),
                           fmpz_mpoly_degree_si(s->form->den, s->second, s->ring));
    set_exactly(s->point + s->second, at);
    take_section(s->num, s->form->num, s, degree);
    take_section(s->den, s->form->den, s, degree);
}

alice_status sampler_init(sampler *res, const alice_game_t game, slong second,
                          const alice_value_t value, request *asked)
{
    slong symbols = alice_probs_symbols(alice_game_probs(game, 0));
    *res = (sampler){.game = game, .second = second, .point = _fmpq_vec_init(symbols)};
    fmpz_mpoly_ctx_init(res->ring, symbols, ORD_LEX);
    alice_ratfun_init(res->form, res->ring);
    fmpz_poly_init(res->num);
    fmpz_poly_init(res->den);
    fmpz_mpoly_one(res->form->num, res->ring);
    fmpz_mpoly_zero(res->form->den, res->ring);
    alice_status status = ALICE_OK;
    if (alice_value_kind(value) != ALICE_INFINITE)
        status = alice_value_get_ratfun(res->form, value, res->ring, asked->ctx);
    sampler_fix_second(res, 0);
    return status;
}

void sampler_clear(sampler *s)
{
    _fmpq_vec_clear(s->point, fmpz_mpoly_ctx_nvars(s->ring));
    fmpz_poly_clear(s->num);
    fmpz_poly_clear(s->den);
    alice_ratfun_clear(s->form, s->ring);
    fmpz_mpoly_ctx_clear(s->ring);
}

static bool has_probabilities(const sampler *s, request *asked)
{
    alice_probs_t p;
    alice_probs_init(p);
    bool valid = true;
    for (int player = 0; player < 2 && valid; player++)
        valid = alice_probs_evaluate(p, alice_game_probs(s->game, player), s->point, asked->ctx) !=
                ALICE_INVALID;
    alice_probs_clear(p);
    return valid;
}

/* The point is dyadic, so at some precision the result is exact. */
static void evaluate(arb_t res, const fmpz_poly_t f, const arb_t x)
{
    slong prec = 128;
    do {
        arb_fmpz_poly_evaluate_arb(res, f, x, prec);
        prec *= 2;
    } while (arb_rel_accuracy_bits(res) < GOOD_BITS);
}

double sampler_at(sampler *s, double at, scale how, request *asked)
{
    set_exactly(s->point, at);
    if (!has_probabilities(s, asked))
        return NAN;
    arb_ptr x = _arb_vec_init(3), num = x + 1, den = x + 2;
    arb_set_d(x, at);
    evaluate(num, s->num, x);
    evaluate(den, s->den, x);
    arb_div(num, num, den, GOOD_BITS);
    double res = coordinate_of_ball(num, how);
    _arb_vec_clear(x, 3);
    return res;
}

alice_status sample_advantage(double *res, const alice_game_t game, const alice_alloc_t a,
                              const alice_alloc_t b, double at, scale how, request *asked)
{
    slong symbols = alice_probs_symbols(alice_game_probs(game, 0));
    fmpq *where = _fmpq_vec_init(symbols);
    alice_probs_struct p[2];
    alice_game_t there;
    alice_value_t value;
    alice_game_init(there);
    alice_value_init(value);
    set_exactly(where, at);
    bool valid = true;
    for (int player = 0; player < 2; player++) {
        alice_probs_init(p + player);
        valid = valid && alice_probs_evaluate(p + player, alice_game_probs(game, player), where,
                                              asked->ctx) == ALICE_OK;
    }
    alice_rule rule = alice_game_rule(game);
    alice_status status = ALICE_OK;
    if (valid)
        status = alice_game_set(there, p, rule == ALICE_SEPARATE ? p + 1 : NULL, rule, asked->ctx);
    double effort = alice_ctx_effort(asked->ctx);
    alice_ctx_set_effort(asked->ctx, effort / SAMPLE_SHARES);
    if (valid && status == ALICE_OK)
        status = alice_advantage(value, there, a, b, SAMPLE_DIGITS, asked->ctx);
    alice_ctx_set_effort(asked->ctx, effort);
    *res = valid && status == ALICE_OK ? coordinate_of(value, how) : NAN;
    alice_probs_clear(p);
    alice_probs_clear(p + 1);
    alice_game_clear(there);
    alice_value_clear(value);
    _fmpq_vec_clear(where, symbols);
    return status == ALICE_UNDEFINED ? ALICE_OK : status;
}

double sample_at(span range, slong index, slong steps)
{
    double share = fmin(1 - 0x1p-20, fmax(0x1p-20, (double)index / (double)steps));
    return range.from + share * (range.to - range.from);
}
