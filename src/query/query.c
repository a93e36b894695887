/* The public face of a request and its answer. */
#include "query/check/columns.h"
#include "query/commands.h"
#include "query/inputs.h"
#include "query/render/render.h"
#include "query/statement.h"
#include "query/strings.h"
#include "query/suggest.h"

typedef struct {
    char **each;
    slong count;
} string_list;

enum {
    NAMES,
    ARGUMENTS,
    WORDS,
    FIELDS,
    FORMATS,
    LISTS
};

struct alice_query_impl {
    char *command;
    string_list lists[LISTS];
    alice_text input;
    named_column *columns;
    slong width;
};

/* The request outlives its strings, for the settings by which the answer is written. */
struct alice_answer_impl {
    answer tree;
    request asked;
};

static void append(alice_query_t query, int which, const char *text)
{
    string_list *list = query->impl->lists + which;
    list->each = alice_grow(list->each, list->count, sizeof(char *));
    list->each[list->count++] = text ? alice_copy_string(text) : NULL;
}

void alice_query_init(alice_query_t query, const char *name)
{
    query->impl = alice_array(1, sizeof *query->impl);
    query->impl->command = alice_copy_string(name);
}

void alice_query_clear(alice_query_t query)
{
    for (string_list *list = query->impl->lists; list < query->impl->lists + LISTS; list++) {
        for (slong i = 0; i < list->count; i++)
            flint_free(list->each[i]);
        flint_free(list->each);
    }
    for (slong k = 0; k < query->impl->width; k++) {
        named_column *each = query->impl->columns + k;
        for (slong i = 0; i < each->length; i++)
            flint_free(each->cells[i]);
        flint_free(each->cells);
        flint_free(each->name);
    }
    flint_free(query->impl->columns);
    flint_free(query->impl->command);
    flint_free(query->impl->input.chars);
    flint_free(query->impl);
}

void alice_query_add_option(alice_query_t query, const char *name, const char *argument)
{
    append(query, NAMES, name);
    append(query, ARGUMENTS, argument);
}

void alice_query_add_word(alice_query_t query, const char *word)
{
    append(query, WORDS, word);
}

void alice_query_set_input(alice_query_t query, const char *bytes, size_t length)
{
    query->impl->input.length = 0;
    alice_text_add_part(&query->impl->input, length ? bytes : "", length);
}

void alice_query_add_column(alice_query_t query, const char *name, const char *const *cells,
                            slong length)
{
    named_column made = {alice_copy_string(name), alice_array(length, sizeof(char *)), length};
    for (slong i = 0; i < length; i++)
        made.cells[i] = alice_copy_string(cells[i]);
    query->impl->columns = alice_grow(query->impl->columns, query->impl->width, sizeof made);
    query->impl->columns[query->impl->width++] = made;
}

void alice_query_want_field(alice_query_t query, const char *path)
{
    append(query, FIELDS, path);
}

void alice_query_want_format(alice_query_t query, const char *name)
{
    append(query, FORMATS, name);
}

static alice_status give_option(request *asked, const option *which, const char *argument)
{
    if (!argument != (!which->argument || names_file(which)))
        return request_fail(asked, ALICE_INVALID, "%s %s argument", label_of(which).text,
                            argument ? "takes no" : "needs an");
    return request_add_option(asked, which, argument ? argument : "");
}

/* The options of a check go to `judging`, and are unknown if that is NULL. */
static alice_status add_option(request *asked, request *judging, const char *name,
                               const char *argument)
{
    static const option *const of_check[] = {&option_value,      &option_rtol,       &option_atol,
                                             &option_as_printed, &option_as_doubles, NULL};
    for (const option *const *each = of_check; judging && *each; each++)
        if (is_named(*each, name))
            return give_option(judging, *each, argument);
    suggestion meant = {.typed = name};
    const option *each;
    for (slong i = 0; (each = alice_command_option(asked->command, i)); i++) {
        suggestion_consider(&meant, each->name);
        if (is_named(each, name) || (*name && *name == each->letter && !name[1]))
            return give_option(asked, each, argument);
    }
    return request_fail(asked, ALICE_INVALID, "%s has no option '%.80s'%s%s", asked->command->name,
                        name, meant.best ? "; the nearest is " : "", meant.best ? meant.best : "");
}

