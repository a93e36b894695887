#include "cli/tables/report.h"
#include "query/inputs.h"
#include "query/render/forms.h"

/* A verdict that is still open is tried with this many times the digits, and then exactly. */
enum {
    SECOND_TRY_FACTOR = 8
};

static const option option_value = {"value", 0, "COLUMN",
                                    "the column of numbers to judge, by name or position"};
static const option option_rtol = {"rtol", 0, "R", "the relative error allowed (default 1e-12)"};
static const option option_atol = {"atol", 0, "A", "the absolute error allowed (default 0)"};
static const option option_as_printed = {
    "as-printed", 0, NULL, "pass a number that is the true value rounded to the digits it shows"};
static const option option_all = {"all", 0, NULL, "in text, list the rows that pass too"};

/* The one number that a field stands for. Counts are integers, or expressions without symbols. */
static alice_status as_value(const node **res, field_match chosen, answer *owner, request *asked,
                             const char *name)
{
    const node *found = chosen.member;
    if (found->kind == ALICE_NODE_LIST && found->length != 1)
        return request_fail(asked, ALICE_INVALID,
                            "'%.60s' has %ld members; choose one, as in --field %.60s.0", name,
                            (long)found->length, name);
    if (found->kind == ALICE_NODE_LIST)
        found = found->members[0].node;
    if (is_closed_form(found))
        return request_fail(asked, ALICE_INVALID, "the true value depends on the symbol '%s'",
                            alice_value_symbol(found->value, 0));
    *res = found;
    if (found->kind == ALICE_NODE_VALUE &&
        (!chosen.names_form || chosen.named == FORM_PLAIN || chosen.named == FORM_EXACT))
        return ALICE_OK;

    fmpq_t count;
    fmpq_init(count);
    fmpq_set_si(count, found->integer, 1);
    bool is_count = found->kind == ALICE_NODE_INTEGER ||
                    (found->kind == ALICE_NODE_EXPRESSION &&
                     !alice_fmpq_set_str(count, found->string, asked->ctx));
    *res = node_rational(owner, count);
    fmpq_clear(count);
    return is_count ? ALICE_OK
                    : request_fail(asked, ALICE_INVALID,
                                   "the field '%.60s' is not a number that can be judged", name);
}

/* Sets `is_open` if the true value was found, but not to enough digits. */
static alice_status try_judging(bool *is_open, row_job *job, const number *given, slong digits,
                                request *asked, const sweep *all)
{
    const check_report *report = all->data;
    answer result;
    answer_create(&result);
    field_match chosen;
    const node *truth = NULL;
    asked->decimal_only = digits != ALICE_EXACT;
    asked->digits = FLINT_MAX(digits, all->template.parsed.digits);
    alice_status status = sweep_ask(&chosen, &result, asked, all, false);
    if (status == ALICE_OK)
        status = as_value(&truth, chosen, &result, asked, all->fields[0]);
    *is_open = false;
    if (status == ALICE_OK) {
        status = judge(&job->judged, given, truth->value, &report->allowed, asked->ctx);
        asked->decimal_only = true;
        asked->digits = all->template.parsed.digits;
        if (status == ALICE_OK && is_listed(job, all))
            status = write_truth(&job->text, truth, asked, all);
        *is_open = status == ALICE_UNDECIDED;
    }
    answer_destroy(&result);
    return status;
}

static alice_status judge_given(row_job *job, const number *given, request *asked, const sweep *all)
{
    const check_report *report = all->data;
    slong digits = FLINT_MAX(digits_to_judge(given, &report->allowed), asked->digits);
    bool is_open;
    alice_status status = try_judging(&is_open, job, given, digits, asked, all);
    if (!is_open)
        return status;
    digits = FLINT_MIN(SECOND_TRY_FACTOR * digits, ALICE_MAX_DIGITS);
    status = try_judging(&is_open, job, given, digits, asked, all);
    if (!is_open)
        return status;
    bool is_on_edge = job->judged.is_on_edge;
    status = try_judging(&is_open, job, given, ALICE_EXACT, asked, all);
    if (!is_open && status != ALICE_EXACT_LIMIT)
        return status;
    return request_fail(asked, ALICE_UNDECIDED,
                        "undecided: to %ld digits the true value is on the edge of %s, and the "
                        "exact value is out of reach%s",
                        (long)digits, is_on_edge ? "the tolerance" : "a rounding",
                        is_on_edge && !report->allowed.as_printed
                            ? "; a slightly different tolerance would settle it"
                            : "");
}

static alice_status judge_row(row_job *job, request *asked, const sweep *all)
{
    const char *text = job->row.fields[((const check_report *)all->data)->given_index];
    number given;
    number_init(&given);
    alice_status status = number_read_scaled(&given, text);
    if (status != ALICE_OK)
        request_set_message(asked, "'%.80s' is not a number", text);
    else
        status = judge_given(job, &given, asked, all);
    number_clear(&given);
    return status;
}

static alice_status read_tolerance(check_report *res, request *asked)
{
    tolerance *allowed = &res->allowed;
    res->relative_text = request_option(asked, &option_rtol);
    res->absolute_text = request_option(asked, &option_atol);
    allowed->as_printed = request_option(asked, &option_as_printed) != NULL;
    res->has_tolerance = res->relative_text || res->absolute_text;
    if (allowed->as_printed && res->has_tolerance)
        return request_fail(asked, ALICE_INVALID,
                            "--as-printed takes the place of --rtol and --atol");
    alice_status status;
    if (res->relative_text)
        status = read_rational(allowed->relative, asked, &option_rtol);
    else
        status = alice_fmpq_set_str(allowed->relative, res->relative_text = "1e-12", asked->ctx);
    if (status == ALICE_OK && res->absolute_text)
        status = read_rational(allowed->absolute, asked, &option_atol);
    if (status == ALICE_OK &&
        (fmpq_sgn(allowed->relative) < 0 || fmpq_cmp_ui(allowed->relative, 1) >= 0))
        return request_fail(asked, ALICE_INVALID, "--rtol '%.80s' is not at least 0 and below 1",
                            res->relative_text);
    if (status == ALICE_OK && fmpq_sgn(allowed->absolute) < 0)
        return request_fail(asked, ALICE_INVALID, "--atol '%.80s' is negative", res->absolute_text);
    return status;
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
    alice_status status = read_tolerance(report, asked);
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
    fmpq_init(report.allowed.relative);
    fmpq_init(report.allowed.absolute);
    sweep all;
    alice_status status = sweep_init(&all, asked);
    if (status == ALICE_OK)
        status = check_table(&all, &report);
    asked->exit_status = report.wrong ? EXIT_FOUND_FAULT : sweep_exit_status(&all);
    sweep_clear(&all);
    fmpq_clear(report.allowed.relative);
    fmpq_clear(report.allowed.absolute);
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
