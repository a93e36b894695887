/* Words for rules and counts. */
#ifndef QUERY_PHRASES_H
#define QUERY_PHRASES_H

#include "query/answer.h"

/* "by the mean", "with common throws" or "with separate throws". */
const char *rule_phrase(alice_rule rule);

/* "expectation", "common" or "separate". */
const char *rule_name(alice_rule rule);

/* "352,716" or "about 2.9e23", from all the digits. */
const char *readable_count(answer *owner, const char *digits);

/* "1 counter" or "2 counters". */
const char *counters_phrase(answer *owner, slong counters);

/* "s", or "" for 1. */
const char *plural(slong count);

#endif
