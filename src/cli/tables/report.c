#include "cli/tables/report.h"

#include "cli/settings.h"
#include "cli/tables/names.h"
#include "query/phrases.h"
#include "query/render/formats.h"
#include "query/strings.h"

enum {
    GIVEN_WIDTH = 23,
    SIGN_POINT_AND_EXPONENT = 7
};

bool is_listed(const row_job *job, const sweep *all)
{
    const check_report *report = all->data;
    return all->asked->format != FORMAT_TEXT || !job->judged.ok || report->lists_all;
}

alice_status write_truth(char **res, const node *truth, request *row_asked, const sweep *all)
{
    flint_free(*res);
    if (all->asked->format != FORMAT_JSON)
        return cell_text(res, truth, FORM_PLAIN, row_asked);
    json_t *json;
    alice_status status = node_to_json(&json, truth, row_asked);
    *res = json_dumps(json, 0);
    json_decref(json);
    return status;
}

static void write_json_string(FILE *out, const char *key, const char *text)
{
    json_t *json = text ? string_to_json(text) : json_null();
    fprintf(out, "\"%s\": ", key);
    json_dumpf(json, out, JSON_ENCODE_ANY);
    json_decref(json);
}

static void write_json_row(FILE *out, const row_job *job, const char *given, bool is_first)
{
    fputs(is_first ? "{\n  \"schema\": 1,\n  \"rows\": [\n" : ",\n", out);
    fprintf(out, "    {\"line\": %ld, ", (long)job->row.text.line);
    write_json_string(out, "given", given);
    if (job->status != ALICE_OK) {
        fputs(", \"true\": null, \"correct_digits\": null, \"ok\": null, ", out);
        write_json_string(out, "error", job->row.problem);
        fputc('}', out);
    } else {
        fprintf(out, ", \"true\": %s, \"correct_digits\": %ld, \"ok\": %s}", job->text,
                (long)job->judged.correct_digits, job->judged.ok ? "true" : "false");
    }
}

static void write_csv_row(FILE *out, const row_job *job, const char *given, bool is_first)
{
    fprintf(out, "%s%ld,", is_first ? "line,given,true,correct_digits,ok,error\n" : "",
            (long)job->row.text.line);
    write_csv_field(out, given ? given : "");
    if (job->status != ALICE_OK) {
        fputs(",,,,", out);
        write_csv_field(out, job->row.problem);
    } else {
        fprintf(out, ",%s,%ld,%s,", job->text, (long)job->judged.correct_digits,
                job->judged.ok ? "true" : "false");
    }
    fputc('\n', out);
}

static void write_printable(FILE *out, const char *text, int width)
{
    char *copy = alice_copy_string(text);
    make_printable(copy);
    fprintf(out, "%-*s", width, copy);
    flint_free(copy);
}

static void write_text_row(const sweep *all, const row_job *job, const char *given, bool is_first)
{
    FILE *out = all->out.stream;
    int width = (int)all->template.parsed.digits + SIGN_POINT_AND_EXPONENT;
    if (is_first)
        fprintf(out, "  line  verdict  digits  %-*s  %-*s  inputs\n", GIVEN_WIDTH, "given", width,
                "true");
    fprintf(out, "%6ld  ", (long)job->row.text.line);
    if (job->status != ALICE_OK || !job->row.fields) {
        fputs("error    ", out);
        write_printable(out, job->row.problem, 0);
        fputc('\n', out);
        return;
    }
    fprintf(out, "%-7s  %6ld  ", job->judged.ok ? "ok" : "wrong", (long)job->judged.correct_digits);
    write_printable(out, given && *given ? given : "(empty)", GIVEN_WIDTH);
    fprintf(out, "  %-*s ", width, job->text);
    /* In the order of the table, and once each. The last field is the number judged. */
    const table_reader *table = &all->table;
    for (slong position = 0; position < table->header.count; position++)
        for (slong k = 0; k + 1 < table->wanted_count; k++)
            if (table->positions[k] == position) {
                bool is_numbered = position_named(table->wanted[k].name) > 0;
                fprintf(out, is_numbered ? " {%s}=" : " %s=", table->wanted[k].name);
                write_printable(out, job->row.fields[k], 0);
                break;
            }
    fputc('\n', out);
}

