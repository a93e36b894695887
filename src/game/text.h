/* Text as it arrives from keyboards, papers and spreadsheets. */
#ifndef ALICE_GAME_TEXT_H
#define ALICE_GAME_TEXT_H

#include "base/flint_compat.h"

/* These do not depend on the locale. */
bool alice_is_digit(char c);
bool alice_is_letter(char c);

/* The length of the symbol's name that starts the text, or 0. */
size_t alice_name_length(const char *text);

/* Whether the letters that start the text spell a Greek letter, such as alpha. */
bool alice_is_greek(const char *text);

/* Whether `at`, within the text, is the x4 of a repeated number such as 1/512x4. */
bool alice_is_repeat(const char *text, const char *at);

/* The text after this word, in any case, and after any spaces; or NULL. `text` may be NULL. */
const char *alice_after(const char *text, const char *word);

/* A copy in which Greek letters are spelt, and subscripts and superscripts are plain digits. */
char *alice_transliterate(const char *text);

/* Skips white space, including no-break and thin spaces. */
const char *alice_skip_spaces(const char *text);

/* A copy without the spaces and brackets of any shape that enclose the whole text. */
char *alice_unwrap(const char *text);

/* Reads digits, and returns what follows. A number above `most` is read as most + 1. */
const char *alice_read_digits(slong *res, const char *text, slong most);

/* The start of a text, fit to quote in a message: short, and with no control character. */
typedef struct {
    char chars[72];
} alice_excerpt;
alice_excerpt alice_quote(const char *text);

#endif
