#include <string.h>

#include "query/answer.h"
#include "query/request.h"

enum {
    MOST_ARGUMENTS = 4
};

typedef struct {
    const char *name, *title;
    const char *arguments; /* a letter each */
    alice_status (*evaluate)(alice_value_t res, const fmpq *x, slong digits, alice_ctx_t ctx);
} function;

static alice_status hyp2f1(alice_value_t res, const fmpq *x, slong digits, alice_ctx_t ctx)
{
    return alice_hyp2f1(res, x, x + 1, x + 2, x + 3, digits, ctx);
}

static alice_status betainc(alice_value_t res, const fmpq *x, slong digits, alice_ctx_t ctx)
{
    return alice_betainc(res, x, x + 1, x + 2, digits, ctx);
}

static alice_status betaincinv(alice_value_t res, const fmpq *x, slong digits, alice_ctx_t ctx)
{
    return alice_betaincinv(res, x, x + 1, x + 2, digits, ctx);
}

static const function functions[] = {
    {"hyp2f1", "The hypergeometric function 2F1(A, B; C; Z)", "ABCZ", hyp2f1},
    {"betainc", "The regularized incomplete beta function I_X(A, B)", "ABX", betainc},
    {"betaincinv", "The X with I_X(A, B) = Y", "ABY", betaincinv},
};

static alice_status find_function(const function **res, request *asked)
{
    static const char choices[] = "hyp2f1 A B C Z, betainc A B X or betaincinv A B Y";
    if (asked->word_count == 0)
        return request_fail(asked, ALICE_INVALID, "a function is needed: %s", choices);
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        *res = &functions[i];
        if (strcmp(asked->words[0], functions[i].name) != 0)
            continue;
        slong wanted = (slong)strlen(functions[i].arguments);
        if (asked->word_count == wanted + 1)
            return ALICE_OK;
        return request_fail(asked, ALICE_INVALID, "%s takes %ld numbers, not %ld; use %s",
                            functions[i].name, (long)wanted, (long)asked->word_count - 1, choices);
    }
    return request_fail(asked, ALICE_INVALID, "there is no function '%.80s'; use %s",
                        asked->words[0], choices);
}

static alice_status read_arguments(fmpq *res, const function *f, request *asked)
{
    for (slong i = 0; f->arguments[i]; i++) {
        alice_status status = alice_fmpq_set_str(res + i, asked->words[i + 1], asked->ctx);
        if (status != ALICE_OK)
            return request_fail(asked, status, "%c: %s", f->arguments[i], request_message(asked));
    }
    return ALICE_OK;
}

static void add_value(answer *res, const function *f, request *asked, alice_value_t value)
{
    static const column columns[] = {{"value", NULL, SHOW_BOTH}};
    alice_text heading = {0};
    alice_text_add(&heading, f->title);
    for (slong i = 0; f->arguments[i]; i++)
        alice_text_add(&heading, answer_format(res, "%s %c = %s", i ? "," : ", for",
                                               f->arguments[i], asked->words[i + 1]));
    alice_text_add(&heading, ":");
    answer_note(res, answer_keep(res, alice_text_take(&heading)));
    node_put(res->root, "function", node_string(res, f->name));
    res->main = node_put(res->root, "value", node_take_value(res, value));
    table_add(answer_table(res, FORMATS_TABULAR, columns, 1), res->main);
}

static alice_status build(answer *res, request *asked)
{
    const function *f = NULL;
    alice_status status = find_function(&f, asked);
    if (status != ALICE_OK)
        return status;
    fmpq *x = _fmpq_vec_init(MOST_ARGUMENTS);
    alice_value_t value;
    alice_value_init(value);
    status = read_arguments(x, f, asked);
    if (status == ALICE_OK) {
        status = f->evaluate(value, x, request_precision(asked), asked->ctx);
        if (status == ALICE_EXACT_LIMIT)
            status = f->evaluate(value, x, asked->digits, asked->ctx);
    }
    if (status == ALICE_OK)
        add_value(res, f, asked, value);
    alice_value_clear(value);
    _fmpq_vec_clear(x, MOST_ARGUMENTS);
    return status;
}

const command eval_command = {
    .name = "eval",
    .summary = "2F1, the regularized incomplete beta function, or its inverse",
    .usage = "eval hyp2f1 A B C Z | betainc A B X | betaincinv A B Y",
    .example = "eval hyp2f1 1/3 2/3 1 0.99 --digits 30",
    .options = (const option *const[]){NULL},
    .formats = FORMATS_USUAL,
    .main_field = "value",
    .build = build,
};
