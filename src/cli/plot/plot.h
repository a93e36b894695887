/* The options and the subcommands of `plot`. */
#ifndef CLI_PLOT_PLOT_H
#define CLI_PLOT_PLOT_H

#include "cli/request.h"

extern const option option_title, option_size, option_font, option_dpi;
extern const option option_range, option_q_range, option_y_range, option_log, option_all;
extern const option option_counter_range;

alice_status plot_expect(int *exit_status, request *asked);
alice_status plot_payoff(int *exit_status, request *asked);
alice_status plot_critical(int *exit_status, request *asked);
alice_status plot_saddle(int *exit_status, request *asked);
alice_status plot_pmf(int *exit_status, request *asked);
alice_status plot_matrix(int *exit_status, request *asked);
alice_status plot_cutoffs(int *exit_status, request *asked);
alice_status plot_map(int *exit_status, request *asked);

#endif
