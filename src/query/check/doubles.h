/* Inputs as a floating-point tool received them. */
#ifndef QUERY_CHECK_DOUBLES_H
#define QUERY_CHECK_DOUBLES_H

#include "query/request.h"

/* Replaces the string by one in which each decimal is the nearest double, as a fraction.
 * Fractions of integers stay exact. */
alice_status round_to_doubles(char **text, request *asked);

/* The same for the argument of -p or -q, of which `text` is a copy. A list that then misses 1 only
 * by rounding, whether of the decimals or of the doubles, becomes a list of weights. */
alice_status round_probabilities(char **text, const option *which, request *asked);

#endif
