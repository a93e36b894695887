#include <alice/reply.h>

#include "query/commands/optimal.h"
#include "query/commands/players.h"
#include "query/inputs.h"
#include "query/phrases.h"

static alice_status add_replies(answer *res, request *asked, alice_throws throws, slong counters)
{
    alice_alloc_struct *optimal;
    slong length;
    alice_value_t share;
    alice_value_init(share);
    alice_status status =
        alice_reply(&optimal, &length, share, asked->probs, throws, counters, asked->allocs,
                    asked->alloc_count, request_precision(asked), asked->ctx);
    if (status == ALICE_OK) {
        const node *all =
            node_put(res->root, "allocations", node_alloc_count(res, optimal->boxes, counters));
        answer_note(
            res, answer_format(
                     res,
                     "Proved: of all allocations of %s (%s), %s the greatest share "
                     "against %ld opponent%s, %s%s.",
                     counters_phrase(res, counters), readable_count(res, all->string),
                     length == 1 ? "exactly one has" : answer_format(res, "%ld have", (long)length),
                     (long)asked->alloc_count, plural(asked->alloc_count), throws_phrase(throws),
                     throws == ALICE_THROWS_TURNS ? " and going first" : ""));
        put_optimal(res, optimal, length, "share", share);
    }
    alice_alloc_vec_clear(optimal, length);
    alice_value_clear(share);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    lineup game = {0};
    slong counters = 0;
    alice_status status = read_lineup(&game, asked, 1);
    if (status == ALICE_OK)
        status = read_counters(&counters, asked, &option_counters);
    if (status == ALICE_OK)
        status = add_replies(res, asked, game.throws, counters);
    item_list_clear(&game.names);
    return status;
}

const command reply_command = {
    .name = "reply",
    .summary = "the allocation with the greatest share against given players, with proof",
    .usage = "reply -p P -n N --throws T (B [C...] | @FILE)",
    .example = "reply -p 3:2:1 -n 6 --throws common 3,2,1 4,2,0",
    .options = (const option *const[]){&option_p, &option_counters, &option_field_throws,
                                       &option_names, NULL},
    .formats = FORMATS_USUAL,
    .main_field = "share",
    .build = build,
};
