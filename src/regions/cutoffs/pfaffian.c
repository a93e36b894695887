#include "regions/cutoffs/pfaffian.h"

#include <alice/race.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz_poly_mat.h>

#include "poly/isolate.h"
#include "value/precision.h"

enum {
    FIRST_BITS = 64,
    MOST_BITS = 1024
};

void alice_skew_init(alice_skew *matrix)
{
    for (int i = 0; i < ALICE_MOST_CLASSES; i++)
        for (int j = i + 1; j < ALICE_MOST_CLASSES; j++)
            arb_poly_init(&matrix->entry[i][j]);
}

void alice_skew_clear(alice_skew *matrix)
{
    for (int i = 0; i < ALICE_MOST_CLASSES; i++)
        for (int j = i + 1; j < ALICE_MOST_CLASSES; j++)
            arb_poly_clear(&matrix->entry[i][j]);
}

/* Along the first row. */
static void expand(arb_poly_t res, const alice_skew *matrix, unsigned rows, slong length,
                   slong prec)
{
    arb_poly_set_si(res, rows == 0);
    arb_poly_t term;
    arb_poly_init(term);
    for (int j = 0, first = -1, sign = 1; j < ALICE_MOST_CLASSES; j++) {
        if (!(rows >> j & 1))
            continue;
        if (first < 0) {
            first = j;
            continue;
        }
        expand(term, matrix, rows & ~(1U << first | 1U << j), length, prec);
        arb_poly_mullow(term, term, &matrix->entry[first][j], length, prec);
        (sign > 0 ? arb_poly_add : arb_poly_sub)(res, res, term, prec);
        sign = -sign;
    }
    arb_poly_clear(term);
}

void alice_skew_pfaffian(arb_t res, const alice_skew *matrix, unsigned rows, slong order,
                         slong prec)
{
    arb_poly_t series;
    arb_poly_init(series);
    expand(series, matrix, rows, order + 1, prec);
    arb_poly_get_coeff_arb(res, series, order);
    arb_poly_clear(series);
}

/* The payoff between classes i < j is the mean of that of leader i against `members` of class j. */
typedef alice_status (*entry_fn)(void *data, slong i, slong j, const alice_alloc_t leader,
                                 const alice_list *members, alice_ctx_t ctx);

static alice_status for_each_entry(const alice_pfaffian *f, entry_fn visit, void *data,
                                   alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    for (slong j = 1; j < f->classes.length && status == ALICE_OK; j++) {
        alice_list members = {0};
        if (f->lone && j + 1 == f->classes.length)
            alice_list_push(&members, f->classes.at + j);
        else
            status = alice_contest_members(&members, f->contest, f->classes.at + j, ctx);
        for (slong i = 0; i < j && status == ALICE_OK; i++)
            status = visit(data, i, j, f->classes.at + i, &members, ctx);
        alice_list_clear(&members);
    }
    return status;
}

typedef struct {
    alice_skew matrix;
    alice_family *family;
    alice_game_t at;
    slong prec;
} ball_entries;

static alice_status set_ball(void *data, slong i, slong j, const alice_alloc_t leader,
                             const alice_list *members, alice_ctx_t ctx)
{
    ball_entries *self = data;
    arb_ptr sum = _arb_vec_init(2), part = sum + 1;
    alice_status status = ALICE_OK;
    for (slong k = 0; k < members->length && status == ALICE_OK; k++) {
        status = alice_family_advantage(part, self->family, self->at, leader, members->at + k,
                                        self->prec, ctx);
        arb_add(sum, sum, part, self->prec + 64);
    }
    arb_div_si(sum, sum, members->length, self->prec + 64);
    arb_poly_set_arb(&self->matrix.entry[i][j], sum);
    _arb_vec_clear(sum, 2);
    return status;
}

