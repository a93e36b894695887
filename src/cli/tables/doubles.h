/* Inputs as a floating-point tool received them. */
#ifndef CLI_TABLES_DOUBLES_H
#define CLI_TABLES_DOUBLES_H

#include "cli/request.h"

/* Replaces the string by one in which each decimal is the nearest double, as a fraction.
 * Fractions of integers stay exact. A list of probabilities that then misses 1 by no more than
 * rounding becomes a list of weights. */
alice_status round_to_doubles(char **text, bool is_probabilities, request *asked);

#endif
