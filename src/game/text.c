#include "game/text.h"

#include "base/memory.h"

/* Each list ends with NULL. */
static const char *const spaces[] = {" ", "\t", "\n", "\r", "\u00a0", "\u2009", "\u202f", NULL};
static const char *const openers[] = {"<",        "(",       "[",       "{",
                                      "\u27e8",   "\u2329",  "\u3008",  "\u2039",
                                      "\\langle", "\\left<", "\\left(", "\\left\\langle",
                                      "c(",       "$",       NULL};
static const char *const closers[] = {">",        ")",        "]",        "}",
                                      "\u27e9",   "\u232a",   "\u3009",   "\u203a",
                                      "\\rangle", "\\right>", "\\right)", "\\right\\rangle",
                                      ")",        "$",        NULL};

bool alice_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

bool alice_is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool starts_with(const char *text, const char *start)
{
    return *text == *start && strncmp(text, start, strlen(start)) == 0;
}

static bool ends_with(const char *text, const char *end, const char *ending)
{
    size_t length = strlen(ending);
    return (size_t)(end - text) >= length && memcmp(end - length, ending, length) == 0;
}

const char *alice_skip_spaces(const char *text)
{
    for (int i = 0; spaces[i]; i++)
        if (starts_with(text, spaces[i])) {
            text += strlen(spaces[i]);
            i = -1;
        }
    return text;
}

static const char *trim_end(const char *text, const char *end)
{
    for (int i = 0; spaces[i]; i++)
        if (ends_with(text, end, spaces[i])) {
            end -= strlen(spaces[i]);
            i = -1;
        }
    return end;
}

/* Whether no round bracket closes that did not open here, as one does inside "(a),(b)". */
static bool is_self_contained(const char *text, const char *end)
{
    slong depth = 0;
    for (; text < end && depth >= 0; text++)
        depth += (*text == '(') - (*text == ')');
    return depth >= 0;
}

char *alice_unwrap(const char *text)
{
    enum {
        MAX_LAYERS = 3
    };
    text = alice_skip_spaces(text);
    const char *end = trim_end(text, text + strlen(text));
    for (int i = 0, layers = 0; openers[i] && layers < MAX_LAYERS; i++) {
        size_t opener = strlen(openers[i]), closer = strlen(closers[i]);
        if ((size_t)(end - text) >= opener + closer && starts_with(text, openers[i]) &&
            ends_with(text, end, closers[i]) && is_self_contained(text + opener, end - closer)) {
            text = alice_skip_spaces(text + opener);
            end = trim_end(text, end - closer);
            layers++;
            i = -1;
        }
    }
    char *inside = alice_array(end - text + 1, 1);
    memcpy(inside, text, end - text);
    return inside;
}

const char *alice_read_digits(slong *res, const char *text, slong most)
{
    for (*res = 0; alice_is_digit(*text); text++)
        *res = *res > most / 10 ? most + 1 : FLINT_MIN(10 * *res + (*text - '0'), most + 1);
    return text;
}

alice_excerpt alice_quote(const char *text)
{
    alice_excerpt res = {{0}};
    size_t room = sizeof res.chars - sizeof "...", length = strnlen(text, room + 1);
    if (length > room) {
        /* Cut between characters, not inside one. */
        for (length = room; length > 0 && ((unsigned char)text[length] & 0xc0) == 0x80;)
            length--;
        memcpy(res.chars + length, "...", sizeof "...");
    }
    for (size_t i = 0; i < length; i++)
        res.chars[i] = (unsigned char)text[i] < ' ' || text[i] == 0x7f ? '?' : text[i];
    return res;
}