static alice_status pfaffian_ball(arb_t res, const void *data, const fmpq_t x, slong prec,
                                  alice_ctx_t ctx)
{
    const alice_pfaffian *f = data;
    ball_entries self = {.family = &f->contest->family, .prec = prec};
    alice_skew_init(&self.matrix);
    alice_game_init(self.at);
    alice_status status = alice_game_at(self.at, self.family->game, x, ctx);
    if (status == ALICE_OK)
        status = for_each_entry(f, set_ball, &self, ctx);
    alice_skew_pfaffian(res, &self.matrix, (1U << f->classes.length) - 1, 0, prec + 64);
    arb_mul_si(res, res, f->sign, prec + 64);
    alice_skew_clear(&self.matrix);
    alice_game_clear(self.at);
    return status;
}

/* The matrix in a game with or without the symbol, times `scale`, which is nowhere 0 where the
 * probabilities are positive. */
typedef struct {
    const alice_game_struct *game;
    fmpz_poly_mat_t matrix;
    fmpz_poly_t scale;
} exact_entries;

static alice_status set_exact(void *data, slong i, slong j, const alice_alloc_t leader,
                              const alice_list *members, alice_ctx_t ctx)
{
    exact_entries *self = data;
    alice_value_t payoff;
    fmpz_poly_q_t sum, part;
    alice_value_init(payoff);
    fmpz_poly_q_init(sum);
    fmpz_poly_q_init(part);
    alice_status status = ALICE_OK;
    for (slong k = 0; k < members->length && status == ALICE_OK; k++) {
        status = alice_advantage(payoff, self->game, leader, members->at + k, ALICE_EXACT, ctx);
        if (status == ALICE_OK)
            status = alice_value_get_fmpz_poly_q(part, payoff, ctx);
        fmpz_poly_q_add(sum, sum, part);
    }
    fmpz_poly_q_scalar_div_si(sum, sum, members->length);
    fmpz_poly_set(part->num, self->scale);
    fmpz_poly_one(part->den);
    fmpz_poly_q_mul(sum, sum, part);
    fmpz_poly_mul(self->scale, self->scale, sum->den);
    fmpz_poly_mat_scalar_mul_fmpz_poly(self->matrix, self->matrix, sum->den);
    fmpz_poly_set(fmpz_poly_mat_entry(self->matrix, i, j), sum->num);
    fmpz_poly_neg(fmpz_poly_mat_entry(self->matrix, j, i), sum->num);
    alice_value_clear(payoff);
    fmpz_poly_q_clear(sum);
    fmpz_poly_q_clear(part);
    return status;
}

/* A polynomial with the zeros of f in this game. The determinant is the Pfaffian's square. */
static alice_status find_exact(fmpz_poly_t res, const alice_pfaffian *f, const alice_game_t game,
                               alice_ctx_t ctx)
{
    exact_entries self = {.game = game};
    slong size = f->classes.length;
    fmpz_poly_mat_init(self.matrix, size, size);
    fmpz_poly_init(self.scale);
    fmpz_poly_one(self.scale);
    alice_status status = for_each_entry(f, set_exact, &self, ctx);
    double bits = (double)(size * fmpz_poly_mat_max_length(self.matrix)) *
                  (double)(size * FLINT_ABS(fmpz_poly_mat_max_bits(self.matrix)));
    if (status == ALICE_OK)
        status = alice_afford(ctx, pow((double)size, 3) * alice_mul_work(bits), ALICE_LIMIT,
                              "settling a tie exactly");
    if (status == ALICE_OK && size == 2)
        fmpz_poly_set(res, fmpz_poly_mat_entry(self.matrix, 0, 1));
    else if (status == ALICE_OK)
        fmpz_poly_mat_det(res, self.matrix);
    fmpz_poly_mat_clear(self.matrix);
    fmpz_poly_clear(self.scale);
    return status;
}

