/* Text for a terminal. */
#ifndef CLI_WRAP_H
#define CLI_WRAP_H

#include <stdio.h>

/* Writes the text and a line end, breaking lines at spaces and where the text does. The cursor is
 * at column `indent`, where later lines begin too. */
void write_wrapped(FILE *out, const char *text, int indent);

/* Replaces control characters, so that a user's text cannot steer her terminal. */
void make_printable(char *text);

#endif
