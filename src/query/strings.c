#include "query/strings.h"

#include <ctype.h>

#include "base/memory.h"

enum {
    LINE_WIDTH = 80
};

char *copy_part(const char *text, size_t length)
{
    return memcpy(alice_array((slong)length + 1, 1), text, length);
}

void write_wrapped(FILE *out, const char *text, int indent)
{
    size_t used = 0;
    while (*text) {
        size_t gap = strspn(text, " "), word = strcspn(text + gap, " \n");
        if (*text == '\n' || (used > 0 && indent + used + gap + word > LINE_WIDTH)) {
            fprintf(out, "\n%*s", indent, "");
            text += *text == '\n' ? 1 : gap;
            used = 0;
        } else {
            used += fwrite(text, 1, gap + word, out);
            text += gap + word;
        }
    }
    fputc('\n', out);
}

void make_printable(char *text)
{
    for (; *text; text++)
        if (iscntrl((unsigned char)*text))
            *text = isspace((unsigned char)*text) ? ' ' : '?';
}
