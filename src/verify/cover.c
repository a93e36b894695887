#include "verify/cover.h"

#include "base/memory.h"
#include "race/enclose.h"
#include "verify/bounds.h"

static const double entry_work = 15;

typedef struct {
    alice_bounds bounds;
    const alice_game_struct *game;
    int player;
    fmpq_t value; /* to her; 0 for the mean */
    slong *above; /* by place: an earlier place whose count this one need not exceed, or -1 */
    alice_alloc_t reply;
    slong next_token, optima_met;
    double work;
    alice_ctx_struct *ctx;
} checker;

static bool same_alloc(const alice_alloc_t a, const alice_alloc_t b)
{
    return memcmp(a->counts, b->counts, a->boxes * sizeof(slong)) == 0;
}

static alice_status reject_reply(const checker *c, slong places, const char *fault)
{
    alice_text text = {0};
    for (slong i = 0; i < c->reply->boxes && text.length < 200; i++) {
        bool is_open = false;
        for (slong d = places; d < c->bounds.depth; d++)
            is_open |= c->bounds.box[d] == i;
        alice_text_add(&text, i > 0 ? "," : "");
        if (is_open)
            alice_text_add(&text, "*");
        else
            alice_text_add_si(&text, c->reply->counts[i]);
    }
    alice_set_message(c->ctx, "<%s> %s", text.chars, fault);
    flint_free(text.chars);
    return ALICE_INVALID;
}

/* The strategy's payoff against the reply less the value, or the reply's mean less the first
 * optimum's. With ALICE_EXACT the ball is 0 or does not hold 0. */
static alice_status surplus(arb_t res, const checker *c, slong prec)
{
    const alice_proof_struct *proof = c->bounds.proof;
    bool by_mean = c->bounds.claim->rule == ALICE_EXPECTATION;
    alice_value_t payoff;
    fmpq_t exact, weight, term;
    arb_t ball;
    alice_value_init(payoff);
    fmpq_init(exact);
    fmpq_init(weight);
    fmpq_init(term);
    arb_init(ball);
    arb_zero(res);
    fmpq_neg(exact, c->value);
    alice_status status = ALICE_OK;
    for (slong j = 0; status == ALICE_OK && j < (by_mean ? 1 : proof->length); j++) {
        const alice_alloc_struct *a = c->player ? c->reply : proof->allocs + j;
        const alice_alloc_struct *b = c->player ? proof->allocs + j : c->reply;
        if (c->bounds.claim->players == 1 && same_alloc(a, b))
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
            status = alice_fail(c->ctx, ALICE_UNDECIDED, "a tie is too large to settle exactly");
    }
    arb_clear(amount);
    return status;
}

static alice_status check_reply(checker *c)
{
    const alice_proof_struct *proof = c->bounds.proof;
    int sign;
    alice_status status = surplus_sign(&sign, c);
    if (status != ALICE_OK)
        return status;
    if (c->bounds.claim->rule != ALICE_EXPECTATION)
        return sign >= 0 ? ALICE_OK : reject_reply(c, c->bounds.depth, "beats the strategy");
    bool listed = false;
    for (slong j = 0; j < proof->length; j++)
        listed |= same_alloc(proof->allocs + j, c->reply);
    c->optima_met += listed;
    if (sign < 0)
        return reject_reply(c, c->bounds.depth, "has a smaller mean than is claimed optimal");
    if (listed != (sign == 0))
        return reject_reply(c, c->bounds.depth, listed ? "is not optimal" : "is optimal too");
    return ALICE_OK;
}

/* The next token, or 0 at the end. */
static slong peek(const checker *c)
{
    const alice_proof_struct *proof = c->bounds.proof;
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
    slong least = alice_bounds_least_count(bounds, place, left);
    slong most = above < 0 ? left : FLINT_MIN(left, counts[bounds->box[above]]);
    mag_ptr next = _mag_vec_init(bounds->width);
    alice_status status = ALICE_OK;
    for (slong count = most; status == ALICE_OK && count >= least; count--) {
        counts[bounds->box[place]] = count;
        alice_bounds_multiply(next, state, bounds, place, count, count == most);
        if (closed == 0 && peek(c) > 0)
            closed = bounds->proof->tree[c->next_token++];
        if (closed > 0) {
            closed--;
            if (!alice_bounds_close(bounds, next, place + 1, left - count))
                status = reject_reply(c, place + 1, "is closed, but its bound does not hold");
        } else if (peek(c) == ALICE_TREE_OPEN) {
            status = check_branch(c, next, place + 1, left - count);
        } else {
            status = reject_reply(c, place + 1, "is missing from the tree");
        }
        c->work += entry_work * (double)bounds->width;
        if (status == ALICE_OK)
            status = alice_afford(c->ctx, c->work, ALICE_LIMIT, "verifying the certificate");
    }
    _mag_vec_clear(next, bounds->width);
    if (status == ALICE_OK && closed > 0)
        return reject_reply(c, place, "closes more counts than there are");
    return status;
}

