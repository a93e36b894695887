#include "special/settle.h"

#include "value/decimal.h"
#include "value/precision.h"
#include "value/value.h"

/* A fraction of reasonable size has about a million bits before it is reduced. */
static const double reasonable_work = 1.5e8, trivial_work = 1e6, first_ball_work = 1e9;

static alice_status settle_exactly(alice_value_t res, const alice_real *x, double budget,
                                   alice_ctx_t ctx)
{
    fmpq_t exact;
    fmpq_init(exact);
    alice_status status = x->exact(exact, x->data, budget, ctx);
    if (status == ALICE_OK)
        alice_value_set_fmpq(res, exact);
    fmpq_clear(exact);
    return status;
}

static alice_status settle_by_balls(alice_value_t res, const alice_real *x, slong digits,
                                    double budget, alice_ctx_t ctx)
{
    alice_status status = ALICE_UNDECIDED;
    arb_t ball;
    arb_init(ball);
    slong first = alice_digits_to_prec(digits);
    alice_precision prec = {
        .bits = first, .fixed = first - 64, .most = first + 8 * (slong)x->input_bits + 8000};
    while (alice_precision_next(&prec, &status, ctx)) {
        status = x->enclose(ball, x->data, prec.bits, &budget, ctx);
        if (status == ALICE_OK && !alice_arb_can_round(ball, digits))
            status = ALICE_UNDECIDED;
    }
    if (status == ALICE_OK)
        alice_value_set_arb(res, ball);
    else if (status == ALICE_LIMIT)
        status = alice_refuse_work(ctx, status,
                                   "every method known would take more than the work allowed");
    else if (status == ALICE_UNDECIDED && arb_contains_zero(ball))
        alice_ctx_set_message(ctx,
                              "the value cannot be told from 0, and no known identity makes it 0");
    else if (status == ALICE_UNDECIDED)
        alice_ctx_set_message(
            ctx,
            "the value cannot be told from a tie between two decimals of %ld digits; "
            "one more digit avoids that",
            (long)digits);
    arb_clear(ball);
    return status;
}

alice_status alice_settle(alice_value_t res, const alice_real *x, slong digits, alice_ctx_t ctx)
{
    alice_status status = alice_check_digits(digits, ctx);
    if (status != ALICE_OK)
        return status;
    double limit = alice_work_limit(ctx);
    status = settle_exactly(res, x, digits == ALICE_EXACT ? reasonable_work : trivial_work, ctx);
    if (status != ALICE_EXACT_LIMIT)
        return status;
    if (digits == ALICE_EXACT)
        return alice_fail(ctx, status, "no exact value of reasonable size is known");

    /* No ball settles a zero or a tie, so exact work has a turn before balls get all the rest. */
    status = settle_by_balls(res, x, digits, fmin(first_ball_work, limit), ctx);
    if (status != ALICE_LIMIT && status != ALICE_UNDECIDED)
        return status;
    alice_status exact =
        settle_exactly(res, x, status == ALICE_UNDECIDED ? limit / 4 : first_ball_work, ctx);
    if (exact == ALICE_EXACT_LIMIT && status == ALICE_LIMIT) {
        status = settle_by_balls(res, x, digits, limit, ctx);
        if (status == ALICE_LIMIT || status == ALICE_UNDECIDED)
            exact = settle_exactly(res, x, limit / 4, ctx);
    }
    return exact == ALICE_EXACT_LIMIT ? status : exact;
}
