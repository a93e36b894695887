/* The declarations of the options that several commands share. */
#ifndef QUERY_OPTIONS_H
#define QUERY_OPTIONS_H

#include "query/command.h"

enum {
    MAX_OPTIONS = 40
};

extern const option option_script;
extern const option option_p, option_q, option_labels, option_q_labels, option_misses;
extern const option option_prior, option_show_game, option_counters, option_throws, option_by;
extern const option option_upto, option_sorted, option_digits, option_decimal_only, option_form;

/* "-p" or "--throws". */
typedef struct {
    char text[48];
} option_label;
option_label label_of(const option *which);

/* It ends with NULL. */
typedef struct {
    const option *each[MAX_OPTIONS];
} option_list;

/* A command's own options, with those that go with -p and -q. The command may be NULL. */
option_list options_of(const command *which);

/* --by and --throws also answer to each other's names. */
bool is_named(const option *which, const char *name);

/* Whether the program writes the answer's attachment to the file that the option names. */
bool names_file(const option *which);

#endif
