/* Choosing a format by name, and what it needs of an answer. */
#ifndef QUERY_RENDER_RENDER_H
#define QUERY_RENDER_RENDER_H

#include "query/answer.h"
#include "query/request.h"

/* The name of the format 1 << index, or NULL past the last. */
const char *format_name(int index);

/* The names of a set of formats, as "text, json or csv". */
typedef struct {
    char text[128];
} format_names;
format_names names_of_formats(unsigned set);

/* Refuses a format that the command does not offer. */
alice_status find_format(format *res, const char *name, request *asked);

/* Asks for the parts of the answer that the format shows. */
void want_format(request *asked, format wanted);

/* Appends the answer in the request's format, or its one member at `field` unless that is NULL. */
alice_status render(alice_text *out, const answer *result, const char *field, request *asked);

#endif
