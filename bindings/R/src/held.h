/* An answer behind an external pointer. R may jump out of any of its own functions, so whatever
 * must be released hangs on the pointer, whose finalizer does that. */
#ifndef HELD_H
#define HELD_H

#include <alice/query.h>

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include <Rinternals.h>

/* The members of a question, as new_question makes it. Its strings are UTF-8. */
enum {
    COMMAND,
    WORDS,
    OPTIONS,
    LIMITS,
    FIELDS,
    FORMATS,
    INPUT,
    COLUMNS
};

typedef struct {
    alice_answer_t answer;
    alice_ctx_t ctx;
    bool is_answered;
    char *text; /* the last that was rendered, or NULL */
} held_answer;

SEXP new_source(SEXP question);

/* Asks the source's question if that has not been done in this session. */
held_answer *answer_of(SEXP source);

/* Between these, Ctrl-C cancels the work, and R must not be called. The second signals a failure.
 */
void work_begin(held_answer *held, SEXP source);
void work_end(held_answer *held, alice_status status);

SEXP to_char(const char *text);

/* Calls a function of the package. */
SEXP call_package(const char *name, SEXP first, SEXP second, SEXP third);

/* The answer as lists, vectors and data frames. */
SEXP answer_to_list(SEXP source);

SEXP numerals(SEXP numbers, SEXP in_full);
SEXP plain_texts(SEXP given, SEXP longest);

#endif
