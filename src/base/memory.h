/* Arrays and strings on FLINT's allocator, so that its hooks see them. */
#ifndef ALICE_BASE_MEMORY_H
#define ALICE_BASE_MEMORY_H

#include <stdarg.h>

#include "base/flint_compat.h"

/* A zeroed array, which may be empty. Release it with flint_free. */
void *alice_array(slong length, size_t size);

/* Makes room for element `length` of an array that began as NULL and grows by one at a time. */
void *alice_grow(void *array, slong length, size_t size);

/* A string under construction. It begins as {0}. */
typedef struct {
    char *chars;
    size_t length, capacity;
} alice_text;

void alice_text_add(alice_text *text, const char *chars);
void alice_text_add_part(alice_text *text, const char *chars, size_t length);
void alice_text_add_char(alice_text *text, char c);
void alice_text_add_si(alice_text *text, slong n);
void alice_text_add_fmpz(alice_text *text, const fmpz_t n);

/* Both return the length added. No argument may point into the text. */
int alice_text_printf(alice_text *text, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
int alice_text_vprintf(alice_text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Hands over the string, to be released with flint_free, and empties the builder. */
char *alice_text_take(alice_text *text);

char *alice_copy_string(const char *chars);

#endif
