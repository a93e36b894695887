/* What a command declares about itself. */
#ifndef QUERY_COMMAND_H
#define QUERY_COMMAND_H

#include <alice/query.h>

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
    FORMAT_PYTHON = 128,
    FORMAT_R = 256,
    FORMAT_C = 512,
    FORMAT_GP = 1024,
    FORMAT_SYMPY = 2048,
    FORMAT_MATHEMATICA = 4096,
    FORMATS_CODE = FORMAT_PYTHON | FORMAT_R | FORMAT_C,
    FORMATS_DIALECTS = FORMAT_GP | FORMAT_SYMPY | FORMAT_MATHEMATICA,
    FORMATS_OF_FIELDS = FORMAT_EXPR | FORMAT_LATEX | FORMATS_CODE | FORMATS_DIALECTS,
    FORMATS_FOR_PEOPLE = FORMAT_TEXT | FORMAT_LATEX,
    FORMATS_TABULAR = FORMATS_FOR_PEOPLE | FORMAT_CSV,
    FORMATS_USUAL = FORMATS_TABULAR | FORMAT_JSON | FORMAT_EXPR | FORMATS_CODE | FORMATS_DIALECTS
} format;

typedef alice_option option;

typedef struct alice_command {
    const char *name;
    const char *summary;          /* one line */
    const char *usage;            /* what follows "alice" */
    const char *example;          /* likewise; the tests run it */
    const option *const *options; /* ends with NULL; the options of every command are added */
    const char *without_rule;     /* what to tell one who gives --by or --throws in vain, or NULL */
    unsigned formats;
    const char *main_field; /* the key of the value that stands for the whole answer, or NULL */
    struct {
        const option *given;
        const char *field;
    } main_instead;        /* an option that asks another question, with another such key */
    bool last_row_is_main; /* of several rows, the last is the one that holds that value */
    bool takes_input;      /* bytes, which the program reads from the file that its word names */
    bool text_is_csv;

    /* One of the next three is set. */

    /* Builds an answer with a main value, which is then printed. Threads may run it at once. */
    alice_status (*build)(answer *res, request *asked);
    /* A command of the program's own, which writes its own output. */
    alice_status (*run)(request *asked);
    /* The next word chooses one of these. Ends with NULL. */
    const struct alice_command *const *subcommands;
} command;

/* Each is defined in its file under commands/. */
extern const command expect_command, pmf_command, payoff_command, matrix_command, critical_command;
extern const command best_command, solve_command, verify_command, cutoffs_command, saddle_command;
extern const command cdf_command, quantile_command, race_command, reply_command;
extern const command boundary_command, map_command, eval_command;

#endif
