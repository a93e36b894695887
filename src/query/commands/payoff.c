#include "query/answer.h"
#include "query/general.h"
#include "query/inputs.h"
#include "query/outcomes.h"

static alice_status add_outcomes(answer *res, request *asked, const alice_game_t game,
                                 const alice_alloc_t a, const alice_alloc_t b)
{
    bool parts = outcomes_wanted(asked) > 1;
    alice_value_struct *values = alice_value_vec_init(OUTCOMES);
    alice_status status = alice_payoff(values, parts ? values + 1 : NULL, parts ? values + 2 : NULL,
                                       parts ? values + 3 : NULL, game, a, b,
                                       precision_for_symbols(asked), asked->ctx);
    if (status == ALICE_OK)
        put_outcomes(res, asked, values, outcomes_wanted(asked), answer_alloc_text(res, a),
                     answer_alloc_text(res, b));
    alice_value_vec_clear(values, OUTCOMES);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    alice_status status = read_game(asked, &option_throws);
    if (status == ALICE_OK && has_general_counts(asked))
        return general_payoff(res, asked);
    if (status == ALICE_OK)
        status = read_exactly(asked, 2);
    return status == ALICE_OK
               ? add_outcomes(res, asked, asked->game, asked->allocs, asked->allocs + 1)
               : status;
}

const command payoff_command = {
    .name = "payoff",
    .summary = "the chances that A wins, draws or loses a race against B",
    .usage = "payoff -p P [-q Q] --throws T A B",
    .example = "payoff -p p --throws separate 2,0 1,1",
    .options = (const option *const[]){&option_p, &option_q, &option_throws, &option_script, NULL},
    .formats = FORMATS_USUAL,
    .main_field = "value",
    .build = build,
};
