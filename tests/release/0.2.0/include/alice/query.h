/* libalice-query: the commands of the program, by name. A query goes in, and an answer comes out,
 * to be walked as a tree or rendered in any format. Nothing here touches a file, a signal or a
 * global. Threads may share a query, but each needs its own context and answers. */
#ifndef ALICE_QUERY_H
#define ALICE_QUERY_H

#include <alice.h>
#include <alice/certificate_json.h>

ALICE_BEGIN_DECLS

/* Only the library makes these, so later releases may append fields. */
typedef struct {
    const char *name;     /* typed after "--" */
    char letter;          /* typed after "-", or 0 */
    const char *argument; /* its name in the help, or NULL for a flag; "FILE" for an attachment */
    const char *help;
} alice_option;

/* The declarations last for good. A list gives NULL past its end, and counts from 0. */
typedef struct alice_command alice_command;

ALICE_API const alice_command *alice_command_at(slong index);
ALICE_API const char *alice_command_name(const alice_command *command);
ALICE_API const char *alice_command_summary(const alice_command *command);
ALICE_API const char *alice_command_usage(const alice_command *command);
ALICE_API const char *alice_command_example(const alice_command *command);
ALICE_API const alice_option *alice_command_option(const alice_command *command, slong index);
ALICE_API const char *alice_command_format(const alice_command *command, slong index);

/* A question. It copies all that it is given, and its mistakes are reported by alice_ask. */
typedef struct {
    struct alice_query_impl *impl;
} alice_query_struct;
typedef alice_query_struct alice_query_t[1];

ALICE_API void alice_query_init(alice_query_t query, const char *command);
ALICE_API void alice_query_clear(alice_query_t query);

/* `name` is an option's name or letter, with no dashes. `argument` is NULL for a flag, and for an
 * attachment such as "certificate". Threads and limits belong to the context. */
ALICE_API void alice_query_add_option(alice_query_t query, const char *name, const char *argument);

/* An argument that is no option, such as an allocation. */
ALICE_API void alice_query_add_word(alice_query_t query, const char *word);

/* The certificate for "verify". */
ALICE_API void alice_query_set_input(alice_query_t query, const char *bytes, size_t length);

/* A column of the table for alice_check. */
ALICE_API void alice_query_add_column(alice_query_t query, const char *name,
                                      const char *const *cells, slong length);

/* Once any of these is called, work goes only into the fields at these paths, such as "win", and
 * into what these formats show. */
ALICE_API void alice_query_want_field(alice_query_t query, const char *path);
ALICE_API void alice_query_want_format(alice_query_t query, const char *format);

typedef struct {
    struct alice_answer_impl *impl;
} alice_answer_struct;
typedef alice_answer_struct alice_answer_t[1];

/* A new answer is empty, and so is one after a failure. */
ALICE_API void alice_answer_init(alice_answer_t answer);
ALICE_API void alice_answer_clear(alice_answer_t answer);

ALICE_CALL alice_ask(alice_answer_t res, const alice_query_t query, alice_ctx_t ctx);

/* Judges a column of numbers as the program's check does, on the context's threads. In the query,
 * each {name} stands for a row's cell of that column. The option "value" names the column to judge,
 * "rtol", "atol", "as-printed" and "as-doubles" are as for check, and a wanted field replaces the
 * command's main one. The answer has rows[] of true, correct_digits, ok and error, of which either
 * the last or the others are null; the counts checked, wrong and errors; and the worst row's index.
 */
ALICE_CALL alice_check(alice_answer_t res, const alice_query_t query, alice_ctx_t ctx);

/* The answer as the program prints it, or only its member at `path` unless that is NULL; a member
 * is written in "expr" or "latex". Release the text with flint_free. It may add a note. */
ALICE_CALL alice_answer_render(char **res, alice_answer_t answer, const char *format,
                               const char *path, alice_ctx_t ctx);

/* What the readers below return belongs to the answer. */

/* Remarks for the user, a line each, or "". */
ALICE_API const char *alice_answer_notes(const alice_answer_t answer);

/* What the program would write to the option's file, such as a certificate; or NULL. */
ALICE_API const char *alice_answer_attachment(const alice_answer_t answer);

/* The tree has the shape of the JSON answer, but a value or an allocation is one node. */
typedef struct alice_node alice_node;

typedef enum {
    ALICE_NODE_NULL = 0,
    ALICE_NODE_BOOLEAN = 1,
    ALICE_NODE_INTEGER = 2,
    ALICE_NODE_STRING = 3,
    ALICE_NODE_EXPRESSION = 4, /* a string in integers, symbols and + - * / ^ */
    ALICE_NODE_ALLOCATION = 5,
    ALICE_NODE_VALUE = 6,
    ALICE_NODE_LIST = 7,
    ALICE_NODE_OBJECT = 8
} alice_node_kind;

ALICE_API const alice_node *alice_answer_root(const alice_answer_t answer);
ALICE_API alice_node_kind alice_node_get_kind(const alice_node *node);

/* The members of a list or an object, by position or by key. Each gives NULL if there is none. */
ALICE_API const alice_node *alice_node_member(const alice_node *node, slong index);
ALICE_API const char *alice_node_key(const alice_node *node, slong index);
ALICE_API const alice_node *alice_node_get(const alice_node *node, const char *key);

/* The same by a path of keys and positions, such as "rows.0.throws". */
ALICE_API const alice_node *alice_node_find(const alice_node *node, const char *path);

/* Each gives 0 or NULL for a node of another kind. A boolean is an integer. */
ALICE_API slong alice_node_get_si(const alice_node *node);
ALICE_API const char *alice_node_get_str(const alice_node *node);
ALICE_API const alice_alloc_struct *alice_node_get_alloc(const alice_node *node);
ALICE_API const alice_value_struct *alice_node_get_value(const alice_node *node);

ALICE_END_DECLS

#endif
