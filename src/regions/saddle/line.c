/* Saddle points at which one player's choice is rational, so that the other's is algebraic. */
#include "regions/saddle/points.h"
#include "regions/saddle/reply.h"
#include "value/precision.h"

/* The order to which the payoff, less its value at `own`, vanishes along that whole line. */
static slong order_along_line(const alice_surface *s, int player, const fmpq_t own)
{
    fmpz_mpoly_t line, rest, quotient;
    fmpz_mpoly_init(line, s->ring);
    fmpz_mpoly_init(rest, s->ring);
    fmpz_mpoly_init(quotient, s->ring);
    fmpz_mpoly_gen(line, player, s->ring);
    fmpz_mpoly_scalar_mul_fmpz(line, line, fmpq_denref(own), s->ring);
    fmpz_mpoly_sub_fmpz(line, line, fmpq_numref(own), s->ring);
    fmpz_mpoly_set(rest, s->slope + player, s->ring);
    slong order = 1;
    for (; rest->length > 0 && fmpz_mpoly_divides(quotient, rest, line, s->ring); order++)
        fmpz_mpoly_swap(rest, quotient, s->ring);
    fmpz_mpoly_clear(line, s->ring);
    fmpz_mpoly_clear(rest, s->ring);
    fmpz_mpoly_clear(quotient, s->ring);
    return order;
}

static alice_status prove_only_reply(const alice_surface *s, int player, const fmpq_t own,
                                     const alice_root *other, alice_ctx_t ctx)
{
    slong order = order_along_line(s, player, own), guard = alice_surface_guard_bits(s);
    if (order % 2 == 1 && !fmpz_is_one(fmpq_denref(own)))
        return ALICE_UNDECIDED;
    alice_status status = ALICE_UNDECIDED;
    arb_ptr point = _arb_vec_init(2);
    alice_root narrow;
    alice_root_init(&narrow);
    alice_root_set(&narrow, other);
    alice_precision prec = {.bits = guard, .most = 4 * guard};
    while (alice_precision_next(&prec, &status, ctx)) {
        status = alice_root_refine(&narrow, prec.bits, ctx);
        arb_set_fmpq(point + player, own, prec.bits);
        alice_root_get_arb(point + !player, &narrow, prec.bits);
        if (status == ALICE_OK && !alice_is_only_best_reply(s, player, point, order, prec.bits))
            status = ALICE_UNDECIDED;
    }
    _arb_vec_clear(point, 2);
    alice_root_clear(&narrow);
    return status;
}

/* Against an irrational choice this succeeds only if `own` is the one best reply. */
static alice_status is_best_reply(bool *res, const alice_surface *s, int player, const fmpq_t own,
                                  const alice_root *other, alice_ctx_t ctx)
{
    *res = !alice_root_is_rational(other);
    if (*res)
        return prove_only_reply(s, player, own, other, ctx);
    alice_roots replies = {0};
    alice_status status = alice_best_replies(&replies, s, player, other->lower, ctx);
    for (slong k = 0; k < replies.length; k++)
        *res = *res || alice_root_cmp_fmpq(&replies.root[k], own) == 0;
    alice_roots_clear(&replies);
    return status;
}

/* The player's choices that make a saddle point with `other`. */
static alice_status find_partners(alice_roots *res, const alice_surface *s, int player,
                                  const fmpq_t other, alice_ctx_t ctx)
{
    alice_roots replies = {0};
    alice_status status = alice_best_replies(&replies, s, player, other, ctx);
    for (slong k = 0; k < replies.length && status == ALICE_OK; k++) {
        bool mutual = false;
        status = is_best_reply(&mutual, s, !player, other, &replies.root[k], ctx);
        if (mutual)
            alice_root_set(alice_roots_push(res), &replies.root[k]);
    }
    alice_roots_clear(&replies);
    return status == ALICE_OK && res->length == 0 ? ALICE_UNDECIDED : status;
}

alice_status alice_saddle_on_line(alice_saddle_set *res, const alice_surface *s, int player,
                                  const fmpq_t own, alice_ctx_t ctx)
{
    alice_roots theirs = {0}, hers = {0};
    alice_status status = find_partners(&theirs, s, !player, own, ctx);
    if (status == ALICE_OK && alice_root_is_rational(theirs.root))
        status = find_partners(&hers, s, player, theirs.root->lower, ctx);
    else
        alice_root_set_fmpq(alice_roots_push(&hers), own);
    if (status == ALICE_OK) {
        alice_saddle_set_roots(res, player, &hers);
        alice_saddle_set_roots(res, !player, &theirs);
        alice_saddle_set_value(res, s, !player, theirs.root, own);
    }
    alice_roots_clear(&theirs);
    alice_roots_clear(&hers);
    return status;
}
