#include "query/options.h"

#include <string.h>

const option option_p = {
    "probabilities", 'p', "P",
    "the boxes' probabilities, such as 0.7,0.2,0.1 or 6:3:1 or 2d6 or p,1-p or @FILE"};
const option option_q = {"opponent-probabilities", 'q', "Q",
                         "the second player's probabilities, with separate throws (default P)"};
const option option_labels = {"labels", 0, "NAMES",
                              "names for the boxes, such as north,south,east"};
const option option_q_labels = {"opponent-labels", 0, "NAMES",
                                "names for the boxes of -q (default: as for -p)"};
const option option_misses = {
    "misses", 0, NULL, "the probabilities may sum to less than 1, and other throws hit no box"};
const option option_prior = {"prior", 0, "PRIOR",
                             "with -p observed:COUNTS, what to add to each count (default 1)"};
const option option_show_game = {"show-game", 0, NULL,
                                 "state the probabilities in text, as when they come from a file"};
const option option_counters = {"counters", 'n', "N", "the number of counters"};
const option option_throws = {
    "throws", 0, "T", "common (one throw serves both players) or separate (each throws her own)"};
const option option_by = {"by", 0, "BY",
                          "expectation (the smaller mean wins), common or separate (a race)"};
const option option_upto = {"upto", 0, "R", "the largest excess to list"};
const option option_sorted = {"sorted", 0, NULL, "with -n, never fewer counters in a likelier box"};
const option option_script = {
    "script", 0, "FILE",
    "also write a PARI/GP script that derives the answer again from the rules"};
const option option_digits = {"digits", 'd', "D", "significant digits (default 15; in a plot, 4)"};
const option option_decimal_only = {
    "decimal-only", 0, NULL, "certified digits without exact values, which reaches larger games"};
const option option_form = {"form", 0, "FORM",
                            "closed forms in one form alone: short, expanded, factored or stable"};

option_label label_of(const option *which)
{
    option_label label;
    /* Only the letters that name a part of the game say as much as a word. */
    if (which->letter && strchr("pqn", which->letter))
        snprintf(label.text, sizeof label.text, "-%c", which->letter);
    else
        snprintf(label.text, sizeof label.text, "--%s", which->name);
    return label;
}

option_list options_of(const command *which)
{
    option_list res = {{NULL}};
    const option **end = res.each;
    for (const option *const *own = which ? which->options : NULL; own && *own; own++) {
        *end++ = *own;
        if (*own == &option_q)
            *end++ = &option_q_labels;
        if (*own == &option_p) {
            *end++ = &option_labels;
            *end++ = &option_misses;
            *end++ = &option_prior;
            *end++ = &option_show_game;
        }
    }
    return res;
}

bool is_named(const option *which, const char *name)
{
    const option *twin = which == &option_by       ? &option_throws
                         : which == &option_throws ? &option_by
                                                   : which;
    return strcmp(which->name, name) == 0 || strcmp(twin->name, name) == 0;
}

bool names_file(const option *which)
{
    return which->argument && strcmp(which->argument, "FILE") == 0;
}
