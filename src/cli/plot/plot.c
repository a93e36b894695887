#include "cli/plot/plot.h"

#include "cli/plot/kinds.h"
#include "query/commands/map.h"
#include "query/commands/players.h"
#include "query/inputs.h"

#ifdef HAVE_CAIRO
#define DRAWN_BY(function) function
#else
#define DRAWN_BY(function) unavailable

static alice_status unavailable(request *asked)
{
    return request_fail(
        asked, ALICE_INVALID,
        "this copy of alice was built without Cairo or Pango, and cannot draw; install "
        "them (Debian: libcairo2-dev libpango1.0-dev), then configure and build again");
}
#endif

static const command expect = {
    .name = "expect",
    .summary = "mean excess throws against one symbol, with the extrema",
    .usage = "plot expect -p P (ALLOC... | -n N [--all]) -o FILE",
    .example = "plot expect -p p -n 9 --all --log -o means.pdf",
    .options = (const option *const[]){&option_p, &option_counters, &option_all, &option_range,
                                       &option_y_range, &option_log, NULL},
    .run = DRAWN_BY(plot_expect),
};

static const command payoff = {
    .name = "payoff",
    .summary = "payoffs against one symbol, with zeros and extrema; or contours over two",
    .usage = "plot payoff -p P [-q Q] --throws T A B... -o FILE",
    .example = "plot payoff -p p --throws separate 2,0 1,1 -o payoff.svg",
    .options = (const option *const[]){&option_p, &option_q, &option_throws, &option_range,
                                       &option_q_range, &option_y_range, &option_log, NULL},
    .run = DRAWN_BY(plot_payoff),
};

static const command critical = {
    .name = "critical",
    .summary = "A's advantage against one symbol, with zeros and extrema",
    .usage = "plot critical -p P [-q Q] --by BY A B... -o FILE",
    .example = "plot critical -p p --by expectation 3,0 2,1 -o advantage.svg",
    .options = (const option *const[]){&option_p, &option_q, &option_by, &option_range,
                                       &option_y_range, &option_log, NULL},
    .run = DRAWN_BY(plot_critical),
};

static const command saddle = {
    .name = "saddle",
    .summary = "contours of a payoff with separate throws, and its saddles",
    .usage = "plot saddle -p P -q Q A B -o FILE",
    .example = "plot saddle -p p -q q 2,0 1,1 -o contours.pdf",
    .options = (const option *const[]){&option_p, &option_q, &option_range, &option_q_range, NULL},
    .run = DRAWN_BY(plot_saddle),
};

static const command pmf = {
    .name = "pmf",
    .summary =
        "the distribution of the excess throws, as bars; or of several allocations, as lines",
    .usage = "plot pmf -p P ALLOC... --upto R -o FILE",
    .example = "plot pmf -p 0.6,0.3,0.1 4,2,1 --upto 40 -o pmf.png",
    .options = (const option *const[]){&option_p, &option_upto, &option_y_range, &option_log, NULL},
    .run = DRAWN_BY(plot_pmf),
};

static const command race = {
    .name = "race",
    .summary = "the players' shares of a race, as bars",
    .usage = "plot race -p P --throws T (A B [C...] [--names NAMES] | @FILE) -o FILE",
    .example = "plot race -p 3:2:1 --throws common 3,2,1 4,2,0 2,2,2 -o race.pdf",
    .options = (const option *const[]){&option_p, &option_field_throws, &option_names, NULL},
    .run = DRAWN_BY(plot_race),
};

static const command matrix = {
    .name = "matrix",
    .summary = "the payoff table as a heat map",
    .usage = "plot matrix -p P [-q Q] --throws T (-n N [--sorted] | ALLOC...) -o FILE",
    .example = "plot matrix -p 0.4 --throws common -n 5 -o matrix.pdf",
    .options = (const option *const[]){&option_p, &option_q, &option_throws, &option_counters,
                                       &option_sorted, NULL},
    .run = DRAWN_BY(plot_matrix),
};

static const command cutoffs = {
    .name = "cutoffs",
    .summary = "optimal play against one symbol, for each number of counters",
    .usage = "plot cutoffs [-p P] -n N|FROM..TO --by BY -o FILE",
    .example = "plot cutoffs -n 1..9 --by expectation -o cutoffs.pdf",
    .options = (const option *const[]){&option_p, &option_counter_range, &option_by, &option_range,
                                       &option_log, NULL},
    .run = DRAWN_BY(plot_cutoffs),
};

static const command map = {
    .name = "map",
    .summary = "three boxes: proved regions of optimal play, as a ternary diagram",
    .usage = "plot map -n N --by BY [--full] [--undecided FRACTION] -o FILE",
    .example = "plot map -n 7 --by common -o map.pdf",
    .options = (const option *const[]){&option_counters, &option_by, &option_full,
                                       &option_undecided, &option_labels, NULL},
    .run = DRAWN_BY(plot_map),
};

static const command *const subcommands[] = {&expect,   &pmf,     &payoff, &race, &matrix,
                                             &critical, &cutoffs, &saddle, &map,  NULL};

const command plot_command = {
    .name = "plot",
    .summary = "a picture of a command's answer, as SVG, PDF or PNG",
    .usage = "plot COMMAND ... -o FILE",
    .example = "plot map -n 7 --by common -o map.pdf",
    .options = (const option *const[]){&option_title, &option_x_label, &option_y_label,
                                       &option_size, &option_font, &option_dpi, NULL},
    .subcommands = subcommands,
};
