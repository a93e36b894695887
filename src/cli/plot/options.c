#include "cli/plot/options.h"

const option option_title = {"title", 0, "TEXT", "a line above the figure"};
const option option_x_label = {"x-label", 0, "TEXT", "a name for the horizontal axis"};
const option option_y_label = {"y-label", 0, "TEXT", "a name for the vertical axis"};
const option option_size = {"size", 0, "SIZE",
                            "a width (default 5in) or both sides, as 12x8cm; in, cm, mm or pt"};
const option option_font = {"font", 0, "FAMILY",
                            "the typeface (default Latin Modern Roman if installed, else serif)"};
const option option_dpi = {"dpi", 0, "N", "dots per inch of a PNG (default 300)"};
const option option_range = {"range", 0, "FROM..TO", "the part of the symbol's range to show"};
const option option_q_range = {"q-range", 0, "FROM..TO", "likewise for the second symbol"};
const option option_y_range = {"y-range", 0, "FROM..TO", "the values to show"};
const option option_log = {"log", 0, NULL, "a logarithmic vertical axis"};
const option option_all = {"all", 0, NULL, "with -n, every allocation and not only sorted ones"};
const option option_counter_range = {"counters", 'n', "N|FROM..TO",
                                     "the number of counters, or a range such as 1..9"};
