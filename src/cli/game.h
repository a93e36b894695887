/* Every answer states its game, so that a misread question shows. */
#ifndef CLI_GAME_H
#define CLI_GAME_H

#include "cli/answer.h"
#include "cli/request.h"

/* Runs the command, and puts the probabilities that it read at the head of its answer. */
alice_status build_answer(answer *res, request *asked);

#endif
