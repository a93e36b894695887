#include "regions/saddle/solve.h"

#include "regions/saddle/points.h"
#include "regions/saddle/reply.h"

enum {
    GRID_BITS = 4,
    GUESS_BITS = 22,
    LINE_BITS = 18,
    MOST_SWEEP_STEPS = 400
};

/* Sweeps the player's variable from 0 to 1. A good reply to one point keeps her payoff below the
 * level as far as the next root of their difference, where the sweep takes a new reply. */
static alice_status hold_below(const alice_surface *s, int player, const fmpq_t level,
                               alice_ctx_t ctx)
{
    const fmpq one = {1, 1};
    alice_status status = ALICE_OK;
    alice_roots crossings = {0};
    fmpz_poly_q_t slice;
    fmpq_t at, reply, payoff;
    fmpz_poly_q_init(slice);
    fmpq_init(at);
    fmpq_init(reply);
    fmpq_init(payoff);
    for (slong step = 0; status == ALICE_OK; step++) {
        status = alice_good_reply(reply, payoff, s, !player, at, ctx);
        fmpq_neg(payoff, payoff);
        if (status == ALICE_OK && (fmpq_cmp(payoff, level) >= 0 || step == MOST_SWEEP_STEPS))
            status = ALICE_UNDECIDED;
        if (status != ALICE_OK || fmpq_is_one(at))
            break;
        alice_surface_slice(slice, s, player, reply);
        fmpz_poly_scalar_mul_fmpz(slice->num, slice->num, fmpq_denref(level));
        fmpz_poly_scalar_submul_fmpz(slice->num, slice->den, fmpq_numref(level));
        status = alice_roots_isolate_fmpq(&crossings, slice->num, at, &one, false, ctx);
        fmpq_one(at);
        if (status == ALICE_OK && crossings.length > 0) {
            status = alice_root_refine(crossings.root, GUESS_BITS, ctx);
            fmpq_set(at, crossings.root->lower);
        }
    }
    alice_roots_clear(&crossings);
    fmpz_poly_q_clear(slice);
    fmpq_clear(at);
    fmpq_clear(reply);
    fmpq_clear(payoff);
    return status;
}

alice_status alice_saddle_refute(const alice_surface *s, const fmpq_t level, alice_ctx_t ctx)
{
    fmpq_t opposite;
    fmpq_init(opposite);
    fmpq_neg(opposite, level);
    alice_status status = hold_below(s, 0, level, ctx);
    if (status == ALICE_OK)
        status = hold_below(s, 1, opposite, ctx);
    fmpq_clear(opposite);
    return status;
}

/* The choice that concedes least to a good reply, and what it concedes, among those tried. */
typedef struct {
    fmpq *choice, *conceded;
    slong numerator; /* of the choice, over 2^GUESS_BITS; negative before the first try */
} safest;

static alice_status try_choice(safest *best, const alice_surface *s, int player, slong numerator,
                               alice_ctx_t ctx)
{
    if (numerator < 0 || numerator > WORD(1) << GUESS_BITS)
        return ALICE_OK;
    fmpq_t choice, reply, conceded;
    fmpq_init(choice);
    fmpq_init(reply);
    fmpq_init(conceded);
    fmpq_set_si(choice, numerator, UWORD(1) << GUESS_BITS);
    alice_status status = alice_good_reply(reply, conceded, s, !player, choice, ctx);
    if (best->numerator < 0 || fmpq_cmp(conceded, best->conceded) < 0) {
        best->numerator = numerator;
        fmpq_swap(best->choice, choice);
        fmpq_swap(best->conceded, conceded);
    }
    fmpq_clear(choice);
    fmpq_clear(reply);
    fmpq_clear(conceded);
    return status;
}

/* A grid, and then ever shorter steps to either side of the best point. */
static alice_status guess_safest(safest *best, const alice_surface *s, int player, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    for (slong k = 0; k <= 1 << GRID_BITS && status == ALICE_OK; k++)
        status = try_choice(best, s, player, k << (GUESS_BITS - GRID_BITS), ctx);
    for (slong bits = GRID_BITS + 1; bits <= GUESS_BITS && status == ALICE_OK; bits++) {
        slong centre = best->numerator, step = WORD(1) << (GUESS_BITS - bits);
        status = alice_progress(ctx, "locating the saddle", (player + 1.0 * bits / GUESS_BITS) / 2);
        if (status == ALICE_OK)
            status = try_choice(best, s, player, centre - step, ctx);
        if (status == ALICE_OK && best->numerator == centre)
            status = try_choice(best, s, player, centre + step, ctx);
    }
    return status;
}

static alice_status try_nearby_line(alice_saddle_set *res, const alice_surface *s, int player,
                                    const fmpq_t guess, alice_ctx_t ctx)
{
    fmpq_t lower, upper, line;
    fmpq_init(lower);
    fmpq_init(upper);
    fmpq_init(line);
    fmpq_set_si(line, 1, UWORD(1) << LINE_BITS);
    fmpq_sub(lower, guess, line);
    fmpq_add(upper, guess, line);
    fmpq_simplest_between(line, lower, upper);
    alice_status status = alice_saddle_on_line(res, s, player, line, ctx);
    fmpq_clear(lower);
    fmpq_clear(upper);
    fmpq_clear(line);
    return status;
}

alice_status alice_saddle_solve(alice_saddle_set *res, const alice_surface *s, slong digits,
                                bool polynomials, alice_ctx_t ctx)
{
    alice_status status = ALICE_UNDECIDED;
    fmpq *guess = _fmpq_vec_init(2), *conceded = _fmpq_vec_init(2);
    for (int player = 0; player < 2 && status == ALICE_UNDECIDED; player++) {
        safest best = {guess + player, conceded + player, -1};
        status = guess_safest(&best, s, player, ctx);
        if (status == ALICE_OK)
            status = try_nearby_line(res, s, player, guess + player, ctx);
    }
    if (status == ALICE_UNDECIDED)
        status = alice_saddle_inside(res, s, guess, digits, polynomials, ctx);
    if (status == ALICE_UNDECIDED) {
        fmpq_sub(conceded, conceded + 1, conceded);
        fmpq_div_2exp(conceded, conceded, 1);
        status = alice_saddle_refute(s, conceded, ctx);
    }
    if (status == ALICE_UNDECIDED)
        alice_ctx_set_message(ctx,
                              "undecided: no saddle point was proved, nor that there is none; the "
                              "safest choices found are near %s = %.5f and %s = %.5f",
                              res->symbol[0], fmpq_get_d(guess), res->symbol[1],
                              fmpq_get_d(guess + 1));
    _fmpq_vec_clear(guess, 2);
    _fmpq_vec_clear(conceded, 2);
    return status;
}
