/* Small operations on strings. */
#ifndef QUERY_STRINGS_H
#define QUERY_STRINGS_H

#include "base/memory.h"

/* The first `length` bytes, as a string to be released with flint_free. */
char *copy_part(const char *text, size_t length);

/* Writes the text and a line end, breaking lines at spaces and where the text does. The cursor is
 * at column `indent`, where later lines begin too. */
void write_wrapped(alice_text *out, const char *text, int indent);

/* Replaces control characters, so that a user's text cannot steer her terminal. */
void make_printable(char *text);

#endif
