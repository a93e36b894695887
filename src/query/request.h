/* A question as it was put, and what has been read from it. Nothing here is global. */
#ifndef QUERY_REQUEST_H
#define QUERY_REQUEST_H

#include "base/memory.h"
#include "query/options.h"

enum {
    MESSAGE_SIZE = 1024
};

/* The parts of an answer that may be wanted. */
enum {
    PART_MAIN = 1,    /* the main value, which every answer has */
    PART_TREE = 2,    /* every field */
    PART_LAYOUT = 4,  /* the notes and tables for people, with the fields that they show */
    PART_NUMBERS = 8, /* no closed form will do */
    PART_SMALL = 16   /* a matrix within lrsnash's limit */
};

struct request {
    const command *command;
    const command *parent; /* the command of which it is a subcommand, or NULL */
    alice_ctx_struct *ctx;

    /* These strings are borrowed. */
    const char **words; /* the arguments that are not options */
    slong word_count;
    struct {
        const option *option;
        const char *text;
    } given[MAX_OPTIONS];
    slong given_count;
    const char *input;
    size_t input_length;

    /* What is wanted: some parts, and the fields at some paths. */
    unsigned parts;
    const char *const *fields;
    slong field_count;
    format format; /* in which the answer is being written */
    slong digits;
    bool decimal_only;
    bool has_style; /* --form has chosen the one way to write closed forms */
    alice_style style;
    bool needs_exact; /* the answer cannot be decimals alone */

    /* What the readers of inputs.h leave. Each `impl` is NULL until then. */
    alice_probs_struct probs[2];
    alice_game_t game;
    alice_alloc_struct *allocs;
    slong alloc_count;

    alice_text notes; /* lines for the user that are no part of the answer */
    int exit_status;  /* for a command that did not fail */
};

/* The request borrows `ctx`, and does not change its settings. */
void request_init(request *asked, alice_ctx_t ctx);
void request_clear(request *asked);

/* A request for the same question, with nothing read. It has its own list of words. */
void request_init_copy(request *res, const request *asked, alice_ctx_t ctx);

/* Lets them be read again, from another argument. */
void request_forget_probs(request *asked, int player);

void request_add_word(request *asked, const char *word);

/* Refuses an option that has been given another argument. */
alice_status request_add_option(request *asked, const option *which, const char *text);

/* Whether a member of the answer's root is wanted, by its path or as one of these parts. */
bool request_wants(const request *asked, const char *key, unsigned parts);

/* The option's argument, "" for a flag that is given, or NULL if it is absent. */
const char *request_option(const request *asked, const option *wanted);

/* The same, for an option that may be given several times; `n` counts from 0. */
const char *request_option_nth(const request *asked, const option *wanted, slong n);

/* Gives the option this argument, whether or not it has one. The text is not copied. */
void request_set_option(request *asked, const option *which, const char *text);

/* The key of the value that stands for the whole answer, or NULL. */
const char *request_main_field(const request *asked);

/* What to pass to the library as `digits`: ALICE_EXACT unless --decimal-only. */
slong request_precision(const request *asked);

void request_note(request *asked, const char *text, ...) __attribute__((format(printf, 2, 3)));

/* Messages are kept in the context. The old one may be among the arguments of a new one. */
#define request_message(asked) alice_ctx_message((asked)->ctx)
#define request_set_message(asked, ...) alice_ctx_set_message((asked)->ctx, __VA_ARGS__)
#define request_fail(asked, status, ...) (request_set_message(asked, __VA_ARGS__), (status))

/* Whether the question was sound but too hard, so that the rest of an answer can stand. */
bool is_out_of_reach(alice_status status);

#endif
