/* The options of `map`, which `plot map` shares. */
#ifndef QUERY_COMMANDS_MAP_H
#define QUERY_COMMANDS_MAP_H

#include <alice/map.h>

#include "query/request.h"

extern const option option_full, option_undecided;

/* Reads -n, --by and those two options, refuses any word, and computes the map. */
alice_status read_map(alice_map_t res, request *asked);

#endif
