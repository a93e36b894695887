#include "base/memory.h"

void *alice_array(slong length, size_t size)
{
    return flint_calloc(FLINT_MAX(length, 1), size);
}

void *alice_grow(void *array, slong length, size_t size)
{
    bool full = (length & (length - 1)) == 0;
    return full ? flint_realloc(array, FLINT_MAX(2 * length, 1) * size) : array;
}

static char *reserve(alice_text *text, size_t more)
{
    if (text->length + more + 1 > text->capacity) {
        text->capacity = 2 * text->length + more + 16;
        text->chars = flint_realloc(text->chars, text->capacity);
    }
    return text->chars + text->length;
}

void alice_text_add_part(alice_text *text, const char *chars, size_t length)
{
    memcpy(reserve(text, length), chars, length);
    text->chars[text->length += length] = '\0';
}

void alice_text_add(alice_text *text, const char *chars)
{
    alice_text_add_part(text, chars, strlen(chars));
}

void alice_text_add_char(alice_text *text, char c)
{
    alice_text_add_part(text, &c, 1);
}

int alice_text_vprintf(alice_text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    text->length += vsnprintf(reserve(text, length), length + 1, format, arguments);
    return length;
}

int alice_text_printf(alice_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = alice_text_vprintf(text, format, arguments);
    va_end(arguments);
    return length;
}

void alice_text_add_si(alice_text *text, slong n)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%lld", (long long)n);
    alice_text_add(text, digits);
}

void alice_text_add_fmpz(alice_text *text, const fmpz_t n)
{
    char *end = reserve(text, fmpz_sizeinbase(n, 10) + 2);
    text->length += strlen(fmpz_get_str(end, 10, n));
}

char *alice_text_take(alice_text *text)
{
    alice_text_add(text, "");
    char *chars = text->chars;
    *text = (alice_text){0};
    return chars;
}

char *alice_copy_string(const char *chars)
{
    alice_text text = {0};
    alice_text_add(&text, chars);
    return alice_text_take(&text);
}
