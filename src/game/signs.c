/* A mixture of positive weights is positive. So they are never all positive if some mixture has
 * only monomials that are squares, 1 among them, and none with a positive coefficient. For linear
 * weights the converse is Motzkin's transposition theorem.
 *
 * The mixture is a strategy in a matrix game. A row is a weight, and a column pays minus its
 * coefficient of a monomial; unless that is a square, a second column pays the opposite. The
 * mixture exists if the value is not negative. */
#include "game/signs.h"

#include "lp/lp.h"

/* Each is about a tenth of a second. */
static const double max_entries = 1e5, max_work = 1e8;

/* Lists the monomials of all the weights, unless they are too many. */
static bool list_monomials(fmpz_mpoly_t res, const struct alice_probs_impl *own)
{
    const fmpz_mpoly_ctx_struct *ring = own->symbols.ring;
    fmpz_mpoly_t sizes;
    fmpz_mpoly_init(sizes, ring);
    bool few = true;
    for (slong i = 0; i <= own->boxes && few; i++) {
        fmpz_mpoly_set(sizes, own->weight + i, ring);
        for (slong k = 0; k < sizes->length; k++)
            fmpz_one(sizes->coeffs + k);
        fmpz_mpoly_add(res, res, sizes, ring);
        few = (double)res->length * (double)own->boxes <= max_entries;
    }
    fmpz_mpoly_clear(sizes, ring);
    return few;
}

/* Two columns for each monomial, which are alike for a square. */
static void fill_columns(fmpq_mat_t payoff, const fmpz_mpoly_t monomials, slong index, int sign,
                         const struct alice_probs_impl *own)
{
    ulong exponents[ALICE_MAX_SYMBOLS];
    fmpz_mpoly_get_term_exp_ui(exponents, monomials, index, own->symbols.ring);
    bool square = true;
    for (slong v = 0; v < own->symbols.count; v++)
        square = square && exponents[v] % 2 == 0;
    for (slong i = 0, row = 0; i <= own->boxes; i++) {
        if (own->weight[i].length == 0)
            continue;
        fmpq *first = fmpq_mat_entry(payoff, row, 2 * index);
        fmpq *second = fmpq_mat_entry(payoff, row++, 2 * index + 1);
        fmpz_mpoly_get_coeff_fmpz_ui(fmpq_numref(first), own->weight + i, exponents,
                                     own->symbols.ring);
        fmpq_mul_si(first, first, -sign);
        fmpq_mul_si(second, first, square ? 1 : -1);
    }
}

static alice_status find_mixture(bool *found, const fmpz_mpoly_t monomials, int sign,
                                 const struct alice_probs_impl *own, alice_ctx_t ctx)
{
    slong rows = 0, columns = 2 * monomials->length;
    for (slong i = 0; i <= own->boxes; i++)
        rows += own->weight[i].length > 0;
    fmpq_mat_t payoff;
    fmpq *value = _fmpq_vec_init(1 + rows + columns);
    fmpq_mat_init(payoff, rows, columns);
    for (slong k = 0; k < monomials->length; k++)
        fill_columns(payoff, monomials, k, sign, own);
    alice_status status = ALICE_OK;
    if (alice_lp_work(payoff) <= max_work) {
        status = alice_lp_solve(value, value + 1, value + 1 + rows, payoff, ctx);
        *found = status == ALICE_OK && fmpq_sgn(value) >= 0;
    }
    fmpq_mat_clear(payoff);
    _fmpq_vec_clear(value, 1 + rows + columns);
    return status;
}

alice_status alice_refute_sign(bool *refuted, const alice_probs_t p, int sign, alice_ctx_t ctx)
{
    fmpz_mpoly_t monomials;
    fmpz_mpoly_init(monomials, p->impl->symbols.ring);
    *refuted = false;
    alice_status status = ALICE_OK;
    if (list_monomials(monomials, p->impl))
        status = find_mixture(refuted, monomials, sign, p->impl, ctx);
    fmpz_mpoly_clear(monomials, p->impl->symbols.ring);
    return status;
}
