/* The kinds of picture, each drawn by a file plot_*.c. */
#ifndef CLI_PLOT_KINDS_H
#define CLI_PLOT_KINDS_H

#include "cli/plot/options.h"

alice_status plot_expect(request *asked);
alice_status plot_payoff(request *asked);
alice_status plot_critical(request *asked);
alice_status plot_saddle(request *asked);
alice_status plot_pmf(request *asked);
alice_status plot_race(request *asked);
alice_status plot_matrix(request *asked);
alice_status plot_cutoffs(request *asked);
alice_status plot_map(request *asked);

#endif
