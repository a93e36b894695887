/* What a command declares about itself, and the list of all commands. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <alice.h>

typedef struct request request;
typedef struct answer answer;

enum {
    EXIT_ANSWERED = 0,
    EXIT_FOUND_FAULT = 1,
    EXIT_BAD_INPUT = 2,
    EXIT_PAST_LIMIT = 3
};

/* Bits, so that a set of formats is their union. */
typedef enum {
    FORMAT_TEXT = 1,
    FORMAT_JSON = 2,
    FORMAT_CSV = 4,
    FORMAT_LATEX = 8,
    FORMAT_EXPR = 16,
    FORMAT_NFG = 32,
    FORMAT_LRS = 64,
    FORMATS_TABULAR = FORMAT_TEXT | FORMAT_CSV | FORMAT_LATEX,
    FORMATS_USUAL = FORMATS_TABULAR | FORMAT_JSON | FORMAT_EXPR
} format;

typedef struct {
    const char *name;     /* typed after "--" */
    char letter;          /* typed after "-", or 0 */
    const char *argument; /* its name in the help, or NULL for a flag */
    const char *help;
} option;

typedef struct command {
    const char *name;
    const char *summary;          /* one line */
    const char *usage;            /* what follows "alice" */
    const char *example;          /* likewise; the tests run it */
    const option *const *options; /* ends with NULL; the options of every command are added */
    unsigned formats;
    const char *main_field; /* the key of the value that stands for the whole answer, or NULL */
    bool last_row_is_main;  /* of several rows, the last is the one that holds that value */
    bool reads_files;       /* its words name files, so no table may supply them */

    /* One of the next three is set. */

    /* Builds an answer, which is then printed. It may run on several threads at once. */
    alice_status (*build)(answer *res, request *asked);
    /* Writes its own output. It may set `exit_status`, which counts if it returns ALICE_OK. */
    alice_status (*run)(int *exit_status, request *asked);
    /* The next word chooses one of these. Ends with NULL. */
    const struct command *const *subcommands;
} command;

/* Ends with NULL. */
const command *const *all_commands(void);

/* The command of this name in the list, or NULL. */
const command *find_command(const command *const *list, const char *name);

#endif