static alice_status read_query(request *res, request *judging, const struct alice_query_impl *query)
{
    const string_list *lists = query->lists;
    alice_status status = find_command(&res->command, query_commands(), query->command, res);
    for (slong i = 0; i < lists[NAMES].count && status == ALICE_OK; i++)
        status = add_option(res, judging, lists[NAMES].each[i], lists[ARGUMENTS].each[i]);
    for (slong i = 0; i < lists[FORMATS].count && status == ALICE_OK; i++)
        if ((status = find_format(&res->format, lists[FORMATS].each[i], res)) == ALICE_OK)
            want_format(res, res->format);
    if (status != ALICE_OK)
        return status;
    if (res->command->takes_input ? lists[WORDS].count > 0 : query->input.chars != NULL)
        return request_fail(res, ALICE_INVALID, "%s takes no %s", query->command,
                            res->command->takes_input ? "words, only input" : "input");
    for (slong i = 0; i < lists[WORDS].count; i++)
        request_add_word(res, lists[WORDS].each[i]);
    res->input = query->input.chars;
    res->input_length = query->input.length;
    res->fields = (const char *const *)lists[FIELDS].each;
    res->field_count = lists[FIELDS].count;
    if (!res->parts && !res->field_count)
        res->parts = PART_TREE | PART_LAYOUT;
    return read_precision(res);
}

void alice_answer_init(alice_answer_t res)
{
    res->impl = alice_array(1, sizeof *res->impl);
    answer_create(&res->impl->tree);
}

void alice_answer_clear(alice_answer_t res)
{
    answer_destroy(&res->impl->tree);
    request_clear(&res->impl->asked);
    flint_free(res->impl);
}

static request *start_answer(alice_answer_t res, alice_ctx_t ctx)
{
    alice_answer_clear(res);
    alice_answer_init(res);
    request_init(&res->impl->asked, ctx);
    return &res->impl->asked;
}

static alice_status finish_answer(alice_answer_t res, alice_status status)
{
    request *asked = &res->impl->asked;
    asked->given_count = asked->word_count = asked->field_count = 0;
    if (status != ALICE_OK) {
        alice_answer_clear(res);
        alice_answer_init(res);
    }
    return status;
}

alice_status alice_ask(alice_answer_t res, const alice_query_t query, alice_ctx_t ctx)
{
    request *asked = start_answer(res, ctx);
    alice_status status = read_query(asked, NULL, query->impl);
    if (status == ALICE_OK && query->impl->width > 0)
        status = request_fail(asked, ALICE_INVALID, "only alice_check takes columns");
    if (status == ALICE_OK)
        status = build_answer(&res->impl->tree, asked);
    return finish_answer(res, status);
}

alice_status alice_check(alice_answer_t res, const alice_query_t query, alice_ctx_t ctx)
{
    request *asked = start_answer(res, ctx), judging;
    request_init(&judging, ctx);
    alice_status status = read_query(asked, &judging, query->impl);
    if (status == ALICE_OK)
        status = check_columns(&res->impl->tree, query->impl->columns, query->impl->width, asked,
                               &judging);
    request_clear(&judging);
    asked->parts = PART_TREE;
    asked->decimal_only = true;
    return finish_answer(res, status);
}

alice_status alice_answer_render(char **res, alice_answer_t result, const char *name,
                                 const char *path, alice_ctx_t ctx)
{
    request *asked = &result->impl->asked;
    asked->ctx = ctx;
    if (!asked->command)
        return request_fail(asked, ALICE_INVALID, "the answer is empty");
    alice_text text = {0};
    alice_status status = find_format(&asked->format, name, asked);
    if (status == ALICE_OK)
        status = render(&text, &result->impl->tree, path, asked);
    if (status == ALICE_OK)
        *res = alice_text_take(&text);
    flint_free(text.chars);
    return status;
}

const char *alice_answer_notes(const alice_answer_t result)
{
    return result->impl->asked.notes.chars ? result->impl->asked.notes.chars : "";
}

const char *alice_answer_attachment(const alice_answer_t result)
{
    return result->impl->tree.attachment;
}

const alice_node *alice_answer_root(const alice_answer_t result)
{
    return result->impl->tree.root;
}
