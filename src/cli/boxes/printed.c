#include "cli/boxes/printed.h"

#include <ctype.h>
#include <jansson.h>

#include "cli/tables/unicode.h"
#include "query/strings.h"

static bool holds_nothing(const char *line)
{
    line += strspn(line, " \t");
    return !*line || strncmp(line, "# ", 2) == 0 || strncmp(line, "```", 3) == 0;
}

static slong next_line(const workbook *book, slong index)
{
    while (index < book->line_count && holds_nothing(book->lines[index]))
        index++;
    return index;
}

/* The text between two places, without its padding or its quotes. */
static char *bare_text(const char *start, const char *end)
{
    char *part = copy_part(start, end - start), *plain = plain_characters(part);
    size_t length = strlen(plain);
    json_t *escaped = strchr(plain, '\\') ? json_loads(plain, JSON_DECODE_ANY, NULL) : NULL;
    if (json_is_string(escaped)) {
        flint_free(plain);
        plain = plain_characters(json_string_value(escaped));
    } else if (length >= 2 && strchr("\"'`", *plain) && plain[length - 1] == *plain) {
        memmove(plain, plain + 1, length - 2);
        plain[length - 2] = '\0';
    }
    json_decref(escaped);
    flint_free(part);
    return plain;
}

/* The label is left out if `label` is NULL. */
static void add_between(box_list *res, const char *label, const char *label_end, const char *value,
                        const char *value_end, slong line)
{
    char *name = label ? bare_text(label, label_end) : NULL, *cell = bare_text(value, value_end);
    box_list_add(res, cell, name, line);
    flint_free(name);
    flint_free(cell);
}

alice_status read_r_vector(box_list *res, const workbook *book)
{
    for (slong i = 0; (i = next_line(book, i)) < book->line_count; i++) {
        const char *at = book->lines[i] + strspn(book->lines[i], " ");
        char index[32];
        size_t length = snprintf(index, sizeof index, "[%ld] ", (long)res->count + 1);
        if (strncmp(at, index, length) != 0)
            return res->count == 0
                       ? ALICE_OK
                       : box_list_fail(
                             res, i + 1,
                             "R's vector should go on with %s; keep one whole vector in the file",
                             index);
        for (at += length; *(at += strspn(at, " ")); at += length)
            add_between(res, NULL, NULL, at, at + (length = strcspn(at, " ")), i + 1);
    }
    return ALICE_OK;
}

static const char *skip_characters(const char *text, size_t count)
{
    for (; *text && count > 0; count--)
        for (text++; ((unsigned char)*text & 0xC0) == 0x80;)
            text++;
    return text;
}

/* R gives every column one width, and ends each name where its number ends. */
static bool add_named_line(box_list *res, size_t *width, const char *names, const char *values,
                           slong line)
{
    for (size_t lead = 0; values[strspn(values, " ")]; lead = 1) {
        size_t length = strspn(values, " ");
        length += strcspn(values + length, " ");
        const char *end = skip_characters(names, length);
        *width = *width ? *width : length;
        if (length != *width + lead || end == names || end[-1] == ' ' || (*end && *end != ' '))
            return false;
        add_between(res, names, end, values, values + length, line);
        cell_kind kind = kind_of_cell(res->entries[res->count - 1].value);
        if (kind == CELL_TEXT)
            return false;
        names = end;
        values += length;
    }
    return !names[strspn(names, " ")];
}

alice_status read_named_vector(box_list *res, const workbook *book)
{
    enum {
        NARROWEST_WRAP = 30
    };
    const sheet *rows = book->readings;
    bool fits = rows->separator == ' ' && rows->count >= 2, has_title = rows->count % 2 == 1;
    fits = fits && !(has_title && rows->rows->numbers > 0);
    size_t width = 0;
    for (slong i = has_title; fits && i < rows->count; i += 2) {
        const sheet_row *names = rows->rows + i, *values = names + 1;
        size_t length = strlen(values->line);
        /* Only the space that R leaves at the end tells numbers as names from rows of a table. */
        fits = (i + 2 == rows->count || length >= NARROWEST_WRAP) &&
               (names->numbers == 0 ||
                (values->line[length - 1] == ' ' &&
                 (has_title || rows->rows->after_gap || rows->rows->numbers > 2))) &&
               add_named_line(res, &width, names->line, values->line, values->text.line);
    }
    if (!fits || res->count < 2)
        box_list_clear(res);
    return ALICE_OK;
}

/* A stretch of a file's text. */
typedef struct {
    const char *start, *end;
} span;

static span trimmed(const char *start, const char *end)
{
    while (start < end && isspace((unsigned char)*start))
        start++;
    while (start < end && isspace((unsigned char)end[-1]))
        end--;
    return (span){start, end};
}

/* The first of these characters outside quotes and brackets, or the end. */
static const char *find_outside(span text, const char *wanted)
{
    char quote = '\0';
    for (slong depth = 0; text.start < text.end; text.start++) {
        char c = *text.start;
        if (quote || strchr("\"'`", c)) {
            text.start += c == '\\' && text.start + 1 < text.end;
            quote = quote == c ? '\0' : quote ? quote : c;
            continue;
        }
        depth -= strchr(")]}", c) != NULL;
        if (depth == 0 && strchr(wanted, c))
            break;
        depth += strchr("([{", c) != NULL;
    }
    return text.start;
}

static bool is_word_among(span text, const char *words)
{
    char *word = copy_part(text.start, text.end - text.start);
    bool found = is_one_of(word, words);
    flint_free(word);
    return found;
}

