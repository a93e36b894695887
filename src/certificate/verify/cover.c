#include "certificate/verify/cover.h"

#include "base/memory.h"
#include "certificate/verify/bounds.h"
#include "game/alloc.h"
#include "race/enclose.h"

/* For each entry of a branch. A higher charge would refuse certificates that users have stored. */
static const double branch_work = 15;

enum {
    LONGEST_SHOWN = 200 /* characters of an allocation in a message */
};

typedef struct {
    alice_question q;
    alice_bounds bounds;
    const alice_game_struct *game;
    int player;
    bool symmetric;
    slong *above; /* by place */
    alice_alloc_t reply;
    slong next_token, optima_met;
    double work;
    alice_ctx_struct *ctx;
} checker;

/* The message shows the counts at the first `places`, and a star for each of the others. */
static alice_status reject_reply(const checker *c, slong places, const char *fault)
{
    alice_text text = {0};
    for (slong i = 0; i < c->reply->boxes && text.length < LONGEST_SHOWN; i++) {
        bool is_open = false;
        for (slong d = places; d < c->q.depth; d++)
            is_open |= c->q.box[d] == i;
        alice_text_add(&text, i > 0 ? "," : "");
        if (is_open)
            alice_text_add(&text, "*");
        else
            alice_text_add_si(&text, c->reply->counts[i]);
    }
    alice_ctx_set_message(c->ctx, "<%s> %s", text.chars, fault);
    flint_free(text.chars);
    return ALICE_INVALID;
}

/* The strategy's payoff against the reply less the value, or the reply's mean less the first
 * optimum's. With ALICE_EXACT the ball is 0 or does not hold 0. */
static alice_status surplus(arb_t res, const checker *c, slong prec)
{
    const alice_proof_struct *proof = c->q.proof;
    bool by_mean = c->q.rule == ALICE_EXPECTATION;
    alice_value_t payoff;
    fmpq_t exact, weight, term;
    arb_t ball;
    alice_value_init(payoff);
    fmpq_init(exact);
    fmpq_init(weight);
    fmpq_init(term);
    arb_init(ball);
    arb_zero(res);
    if (!by_mean)
        fmpq_neg(exact, c->q.value);
    alice_status status = ALICE_OK;
    for (slong j = 0; status == ALICE_OK && j < (by_mean ? 1 : proof->length); j++) {
        const alice_alloc_struct *a = c->player ? c->reply : proof->allocs + j;
        const alice_alloc_struct *b = c->player ? proof->allocs + j : c->reply;
        if (c->symmetric && alice_alloc_order(a, b) == 0)
            continue;
        fmpq_set_si(weight, c->player ? -1 : 1, 1);
        if (!by_mean)
            fmpq_mul(weight, weight, proof->probabilities + j);
        if (prec == ALICE_EXACT) {
            status = alice_advantage(payoff, c->game, a, b, ALICE_EXACT, c->ctx);
            if (status == ALICE_OK)
                status = alice_value_get_fmpq(term, payoff, c->ctx);
            fmpq_addmul(exact, weight, term);
        } else {
            status = alice_advantage_arb(ball, c->game, a, b, prec, c->ctx);
            arb_mul_fmpz(ball, ball, fmpq_numref(weight), prec);
            arb_div_fmpz(ball, ball, fmpq_denref(weight), prec);
            arb_add(res, res, ball, prec);
        }
    }
    arb_set_fmpq(ball, exact, prec + 64);
    arb_add(res, res, ball, prec + 64);
    alice_value_clear(payoff);
    fmpq_clear(exact);
    fmpq_clear(weight);
    fmpq_clear(term);
    arb_clear(ball);
    return status;
}

static alice_status surplus_sign(int *sign, const checker *c)
{
    static const slong precisions[] = {48, 384, ALICE_EXACT, 1536, 6144};
    arb_t amount;
    arb_init(amount);
    alice_status status = ALICE_UNDECIDED;
    for (size_t i = 0; status == ALICE_UNDECIDED && i < sizeof precisions / sizeof(slong); i++) {
        status = surplus(amount, c, precisions[i]);
        *sign = arb_is_positive(amount) - arb_is_negative(amount);
        if (status == ALICE_EXACT_LIMIT || (status == ALICE_OK && !*sign && !arb_is_zero(amount)))
            status = ALICE_UNDECIDED;
    }
    arb_clear(amount);
    if (status == ALICE_UNDECIDED)
        alice_ctx_set_message(c->ctx, "a tie is too large to settle exactly: %s",
                              alice_ctx_message(c->ctx));
    return status;
}

