#include "cli/tables/aligned.h"

#include <ctype.h>

#include "base/memory.h"
#include "query/strings.h"

static const char *next_character(const char *text)
{
    if (*text)
        text++;
    while ((*text & 0xC0) == 0x80)
        text++;
    return text;
}

static bool is_blank(const char *text)
{
    return *text == ' ' || !*text;
}

static bool is_rest_blank(const char *text)
{
    return !text[strspn(text, " ")];
}

/* The row's first word lies under the header's margin, and is not the start of a list. */
static bool begins_with_name(const char *row, size_t margin)
{
    const char *word = row + strspn(row, " "), *end = word + strcspn(word, " ");
    if (end == word || (size_t)(end - row) >= margin)
        return false;
    if (isalpha((unsigned char)*word) ? word[1] != '(' : end[-1] == ']' || !strncmp(end, "  ", 2))
        return true;
    return word + strcspn(word, " .,/%([<") == end;
}

bool find_alignment(alignment *res, const char *header, const char *row)
{
    *res = (alignment){0};
    if ((*header != ' ' && !strstr(header, "  ")) || strpbrk(header, "\"\t#") || strchr(row, '\t'))
        return false;
    res->margin = strspn(header, " ");
    res->has_row_names = begins_with_name(row, res->margin);
    bool fits = true, at_end = false;
    for (slong column = 1; fits && !at_end && *header; column++) {
        const char *above = next_character(header), *below = next_character(row);
        if (*header != ' ' && is_blank(above)) {
            at_end = is_rest_blank(above);
            bool ends_cell = !is_blank(row) && is_blank(below);
            /* A word of a name is followed by one space, and no cell ends under it. */
            if (ends_cell || at_end || above[1] == ' ') {
                fits = at_end ? ends_cell && is_rest_blank(below) : is_blank(below);
                res->ends = alice_grow(res->ends, res->count, sizeof(slong));
                res->ends[res->count++] = column;
            }
        }
        header = above;
        row = below;
    }
    if (fits && at_end)
        return true;
    flint_free(res->ends);
    *res = (alignment){0};
    return false;
}

static void add_trimmed(record *res, const char *start, const char *end)
{
    while (start < end && *start == ' ')
        start++;
    while (start < end && end[-1] == ' ')
        end--;
    record_add(res, copy_part(start, end - start));
}

/* The row's name ends at the last wide gap before the first cell, or else at the first space. */
static const char *end_of_name(const char *line, const char *end, size_t margin)
{
    const char *found = line + strspn(line, " ");
    if ((size_t)(found - line) >= margin)
        return line;
    found += strcspn(found, " ");
    for (const char *c = found; c + 1 < end; c++)
        if (c[0] == ' ' && c[1] == ' ')
            found = c;
    return found < end ? found : line;
}

bool cut_aligned(record *res, const char *line, const alignment *columns)
{
    record cut = {0};
    const char *end = line;
    bool fits = true;
    for (slong i = 0, column = 0; i < columns->count && fits; i++) {
        const char *start = end;
        for (; column < columns->ends[i] && *end; column++)
            end = next_character(end);
        if (i == 0 && columns->has_row_names)
            add_trimmed(&cut, line, start = end_of_name(line, end, columns->margin));
        add_trimmed(&cut, start, end);
        fits = column == columns->ends[i] && is_blank(end) &&
               (end[-1] != ' ' || !*cut.cells[cut.count - 1]);
    }
    fits = fits && is_rest_blank(end) && !strchr(line, '"');
    if (fits) {
        record old = {.cells = res->cells, .count = res->count};
        res->cells = cut.cells;
        res->count = cut.count;
        cut = old;
    }
    record_clear(&cut);
    return fits;
}
