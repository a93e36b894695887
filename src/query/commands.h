/* The commands, each defined in its file under commands/, or in plot/plot.c. */
#ifndef QUERY_COMMANDS_H
#define QUERY_COMMANDS_H

#include "query/command.h"

extern const command expect_command;
extern const command pmf_command;
extern const command payoff_command;
extern const command matrix_command;
extern const command critical_command;
extern const command best_command;
extern const command solve_command;
extern const command verify_command;
extern const command cutoffs_command;
extern const command saddle_command;
extern const command boundary_command;
extern const command map_command;
extern const command eval_command;
extern const command plot_command;
extern const command check_command;
extern const command batch_command;

/* Ends with NULL. */
const command *const *all_commands(void);

/* The command of this name in the list, or NULL. */
const command *find_command(const command *const *list, const char *name);

#endif
