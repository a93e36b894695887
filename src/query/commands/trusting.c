#include "query/commands/trusting.h"

enum {
    MEAN_DIGITS = 6
};

typedef struct {
    request *asked;
    alice_probs_t frequencies;
    alice_ranking_t ranking;
    alice_game_t game;
    alice_value_t amount;
} comparison;

static alice_status show(const char **res, answer *owner, const comparison *self, slong digits)
{
    char *text;
    alice_status status = alice_value_get_decimal(&text, self->amount, digits, self->asked->ctx);
    *res = status == ALICE_OK ? answer_keep(owner, text) : NULL;
    return status;
}

static alice_status show_mean(const char **res, answer *owner, comparison *self,
                              const alice_probs_t p, const alice_alloc_t a)
{
    alice_status status =
        alice_expect(NULL, self->amount, NULL, p, a, MEAN_DIGITS, self->asked->ctx);
    return status == ALICE_OK ? show(res, owner, self, MEAN_DIGITS) : status;
}

/* What really comes of choosing `a`. */
static alice_status show_outcome(const char **res, answer *owner, comparison *self,
                                 const alice_alloc_t a, const alice_alloc_t best)
{
    request *asked = self->asked;
    const char *mean, *cost;
    alice_status status = show_mean(&mean, owner, self, asked->probs, a);
    if (status == ALICE_OK && alice_value_kind(self->amount) == ALICE_INFINITE) {
        *res = "Its real mean is infinite";
        return status;
    }
    if (status == ALICE_OK)
        status = alice_game_set(self->game, asked->probs, NULL, ALICE_EXPECTATION, asked->ctx);
    if (status == ALICE_OK)
        status =
            alice_advantage(self->amount, self->game, best, a, ALICE_MARGIN_DIGITS, asked->ctx);
    if (status == ALICE_OK)
        status = show(&cost, owner, self, ALICE_MARGIN_DIGITS);
    if (status == ALICE_OK)
        *res = strcmp(cost, "0") == 0
                   ? answer_format(owner, "It is optimal, and really takes %s", mean)
                   : answer_format(owner, "It really takes %s, which costs %s throws", mean, cost);
    return status;
}

static alice_status compare(answer *res, comparison *self, const char *trusted,
                            const alice_alloc_t best, slong counters)
{
    const char *promise, *outcome;
    alice_status status =
        alice_best(self->ranking, self->frequencies, counters, 1, self->asked->ctx);
    const alice_alloc_struct *chosen = alice_ranking_allocs(self->ranking);
    if (status == ALICE_OK)
        status = show_mean(&promise, res, self, self->frequencies, chosen);
    if (status == ALICE_OK)
        status = show_outcome(&outcome, res, self, chosen, best);
    if (status == ALICE_OK)
        answer_note(res,
                    answer_format(res, "Trusting the %s would choose %s and promise %s throws. %s.",
                                  trusted, answer_alloc_text(res, chosen), promise, outcome));
    if (!is_out_of_reach(status))
        return status;
    answer_note(res, answer_format(res, "What trusting the %s would cost is not known: %s.",
                                   trusted, request_message(self->asked)));
    return ALICE_OK;
}

alice_status note_trusting(answer *res, request *asked, const alice_alloc_t best, slong counters)
{
    if (!(asked->parts & PART_LAYOUT) || counters == 0 ||
        !alice_probs_get_dirichlet(NULL, asked->probs))
        return ALICE_OK;
    slong boxes = alice_probs_boxes(asked->probs);
    fmpq *weights = _fmpq_vec_init(boxes);
    bool seen = false;
    alice_probs_get_observed(weights, asked->probs);
    for (slong i = 0; i < boxes; i++)
        seen |= !fmpq_is_zero(weights + i);
    if (!seen)
        alice_probs_get_dirichlet(weights, asked->probs);
    comparison self = {.asked = asked};
    alice_probs_init(self.frequencies);
    alice_ranking_init(self.ranking);
    alice_game_init(self.game);
    alice_value_init(self.amount);
    alice_status status = alice_probs_set_weights(self.frequencies, weights, boxes, asked->ctx);
    if (status == ALICE_OK)
        status = compare(res, &self, seen ? "frequencies" : "mean probabilities", best, counters);
    alice_probs_clear(self.frequencies);
    alice_ranking_clear(self.ranking);
    alice_game_clear(self.game);
    alice_value_clear(self.amount);
    _fmpq_vec_clear(weights, boxes);
    return status;
}
