/* Every answer states its game, so that a misread question shows. */
#ifndef QUERY_STATEMENT_H
#define QUERY_STATEMENT_H

#include "query/answer.h"
#include "query/request.h"

/* Runs the command, and puts the probabilities that it read at the head of its answer. */
alice_status build_answer(answer *res, request *asked);

#endif
