#include "cli/tables/sweep.h"

#include <strings.h>

#include "cli/settings.h"
#include "cli/tables/names.h"
#include "query/statement.h"

const option option_query = {"query", 0, "TEMPLATE",
                             "a command in which each {column} stands for the row's cell"};
const option option_decimal_mark = {"decimal-mark", 0, "MARK",
                                    "point or comma, for cells such as 1,200 that leave it open"};

alice_status sweep_init(sweep *res, request *asked)
{
    *res = (sweep){.asked = asked};
    const char *text = request_option(asked, &option_query);
    if (!text)
        return request_fail(asked, ALICE_INVALID,
                            "--query is missing; give one such as 'expect -p {p} {a},{b}'");
    if (asked->word_count != 1)
        return request_fail(asked, ALICE_INVALID,
                            "one file is needed, or - for standard input, but there are %ld; the "
                            "query goes in quotes",
                            (long)asked->word_count);
    alice_status status =
        template_init(&res->template, text, request_option(asked, &option_as_doubles), asked);
    if (status != ALICE_OK)
        return status;
    while ((res->fields[res->field_count] =
                request_option_nth(asked, &option_field, res->field_count)))
        res->field_count++;
    if (res->field_count == 0 && (res->fields[0] = request_main_field(&res->template.parsed)))
        res->field_count = 1;
    return ALICE_OK;
}

void sweep_clear(sweep *all)
{
    template_clear(&all->template);
}

static alice_status read_marks(unsigned *res, request *asked)
{
    const char *text = request_option(asked, &option_decimal_mark);
    if (!text)
        *res = 0;
    else if (strcasecmp(text, "point") == 0 || strcmp(text, ".") == 0)
        *res = MARK_POINT | MARK_DECLARED;
    else if (strcasecmp(text, "comma") == 0 || strcmp(text, ",") == 0)
        *res = MARK_COMMA | MARK_DECLARED;
    else
        return request_fail(asked, ALICE_INVALID, "--decimal-mark '%.80s' is not point or comma",
                            text);
    return ALICE_OK;
}

/* Where positions stand for names, no name has confirmed which line is the header. */
static void note_reading(const table_reader *table, request *asked)
{
    if (table->has_title && !table->has_header)
        request_note(asked, "%.200s has no header, and what is above line %ld is taken as a title",
                     table->in->name, (long)table->in->taken + 1);
    for (slong k = 0; k < table->wanted_count && table->has_header; k++)
        if (!position_named(table->wanted[k].name) || request_option(asked, &option_header))
            return;
    if (table->has_header)
        request_note(asked, "line %ld of %.200s is taken as the header%s, and column %s is '%.80s'",
                     (long)table->header.line, table->in->name,
                     table->has_title ? ", with a title above it" : "", table->wanted->name,
                     table->header.cells[*table->positions]);
}

alice_status sweep_open(sweep *all)
{
    request *asked = all->asked;
    unsigned marks = 0;
    alice_status status = read_marks(&marks, asked);
    if (status == ALICE_OK && all->template.column_count == 0)
        status = request_fail(asked, ALICE_INVALID, "--query names no {column}");
    if (status == ALICE_OK)
        status = table_open(&all->table, asked->words[0], all->template.columns,
                            all->template.column_count, marks, asked);
    if (status != ALICE_OK)
        return status;
    note_reading(&all->table, asked);
    status = output_open(&all->out, request_option(asked, &option_output), asked);
    if (status != ALICE_OK)
        table_close(&all->table);
    return status;
}

alice_status sweep_close(sweep *all, alice_status status)
{
    status = output_close(&all->out, status, all->asked);
    table_close(&all->table);
    return status;
}

void write_csv_field(FILE *out, const char *text)
{
    alice_text field = {0};
    add_csv_field(&field, text);
    fputs(field.chars, out);
    flint_free(field.chars);
}

int sweep_exit_status(const sweep *all)
{
    return all->invalid ? EXIT_BAD_INPUT : all->unanswered ? EXIT_PAST_LIMIT : EXIT_ANSWERED;
}

alice_status sweep_ask(field_match *chosen, answer *res, request *row_asked, const sweep *all,
                       bool whole)
{
    for (slong k = 0; k < all->field_count; k++)
        chosen[k] = (field_match){0};
    row_asked->parts = whole ? PART_TREE : 0;
    row_asked->fields = all->fields;
    row_asked->field_count = all->field_count;
    alice_status status = build_answer(res, row_asked);
    row_asked->format = FORMAT_CSV;
    if (status != ALICE_OK)
        return status;
    for (slong k = 0; k < all->field_count && status == ALICE_OK; k++)
        status = find_field(chosen + k, res, all->fields[k], row_asked);
    /* A whole answer is of use even without a single main value. */
    return whole && !request_option(all->asked, &option_field) ? ALICE_OK : status;
}
