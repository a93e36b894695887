/* The options of `plot`. */
#ifndef CLI_PLOT_OPTIONS_H
#define CLI_PLOT_OPTIONS_H

#include "query/request.h"

extern const option option_title, option_x_label, option_y_label;
extern const option option_size, option_font, option_dpi;
extern const option option_range, option_q_range, option_y_range, option_log, option_all;
extern const option option_counter_range;

#endif