static void tally(check_report *report, const row_job *job)
{
    const verdict *judged = &job->judged;
    report->wrong += !judged->ok;
    report->right_as_printed += !judged->ok && judged->right_as_printed;
    if (report->checked++ == 0 || is_worse(judged, &report->worst)) {
        report->worst = *judged;
        report->worst_line = job->row.text.line;
    }
}

void report_row(const row_job *job, sweep *all)
{
    check_report *report = all->data;
    const char *given = job->row.fields ? job->row.fields[report->given_index] : NULL;
    if (job->status == ALICE_OK)
        tally(report, job);
    if (all->asked->format == FORMAT_JSON)
        write_json_row(all->out.stream, job, given, report->listed++ == 0);
    else if (all->asked->format == FORMAT_CSV)
        write_csv_row(all->out.stream, job, given, report->listed++ == 0);
    else if (job->status != ALICE_OK || is_listed(job, all))
        write_text_row(all, job, given, report->listed++ == 0);
}

static void write_json_end(const sweep *all, const check_report *report, alice_status status)
{
    FILE *out = all->out.stream;
    if (status != ALICE_OK) {
        fputs("\n  ],\n  ", out);
        write_json_string(out, "error", request_message(all->asked));
        fputs("\n}\n", out);
        return;
    }
    fprintf(out, "\n  ],\n  \"checked\": %ld,\n  \"wrong\": %ld,\n  \"errors\": %ld,\n",
            (long)report->checked, (long)report->wrong, (long)(all->invalid + all->unanswered));
    fprintf(out, "  \"right_as_printed\": %ld,\n  \"worst\": ", (long)report->right_as_printed);
    if (report->checked)
        fprintf(out, "{\"line\": %ld, \"correct_digits\": %ld}\n}\n", (long)report->worst_line,
                (long)report->worst.correct_digits);
    else
        fputs("null\n}\n", out);
}

static void write_summary(FILE *out, const sweep *all, const check_report *report)
{
    slong errors = all->invalid + all->unanswered;
    if (report->checked)
        fprintf(out, "The worst row is line %ld, with %ld correct digit%s.\n",
                (long)report->worst_line, (long)report->worst.correct_digits,
                plural(report->worst.correct_digits));
    if (report->right_as_printed)
        fprintf(out, "With --as-printed%s, %ld of the wrong rows would pass.\n",
                report->allowed.is_stated ? " in place of the tolerance" : "",
                (long)report->right_as_printed);
    fprintf(out, "%s: %ld of %ld row%s wrong",
            report->wrong ? "FAIL"
            : errors      ? "INCOMPLETE"
                          : "OK",
            (long)report->wrong, (long)report->checked, plural(report->checked));
    if (report->allowed.as_printed)
        fputs(" as printed", out);
    else
        fprintf(out, " at rtol %s%s%s", report->allowed.relative_text,
                report->allowed.absolute_text ? " and atol " : "",
                report->allowed.absolute_text ? report->allowed.absolute_text : "");
    if (errors)
        fprintf(out, "; %ld more could not be checked", (long)errors);
    fputs(".\n", out);
}

void report_end(sweep *all, alice_status status)
{
    const check_report *report = all->data;
    bool is_text = all->asked->format == FORMAT_TEXT;
    if (all->asked->format == FORMAT_JSON && report->listed > 0)
        write_json_end(all, report, status);
    if (status != ALICE_OK)
        return;
    if (is_text) {
        fputs(report->listed ? "\n" : "", all->out.stream);
        write_summary(all->out.stream, all, report);
    }
    /* Where no person reads the output, she still hears the verdict. */
    if ((!is_text || all->out.name) && !request_option(all->asked, &option_quiet))
        write_summary(stderr, all, report);
}
