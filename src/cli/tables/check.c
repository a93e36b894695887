#include "cli/tables/report.h"

static const option option_all = {"all", 0, NULL, "in text, list the rows that pass too"};

typedef struct {
    row_job *job;
    const sweep *all;
} judged_row;

static alice_status keep_truth(void *data, const node *truth, request *asked)
{
    const judged_row *row = data;
    return is_listed(row->job, row->all) ? write_truth(&row->job->text, truth, asked, row->all)
                                         : ALICE_OK;
}

static alice_status judge_row(row_job *job, request *asked, const sweep *all)
{
    const check_report *report = all->data;
    trial row = {all->fields[0], &report->allowed, all->template.parsed.digits, keep_truth,
                 &(judged_row){job, all}};
    return run_trial(&job->judged, &row, job->row.fields[report->given_index], asked);
}

static alice_status check_table(sweep *all, check_report *report)
{
    request *asked = all->asked;
    const char *name = request_option(asked, &option_value);
    if (!name)
        return request_fail(asked, ALICE_INVALID, "--value COLUMN is missing: %s",
                            option_value.help);
    if (all->field_count > 1)
        return request_fail(asked, ALICE_INVALID,
                            "check judges one column against one field; run it for each --field");
    if (all->field_count == 0)
        return request_fail(asked, ALICE_INVALID, "%s has no main value; choose one with --field",
                            all->template.parsed.command->name);
    size_t length = strlen(name), braces = length > 2 && *name == '{' && name[length - 1] == '}';
    report->given_index =
        template_want(&all->template, name + braces, length - 2 * braces, ROLE_NUMBER);
    report->lists_all = request_option(asked, &option_all) != NULL;
    all->work = judge_row;
    all->emit = report_row;
    all->data = report;
    alice_status status = read_tolerance(&report->allowed, asked);
    if (status == ALICE_OK)
        status = sweep_open(all);
    if (status != ALICE_OK)
        return status;
    status = sweep_run(all);
    if (status == ALICE_OK && report->checked + all->invalid + all->unanswered == 0)
        status = request_fail(asked, ALICE_INVALID, "%.200s has a header but no rows to check",
                              all->table.in->name);
    report_end(all, status);
    return sweep_close(all, status);
}

static alice_status run(request *asked)
{
    check_report report = {0};
    tolerance_init(&report.allowed);
    sweep all;
    alice_status status = sweep_init(&all, asked);
    if (status == ALICE_OK)
        status = check_table(&all, &report);
    asked->exit_status = report.wrong ? EXIT_FOUND_FAULT : sweep_exit_status(&all);
    sweep_clear(&all);
    tolerance_clear(&report.allowed);
    return status;
}

const command check_command = {
    .name = "check",
    .summary = "judge another tool's numbers, from a table",
    .usage = "check FILE --query TEMPLATE --value COLUMN [--rtol R] [--atol A] [--as-printed]",
    .example = "check means.csv --query 'expect -p {p} {a},{b}' --value mean",
    .options = (const option *const[]){&option_query, &option_value, &option_rtol, &option_atol,
                                       &option_as_printed, &option_as_doubles, &option_decimal_mark,
                                       &option_header, &option_all, NULL},
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_CSV,
    .run = run,
};
