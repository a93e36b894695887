#include "cli/tables/template.h"

#include "cli/arguments.h"
#include "cli/settings.h"
#include "cli/tables/unicode.h"
#include "query/commands.h"
#include "query/inputs.h"
#include "query/strings.h"

/* At spaces, except within quotes and within the braces around a column's name. */
static alice_status split_words(row_template *res, const char *text, request *asked)
{
    static const char spaces[] = " \t\n\v\f\r";
    char *word = flint_malloc(strlen(text) + 1), quote = '\0';
    bool in_braces = false;
    while (*(text += strspn(text, spaces))) {
        size_t length = 0;
        for (; *text && (quote || in_braces || !strchr(spaces, *text)); text++) {
            if (!in_braces && (quote ? *text == quote : *text == '\'' || *text == '"')) {
                quote = quote ? '\0' : *text;
                continue;
            }
            in_braces = *text == '{' || (in_braces && *text != '}');
            word[length++] = *text;
        }
        res->tokens = alice_grow(res->tokens, res->token_count, sizeof(char *));
        res->tokens[res->token_count++] = copy_part(word, length);
    }
    flint_free(word);
    if (quote || in_braces)
        return request_fail(asked, ALICE_INVALID, "a %s is not closed",
                            in_braces ? "brace" : "quote");
    return ALICE_OK;
}

slong template_want(row_template *template, const char *name, size_t length, cell_role role)
{
    char *typed = copy_part(name, length);
    template->columns =
        alice_grow(template->columns, template->column_count, sizeof *template->columns);
    template->columns[template->column_count] = (wanted_column){plain_characters(typed), role};
    flint_free(typed);
    return template->column_count++;
}

/* `role` is that of the whole part; a cell that is only a piece of it is a number. */
static alice_status cut_part(row_template *res, const char *text, cell_role role, request *asked)
{
    pattern *part = &res->parts[res->part_count++];
    alice_status status = pattern_init(part, text, asked);
    if (status != ALICE_OK)
        return status;
    const char *before = part->texts[0], *after = part->texts[part->cell_count];
    bool is_whole =
        part->cell_count == 1 && !before[strspn(before, "<([")] && !after[strspn(after, ">)]")];
    for (slong k = 0; k < part->cell_count; k++)
        template_want(res, part->names[k], strlen(part->names[k]), is_whole ? role : ROLE_NUMBER);
    return ALICE_OK;
}

static bool has_option(const option *const *list, const option *wanted)
{
    while (list && *list && *list != wanted)
        list++;
    return list && *list;
}

static alice_status cut_option(row_template *res, const option *which, const char *text,
                               request *asked)
{
    if (names_file(which))
        return request_fail(asked, ALICE_INVALID, "%s names a file, which no row may do",
                            label_of(which).text);
    if (has_option(common_options, which) && which != &option_digits &&
        which != &option_decimal_only && which != &option_form)
        return request_fail(asked, ALICE_INVALID, "%s belongs outside the query",
                            label_of(which).text);
    if (text != res->files.labels[0] && text != res->files.labels[1])
        return cut_part(res, text, is_probs_option(which) ? ROLE_PROBABILITIES : ROLE_NUMBER,
                        asked);
    pattern_init_fixed(&res->parts[res->part_count++], text);
    return ALICE_OK;
}

static alice_status load_files(row_template *res, request *asked)
{
    request *parsed = &res->parsed;
    for (slong i = 0; i < parsed->given_count; i++) {
        const char *text = parsed->given[i].text;
        if (is_probs_option(parsed->given[i].option) && names_probs_file(text) && strchr(text, '{'))
            return request_fail(asked, ALICE_INVALID, "in '%.80s' a cell would name a file", text);
    }
    return load_probs_files(&res->files, parsed);
}

static alice_status parse(row_template *res, const char *text, request *asked)
{
    alice_status status = split_words(res, text, asked);
    if (status != ALICE_OK)
        return status;
    request *parsed = &res->parsed;
    const option *misplaced = NULL;
    slong skipped = res->token_count > 0 && strcmp(res->tokens[0], "alice") == 0;
    for (slong i = 0; i < res->token_count && asked->command; i++)
        for (const option *const *own = asked->command->options; *own; own++)
            if (strncmp(res->tokens[i], "--", 2) == 0 &&
                strcmp(res->tokens[i] + 2, (*own)->name) == 0)
                misplaced = *own;
    status = parse_arguments(parsed, query_commands(), res->token_count - skipped,
                             res->token_count ? (const char *const *)res->tokens + skipped : NULL);
    if (status != ALICE_OK && misplaced)
        return request_fail(asked, status, "%s belongs outside the query",
                            label_of(misplaced).text);
    if (status != ALICE_OK && parsed->command)
        return status;
    if (status != ALICE_OK)
        return request_fail(asked, status, "%s; plot, check and batch cannot be asked of each row",
                            request_message(asked));
    if (asks_for_help(parsed) || parsed->command->takes_input)
        return request_fail(asked, ALICE_INVALID, "'%.80s' cannot be asked of each row", text);

    status = load_files(res, asked);
    bool takes_allocations = has_option(parsed->command->options, &option_p);
    res->parts = alice_array(parsed->word_count + parsed->given_count, sizeof *res->parts);
    for (slong i = 0; i < parsed->word_count && status == ALICE_OK; i++)
        status = cut_part(res, parsed->words[i], takes_allocations ? ROLE_ALLOCATION : ROLE_NUMBER,
                          asked);
    for (slong i = 0; i < parsed->given_count && status == ALICE_OK; i++)
        status = cut_option(res, parsed->given[i].option, parsed->given[i].text, asked);
    return status;
}

alice_status template_init(row_template *res, const char *text, bool as_doubles, request *asked)
{
    *res = (row_template){.as_doubles = as_doubles};
    request_init(&res->parsed, asked->ctx);
    alice_status status = parse(res, text, asked);
    if (status != ALICE_OK)
        return request_fail(asked, status, "--query: %s", request_message(asked));
    res->parsed.decimal_only |= asked->decimal_only;
    if (!res->parsed.has_style) {
        res->parsed.has_style = asked->has_style;
        res->parsed.style = asked->style;
    }
    if (!request_option(&res->parsed, &option_digits))
        res->parsed.digits = asked->digits;
    return ALICE_OK;
}

void template_clear(row_template *template)
{
    for (slong i = 0; i < template->token_count; i++)
        flint_free(template->tokens[i]);
    for (slong i = 0; i < template->part_count; i++)
        pattern_clear(template->parts + i);
    for (slong i = 0; i < template->column_count; i++)
        flint_free(template->columns[i].name);
    flint_free(template->tokens);
    flint_free(template->parts);
    flint_free(template->columns);
    loaded_files_clear(&template->files);
    request_clear(&template->parsed);
}

alice_status template_fill(request *res, answer *owner, const row_template *template,
                           char *const *fields, alice_ctx_t ctx)
{
    request_init_copy(res, &template->parsed, ctx);
    return fill_request(res, owner, template->parts, fields, template->as_doubles);
}
