#include "query/check/trial.h"

#include "query/field.h"
#include "query/inputs.h"
#include "query/statement.h"

/* A verdict that is still open is tried with this many times the digits, and then exactly. */
enum {
    SECOND_TRY_FACTOR = 8
};

const option option_value = {"value", 0, "COLUMN",
                             "the column of numbers to judge, by name or position"};
const option option_rtol = {"rtol", 0, "R", "the relative error allowed (default 1e-12)"};
const option option_atol = {"atol", 0, "A", "the absolute error allowed (default 0)"};
const option option_as_printed = {
    "as-printed", 0, NULL, "pass a number that is the true value rounded to the digits it shows"};
const option option_as_doubles = {
    "as-doubles", 0, NULL, "take each decimal input as the nearest double, as other tools do"};

void tolerance_init(tolerance *res)
{
    *res = (tolerance){0};
    fmpq_init(res->relative);
    fmpq_init(res->absolute);
}

void tolerance_clear(tolerance *res)
{
    fmpq_clear(res->relative);
    fmpq_clear(res->absolute);
}

alice_status read_tolerance(tolerance *res, request *asked)
{
    res->relative_text = request_option(asked, &option_rtol);
    res->absolute_text = request_option(asked, &option_atol);
    res->as_printed = request_option(asked, &option_as_printed) != NULL;
    res->is_stated = res->relative_text || res->absolute_text;
    if (res->as_printed && res->is_stated)
        return request_fail(asked, ALICE_INVALID,
                            "--as-printed takes the place of --rtol and --atol");
    alice_status status;
    if (res->relative_text)
        status = read_rational(res->relative, asked, &option_rtol);
    else
        status = alice_fmpq_set_str(res->relative, res->relative_text = "1e-12", asked->ctx);
    if (status == ALICE_OK && res->absolute_text)
        status = read_rational(res->absolute, asked, &option_atol);
    if (status == ALICE_OK && (fmpq_sgn(res->relative) < 0 || fmpq_cmp_ui(res->relative, 1) >= 0))
        return request_fail(asked, ALICE_INVALID, "--rtol '%.80s' is not at least 0 and below 1",
                            res->relative_text);
    if (status == ALICE_OK && fmpq_sgn(res->absolute) < 0)
        return request_fail(asked, ALICE_INVALID, "--atol '%.80s' is negative", res->absolute_text);
    return status;
}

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
static alice_status try_judging(bool *is_open, verdict *res, const trial *rules,
                                const number *given, slong digits, request *asked)
{
    answer result;
    answer_create(&result);
    field_match chosen;
    const node *truth = NULL;
    asked->decimal_only = digits != ALICE_EXACT;
    asked->digits = FLINT_MAX(digits, rules->digits);
    asked->parts = 0;
    asked->fields = &rules->field;
    asked->field_count = 1;
    alice_status status = build_answer(&result, asked);
    asked->format = FORMAT_CSV;
    if (status == ALICE_OK)
        status = find_field(&chosen, &result, rules->field, asked);
    if (status == ALICE_OK)
        status = as_value(&truth, chosen, &result, asked, rules->field);
    *is_open = false;
    if (status == ALICE_OK) {
        status = judge(res, given, truth->value, rules->allowed, asked->ctx);
        asked->decimal_only = true;
        asked->digits = rules->digits;
        if (status == ALICE_OK)
            status = rules->keep(rules->data, truth, asked);
        *is_open = status == ALICE_UNDECIDED;
    }
    answer_destroy(&result);
    return status;
}

static alice_status judge_given(verdict *res, const trial *rules, const number *given,
                                request *asked)
{
    slong digits = FLINT_MAX(digits_to_judge(given, rules->allowed), asked->digits);
    bool is_open;
    alice_status status = try_judging(&is_open, res, rules, given, digits, asked);
    if (!is_open)
        return status;
    digits = FLINT_MIN(SECOND_TRY_FACTOR * digits, ALICE_MAX_DIGITS);
    status = try_judging(&is_open, res, rules, given, digits, asked);
    if (!is_open)
        return status;
    bool is_on_edge = res->is_on_edge;
    status = try_judging(&is_open, res, rules, given, ALICE_EXACT, asked);
    if (!is_open && status != ALICE_EXACT_LIMIT)
        return status;
    return request_fail(asked, ALICE_UNDECIDED,
                        "undecided: to %ld digits the true value is on the edge of %s, and the "
                        "exact value is out of reach%s",
                        (long)digits, is_on_edge ? "the tolerance" : "a rounding",
                        is_on_edge && !rules->allowed->as_printed
                            ? "; a slightly different tolerance would settle it"
                            : "");
}

alice_status run_trial(verdict *res, const trial *rules, const char *text, request *asked)
{
    number given;
    number_init(&given);
    alice_status status = number_read_scaled(&given, text);
    if (status != ALICE_OK)
        request_set_message(asked, "'%.80s' is not a number", text);
    else
        status = judge_given(res, rules, &given, asked);
    number_clear(&given);
    return status;
}
