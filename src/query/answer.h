/* The result of a command, before it has a format.
 *
 * The tree under `root` is the JSON answer. For people, a list of blocks (notes and tables)
 * lays out nodes, which need not be in the tree. The answer owns every node and string. */
#ifndef QUERY_ANSWER_H
#define QUERY_ANSWER_H

#include "base/memory.h"
#include "query/command.h"

typedef struct alice_node {
    alice_node_kind kind;
    slong integer;      /* also a boolean */
    const char *string; /* also the symbol of a node_point, and how to write a list of counts */
    alice_alloc_t allocation;
    alice_value_t value;
    bool as_algebraic; /* in JSON it has bounds and a polynomial even if it is rational */
    struct member {
        const char *key; /* NULL in a list */
        struct alice_node *node;
    } * members;
    slong length;
} node;

/* What a table shows of the values in a column. */
typedef enum {
    SHOW_BOTH,      /* the decimal, and the exact value where there is one */
    SHOW_DECIMAL,   /* the decimal alone, or the closed form */
    SHOW_POLYNOMIAL /* the minimal polynomial */
} column_style;

typedef struct {
    const char *heading;
    const char *latex; /* the heading as mathematics, or NULL to set `heading` as text */
    column_style style;
} column;

typedef struct {
    unsigned formats; /* those in which the block appears */
    const char *note; /* a paragraph, or NULL for a table */
    column *columns;
    slong width;
    const node **cells; /* row by row; NULL is blank, and a list shows its members */
    slong cell_count;
    /* The first column names the row, and the other headings name an opponent. */
    bool is_matrix;
} block;

struct answer {
    node *root;
    const node *main; /* for --format expr: a node, a list (a line each), or a list of lists */
    const char *attachment; /* for the file that an option names, such as a certificate */
    block **blocks;
    slong block_count;
    node **nodes;
    slong node_count;
    char **strings;
    slong string_count;
};

/* The root begins with "schema": 1. */
void answer_create(answer *res);
void answer_destroy(answer *res);

/* A formatted string that lasts as long as the answer. */
const char *answer_format(answer *res, const char *text, ...)
    __attribute__((format(printf, 2, 3), nonnull));

/* Takes over a string from FLINT's allocator, and returns it. */
const char *answer_keep(answer *res, char *string);

/* Appends "<2,1,0>" or "2,1,0". */
void add_allocation(alice_text *res, const alice_alloc_t a, bool bracketed);

/* "<2,1,0>", lasting as long as the answer. */
const char *answer_alloc_text(answer *res, const alice_alloc_t a);

/* New nodes, which copy what they are given. */
node *node_null(answer *owner);
node *node_boolean(answer *owner, bool truth);
node *node_integer(answer *owner, slong n);
node *node_string(answer *owner, const char *text);
node *node_expression(answer *owner, const char *text);
node *node_allocation(answer *owner, const alice_alloc_t a);
node *node_value(answer *owner, const alice_value_t value);
node *node_rational(answer *owner, const fmpq_t x);
node *node_list(answer *owner);
node *node_object(answer *owner);

/* As node_value, for a number that is rational only by chance, such as a root. */
node *node_algebraic(answer *owner, const alice_value_t value);

/* As node_algebraic, for a value of this symbol, in which a rational's polynomial is then written.
 */
node *node_point(answer *owner, const alice_value_t value, const char *symbol);

/* As node_value, but it moves the value and leaves 0 behind. */
node *node_take_value(answer *owner, alice_value_t value);

/* Both return the child. The key is not copied. A node may have several parents. */
node *node_append(node *list, node *child);
node *node_put(node *object, const char *key, node *child);

/* A paragraph for text output; the renderer wraps it, and keeps its line ends. The text is not
 * copied. */
void answer_note(answer *res, const char *text);

/* A table, filled row by row with table_add. The columns are copied, their strings are not.
 * Text and LaTeX set a lone row, and rows with closed forms, as one equation for each value.
 * Give CSV exactly one table. */
block *answer_table(answer *res, unsigned formats, const column *columns, slong width);
void table_add(block *table, const node *cell);

/* A table of a list of objects, in which each column shows the member that its heading names. */
block *answer_table_of(answer *res, unsigned formats, const column *columns, slong width,
                       const node *rows);

/* The list of the members with this key, from a list of objects. */
node *node_pluck(answer *owner, const node *rows, const char *key);

#endif
