#include "query/commands.h"

#include <string.h>

const command *const *all_commands(void)
{
    /* In the order of the help, one to a line. */
    /* clang-format off */
    static const command *const list[] = {
        &expect_command,
        &pmf_command,
        &payoff_command,
        &matrix_command,
        &critical_command,
        &best_command,
        &solve_command,
        &verify_command,
        &cutoffs_command,
        &saddle_command,
        &boundary_command,
        &map_command,
        &eval_command,
        &plot_command,
        &check_command,
        &batch_command,
        NULL
    };
    /* clang-format on */
    return list;
}

const command *find_command(const command *const *list, const char *name)
{
    while (*list && strcmp((*list)->name, name) != 0)
        list++;
    return *list;
}