static alice_status pfaffian_vanishes(bool *res, const void *data, const fmpq_t x, alice_ctx_t ctx)
{
    const alice_pfaffian *f = data;
    alice_game_t at;
    fmpz_poly_t value;
    alice_game_init(at);
    fmpz_poly_init(value);
    alice_status status = alice_game_at(at, f->contest->family.game, x, ctx);
    if (status == ALICE_OK)
        status = find_exact(value, f, at, ctx);
    *res = fmpz_poly_is_zero(value);
    alice_game_clear(at);
    fmpz_poly_clear(value);
    return status;
}

alice_function alice_pfaffian_function(const alice_pfaffian *f)
{
    return (alice_function){pfaffian_ball, pfaffian_vanishes, f};
}

static bool same_classes(const alice_list *first, const alice_list *second)
{
    bool same = first->length == second->length;
    for (slong i = 0; i < first->length && same; i++)
        same = alice_list_find(second, first->at + i) >= 0;
    return same;
}

/* Whether f and g vanish together strictly inside the zero's interval. */
static alice_status share_zero(bool *res, const alice_pfaffian *f, const alice_pfaffian *g,
                               const alice_zero *zero, alice_ctx_t ctx)
{
    fmpz_poly_t first, second;
    alice_roots common = {0};
    fmpz_poly_init(first);
    fmpz_poly_init(second);
    alice_status status = find_exact(first, f, f->contest->family.game, ctx);
    if (status == ALICE_OK)
        status = find_exact(second, g, f->contest->family.game, ctx);
    if (status == ALICE_OK) {
        fmpz_poly_gcd(first, first, second);
        status = alice_roots_isolate_fmpq(&common, first, zero->lower, zero->upper, false, ctx);
    }
    *res = status == ALICE_OK && common.length > 0;
    alice_roots_clear(&common);
    fmpz_poly_clear(first);
    fmpz_poly_clear(second);
    return alice_is_too_hard(status) ? ALICE_OK : status;
}

/* The sign of f at the lower end, and whether it has the same at the upper. */
static alice_status sign_on(int *res, bool *agree, const alice_pfaffian *f, const alice_zero *zero,
                            slong prec, alice_ctx_t ctx)
{
    alice_function function = alice_pfaffian_function(f);
    arb_t value;
    arb_init(value);
    alice_status status = alice_function_signed(value, &function, zero->lower, prec, ctx);
    *res = arb_sgn_nonzero(value);
    if (status == ALICE_OK && !alice_zero_is_rational(zero))
        status = alice_function_signed(value, &function, zero->upper, prec, ctx);
    *agree = *res == arb_sgn_nonzero(value);
    arb_clear(value);
    return status;
}

alice_status alice_pfaffian_sign_at(int *res, const alice_pfaffian *f, alice_zero *zero,
                                    const alice_pfaffian *of, alice_ctx_t ctx)
{
    *res = 0;
    if (!alice_zero_is_rational(zero) && !f->lone && same_classes(&f->classes, &of->classes))
        return ALICE_OK;
    alice_function defining = alice_pfaffian_function(of);
    alice_status status = ALICE_UNDECIDED;
    alice_precision prec = {.bits = FIRST_BITS, .most = MOST_BITS};
    while (alice_precision_next(&prec, &status, ctx)) {
        bool known = false;
        status = prec.round > 1 ? alice_zero_refine(zero, &defining, prec.bits, ctx) : ALICE_OK;
        if (status == ALICE_OK)
            status = sign_on(res, &known, f, zero, prec.bits / 2, ctx);
        if (status == ALICE_OK && !known && prec.round == 2) {
            *res = 0;
            status = share_zero(&known, f, of, zero, ctx);
        }
        if (status != ALICE_OK || known)
            return status;
        status =
            alice_fail(ctx, ALICE_UNDECIDED,
                       "two changes of play near %.10g can neither be told apart nor be proved "
                       "to coincide",
                       fmpq_get_d(zero->lower));
    }
    return status;
}
