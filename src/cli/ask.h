/* A command of the query library, with the files that it reads and writes. */
#ifndef CLI_ASK_H
#define CLI_ASK_H

#include "query/request.h"

alice_status ask_and_print(request *asked);

#endif