/* Leaves out the arguments that only give a type or repeat the shape of a vector. */
static span without_attributes(span text)
{
    const char *first_end = find_outside(text, ",");
    for (const char *comma = first_end; comma < text.end;) {
        span argument = {comma + 1, find_outside((span){comma + 1, text.end}, ",")};
        const char *sign = find_outside(argument, "=");
        span name = trimmed(argument.start, sign);
        bool is_length = is_word_among(name, " dim ") && sign < argument.end &&
                         sign + 1 + strspn(sign + 1, " 0123456789L\n") == argument.end;
        if (!is_length && !is_word_among(name, " dtype shape dimnames class "))
            return text;
        comma = argument.end;
    }
    return trimmed(text.start, first_end);
}

/* Steps inside brackets that enclose all the text, and returns the opening one, or 0. */
static char unwrap(span *text)
{
    const char *open = find_outside(*text, "([{");
    span name = {text->start, open};
    bool has_attributes = is_word_among(name, " array np.array numpy.array tensor structure ");
    if (open == text->end || find_outside((span){open, text->end}, ")]}") != text->end - 1 ||
        !(open == text->start || has_attributes ||
          is_word_among(name, " c list vector matrix counter dict ")))
        return '\0';
    *text = trimmed(open + 1, text->end - 1);
    if (has_attributes)
        *text = without_attributes(*text);
    return *open;
}

typedef struct {
    box_list *list;
    const char *counted; /* the place up to which `line` counts */
    slong line;
} literal_reader;

static void add_item(literal_reader *to, span item, char bracket)
{
    for (; to->counted < item.start; to->counted++)
        to->line += *to->counted == '\n';
    const char *sign = find_outside(item, bracket == '{' ? ":=" : "=");
    span value = sign < item.end ? trimmed(sign + 1, item.end) : item;
    /* An entry of a column vector is in brackets of its own. */
    if (*value.start == '[' && find_outside(trimmed(value.start + 1, value.end - 1), ", ") ==
                                   trimmed(value.start + 1, value.end - 1).end)
        unwrap(&value);
    add_between(to->list, sign < item.end ? item.start : NULL, sign, value.start, value.end,
                to->line);
}

static alice_status read_items(box_list *res, const char *whole, span text, char bracket)
{
    bool has_semicolons = find_outside(text, ";") < text.end,
         has_commas = find_outside(text, ",") < text.end;
    bool has_colons = bracket != '{' && !has_commas && find_outside(text, ":") < text.end;
    const char *separators = has_semicolons                                         ? ";"
                             : has_commas                                           ? ","
                             : has_colons                                           ? ":"
                             : bracket == '{' && find_outside(text, ":") < text.end ? ","
                                                                                    : " \t\n";
    literal_reader to = {res, whole, 1};
    res->has_points = !has_semicolons;
    while (text.start < text.end) {
        const char *end = find_outside(text, separators);
        add_item(&to, trimmed(text.start, end), bracket);
        text = trimmed(end + (end < text.end), text.end);
    }
    if (has_semicolons && has_commas && !res->sums_to_one)
        return box_list_fail(res, to.line,
                             "commas among semicolons may be decimal marks or make a matrix; use "
                             "decimal points, in one list");
    if (has_colons && res->count == 2 && !res->sums_to_one)
        return box_list_fail(
            res, to.line, "a:b may be two weights or R's range; write every weight, with commas");
    res->are_weights |= has_colons;
    return ALICE_OK;
}

/* Steps over the "p <- " or "p = " of an assignment, and the semicolon that may end it. */
static span without_assignment(span text)
{
    const char *at = text.start;
    while (isalnum((unsigned char)*at) || *at == '_' || *at == '.')
        at++;
    bool is_named = isalpha((unsigned char)*text.start);
    at += strspn(at, " ");
    size_t sign = strncmp(at, "<-", 2) == 0 || strncmp(at, ":=", 2) == 0 ? 2 : *at == '=';
    return trimmed(is_named && sign ? at + sign : text.start,
                   text.end - (text.end > text.start && text.end[-1] == ';'));
}

alice_status read_literal(box_list *res, const workbook *book)
{
    alice_text whole = {0};
    for (slong i = 0; i < book->line_count; i++) {
        char *plain = plain_characters(holds_nothing(book->lines[i]) ? "" : book->lines[i]);
        alice_text_add(&whole, plain);
        alice_text_add(&whole, "\n");
        flint_free(plain);
    }
    char *chars = alice_text_take(&whole), bracket = '\0';
    span text = without_assignment(trimmed(chars, chars + strlen(chars)));
    if (text.end - text.start > 2 && *text.start == '<' && text.end[-1] == '>') {
        text = trimmed(text.start + 1, text.end - 1);
        bracket = '<';
    }
    for (char inner; (inner = unwrap(&text));) {
        bracket = inner;
        /* A frame of one column is a lone key, whose value is the vector. */
        const char *sign = find_outside(text, bracket == '{' ? ":" : "=");
        span value = trimmed(sign + (sign < text.end), text.end), inside = value;
        if (unwrap(&inside))
            text = value;
    }
    bool is_typed = text.start + strspn(text.start, "0123456789./%: ") >= text.end &&
                    memchr(text.start, ':', text.end - text.start) &&
                    !strstr(text.start, ": ") == !strstr(text.start, " :");
    alice_status status = bracket || is_typed ? read_items(res, chars, text, bracket) : ALICE_OK;
    flint_free(chars);
    return status;
}
