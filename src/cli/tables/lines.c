#include "cli/tables/lines.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/memory.h"
#include "cli/tables/unicode.h"

/* No byte becomes more than three in UTF-8. */
enum {
    EXPANSION = 3
};

static void stop(line_reader *in, alice_status status, const char *cause)
{
    in->at_end = true;
    in->status = status;
    in->start = in->length = in->raw_length = 0;
    snprintf(in->message, sizeof in->message, "cannot read %.200s: %s", in->name, cause);
}

static bool open_converter(iconv_t *res, line_reader *in, const char *encoding)
{
    *res = iconv_open("UTF-8", encoding);
    if ((intptr_t)*res != -1)
        return true;
    stop(in, ALICE_INVALID, "this system's iconv lacks its encoding; save it as UTF-8");
    return false;
}

static void read_more(line_reader *in)
{
    ssize_t got;
    do
        got = read(in->descriptor, in->raw + in->raw_length, BLOCK_BYTES - in->raw_length);
    while (got < 0 && errno == EINTR);
    if (got < 0)
        stop(in, ALICE_INVALID, strerror(errno));
    else if (got == 0)
        in->at_end = true;
    else
        in->raw_length += got;
}

static bool begins_with(const line_reader *in, const char *bytes, size_t length)
{
    return in->raw_length >= length && memcmp(in->raw, bytes, length) == 0;
}

static void detect_encoding(line_reader *in)
{
    while (in->raw_length < 4 && !in->at_end)
        read_more(in);
    const char *raw = in->raw, *encoding = NULL;
    bool has_four = in->raw_length >= 4;
    if (begins_with(in, "PK\3\4", 4) || begins_with(in, "\xD0\xCF\x11\xE0", 4))
        stop(in, ALICE_INVALID, "it is a workbook or an archive; save the sheet as CSV");
    else if (begins_with(in, "\x1F\x8B", 2))
        stop(in, ALICE_INVALID, "it is compressed; pipe it through zcat, and read '-'");
    else if (begins_with(in, "\xFF\xFE\0\0", 4))
        encoding = "UTF-32LE";
    else if (begins_with(in, "\0\0\xFE\xFF", 4))
        encoding = "UTF-32BE";
    else if (begins_with(in, "\xFF\xFE", 2) || (has_four && raw[0] && !raw[1] && !raw[3]))
        encoding = "UTF-16LE";
    else if (begins_with(in, "\xFE\xFF", 2) || (has_four && !raw[0] && raw[1] && !raw[2]))
        encoding = "UTF-16BE";
    if (encoding) {
        in->unit = encoding[4] == '3' ? 4 : 2;
        in->is_wide = open_converter(&in->wide, in, encoding);
    }
}

/* Converts what it can, with U+FFFD for each bad unit, and returns the end of the output. A
 * character that is cut short is left in the input unless `is_last`. */
static char *convert(char *out, iconv_t converter, char **bytes, size_t *length, size_t unit,
                     bool is_last)
{
    while (*length > 0) {
        size_t room = EXPANSION * *length;
        if (iconv(converter, bytes, length, &out, &room) != (size_t)-1 ||
            (errno == EINVAL && !is_last))
            break;
        for (const char *mark = "\xEF\xBF\xBD"; *mark; mark++)
            *out++ = *mark;
        *bytes += FLINT_MIN(unit, *length);
        *length -= FLINT_MIN(unit, *length);
    }
    return out;
}

static void decode(line_reader *in)
{
    in->length -= in->start;
    if (in->start > 0)
        memmove(in->bytes, in->bytes + in->start, in->length);
    in->start = 0;
    in->bytes = flint_realloc(in->bytes, in->length + EXPANSION * in->raw_length + 1);
    if (!in->is_wide) {
        memcpy(in->bytes + in->length, in->raw, in->raw_length);
        in->length += in->raw_length;
        in->raw_length = 0;
        return;
    }
    char *rest = in->raw;
    in->length =
        convert(in->bytes + in->length, in->wide, &rest, &in->raw_length, in->unit, in->at_end) -
        in->bytes;
    memmove(in->raw, rest, in->raw_length);
}

alice_status lines_open(line_reader **res, const char *path, request *asked)
{
    bool is_standard = strcmp(path, "-") == 0;
    int descriptor = is_standard ? dup(STDIN_FILENO) : open(path, O_RDONLY);
    if (descriptor < 0)
        return request_fail(asked, ALICE_INVALID, "cannot read '%.200s': %s", path,
                            strerror(errno));
    line_reader *in = *res = alice_array(1, sizeof *in);
    in->name = is_standard ? "standard input" : path;
    in->descriptor = descriptor;
    detect_encoding(in);
    decode(in);
    return ALICE_OK;
}

void lines_close(line_reader *in)
{
    lines_drop(in, in->count);
    if (in->is_wide)
        iconv_close(in->wide);
    if (in->has_legacy)
        iconv_close(in->legacy);
    close(in->descriptor);
    flint_free(in->bytes);
    flint_free(in);
}

