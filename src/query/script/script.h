/* --script: a page of PARI/GP that checks an answer without trusting alice. */
#ifndef QUERY_SCRIPT_SCRIPT_H
#define QUERY_SCRIPT_SCRIPT_H

#include "query/answer.h"
#include "query/request.h"

/* Before the answer is built: refuses a game that would take GP too long, and asks for every exact
 * value. */
alice_status prepare_script(request *asked);

/* Attaches the script for the answer of expect, payoff, critical or cutoffs. */
alice_status attach_script(answer *res, request *asked);

#endif
