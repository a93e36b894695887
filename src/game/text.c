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

size_t alice_name_length(const char *text)
{
    size_t length = 0;
    while (alice_is_letter(text[length]) ||
           (length > 0 && (alice_is_digit(text[length]) || text[length] == '_')))
        length++;
    return length;
}

/* In the order of Unicode, from U+03B1, and from U+0391 for capitals. */
static const char *const greek[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};
enum {
    GREEK_LETTERS = sizeof greek / sizeof *greek
};

/* The text after a word of lower case, which it may have in any case; or NULL. */
static const char *past_word(const char *text, const char *word)
{
    for (; *word; text++, word++)
        if ((alice_is_letter(*text) ? *text | 0x20 : *text) != *word)
            return NULL;
    return text;
}

bool alice_is_greek(const char *text)
{
    for (int i = 0; i < GREEK_LETTERS; i++) {
        const char *end = past_word(text, greek[i]);
        if (end && !alice_is_letter(*end))
            return true;
    }
    return false;
}

bool alice_is_repeat(const char *text, const char *at)
{
    return at > text && (alice_is_digit(at[-1]) || strchr(".%)", at[-1])) && *at == 'x' &&
           alice_is_digit(at[1]);
}

const char *alice_after(const char *text, const char *word)
{
    const char *end = text ? past_word(text, word) : NULL;
    return end ? alice_skip_spaces(end) : NULL;
}

/* The Greek letter that starts the text, counting capitals from GREEK_LETTERS on; or -1. */
static int greek_letter(const char *text)
{
    /* The micro sign, and the other shapes of theta, phi and epsilon. */
    static const int variants[][2] = {{0xB5, 11}, {0x3D1, 7}, {0x3D5, 21}, {0x3F5, 4}};
    const unsigned char *bytes = (const unsigned char *)text;
    int code = (bytes[0] & 0xE0) == 0xC0 && (bytes[1] & 0xC0) == 0x80
                   ? (bytes[0] & 0x1F) << 6 | (bytes[1] & 0x3F)
                   : 0;
    for (int i = 0; i < 4; i++)
        if (code == variants[i][0])
            return variants[i][1];
    if (code >= 0x391 && code < 0x391 + GREEK_LETTERS)
        return code - 0x391 + GREEK_LETTERS;
    return code >= 0x3B1 && code < 0x3B1 + GREEK_LETTERS ? code - 0x3B1 : -1;
}

char *alice_transliterate(const char *text)
{
    alice_text plain = {0};
    for (bool in_name = false; *text;) {
        int letter = greek_letter(text);
        /* Spelt out beside another letter, it would make a new name. The parser refuses it. */
        bool after_letter = plain.length > 0 && alice_is_letter(plain.chars[plain.length - 1]);
        bool is_power = strncmp(text, "\u00b2", 2) == 0 || strncmp(text, "\u00b3", 2) == 0;
        in_name = after_letter || (in_name && alice_is_digit(plain.chars[plain.length - 1]));
        if (letter >= 0 && !after_letter && !alice_is_letter(text[2])) {
            size_t first = plain.length;
            alice_text_add(&plain, greek[letter % GREEK_LETTERS]);
            plain.chars[first] -= letter < GREEK_LETTERS ? 0 : 'a' - 'A';
            text += 2;
        } else if (is_power && !alice_is_digit(text[2]) && text[2] != *text) {
            alice_text_add(&plain, text[1] == "\u00b2"[1] ? "^2" : "^3");
            text += 2;
        } else if (in_name && strncmp(text, "\u2080", 2) == 0 &&
                   (unsigned char)text[2] - 0x80U < 10) {
            alice_text_add_si(&plain, (unsigned char)text[2] - 0x80);
            text += 3;
        } else {
            alice_text_add_char(&plain, *text++);
        }
    }
    return alice_text_take(&plain);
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
