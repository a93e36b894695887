/* The declarations of the options that several commands share. */
#ifndef QUERY_OPTIONS_H
#define QUERY_OPTIONS_H

#include "query/command.h"

enum {
    MAX_OPTIONS = 40
};

extern const option option_p, option_q, option_labels, option_q_labels, option_misses;
extern const option option_show_game, option_counters, option_throws, option_by;
extern const option option_upto, option_sorted;

/* It ends with NULL. */
typedef struct {
    const option *each[MAX_OPTIONS];
} option_list;

/* A command's own options, with those that go with -p and -q. The command may be NULL. */
option_list options_of(const command *which);

/* Another name that is accepted for the option, or NULL. */
const char *alias_of(const option *which);

#endif
