#include "cli/settings.h"
#include "cli/tables/sweep.h"
#include "cli/tables/unicode.h"
#include "query/render/formats.h"
#include "query/strings.h"

static const option option_column = {
    "column", 0, "NAMES", "the new columns' names, between commas (default: those of the fields)"};
static const option option_exact = {"exact", 0, NULL,
                                    "fill the columns with fractions instead of decimals"};

/* The job's text is its cells, each ending in a null byte. */
static alice_status add_cell(row_job *job, size_t *size, field_match chosen, const char *path,
                             form wanted, request *asked)
{
    char *cell = NULL;
    alice_status status = choose_form(&wanted, chosen, path, asked);
    if (status == ALICE_OK)
        status = csv_cell_text(&cell, chosen.member, wanted, asked);
    if (status == ALICE_OK) {
        size_t more = strlen(cell) + 1;
        job->text = flint_realloc(job->text, *size + more);
        memcpy(job->text + *size, cell, more);
        *size += more;
    }
    flint_free(cell);
    return status;
}

static bool wants_exact_form(const sweep *all)
{
    bool wants = false;
    for (slong k = 0; k < all->field_count; k++)
        wants |= names_exact_form(all->fields[k]);
    return wants;
}

/* --decimal-only is no way out for one who has asked for exact values. */
static alice_status advise(alice_status status, request *asked, const sweep *all)
{
    bool exact = request_option(all->asked, &option_exact) != NULL;
    asked->needs_exact |= wants_exact_form(all);
    if (status == ALICE_EXACT_LIMIT && exact && !asked->needs_exact &&
        all->asked->format != FORMAT_JSON)
        request_set_message(asked, "%s; without --exact there may be certified digits",
                            request_message(asked));
    asked->needs_exact |= exact;
    return status;
}

static alice_status fill_cells(row_job *job, request *asked, const sweep *all)
{
    bool exact = request_option(all->asked, &option_exact) != NULL;
    asked->decimal_only = !exact && (asked->decimal_only || !wants_exact_form(all));
    answer result;
    answer_create(&result);
    field_match chosen[MAX_OPTIONS];
    size_t size = 0;
    alice_status status = sweep_ask(chosen, &result, asked, all, false);
    for (slong k = 0; k < all->field_count && status == ALICE_OK; k++)
        status =
            add_cell(job, &size, chosen[k], all->fields[k], exact ? FORM_BEST : FORM_PLAIN, asked);
    answer_destroy(&result);
    return advise(status, asked, all);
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

/* The command's whole answer, after the row and the chosen fields. */
static alice_status fill_json(row_job *job, request *asked, const sweep *all)
{
    answer result;
    answer_create(&result);
    field_match chosen[MAX_OPTIONS];
    json_t *line = begin_json_line(job, &all->table), *whole;
    alice_status status = sweep_ask(chosen, &result, asked, all, true);
    for (slong k = 0; k < all->field_count && status == ALICE_OK; k++)
        if (chosen[k].member && !alice_node_get(result.root, all->fields[k]))
            status = put_field(line, all->fields[k], chosen[k], asked);
    if (status == ALICE_OK) {
        status = node_to_json(&whole, result.root, asked);
        json_object_update_missing(line, whole);
        json_decref(whole);
    }
    if (status == ALICE_OK)
        job->text = json_dumps(line, 0);
    json_decref(line);
    answer_destroy(&result);
    return advise(status, asked, all);
}

static void write_cells(FILE *out, const record *row, slong width)
{
    for (slong i = 0; i < width; i++) {
        fputs(i ? "," : "", out);
        write_csv_field(out, i < row->count ? row->cells[i] : "");
    }
}

static void write_error(FILE *out, const row_job *job, const sweep *all)
{
    char message[2 * MESSAGE_SIZE];
    snprintf(message, sizeof message, "error on line %ld: %s", (long)job->row.text.line,
             job->row.problem);
    if (!request_option(all->asked, &option_quiet))
        fprintf(stderr, "alice: %s\n", message);
    if (all->asked->format != FORMAT_JSON) {
        for (slong k = 0; k < all->field_count; k++) {
            fputc(',', out);
            write_csv_field(out, k ? "" : message);
        }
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
    const char *cell = job->text;
    for (slong k = 0; k < all->field_count && job->status == ALICE_OK && !is_json; k++) {
        fputc(',', out);
        write_csv_field(out, cell);
        cell += strlen(cell) + 1;
    }
    fputc('\n', out);
}

static bool has_column(const record *header, const char *name)
{
    for (slong i = 0; i < header->count; i++)
        if (same_but_for_case(header->cells[i], name))
            return true;
    return false;
}

/* The name of a lone new column may hold commas. */
static slong count_names(const char *names, const sweep *all)
{
    slong count = 1;
    for (; *names && all->field_count > 1; names++)
        count += *names == ',';
    return count;
}

static void write_header(const sweep *all)
{
    const char *chosen = request_option(all->asked, &option_column);
    record names = {0};
    for (slong i = 0; i < all->table.header.count; i++)
        record_add(&names, alice_copy_string(all->table.header.cells[i]));
    for (slong k = 0; k < all->field_count; k++) {
        const char *text = chosen ? chosen : all->fields[k];
        size_t length = strcspn(text, chosen && k + 1 < all->field_count ? "," : "");
        alice_text name = {0};
        char *typed = copy_part(text, length);
        alice_text_add(&name, typed);
        flint_free(typed);
        while (has_column(&names, name.chars))
            alice_text_add(&name, "_alice");
        record_add(&names, alice_text_take(&name));
        chosen = chosen ? chosen + length + 1 : NULL;
    }
    write_cells(all->out.stream, &names, names.count);
    fputc('\n', all->out.stream);
    record_clear(&names);
}

static alice_status fill_table(sweep *all)
{
    request *asked = all->asked;
    bool is_json = asked->format == FORMAT_JSON;
    if (!is_json && all->field_count == 0)
        return request_fail(asked, ALICE_INVALID,
                            "%s has no main value; choose one with --field, or use --format json",
                            all->template.parsed.command->name);
    if (all->template.parsed.decimal_only && request_option(asked, &option_exact))
        return request_fail(asked, ALICE_INVALID, "--exact and --decimal-only exclude each other");
    const char *names = request_option(asked, &option_column);
    if (names && !is_json && count_names(names, all) != all->field_count)
        return request_fail(asked, ALICE_INVALID,
                            "--column '%.80s' must have a name for each of the %ld fields, between "
                            "commas",
                            names, (long)all->field_count);
    all->work = is_json ? fill_json : fill_cells;
    all->emit = write_row;
    alice_status status = sweep_open(all);
    if (status != ALICE_OK)
        return status;
    if (!is_json && (all->table.has_header || names))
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
    .summary = "add columns of certified answers to a table",
    .usage = "batch FILE --query TEMPLATE [--field NAME]...",
    .example = "batch means.csv --query 'expect -p {p} {a},{b}' --field throws",
    .options =
        (const option *const[]){&option_query, &option_column, &option_exact, &option_as_doubles,
                                &option_decimal_mark, &option_header, NULL},
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_CSV,
    .text_is_csv = true,
    .run = run,
};
