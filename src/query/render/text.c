/* Aligned and short, for people. */
#include "query/render/formats.h"
#include "query/strings.h"

/* The longest that are shown whole, in characters. */
enum {
    FRACTION_IN_TABLE = 40,
    FRACTION_ALONE = 64,
    POLYNOMIAL_IN_TABLE = 60,
    EXPRESSION_ALONE = 1000,
    SUMS_ALONE = 4000,
    LINE_OF_SUMS = 80
};

typedef struct {
    alice_text *out;
    request *asked;
    bool abridged;
    char *legend; /* of the last sums over boxes */
} writer;

static void add_abridged_integer(alice_text *res, const char *digits, size_t length)
{
    alice_text_add_part(res, digits, length <= 20 ? length : 6);
    if (length > 20)
        alice_text_printf(res, "...[%zu digits]", length);
}

static void abridge(writer *to, char **text, size_t longest, bool is_fraction)
{
    const char *whole = *text;
    size_t length = strlen(whole);
    if (length <= longest)
        return;
    alice_text brief = {0};
    if (is_fraction) {
        size_t sign = *whole == '-', top = strcspn(whole, "/");
        alice_text_add_part(&brief, whole, sign);
        add_abridged_integer(&brief, whole + sign, top - sign);
        if (top < length) {
            alice_text_add(&brief, "/");
            add_abridged_integer(&brief, whole + top + 1, length - top - 1);
        }
    } else {
        size_t kept = longest > POLYNOMIAL_IN_TABLE ? 60 : 18;
        alice_text_add_part(&brief, whole, kept);
        alice_text_printf(&brief, "...[%zu characters]...%s", length, whole + length - kept);
    }
    to->abridged |= strcmp(brief.chars, whole) != 0;
    flint_free(*text);
    *text = alice_text_take(&brief);
}

/* What a column shows first of a cell. */
static alice_status first_text(char **res, writer *to, const node *cell, const column *under,
                               bool alone)
{
    bool is_polynomial = under->style == SHOW_POLYNOMIAL;
    alice_status status =
        cell_text(res, cell, is_polynomial ? FORM_POLYNOMIAL : FORM_TIDY, to->asked);
    bool is_kept = is_closed_form(cell) &&
                   (to->asked->has_style || (strchr(*res, '[') && strlen(*res) <= SUMS_ALONE));
    if (!is_kept &&
        (is_polynomial || is_closed_form(cell) || (cell && cell->kind == ALICE_NODE_EXPRESSION)))
        abridge(to, res, alone ? EXPRESSION_ALONE : POLYNOMIAL_IN_TABLE, false);
    return status;
}

/* Sums over boxes are for reading, not pasting, so they are set in lines. */
static void write_sums(writer *to, const char *sums, const char *legend, int indent)
{
    size_t used = (size_t)indent + 2;
    for (const char *term = sums, *end; *term; term = end) {
        slong depth = *term == '(';
        for (end = term + 1; *end && (depth > 0 || (*end != '+' && *end != '-')); end++)
            /* The bracket round a whole sum that is squared does not hold its terms together. */
            depth = FLINT_MAX(0, depth + (*end == '(' && strncmp(end, "(sum[", 5) != 0) -
                                     (*end == ')'));
        bool has_sign = term > sums;
        size_t length = (size_t)(end - term) + (has_sign ? 2 : 1);
        if (has_sign && used + length > LINE_OF_SUMS)
            used = (size_t)alice_text_printf(to->out, "\n%*s", indent + 2, "") - 1;
        if (has_sign)
            alice_text_printf(to->out, " %c", *term);
        alice_text_printf(to->out, " %.*s", (int)(end - term - has_sign), term + has_sign);
        used += length;
    }
    if (to->legend && strcmp(to->legend, legend) == 0)
        return;
    alice_text_printf(to->out, "\n%*s   %s", indent, "", legend);
    flint_free(to->legend);
    to->legend = alice_copy_string(legend);
}

static alice_status exact_text(char **res, writer *to, const node *cell, bool alone)
{
    alice_status status = cell_text(res, is_closed_form(cell) ? NULL : cell, FORM_EXACT, to->asked);
    abridge(to, res, alone ? FRACTION_ALONE : FRACTION_IN_TABLE, true);
    return status;
}

static alice_status write_equation(writer *to, const char *prefix, const column *under, int width,
                                   const node *cell)
{
    char *first, *exact = NULL, *factored = NULL;
    alice_status status = first_text(&first, to, cell, under, true);
    if (status == ALICE_OK && under->style == SHOW_BOTH)
        status = exact_text(&exact, to, cell, true);
    if (status == ALICE_OK && is_closed_form(cell))
        status = cell_text(&factored, cell, FORM_SECOND, to->asked);
    if (status == ALICE_OK && *first) {
        int indent = alice_text_printf(to->out, "%s%s%-*s", prefix, *prefix ? " v " : "", width,
                                       under->heading);
        const char *legend = is_closed_form(cell) ? split_legend(first) : NULL;
        alice_text_printf(to->out, " =%s%s", legend ? "" : " ", legend ? "" : first);
        if (legend)
            write_sums(to, first, legend, indent);
        if (factored && *factored)
            alice_text_printf(to->out, "\n%*s = %s", indent, "", factored);
        if (exact && *exact && strcmp(exact, first) != 0)
            alice_text_printf(to->out, "  (exactly %s)", exact);
        alice_text_add_char(to->out, '\n');
    }
    flint_free(first);
    flint_free(exact);
    flint_free(factored);
    return status;
}

