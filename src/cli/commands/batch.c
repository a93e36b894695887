#include "cli/commands.h"
#include "cli/render/forms.h"
#include "cli/tables/sweep.h"
#include "cli/tables/unicode.h"

static const option option_column = {"column", 0, "NAME",
                                     "the name of the new column (default: that of the field)"};
static const option option_exact = {"exact", 0, NULL,
                                    "fill the column with fractions instead of decimals"};

static alice_status fill_cell(row_job *job, request *asked, const sweep *all)
{
    bool exact = request_option(all->asked, &option_exact) != NULL;
    asked->decimal_only = !exact && (asked->decimal_only || !names_exact_form(all->field));
    form wanted = exact ? FORM_BEST : FORM_PLAIN;
    answer result;
    answer_init(&result);
    field_match chosen;
    alice_status status = sweep_ask(&chosen, &result, asked, all, false);
    if (status == ALICE_OK)
        status = choose_form(&wanted, chosen, all->field, asked);
    if (status == ALICE_OK)
        status = csv_cell_text(&job->text, chosen.member, wanted, asked);
    answer_clear(&result);
    return status;
}

static json_t *begin_json_line(const row_job *job, const table_reader *table)
{
    json_t *line = json_pack("{sisI}", "schema", 1, "line", (json_int_t)job->row.text.line);
    json_t *input = json_object();
    for (slong i = 0; i < FLINT_MIN(job->row.text.count, table->header.count); i++)
        json_object_set_new(input, table->header.cells[i], string_to_json(job->row.text.cells[i]));
    json_object_set_new(line, "input", input);
    return line;
}

static alice_status put_field(json_t *line, const char *path, field_match chosen, request *asked)
{
    form named = FORM_PLAIN;
    alice_status status = choose_form(&named, chosen, path, asked);
    if (status != ALICE_OK)
        return status;
    json_t *member;
    if (chosen.names_form) {
        char *text;
        status = cell_text(&text, chosen.member, named, asked);
        member = json_string(text);
        flint_free(text);
    } else {
        status = node_to_json(&member, chosen.member, asked);
    }
    json_object_set_new(line, path, member);
    return status;
}

/* The command's whole answer, after the row and the chosen field. */
static alice_status fill_json(row_job *job, request *asked, const sweep *all)
{
    answer result;
    answer_init(&result);
    field_match chosen;
    json_t *line = begin_json_line(job, &all->table), *whole;
    alice_status status = sweep_ask(&chosen, &result, asked, all, true);
    if (status == ALICE_OK && chosen.member && !node_get(result.root, all->field))
        status = put_field(line, all->field, chosen, asked);
    if (status == ALICE_OK) {
        status = node_to_json(&whole, result.root, asked);
        json_object_update_missing(line, whole);
        json_decref(whole);
    }
    if (status == ALICE_OK)
        job->text = json_dumps(line, 0);
    json_decref(line);
    answer_clear(&result);
    return status;
}

static void write_cells(FILE *out, const record *row, slong width)
{
    for (slong i = 0; i < width; i++) {
        write_csv_field(out, i < row->count ? row->cells[i] : "", ',');
        fputc(',', out);
    }
}

static void write_error(FILE *out, const row_job *job, const sweep *all)
{
    char message[2 * MESSAGE_SIZE];
    snprintf(message, sizeof message, "error on line %ld: %s", (long)job->row.text.line,
             job->row.problem);
    if (!all->asked->quiet)
        fprintf(stderr, "alice: %s\n", message);
    if (all->asked->format != FORMAT_JSON) {
        write_csv_field(out, message, ',');
        return;
    }
    json_t *line = begin_json_line(job, &all->table);
    json_object_set_new(line, "error", string_to_json(job->row.problem));
    json_dumpf(line, out, 0);
    json_decref(line);
}

static void write_row(const row_job *job, sweep *all)
{
    FILE *out = all->out.stream;
    bool is_json = all->asked->format == FORMAT_JSON;
    if (!is_json)
        write_cells(out, &job->row.text, all->table.header.count);
    if (job->status != ALICE_OK)
        write_error(out, job, all);
    else if (is_json)
        fputs(job->text, out);
    else
        write_csv_field(out, job->text, ',');
    fputc('\n', out);
}

static bool has_column(const record *header, const char *name)
{
    for (slong i = 0; i < header->count; i++)
        if (same_but_for_case(header->cells[i], name))
            return true;
    return false;
}

static void write_header(const sweep *all)
{
    const record *header = &all->table.header;
    const char *chosen = request_option(all->asked, &option_column);
    alice_text name = {0};
    alice_text_add(&name, chosen ? chosen : all->field);
    while (has_column(header, name.chars))
        alice_text_add(&name, "_alice");
    write_cells(all->out.stream, header, header->count);
    write_csv_field(all->out.stream, name.chars, ',');
    fputc('\n', all->out.stream);
    flint_free(name.chars);
}

static alice_status fill_table(sweep *all)
{
    request *asked = all->asked;
    bool is_json = asked->format == FORMAT_JSON;
    if (!is_json && !all->field)
        return request_fail(asked, ALICE_INVALID,
                            "%s has no main value; choose one with --field, or use --format json",
                            all->template.parsed.command->name);
    if (all->template.parsed.decimal_only && request_option(asked, &option_exact))
        return request_fail(asked, ALICE_INVALID, "--exact and --decimal-only exclude each other");
    all->work = is_json ? fill_json : fill_cell;
    all->emit = write_row;
    alice_status status = sweep_open(all);
    if (status != ALICE_OK)
        return status;
    if (!is_json)
        write_header(all);
    return sweep_close(all, sweep_run(all));
}

static alice_status run(request *asked)
{
    sweep all;
    alice_status status = sweep_init(&all, asked);
    if (status == ALICE_OK)
        status = fill_table(&all);
    asked->exit_status = sweep_exit_status(&all);
    sweep_clear(&all);
    return status;
}

const command batch_command = {
    .name = "batch",
    .summary = "add a column of certified answers to a table",
    .usage = "batch FILE --query TEMPLATE [--field NAME]",
    .example = "batch means.csv --query 'expect -p {p} {a},{b}' --field throws",
    .options = (const option *const[]){&option_query, &option_column, &option_exact,
                                       &option_as_doubles, &option_decimal_mark, NULL},
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_CSV,
    .run = run,
};
