/* The question of `cutoffs`, which `plot cutoffs` shares. */
#ifndef QUERY_COMMANDS_CUTOFFS_H
#define QUERY_COMMANDS_CUTOFFS_H

#include "query/request.h"

/* From -p, which is p,1-p unless given, and --by. Refuses any word. */
alice_status read_family(request *asked);

#endif
