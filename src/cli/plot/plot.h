/* The options and the subcommands of `plot`. */
#ifndef CLI_PLOT_PLOT_H
#define CLI_PLOT_PLOT_H

#include "query/request.h"

extern const option option_title, option_x_label, option_y_label;
extern const option option_size, option_font, option_dpi;
extern const option option_range, option_q_range, option_y_range, option_log, option_all;
extern const option option_counter_range;

alice_status plot_expect(request *asked);
alice_status plot_payoff(request *asked);
alice_status plot_critical(request *asked);
alice_status plot_saddle(request *asked);
alice_status plot_pmf(request *asked);
alice_status plot_matrix(request *asked);
alice_status plot_cutoffs(request *asked);
alice_status plot_map(request *asked);

#endif
