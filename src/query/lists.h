/* Options whose argument is a list between commas. */
#ifndef QUERY_LISTS_H
#define QUERY_LISTS_H

#include "query/request.h"

/* It begins as {0}. */
typedef struct {
    char **each;
    slong count;
} item_list;

void item_list_clear(item_list *list);

/* Splits the option's argument, or else `fallback`; if that is NULL too, the option is missing.
 * Clear the list whatever the status. */
alice_status read_items(item_list *res, request *asked, const option *which, const char *fallback);

/* The same for names. One that has a comma itself is quoted, as in CSV. */
alice_status split_names(item_list *res, const char *text, request *asked);

/* Appends a name to such a list. */
void add_quoted_name(alice_text *list, const char *name);

#endif
