/* What race and reply share: the kind of throws, and players who may have names. */
#ifndef QUERY_COMMANDS_PLAYERS_H
#define QUERY_COMMANDS_PLAYERS_H

#include <alice/players.h>

#include "query/lists.h"

extern const option option_field_throws, option_names;

/* It begins as {0}. The allocations are left in the request. */
typedef struct {
    alice_throws throws;
    item_list names; /* one for each player, or none */
} lineup;

/* Reads -p, --throws, --names, and at least `least` allocations. Clear the names whatever the
 * status. */
alice_status read_lineup(lineup *res, request *asked, slong least);

/* "common", and "with common throws". */
const char *throws_name(alice_throws throws);
const char *throws_phrase(alice_throws throws);

#endif