static alice_status write_equations(writer *to, const block *table)
{
    int width = 0;
    for (slong j = table->is_matrix; j < table->width; j++)
        if (!is_hidden(&table->columns[j], to->asked))
            width = FLINT_MAX(width, (int)strlen(table->columns[j].heading));

    alice_status status = ALICE_OK;
    for (slong row = 0; row < row_count(table) && status == ALICE_OK; row++) {
        char *prefix;
        status = cell_text(&prefix, table->is_matrix ? cell_at(table, row, 0) : NULL, FORM_PLAIN,
                           to->asked);
        alice_text_add(to->out, row ? "\n" : "");
        for (slong j = table->is_matrix; j < table->width && status == ALICE_OK; j++)
            if (!is_hidden(&table->columns[j], to->asked))
                status =
                    write_equation(to, prefix, &table->columns[j], width, cell_at(table, row, j));
        flint_free(prefix);
    }
    return status;
}

/* A printed column, heading first. If one number is negative, all leave room for a sign. */
typedef struct {
    char **lines;
    size_t width;
    bool has_sign;
} strip;

static size_t sign_room(const strip *printed, const char *line)
{
    return printed->has_sign && *line != '-';
}

static alice_status fill_strip(strip *res, writer *to, const block *table, slong index, bool exact)
{
    slong rows = row_count(table);
    const column *under = &table->columns[index];
    res->lines = alice_array(rows + 1, sizeof(char *));
    res->lines[0] = alice_copy_string(exact ? "exactly" : under->heading);
    alice_status status = ALICE_OK;
    for (slong row = 0; row < rows && status == ALICE_OK; row++) {
        const node *cell = cell_at(table, row, index);
        char **line = &res->lines[row + 1];
        status =
            exact ? exact_text(line, to, cell, false) : first_text(line, to, cell, under, false);
        res->has_sign |= **line == '-';
    }
    for (slong i = 0; i <= rows && status == ALICE_OK; i++)
        res->width = FLINT_MAX(res->width, strlen(res->lines[i]) + sign_room(res, res->lines[i]));
    return status;
}

static void write_line(alice_text *out, const strip *strips, slong count, slong index)
{
    size_t owed = 0;
    for (slong j = 0; j < count; j++) {
        const char *line = strips[j].lines[index];
        size_t room = sign_room(&strips[j], line);
        if (*line) {
            alice_text_printf(out, "%*s%s", (int)(owed + room), "", line);
            owed = strips[j].width - room - strlen(line) + 2;
        } else {
            owed += strips[j].width + 2;
        }
    }
    alice_text_add_char(out, '\n');
}

static alice_status write_grid(writer *to, const block *table)
{
    strip *strips = alice_array(2 * table->width, sizeof *strips);
    slong count = 0, rows = row_count(table);
    alice_status status = ALICE_OK;
    for (slong j = 0; j < table->width && status == ALICE_OK; j++) {
        if (!is_hidden(&table->columns[j], to->asked))
            status = fill_strip(&strips[count++], to, table, j, false);
        if (status == ALICE_OK && shows_exact(table, j, to->asked))
            status = fill_strip(&strips[count++], to, table, j, true);
    }
    for (slong i = 0; i <= rows && status == ALICE_OK; i++)
        write_line(to->out, strips, count, i);
    for (slong j = 0; j < count; j++) {
        for (slong i = 0; i <= rows; i++)
            flint_free(strips[j].lines[i]);
        flint_free(strips[j].lines);
    }
    flint_free(strips);
    return status;
}

alice_status render_text(alice_text *out, const answer *result, request *asked)
{
    writer to = {.out = out, .asked = asked};
    alice_status status = ALICE_OK;
    const char *gap = "";
    for (slong i = 0; i < result->block_count && status == ALICE_OK; i++) {
        const block *each = result->blocks[i];
        if (!(each->formats & FORMAT_TEXT) || (!each->note && each->cell_count == 0))
            continue;
        alice_text_add(out, gap);
        gap = "\n";
        if (each->note)
            write_wrapped(out, each->note, 0);
        else
            status = suits_equations(each) ? write_equations(&to, each) : write_grid(&to, each);
    }
    flint_free(to.legend);
    if (to.abridged)
        alice_text_add(out, "\nLong values are abridged; --format json gives them whole.\n");
    return status;
}
