#include <ctype.h>

#include "query/render/formats.h"

static const char *skip_digits(const char *text)
{
    return text + strspn(text, "0123456789");
}

/* A signed decimal, percentage or fraction of integers, which can call nothing. */
static bool is_plain_number(const char *text)
{
    const char *start = text + (*text == '-' || *text == '+'), *end = skip_digits(start);
    if (*end && strchr("./,", *end))
        end = skip_digits(end + 1);
    if (end == start || (end == start + 1 && !isdigit((unsigned char)*start)))
        return false;
    if (*end && strchr("eEdD", *end)) {
        start = end + 1 + (end[1] == '-' || end[1] == '+');
        end = skip_digits(start);
    }
    return end > start && end[*end == '%'] == '\0';
}

static bool could_be_formula(const char *text)
{
    if (*text == '\t' || *text == '\r')
        return true;
    text += strspn(text, " \t\r\n");
    return *text && strchr("=+-@", *text) && !is_plain_number(text);
}

void add_csv_field(alice_text *out, const char *text)
{
    /* A spreadsheet may split at any of these, whichever one we chose. */
    bool quoted = strpbrk(text, ",\"\r\n;\t");
    if (quoted)
        alice_text_add_char(out, '"');
    if (could_be_formula(text))
        alice_text_add_char(out, '\'');
    for (const char *quote; (quote = strchr(text, '"')); text = quote + 1) {
        alice_text_add_part(out, text, quote + 1 - text);
        alice_text_add_char(out, '"');
    }
    alice_text_add(out, text);
    if (quoted)
        alice_text_add_char(out, '"');
}

alice_status csv_cell_text(char **res, const node *cell, form wanted, request *asked)
{
    alice_status status = cell_text(res, cell, wanted, asked);
    if ((is_closed_form(cell) || (cell && cell->kind == ALICE_NODE_EXPRESSION)) &&
        could_be_formula(*res)) {
        alice_text bracketed = {0};
        alice_text_printf(&bracketed, "(%s)", *res);
        flint_free(*res);
        *res = bracketed.chars;
    }
    return status;
}

static alice_status write_cell(alice_text *out, const node *cell, form wanted, request *asked)
{
    char *text;
    alice_status status = csv_cell_text(&text, cell, wanted, asked);
    add_csv_field(out, text);
    flint_free(text);
    return status;
}

static alice_status write_table(alice_text *out, const block *table, request *asked)
{
    bool *with_exact = alice_array(table->width, sizeof *with_exact);
    for (slong j = 0; j < table->width; j++)
        with_exact[j] = shows_exact(table, j, asked);

    alice_status status = ALICE_OK;
    for (slong row = -1; row < row_count(table) && status == ALICE_OK; row++) {
        const char *joint = "";
        for (slong j = 0; j < table->width && status == ALICE_OK; j++) {
            const column *each = &table->columns[j];
            if (is_hidden(each, asked))
                continue;
            alice_text_add(out, joint);
            joint = ",";
            if (row < 0) {
                add_csv_field(out, each->heading);
                if (with_exact[j])
                    alice_text_printf(out, ",%s_exact", each->heading);
                continue;
            }
            const node *cell = cell_at(table, row, j);
            status = write_cell(
                out, cell, each->style == SHOW_POLYNOMIAL ? FORM_POLYNOMIAL : FORM_PLAIN, asked);
            if (status == ALICE_OK && with_exact[j]) {
                alice_text_add_char(out, ',');
                status = write_cell(out, cell, FORM_EXACT, asked);
            }
        }
        alice_text_add_char(out, '\n');
    }
    flint_free(with_exact);
    return status;
}

alice_status render_csv(alice_text *out, const answer *result, request *asked)
{
    alice_status status = ALICE_OK;
    for (slong i = 0; i < result->block_count && status == ALICE_OK; i++)
        if (result->blocks[i]->formats & FORMAT_CSV)
            status = write_table(out, result->blocks[i], asked);
    return status;
}
