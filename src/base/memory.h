/* Arrays and strings on FLINT's allocator, so that its hooks see them. */
#ifndef ALICE_BASE_MEMORY_H
#define ALICE_BASE_MEMORY_H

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
void alice_text_add_si(alice_text *text, slong n);
void alice_text_add_fmpz(alice_text *text, const fmpz_t n);

/* Hands over the string, to be released with flint_free, and empties the builder. */
char *alice_text_take(alice_text *text);

char *alice_copy_string(const char *chars);

#endif
