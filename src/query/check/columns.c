#include "query/check/columns.h"

#include "query/check/pattern.h"
#include "query/render/forms.h"
#include "query/strings.h"

typedef struct {
    verdict judged;
    alice_value_t truth;
    char *error, *note; /* either may be NULL */
} outcome;

typedef struct {
    const request *asked;
    pattern *parts;
    slong part_count;
    const named_column **sources; /* for each cell of the patterns, and last for the number */
    slong source_count;
    bool as_doubles;
    const char *field;
    tolerance allowed;
    outcome *outcomes;
} table_job;

static alice_status add_source(table_job *job, const char *name, const named_column *columns,
                               slong width, request *asked)
{
    const named_column *found = NULL;
    for (const named_column *each = columns; each < columns + width; each++) {
        if (strcmp(each->name, name) != 0)
            continue;
        if (found)
            return request_fail(asked, ALICE_INVALID, "two columns are named '%.80s'", name);
        found = each;
    }
    if (!found)
        return request_fail(asked, ALICE_INVALID, "there is no column '%.80s'", name);
    if (job->source_count > 0 && found->length != job->sources[0]->length)
        return request_fail(asked, ALICE_INVALID, "columns '%.80s' and '%.80s' differ in length",
                            job->sources[0]->name, name);
    job->sources = alice_grow(job->sources, job->source_count, sizeof(named_column *));
    job->sources[job->source_count++] = found;
    return ALICE_OK;
}

static alice_status read_patterns(table_job *job, const named_column *columns, slong width,
                                  request *asked)
{
    job->parts = alice_array(asked->word_count + asked->given_count, sizeof *job->parts);
    alice_status status = ALICE_OK;
    for (slong i = -asked->word_count; i < asked->given_count && status == ALICE_OK; i++) {
        pattern *part = job->parts + job->part_count++;
        const option *which = i < 0 ? NULL : asked->given[i].option;
        const char *text = which ? asked->given[i].text : asked->words[i + asked->word_count];
        if (which == &option_labels || which == &option_q_labels)
            pattern_init_fixed(part, text);
        else
            status = pattern_init(part, text, asked);
        for (slong k = 0; k < part->cell_count && status == ALICE_OK; k++)
            status = add_source(job, part->names[k], columns, width, asked);
    }
    if (status == ALICE_OK && job->source_count == 0)
        return request_fail(asked, ALICE_INVALID, "the query names no {column}");
    return status;
}

/* The decimal is found now, while a ball that is too wide for it can still be narrowed. */
static alice_status keep_truth(void *data, const node *truth, request *asked)
{
    char *text;
    alice_status status = cell_text(&text, truth, FORM_PLAIN, asked);
    flint_free(text);
    alice_value_set(((outcome *)data)->truth, truth->value);
    return status;
}

static alice_status judge_row(void *data, slong index, alice_ctx_t ctx)
{
    const table_job *job = data;
    outcome *res = job->outcomes + index;
    char **cells = alice_array(job->source_count, sizeof(char *));
    for (slong k = 0; k < job->source_count; k++)
        cells[k] = job->sources[k]->cells[index];
    answer strings;
    answer_create(&strings);
    request asked;
    request_init_copy(&asked, job->asked, ctx);
    trial row = {job->field, &job->allowed, job->asked->digits, keep_truth, res};
    alice_status status = fill_request(&asked, &strings, job->parts, cells, job->as_doubles);
    if (status == ALICE_OK)
        status = run_trial(&res->judged, &row, cells[job->source_count - 1], &asked);
    if (status != ALICE_OK)
        res->error = alice_copy_string(request_message(&asked));
    if (asked.notes.length > 0)
        res->note = copy_part(asked.notes.chars, strcspn(asked.notes.chars, "\n"));
    request_clear(&asked);
    answer_destroy(&strings);
    flint_free(cells);
    return status == ALICE_TIMEOUT || status == ALICE_CANCELLED ? status : ALICE_OK;
}

static void put_outcomes(answer *res, outcome *outcomes, slong length, request *asked)
{
    node *rows = node_put(res->root, "rows", node_list(res)), *null = node_null(res);
    node *passed[] = {node_boolean(res, false), node_boolean(res, true)};
    slong errors = 0, wrong = 0, worst = -1;
    for (slong i = 0; i < length; i++) {
        outcome *each = outcomes + i;
        node *row = node_append(rows, node_object(res));
        node_put(row, "true", each->error ? null : node_take_value(res, each->truth));
        node_put(row, "correct_digits",
                 each->error ? null : node_integer(res, each->judged.correct_digits));
        node_put(row, "ok", each->error ? null : passed[each->judged.ok]);
        node_put(row, "error", each->error ? node_string(res, each->error) : null);
        errors += each->error != NULL;
        wrong += !each->error && !each->judged.ok;
        if (!each->error && (worst < 0 || is_worse(&each->judged, &outcomes[worst].judged)))
            worst = i;
        if (each->note && asked->notes.length == 0)
            request_note(asked, "%s", each->note);
    }
    node_put(res->root, "checked", node_integer(res, length - errors));
    res->main = node_put(res->root, "wrong", node_integer(res, wrong));
    node_put(res->root, "errors", node_integer(res, errors));
    node_put(res->root, "worst", worst < 0 ? null : node_integer(res, worst));
}

static alice_status judge_rows(answer *res, table_job *job, request *asked)
{
    slong length = job->sources[0]->length;
    if (length == 0)
        return request_fail(asked, ALICE_INVALID, "there are no rows to check");
    job->outcomes = alice_array(length, sizeof *job->outcomes);
    for (slong i = 0; i < length; i++)
        alice_value_init(job->outcomes[i].truth);
    alice_status status = alice_parallel_for(judge_row, job, length, "rows", asked->ctx);
    if (status == ALICE_OK)
        put_outcomes(res, job->outcomes, length, asked);
    for (outcome *each = job->outcomes; each < job->outcomes + length; each++) {
        alice_value_clear(each->truth);
        flint_free(each->error);
        flint_free(each->note);
    }
    flint_free(job->outcomes);
    return status;
}

alice_status check_columns(answer *res, const named_column *columns, slong width, request *asked,
                           request *judging)
{
    table_job job = {.asked = asked,
                     .as_doubles = request_option(judging, &option_as_doubles) != NULL,
                     .field = asked->field_count ? asked->fields[0] : request_main_field(asked)};
    const char *given = request_option(judging, &option_value);
    if (!given)
        return request_fail(asked, ALICE_INVALID, "--value, the column to judge, is missing");
    if (!job.field || asked->field_count > 1)
        return request_fail(asked, ALICE_INVALID, "choose one --field of %s to judge by",
                            asked->command->name);
    tolerance_init(&job.allowed);
    alice_status status = read_tolerance(&job.allowed, judging);
    if (status == ALICE_OK)
        status = read_patterns(&job, columns, width, asked);
    if (status == ALICE_OK)
        status = add_source(&job, given, columns, width, asked);
    if (status == ALICE_OK)
        status = judge_rows(res, &job, asked);
    for (slong i = 0; i < job.part_count; i++)
        pattern_clear(job.parts + i);
    flint_free(job.parts);
    flint_free(job.sources);
    tolerance_clear(&job.allowed);
    return status;
}
