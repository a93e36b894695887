#include "query/strings.h"

#include <ctype.h>

enum {
    LINE_WIDTH = 80
};

char *copy_part(const char *text, size_t length)
{
    return memcpy(alice_array((slong)length + 1, 1), text, length);
}

void write_wrapped(alice_text *out, const char *text, int indent)
{
    size_t used = 0;
    while (*text) {
        size_t gap = strspn(text, " "), word = strcspn(text + gap, " \n");
        if (*text == '\n' || (used > 0 && indent + used + gap + word > LINE_WIDTH)) {
            alice_text_printf(out, "\n%*s", indent, "");
            text += *text == '\n' ? 1 : gap;
            used = 0;
        } else {
            alice_text_add_part(out, text, gap + word);
            used += gap + word;
            text += gap + word;
        }
    }
    alice_text_add_char(out, '\n');
}

void make_printable(char *text)
{
    for (; *text; text++)
        if (iscntrl((unsigned char)*text))
            *text = isspace((unsigned char)*text) ? ' ' : '?';
}
