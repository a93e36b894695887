/* A command line, parsed. Nothing here is global, so threads may parse their own. */
#ifndef QUERY_REQUEST_H
#define QUERY_REQUEST_H

#include "base/memory.h"
#include "query/options.h"

enum {
    MESSAGE_SIZE = 1024
};

struct request {
    const command *command;
    const command *parent; /* the command of which it is a subcommand, or NULL */
    alice_ctx_struct *ctx;
    const char **words; /* the arguments that are not options */
    slong word_count;
    struct {
        const option *option;
        const char *text;
    } given[MAX_OPTIONS];
    slong given_count;

    /* The options of every command. */
    format format;
    const char *output; /* NULL for standard output */
    slong digits;
    bool decimal_only, quiet, help, version, manual;
    slong threads;
    double time_limit, max_memory, effort; /* the first two are 0 if not given */

    bool needs_exact;            /* the answer cannot be decimals alone */
    alice_probs_struct probs[2]; /* each player's, with a NULL `impl` until they are read */
    alice_text notes;            /* lines for the user that are no part of the answer */

    /* The outcome: why the command failed, or how the program exits if it did not. */
    char message[MESSAGE_SIZE];
    int exit_status;
};

/* The request borrows `ctx`, and does not change its settings. */
void request_init(request *asked, alice_ctx_t ctx);
void request_clear(request *asked);

/* Reads a command's name and what follows it; the strings must outlive the request. A word
 * that looks like a negative number, and every word after "--", is not an option. */
alice_status request_parse(request *asked, slong count, const char *const *arguments);

/* The option's argument, "" for a flag that is given, or NULL if it is absent. */
const char *request_option(const request *asked, const option *wanted);

/* The same, for an option that may be given several times; `n` counts from 0. */
const char *request_option_nth(const request *asked, const option *wanted, slong n);

/* Gives the option this argument, whether or not it has one. The text is not copied. */
void request_set_option(request *asked, const option *which, const char *text);

/* The command line for a shell, with another argument for one option. */
typedef struct {
    char text[MESSAGE_SIZE / 2];
} command_text;
command_text request_retyped(const request *asked, const option *changed, const char *argument);

/* "-p" or "--throws". */
typedef struct {
    char text[48];
} option_label;
option_label label_of(const option *which);

/* What to pass to the library as `digits`: ALICE_EXACT unless --decimal-only. */
slong request_precision(const request *asked);

void request_set_message(request *asked, const char *text, ...)
    __attribute__((format(printf, 2, 3)));

void request_note(request *asked, const char *text, ...) __attribute__((format(printf, 2, 3)));

/* Records a message and yields the status. The old message may be among the arguments. */
#define request_fail(asked, status, ...) (request_set_message(asked, __VA_ARGS__), (status))

/* The message of request_fail, or else the library's. */
const char *request_message(const request *asked);

/* What the user can do about this status, to follow the message; it may be "". */
const char *request_way_out(const request *asked, alice_status status);

/* Whether the question was sound but too hard, so that the rest of an answer can stand. */
bool is_out_of_reach(alice_status status);

int exit_status_of(alice_status status);

#endif