static alice_status check_branch(checker *c, mag_srcptr state, slong place, slong left)
{
    slong *count = c->reply->counts + c->bounds.box[place];
    if (!accept(c, ALICE_TREE_OPEN))
        return alice_fail(c->ctx, ALICE_INVALID, "the tree is missing");
    const alice_proof_struct *proof = c->bounds.proof;
    alice_status status =
        alice_progress(c->ctx, "verifying", (double)c->next_token / (double)proof->tree_length);
    *count = left;
    if (status == ALICE_OK)
        status = left == 0 || place == c->bounds.depth - 1 ? check_reply(c)
                                                           : check_counts(c, state, place, left);
    *count = 0;
    if (status == ALICE_OK && !accept(c, ALICE_TREE_CLOSE))
        return reject_reply(c, place, "has a branch too many, or is cut off");
    return status;
}

/* Lemma search:dead leaves out boxes of chance 0. Equally likely boxes keep their order. */
static void order_boxes(alice_bounds *bounds)
{
    for (slong i = 0; i < bounds->claim->boxes; i++) {
        if (fmpq_is_zero(bounds->chance + i))
            continue;
        slong d = bounds->depth++;
        for (; d > 0 && fmpq_cmp(bounds->chance + bounds->box[d - 1], bounds->chance + i) < 0; d--)
            bounds->box[d] = bounds->box[d - 1];
        bounds->box[d] = i;
    }
}

/* Theorem search:sorted, or with common throws a box that the strategy cannot tell from this. */
static slong place_above(const alice_bounds *bounds, slong place)
{
    if (bounds->claim->rule != ALICE_COMMON)
        return place - 1;
    slong box = bounds->box[place];
    for (slong d = place - 1;
         d >= 0 && fmpq_equal(bounds->chance + bounds->box[d], bounds->chance + box); d--) {
        bool alike = true;
        for (slong j = 0; alike && j < bounds->proof->length; j++)
            alike = bounds->proof->allocs[j].counts[bounds->box[d]] ==
                    bounds->proof->allocs[j].counts[box];
        if (alike)
            return d;
    }
    return -1;
}

alice_status alice_check_cover(const alice_claim_struct *claim, const alice_game_t game, int player,
                               alice_ctx_t ctx)
{
    slong boxes = claim->boxes;
    bool by_mean = claim->rule == ALICE_EXPECTATION;
    checker c = {.bounds = {.claim = claim,
                            .proof = claim->proof[player],
                            .probs = alice_game_probs(game, player),
                            .own_chance = claim->chances[player],
                            .chance = claim->chances[1 - player],
                            .own_counters = claim->counters[player],
                            .counters = claim->counters[1 - player],
                            .box = alice_array(boxes, sizeof(slong))},
                 .game = game,
                 .player = player,
                 .above = alice_array(boxes, sizeof(slong)),
                 .reply = {{alice_array(boxes, sizeof(slong)), boxes}},
                 .ctx = ctx};
    order_boxes(&c.bounds);
    for (slong d = 0; d < c.bounds.depth; d++)
        c.above[d] = place_above(&c.bounds, d);
    fmpq_init(c.value);
    fmpq_mul_si(c.value, claim->value, player ? -1 : 1);
    fmpq_add(c.value, c.value, claim->radius);
    alice_status status = alice_bounds_init(&c.bounds, c.value, ctx);
    if (by_mean)
        fmpq_zero(c.value);
    if (status == ALICE_OK)
        status = check_branch(&c, c.bounds.root, 0, c.bounds.counters);
    if (status == ALICE_OK && c.next_token < c.bounds.proof->tree_length)
        status = alice_fail(ctx, ALICE_INVALID, "the tree goes on after its end");
    if (status == ALICE_OK && by_mean && c.optima_met != c.bounds.proof->length)
        status = alice_fail(ctx, ALICE_INVALID, "a listed allocation is repeated, or not optimal");
    alice_bounds_clear(&c.bounds);
    fmpq_clear(c.value);
    flint_free(c.bounds.box);
    flint_free(c.above);
    flint_free(c.reply->counts);
    return status;
}
