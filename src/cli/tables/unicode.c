#include "cli/tables/unicode.h"

#include <ctype.h>
#include <locale.h>
#include <strings.h>
#include <wctype.h>
#ifdef HAVE_XLOCALE_H /* macOS declares locale_t only there */
#include <xlocale.h>
#endif

#include "base/memory.h"

/* Steps over one character and returns it, or over one byte and returns -1. */
static long next_character(const char **text)
{
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (*bytes < 0x80)
        return *bytes;
    int more = *bytes >= 0xF0 ? 3 : *bytes >= 0xE0 ? 2 : 1;
    long code = *bytes & (0x3F >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return -1;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    static const long least[] = {0, 0x80, 0x800, 0x10000};
    if (*bytes < 0xC0 || *bytes > 0xF4 || code < least[more] || code > 0x10FFFF ||
        (code >= 0xD800 && code <= 0xDFFF))
        return -1;
    *text += more;
    return code;
}

bool is_utf8(const char *text)
{
    while (*text)
        if (next_character(&text) < 0)
            return false;
    return true;
}

/* The ASCII character that stands for this one, or 0. */
static char plain_form(long code)
{
    static const struct {
        long first, last;
        char plain;
    } ranges[] = {{'\t', '\r', ' '},     {0xA0, 0xA0, ' '},     {0xD7, 0xD7, '*'},
                  {0x2000, 0x200B, ' '}, {0x2010, 0x2014, '-'}, {0x2019, 0x2019, '\''},
                  {0x202F, 0x202F, ' '}, {0x2212, 0x2212, '-'}, {0x2329, 0x2329, '<'},
                  {0x232A, 0x232A, '>'}, {0x27E8, 0x27E8, '<'}, {0x27E9, 0x27E9, '>'},
                  {0x3000, 0x3000, ' '}, {0x3008, 0x3008, '<'}, {0x3009, 0x3009, '>'},
                  {0xFEFF, 0xFEFF, ' '}};
    if (code >= 0xFF01 && code <= 0xFF5E) /* the full-width forms */
        return (char)(code - 0xFF00 + ' ');
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges && code >= ranges[i].first; i++)
        if (code <= ranges[i].last)
            return ranges[i].plain;
    return 0;
}

char *plain_characters(const char *text)
{
    char *plain = flint_malloc(strlen(text) + 1), *end = plain;
    while (*text) {
        const char *start = text;
        char ascii = plain_form(next_character(&text));
        if (end == plain && (ascii == ' ' || *start == ' '))
            continue;
        if (ascii)
            *end++ = ascii;
        while (!ascii && start < text)
            *end++ = *start++;
    }
    while (end > plain && end[-1] == ' ')
        end--;
    *end = '\0';
    return plain;
}

bool same_but_for_case(const char *x, const char *y)
{
    if (strcasecmp(x, y) == 0)
        return true;
    /* This locale, unlike the user's, gives the same answer everywhere. */
    locale_t unicode = NULL;
    bool same = true;
    while (same && *x && *y) {
        long u = next_character(&x), v = next_character(&y);
        if (u >= 0x80 && v >= 0x80 && !unicode)
            unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
        if (u >= 0x80 && v >= 0x80)
            same = unicode ? towlower_l(u, unicode) == towlower_l(v, unicode) : u == v;
        else
            same = u >= 0 && v >= 0 && (u | v) < 0x80 && tolower((int)u) == tolower((int)v);
    }
    if (unicode)
        freelocale(unicode);
    return same && !*x && !*y;
}
