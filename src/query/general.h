/* The answers of expect, pmf, payoff and critical when counts have symbols. */
#ifndef QUERY_GENERAL_H
#define QUERY_GENERAL_H

#include "query/answer.h"
#include "query/request.h"

/* Whether a word has a name where a count belongs, or --upto has one. The probabilities have been
 * read, and for the last two below the game. */
bool has_general_counts(request *asked);

alice_status general_expect(answer *res, request *asked, bool with_variance);
alice_status general_pmf(answer *res, request *asked);
alice_status general_payoff(answer *res, request *asked);
alice_status general_critical(answer *res, request *asked);

#endif
