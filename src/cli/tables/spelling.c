#include "cli/tables/spelling.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"
#include "cli/tables/notation.h"
#include "query/check/number.h"

static const char digits[] = "0123456789";

/* The digits and marks of a number, between its sign and its exponent or percent sign. */
typedef struct {
    size_t start, end;
    char mark;     /* the decimal mark, or 0 */
    bool doubtful; /* the mark might instead group thousands */
} mantissa;

static bool is_suffix(const char *text)
{
    if (is_bare_exponent(text))
        return true;
    if (*text && strchr("eEdD", *text)) {
        text += 1 + (text[1] == '-' || text[1] == '+');
        if (!isdigit((unsigned char)*text))
            return false;
        text += strspn(text, digits);
    }
    text += strspn(text, " ");
    return !*text || strcmp(text, "%") == 0 || *text == '*';
}

/* Whether the text is plain digits, or groups of three after a first of one to three. */
static bool is_whole_part(const char *text, size_t length)
{
    size_t first = strspn(text, digits);
    if (first >= length)
        return true;
    if (first == 0 || first > 3 || *text == '0' || (length - first) % 4 != 0)
        return false;
    for (size_t i = first; i < length; i += 4)
        if (text[i] != text[first] || strspn(text + i + 1, digits) != 3)
            return false;
    return true;
}

/* Decimal places may be spaced in threes, or in fives as in books of tables; 0.5 2 is two numbers.
 */
static bool is_fractional_part(const char *text, size_t length)
{
    size_t group = strspn(text, digits);
    if (group < length && group != 3 && group != 5)
        return false;
    for (size_t i = group; i < length; i += group + 1)
        if (text[i] != ' ' || strspn(text + i + 1, digits) != FLINT_MIN(group, length - i - 1))
            return false;
    return true;
}

static bool find_mantissa(mantissa *res, const char *cell, cell_role role)
{
    size_t start = *cell == '-' || *cell == '+';
    const char *text = cell + start;
    size_t length = strspn(text, role == ROLE_NUMBER ? "0123456789.,' " : "0123456789.,");
    while (length > 0 && text[length - 1] == ' ')
        length--;
    if (role == ROLE_ALLOCATION || strcspn(text, digits) >= length || !is_suffix(text + length))
        return false;

    /* The last point or comma is the decimal mark, unless it also came before. */
    size_t whole = length;
    for (size_t i = 0; i < length; i++)
        if (text[i] == '.' || text[i] == ',')
            whole = i;
    if (whole < length && strchr(text, text[whole]) < text + whole)
        whole = length;
    *res = (mantissa){start, start + length, whole < length ? text[whole] : '\0', false};

    size_t first = strspn(text, digits);
    res->doubtful = role == ROLE_PROBABILITIES ? strcmp(cell, "0,1") == 0
                                               : first == whole && length == whole + 4 &&
                                                     !text[length] && is_whole_part(text, length);
    if (res->mark == ',' && !isdigit((unsigned char)text[whole + 1]))
        return false;
    if (res->mark && !is_fractional_part(text + whole + 1, length - whole - 1))
        return false;
    return role == ROLE_NUMBER ? is_whole_part(text, whole) : first == whole;
}

static unsigned bit_of(char mark)
{
    return mark == '.' ? MARK_POINT : mark == ',' ? MARK_COMMA : 0;
}

unsigned mark_shown(const char *cell, cell_role role)
{
    mantissa found;
    /* As probabilities, 1,0 is the same whether it is one number or two. */
    if (role == ROLE_PROBABILITIES && strcmp(cell, "1,0") == 0)
        return 0;
    return find_mantissa(&found, cell, role) && !found.doubtful ? bit_of(found.mark) : 0;
}

bool needs_mark(const char *cell, cell_role role)
{
    mantissa found;
    return find_mantissa(&found, cell, role) && found.doubtful;
}

/* In 0,7; 0,2; 0,1 and in 1,5:2 a comma between digits is a decimal mark. */
static void respell_list(char *cell)
{
    if (!strpbrk(cell, ";: ") || cell[strspn(cell, "0123456789,;: %<>()[]")])
        return;
    for (char *c = cell; *c; c++)
        if (*c == ';')
            *c = ',';
        else if (*c == ',' && c > cell && isdigit((unsigned char)c[-1]) &&
                 isdigit((unsigned char)c[1]))
            *c = '.';
}

bool respell(char *cell, cell_role role, unsigned marks)
{
    mantissa found;
    if (undo_notation(cell))
        return true;
    if (!find_mantissa(&found, cell, role)) {
        if (role == ROLE_PROBABILITIES)
            respell_list(cell);
        return true;
    }
    if (found.doubtful) {
        /* A point is a decimal point unless the table speaks against it. */
        bool is_decimal = found.mark == '.' ? marks & MARK_POINT || !(marks & MARK_COMMA)
                                            : (marks & ~MARK_DECLARED) == MARK_COMMA;
        if (!is_decimal && role == ROLE_PROBABILITIES)
            return (marks & ~MARK_DECLARED) == MARK_POINT;
        if (!is_decimal && !(marks & MARK_DECLARED))
            return false;
        if (!is_decimal)
            found.mark = '\0';
    }

    const char *suffix = cell + found.end;
    bool is_dice =
        role == ROLE_PROBABILITIES && !found.mark && *suffix && isdigit((unsigned char)suffix[1]);
    char *end = cell + found.start;
    for (const char *c = end; *c; c++) {
        if (c < suffix && *c == found.mark)
            *end++ = '.';
        else if (c == suffix && tolower((unsigned char)*c) == 'd' && !is_dice)
            *end++ = 'e';
        else if (c < suffix ? isdigit((unsigned char)*c) : *c != ' ')
            *end++ = *c;
    }
    *end = '\0';
    undo_notation(cell); /* 1,2 * 10^3 has only now become 1.2*10^3 */
    return true;
}
