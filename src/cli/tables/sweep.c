#include "cli/tables/sweep.h"

#include <strings.h>

#include "cli/settings.h"

const option option_query = {"query", 0, "TEMPLATE",
                             "a command in which each {column} stands for the row's cell"};
const option option_as_doubles = {
    "as-doubles", 0, NULL, "take each decimal input as the nearest double, as other tools do"};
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
        query_init(&res->template, text, request_option(asked, &option_as_doubles), asked);
    if (status != ALICE_OK)
        return status;
    res->field = request_option(asked, &option_field);
    if (!res->field)
        res->field = res->template.parsed.command->main_field;
    return ALICE_OK;
}

void sweep_clear(sweep *all)
{
    query_clear(&all->template);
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
    status = output_open(&all->out, asked->output, asked);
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

int sweep_exit_status(const sweep *all)
{
    return all->invalid ? EXIT_BAD_INPUT : all->unanswered ? EXIT_PAST_LIMIT : EXIT_ANSWERED;
}

alice_status sweep_ask(field_match *chosen, answer *res, request *row_asked, const sweep *all,
                       bool whole)
{
    const command *asking = row_asked->command;
    bool is_main = all->field && asking->main_field && strcmp(all->field, asking->main_field) == 0;
    /* Commands leave out what the format would not show. */
    row_asked->format = is_main && !whole ? FORMAT_EXPR : FORMAT_JSON;
    row_asked->message[0] = '\0';
    *chosen = (field_match){0};
    alice_status status = asking->build(res, row_asked);
    row_asked->format = FORMAT_CSV;
    if (status != ALICE_OK || !all->field)
        return status;
    status = find_field(chosen, res, all->field, row_asked);
    /* A whole answer is of use even without a single main value. */
    return whole && !request_option(all->asked, &option_field) ? ALICE_OK : status;
}
