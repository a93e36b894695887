/* The command `plot`. */
#ifndef CLI_PLOT_PLOT_H
#define CLI_PLOT_PLOT_H

#include "query/request.h"

extern const command plot_command;

#endif
