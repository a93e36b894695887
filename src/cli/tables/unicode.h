/* The little of Unicode that tables need. */
#ifndef CLI_TABLES_UNICODE_H
#define CLI_TABLES_UNICODE_H

#include <stdbool.h>

bool is_utf8(const char *text);

/* A trimmed copy, with ASCII for typographic minus signs, spaces, brackets and digits. Release it
 * with flint_free. */
char *plain_characters(const char *text);

bool same_but_for_case(const char *x, const char *y);

#endif
