/* One member of an answer, named by its path in the JSON. */
#ifndef QUERY_FIELD_H
#define QUERY_FIELD_H

#include "query/render/formats.h"

typedef struct {
    const node *member;
    bool names_form; /* the member is a value, and the path goes on to one of its forms */
    form named;
} field_match;

/* Finds a member of an answer, or of its only row, by a path such as "win" or "zeros.0.lower". */
alice_status find_field(field_match *res, const answer *result, const char *path, request *asked);

/* Replaces `res` by the form that the path names, if any. Fails if the value has no such form. */
alice_status choose_form(form *res, field_match found, const char *path, request *asked);

/* Whether the path ends in a form that decimals alone cannot give. */
bool names_exact_form(const char *path);

/* Prints that member alone, on one line. */
alice_status render_field(alice_text *out, const answer *result, const char *path, request *asked);

#endif
