/* Readers that turn options and words into objects of the library. Each refuses a missing
 * option, and names the option in its message. */
#ifndef QUERY_INPUTS_H
#define QUERY_INPUTS_H

#include "query/request.h"

/* A whole number. Below `least` is bad input, and above `most` is past a limit. */
alice_status read_count(slong *res, request *asked, const option *which, slong least, slong most);

/* The same for one entry of the option's argument. */
alice_status parse_count(slong *res, const char *text, request *asked, const option *which,
                         slong least, slong most);

/* As read_count, for any number of counters that the library takes. */
alice_status read_counters(slong *res, request *asked, const option *which);

alice_status read_rational(fmpq_t res, request *asked, const option *which);

/* As read_rational, for an option that must be positive. */
alice_status read_positive(double *res, request *asked, const option *which);

/* `which` is option_throws or option_by. */
alice_status read_rule(alice_rule *res, request *asked, const option *which);

/* Refuses any word, for a command that takes only options. */
alice_status refuse_words(request *asked);

/* The readers below leave their results in the request. */

/* --digits, --decimal-only and --form. */
alice_status read_precision(request *asked);

/* -p for player 0, or -q for player 1, with its labels. It is read only once. */
alice_status read_probs(request *asked, int player);

/* From -p, -q if given, and the rule. If `rule_option` is NULL, throws are separate and -q is
 * required. */
alice_status read_game(request *asked, const option *rule_option);

/* The words, which must be exactly one allocation, or exactly two. */
alice_status read_exactly(request *asked, slong count);

/* The game as above, and two allocations. */
alice_status read_pair(request *asked, const option *rule_option);

/* The words as allocations, or else those that -n lists. */
alice_status read_allocs(request *asked, bool sorted, slong most);

/* As request_precision, but ALICE_EXACT if the probabilities have symbols. */
slong precision_for_symbols(request *asked);

#endif
