/* The table of named players that the word @FILE stands for. */
#ifndef CLI_BOXES_PLAYERS_FILE_H
#define CLI_BOXES_PLAYERS_FILE_H

#include "query/lists.h"

/* The strings that a request borrows. It begins as {0}. */
typedef struct {
    item_list allocations;
    alice_text names;
} loaded_players;

/* For a command that takes --names, replaces that word by an allocation for each row, and gives the
 * request their names. The files of -p have been loaded. Clear `res` whatever the status, once the
 * request has been answered. */
alice_status load_players_file(loaded_players *res, request *asked);
void loaded_players_clear(loaded_players *players);

#endif
