#include "query/commands/players.h"

#include <strings.h>

#include "query/inputs.h"

const option option_field_throws = {
    "throws", 0, "T",
    "common (one throw serves all), separate (each throws her own at once) or turns (each throws "
    "her own, in the order listed)"};
const option option_names = {"names", 0, "NAMES", "names for the players, such as Ann,Bo,Cy"};

const char *throws_name(alice_throws throws)
{
    return throws == ALICE_THROWS_COMMON     ? "common"
           : throws == ALICE_THROWS_SEPARATE ? "separate"
                                             : "turns";
}

const char *throws_phrase(alice_throws throws)
{
    return throws == ALICE_THROWS_COMMON     ? "with common throws"
           : throws == ALICE_THROWS_SEPARATE ? "with separate throws"
                                             : "throwing in turns";
}

static alice_status read_throws(alice_throws *res, request *asked)
{
    const char *text = request_option(asked, &option_field_throws);
    if (!text)
        return request_fail(asked, ALICE_INVALID, "--throws T is missing: %s",
                            option_field_throws.help);
    for (*res = ALICE_THROWS_COMMON; *res <= ALICE_THROWS_TURNS; ++*res)
        if (strcasecmp(text, throws_name(*res)) == 0)
            return ALICE_OK;
    return request_fail(asked, ALICE_INVALID, "--throws '%.80s' is not common, separate or turns",
                        text);
}

static alice_status check_names(const item_list *names, request *asked)
{
    if (names->count != asked->word_count)
        return request_fail(asked, ALICE_INVALID, "there are %ld players, but %ld names",
                            (long)asked->word_count, (long)names->count);
    for (slong j = 0; j < names->count; j++) {
        const char *name = names->each[j];
        bool is_plain = *name;
        for (const char *c = name; *c; c++)
            is_plain &= (unsigned char)*c >= ' ' && *c != '\x7f';
        if (!is_plain)
            return request_fail(asked, ALICE_INVALID,
                                "the name of player %ld is empty or has a control character",
                                (long)j + 1);
        for (slong k = 0; k < j; k++)
            if (strcmp(name, names->each[k]) == 0)
                return request_fail(asked, ALICE_INVALID, "two players are named '%.80s'", name);
    }
    return ALICE_OK;
}

static alice_status read_players(const item_list *names, request *asked)
{
    asked->alloc_count = asked->word_count;
    asked->allocs = alice_alloc_vec_init(asked->alloc_count);
    for (slong j = 0; j < asked->word_count; j++) {
        if (*asked->words[j] == '@')
            return request_fail(asked, ALICE_INVALID, "no file can be named here, as '%.80s' does",
                                asked->words[j]);
        alice_alloc_struct *a = asked->allocs + j;
        slong boxes = alice_probs_boxes(asked->probs);
        alice_status status = alice_alloc_read(a, asked->words[j], asked->probs, asked->ctx);
        if (status == ALICE_OK && a->boxes != boxes)
            status = request_fail(asked, ALICE_INVALID, "'%.80s' has %ld counts, for %ld boxes",
                                  asked->words[j], (long)a->boxes, (long)boxes);
        if (status != ALICE_OK && names->count > 0)
            request_set_message(asked, "%.80s: %s", names->each[j], request_message(asked));
        if (status != ALICE_OK)
            return status;
    }
    return ALICE_OK;
}

alice_status read_lineup(lineup *res, request *asked, slong least)
{
    alice_status status = read_throws(&res->throws, asked);
    if (status == ALICE_OK)
        status = read_probs(asked, 0);
    if (status != ALICE_OK)
        return status;
    if (asked->word_count < least)
        return request_fail(asked, ALICE_INVALID, "%s",
                            least == 1 ? "give each opponent's allocation, such as 2,0"
                                       : "a race needs two or more allocations, such as 2,0 1,1");
    if (asked->word_count > ALICE_MAX_PLAYERS)
        return request_fail(asked, ALICE_LIMIT, "%ld players are past the limit of %d",
                            (long)asked->word_count, ALICE_MAX_PLAYERS);
    if (request_option(asked, &option_names)) {
        status = split_names(&res->names, request_option(asked, &option_names), asked);
        if (status == ALICE_OK)
            status = check_names(&res->names, asked);
    }
    return status == ALICE_OK ? read_players(&res->names, asked) : status;
}
