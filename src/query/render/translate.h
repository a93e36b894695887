/* What the exports share: names that another language accepts, and the question's symbols. */
#ifndef QUERY_RENDER_TRANSLATE_H
#define QUERY_RENDER_TRANSLATE_H

#include "base/syntax.h"
#include "query/render/forms.h"

/* The symbols of an answer, in the order typed, with their names in the request's format. */
typedef struct {
    request *asked;
    struct symbol_name {
        char *typed, *safe;
    } * at;
    slong length;
    slong first_count, count_end; /* those between stand for counts */
} symbol_names;

/* It adds a note for each name that it changes. */
void symbol_names_init(symbol_names *res, const answer *result, request *asked);
void symbol_names_clear(symbol_names *names);

/* The place of a name of the tree. One that the question did not have is added. */
slong symbol_names_find(symbol_names *names, const alice_syntax *name);

/* Whether a symbol has this name, as typed or as changed. */
bool symbol_names_has(const symbol_names *names, const char *name);

/* Whether the format has its own use for the name, or might. */
bool is_reserved(const char *name, format language);

/* The text of a value or an expression, and its tree. Release both whatever the status. */
alice_status parse_cell(alice_syntax **tree, char **text, const node *cell, form wanted,
                        request *asked);

#endif