static alice_status check_reply(checker *c)
{
    const alice_proof_struct *proof = c->q.proof;
    int sign;
    alice_status status = surplus_sign(&sign, c);
    if (status != ALICE_OK)
        return status;
    if (c->q.rule != ALICE_EXPECTATION)
        return sign >= 0 ? ALICE_OK : reject_reply(c, c->q.depth, "beats the strategy");
    bool listed = false;
    for (slong j = 0; j < proof->length; j++)
        listed |= alice_alloc_order(proof->allocs + j, c->reply) == 0;
    c->optima_met += listed;
    if (sign < 0)
        return reject_reply(c, c->q.depth, "has a smaller mean than is claimed optimal");
    if (listed != (sign == 0))
        return reject_reply(c, c->q.depth, listed ? "is not optimal" : "is optimal too");
    return ALICE_OK;
}

/* The next token, or 0 at the end. */
static slong peek(const checker *c)
{
    const alice_proof_struct *proof = c->q.proof;
    return c->next_token < proof->tree_length ? proof->tree[c->next_token] : 0;
}

static bool accept(checker *c, slong token)
{
    bool found = peek(c) == token;
    c->next_token += found;
    return found;
}

static alice_status check_branch(checker *c, mag_srcptr state, slong place, slong left);

/* Every count that the place can take must be opened, or closed by its bound. */
static alice_status check_counts(checker *c, mag_srcptr state, slong place, slong left)
{
    const alice_bounds *bounds = &c->bounds;
    slong *counts = c->reply->counts, above = c->above[place], closed = 0;
    slong least = alice_least_count(&c->q, place, left);
    slong most = above < 0 ? left : FLINT_MIN(left, counts[c->q.box[above]]);
    mag_ptr next = _mag_vec_init(bounds->factors.width);
    alice_status status = ALICE_OK;
    for (slong count = most; status == ALICE_OK && count >= least; count--) {
        counts[c->q.box[place]] = count;
        alice_factors_multiply(next, state, &bounds->factors, place, count, count == most);
        if (closed == 0 && peek(c) > 0)
            closed = c->q.proof->tree[c->next_token++];
        if (closed > 0) {
            closed--;
            if (!alice_bounds_close(bounds, next, place + 1, left - count))
                status = reject_reply(c, place + 1, "is closed, but its bound does not hold");
        } else if (peek(c) == ALICE_TREE_OPEN) {
            status = check_branch(c, next, place + 1, left - count);
        } else {
            status = reject_reply(c, place + 1, "is missing from the tree");
        }
        c->work += branch_work * (double)bounds->factors.width;
        if (status == ALICE_OK)
            status = alice_afford(c->ctx, c->work, ALICE_LIMIT, "verifying the certificate");
    }
    _mag_vec_clear(next, bounds->factors.width);
    if (status == ALICE_OK && closed > 0)
        return reject_reply(c, place, "closes more counts than there are");
    return status;
}

static alice_status check_branch(checker *c, mag_srcptr state, slong place, slong left)
{
    slong *count = c->reply->counts + c->q.box[place];
    if (!accept(c, ALICE_TREE_OPEN))
        return alice_fail(c->ctx, ALICE_INVALID, "the tree is missing");
    const alice_proof_struct *proof = c->q.proof;
    alice_status status =
        alice_progress(c->ctx, "verifying", (double)c->next_token / (double)proof->tree_length);
    *count = left;
    if (status == ALICE_OK)
        status = left == 0 || place == c->q.depth - 1 ? check_reply(c)
                                                      : check_counts(c, state, place, left);
    *count = 0;
    if (status == ALICE_OK && !accept(c, ALICE_TREE_CLOSE))
        return reject_reply(c, place, "has a branch too many, or is cut off");
    return status;
}

alice_status alice_check_cover(const alice_claim_struct *claim, const alice_game_t game, int player,
                               alice_ctx_t ctx)
{
    checker c = {.game = game,
                 .player = player,
                 .symmetric = claim->players == 1,
                 .above = alice_array(claim->boxes, sizeof(slong)),
                 .reply = {{alice_array(claim->boxes, sizeof(slong)), claim->boxes}},
                 .ctx = ctx};
    alice_question_init(&c.q, claim, game, player);
    for (slong d = 0; d < c.q.depth; d++)
        c.above[d] = alice_place_above(&c.q, d);
    alice_status status = alice_bounds_init(&c.bounds, &c.q, ctx);
    if (status == ALICE_OK)
        status = check_branch(&c, c.bounds.factors.root, 0, c.q.counters);
    if (status == ALICE_OK && c.next_token < c.q.proof->tree_length)
        status = alice_fail(ctx, ALICE_INVALID, "the tree goes on after its end");
    if (status == ALICE_OK && c.q.rule == ALICE_EXPECTATION && c.optima_met != c.q.proof->length)
        status = alice_fail(ctx, ALICE_INVALID, "a listed allocation is repeated, or not optimal");
    alice_bounds_clear(&c.bounds);
    alice_question_clear(&c.q);
    flint_free(c.above);
    alice_alloc_clear(c.reply);
    return status;
}
