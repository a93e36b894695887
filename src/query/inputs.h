/* The options that several commands share, and readers that turn them into library objects. */
#ifndef QUERY_INPUTS_H
#define QUERY_INPUTS_H

#include "query/request.h"

/* Each reader refuses a missing option, and names the option in its message. */

/* A whole number. Below `least` is bad input, and above `most` is past a limit. */
alice_status read_count(slong *res, request *asked, const option *which, slong least, slong most);

/* As read_count, for any number of counters that the library takes. */
alice_status read_counters(slong *res, request *asked, const option *which);

alice_status read_rational(fmpq_t res, request *asked, const option *which);

/* The request keeps a copy, by whose labels allocations are then read. */
alice_status read_probs(alice_probs_t res, request *asked, const option *which);

/* Keeps a copy of a player's probabilities, for the answer to state. */
void keep_probs(request *asked, int player, const alice_probs_t p);

/* `which` is option_throws or option_by. */
alice_status read_rule(alice_rule *res, request *asked, const option *which);

/* As read_rational, for an option that must be positive. */
alice_status read_positive(double *res, request *asked, const option *which);

/* From the players' options of probabilities. `second` is NULL if they share the first. */
alice_status read_game_under(alice_game_t res, request *asked, alice_rule rule, const option *first,
                             const option *second);

/* From -p, -q if given, and the rule. If `rule_option` is NULL, throws are separate and -q is
 * required. */
alice_status read_game(alice_game_t res, request *asked, const option *rule_option);

/* The words, which must be exactly one allocation, or exactly two. */
alice_status read_single(alice_alloc_t res, request *asked);
alice_status read_pair(alice_alloc_t a, alice_alloc_t b, request *asked);

/* Reads the game and the two allocations, and passes them to `build`. */
typedef alice_status pair_builder(answer *res, request *asked, const alice_game_t game,
                                  const alice_alloc_t a, const alice_alloc_t b);
alice_status build_from_pair(answer *res, request *asked, const option *rule_option,
                             pair_builder *build);

/* The words as allocations, or else those that -n lists. Release them with
 * alice_alloc_vec_clear, whatever the status. */
alice_status read_allocs(alice_alloc_struct **res, slong *length, request *asked,
                         const alice_probs_t p, bool sorted, slong most);

/* Refuses any word, for a command that takes only options. */
alice_status refuse_words(request *asked);

/* As request_precision, but ALICE_EXACT if there are symbols, which have no decimals. */
slong precision_for(request *asked, const alice_probs_t p);

#endif