static size_t line_end(const line_reader *in, size_t from)
{
    while (from < in->length && in->bytes[from] != '\n' && in->bytes[from] != '\r')
        from++;
    return from;
}

/* Skips the LF of a CR LF. */
static size_t line_start(const line_reader *in)
{
    return in->start + (in->after_return && in->start < in->length && in->bytes[in->start] == '\n');
}

bool lines_ready(const line_reader *in)
{
    return in->count > 0 || in->at_end || line_end(in, line_start(in)) < in->length;
}

/* A line that is not UTF-8 is taken as Windows-1252, in which digits and signs are the same. */
static char *as_utf8(line_reader *in, const char *bytes, size_t length)
{
    if (length >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0) {
        bytes += 3;
        length -= 3;
    }
    char *line = flint_malloc(length + 1);
    for (size_t i = 0; i < length; i++)
        line[i] =
            bytes[i] && bytes[i] != '\x1A' ? bytes[i] : ' '; /* padding, and DOS's last byte */
    line[length] = '\0';
    if (is_utf8(line))
        return line;
    char *converted = NULL, *rest = line;
    if (in->has_legacy || (in->has_legacy = open_converter(&in->legacy, in, "WINDOWS-1252"))) {
        converted = flint_malloc(EXPANSION * length + 1);
        *convert(converted, in->legacy, &rest, &length, 1, true) = '\0';
    }
    flint_free(line);
    return converted;
}

static char *next_line(line_reader *in)
{
    size_t start, end, scanned = 0;
    for (;;) {
        start = line_start(in);
        end = line_end(in, start + scanned);
        scanned = end - start;
        if (scanned >= MAX_LINE_BYTES) {
            char cause[80];
            snprintf(cause, sizeof cause, "line %ld is past the limit of %d bytes",
                     (long)(in->taken + in->count + 1), MAX_LINE_BYTES);
            stop(in, ALICE_LIMIT, cause);
            return NULL;
        }
        if (end < in->length || in->at_end)
            break;
        read_more(in);
        if (in->status != ALICE_OK)
            return NULL;
        decode(in);
    }
    if (start == in->length)
        return NULL;
    in->after_return = end < in->length && in->bytes[end] == '\r';
    in->start = end + (end < in->length);
    return as_utf8(in, in->bytes + start, end - start);
}

static char *peek_as_typed(line_reader *in, slong index)
{
    while (in->count <= index && in->count < MAX_LOOKAHEAD) {
        char *line = next_line(in);
        if (!line)
            break;
        in->ahead[(in->taken + in->count++) % MAX_LOOKAHEAD] = line;
    }
    return index < in->count ? in->ahead[(in->taken + index) % MAX_LOOKAHEAD] : NULL;
}

static bool starts_with(const char *line, const char *prefix)
{
    return strncmp(line + strspn(line, " "), prefix, strlen(prefix)) == 0;
}

/* ## may also begin a comment. It marks output if only code comes before the first such line, and
 * no line in view after it lacks the mark. Code in a fence is then left out. */
static void find_prefix(line_reader *in)
{
    const char *prefix = NULL, *line;
    slong first = 0;
    bool in_code = false;
    for (slong i = 0; (line = peek_as_typed(in, i)); i++) {
        if (starts_with(line, "```")) {
            first = prefix ? first : i;
            in_code = line[strspn(line, "` ")] != '\0';
        } else if (!prefix && (starts_with(line, "##") || starts_with(line, "#>"))) {
            prefix = starts_with(line, "##") ? "##" : "#>";
        } else if (prefix ? line[strspn(line, " ")] && !starts_with(line, prefix)
                          : !in_code && strpbrk(line, "0123456789,;\t")) {
            return;
        }
    }
    in->prefix = prefix;
    for (slong i = 0; prefix && i < first; i++)
        *in->ahead[i] = '\0';
}

static void undress(line_reader *in, slong place)
{
    char *line = in->ahead[place];
    if (in->prefix && starts_with(line, in->prefix)) {
        const char *rest = line + strspn(line, " ") + strlen(in->prefix);
        rest += *rest == ' ';
        memmove(line, rest, strlen(rest) + 1);
    }
    char *row = tabular_row(&in->latex, line);
    in->is_tabular[place] = row != NULL;
    if (row) {
        flint_free(line);
        in->ahead[place] = row;
    }
}

const char *lines_peek(line_reader *in, slong index)
{
    if (in->taken + in->count == 0)
        find_prefix(in);
    peek_as_typed(in, index);
    while (in->undressed < in->taken + in->count)
        undress(in, in->undressed++ % MAX_LOOKAHEAD);
    return peek_as_typed(in, index);
}

bool lines_is_tabular(const line_reader *in, slong index)
{
    return in->is_tabular[(in->taken + index) % MAX_LOOKAHEAD];
}

void lines_drop(line_reader *in, slong count)
{
    for (; count > 0; count--, in->count--)
        flint_free(in->ahead[in->taken++ % MAX_LOOKAHEAD]);
}

alice_status lines_status(const line_reader *in, request *asked)
{
    return in->status != ALICE_OK ? request_fail(asked, in->status, "%s", in->message) : ALICE_OK;
}
