#include "cli/tables/template.h"

#include "cli/arguments.h"
#include "cli/settings.h"
#include "cli/tables/doubles.h"
#include "cli/tables/splice.h"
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

static seam seam_at(const template_part *part, slong k)
{
    return seam_between(part->texts[k], part->texts[k + 1], k > 0, k + 1 < part->cell_count);
}

static alice_status check_seams(const row_template *template, const template_part *part,
                                const char *whole, request *asked)
{
    for (slong k = 0; k < part->cell_count; k++)
        if (seam_at(part, k).fuses)
            return request_fail(asked, ALICE_INVALID,
                                "in '%.80s', {%.80s} would run together with what is next to it; "
                                "put * between them for a product, or a comma for a list",
                                whole, template->columns[part->first_cell + k].name);
    return ALICE_OK;
}

/* `role` is that of the whole part; a cell that is only a piece of it is a number. */
static alice_status cut_part(row_template *res, const char *text, cell_role role, request *asked)
{
    template_part *part = &res->parts[res->part_count++];
    part->first_cell = res->column_count;
    for (const char *whole = text;; part->cell_count++) {
        size_t literal = strcspn(text, "{}");
        part->texts = alice_grow(part->texts, part->cell_count, sizeof(char *));
        part->texts[part->cell_count] = copy_part(text, literal);
        if (!text[literal])
            return check_seams(res, part, whole, asked);
        const char *name = text + literal + 1;
        size_t length = strcspn(name, "{}");
        if (text[literal] == '}' || name[length] != '}' || strspn(name, " ") == length)
            return request_fail(asked, ALICE_INVALID,
                                "the braces in '%.80s' do not enclose a column's name", whole);
        text = name + length + 1;
        bool is_whole = whole + strspn(whole, "<([") == name - 1 && !text[strspn(text, ">)]")];
        template_want(res, name, length, is_whole ? role : ROLE_NUMBER);
    }
}

static bool is_probs_option(const option *which)
{
    return which == &option_p || which == &option_q;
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
    template_part *part = &res->parts[res->part_count++];
    part->texts = alice_array(1, sizeof(char *));
    part->texts[0] = alice_copy_string(text);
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
    for (slong i = 0; i < template->part_count; i++) {
        for (slong k = 0; k <= template->parts[i].cell_count; k++)
            flint_free(template->parts[i].texts[k]);
        flint_free(template->parts[i].texts);
    }
    for (slong i = 0; i < template->column_count; i++)
        flint_free(template->columns[i].name);
    flint_free(template->tokens);
    flint_free(template->parts);
    flint_free(template->columns);
    loaded_files_clear(&template->files);
    request_clear(&template->parsed);
}

static alice_status fill_part(char **res, const row_template *template, const template_part *part,
                              char *const *fields, request *asked)
{
    alice_text text = {0};
    alice_status status = ALICE_OK;
    alice_text_add(&text, part->texts[0]);
    for (slong k = 0; k < part->cell_count && status == ALICE_OK; k++) {
        slong index = part->first_cell + k;
        status = splice_cell(&text, fields[index], template->columns[index].name, seam_at(part, k),
                             asked);
        alice_text_add(&text, part->texts[k + 1]);
    }
    *res = alice_text_take(&text);
    return status;
}

alice_status template_fill(request *res, answer *owner, const row_template *template,
                           char *const *fields, alice_ctx_t ctx)
{
    request_init_copy(res, &template->parsed, ctx);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < template->part_count && status == ALICE_OK; i++) {
        slong given = i - res->word_count;
        char *text;
        status = fill_part(&text, template, &template->parts[i], fields, res);
        if (status == ALICE_OK && template->as_doubles && given < 0)
            status = round_to_doubles(&text, res);
        *(given < 0 ? &res->words[i] : &res->given[given].text) = answer_keep(owner, text);
    }
    for (slong i = 0; i < res->given_count && template->as_doubles && status == ALICE_OK; i++)
        if (is_probs_option(res->given[i].option)) {
            char *text = alice_copy_string(res->given[i].text);
            status = round_probabilities(&text, res->given[i].option, res);
            res->given[i].text = answer_keep(owner, text);
        }
    return status;
}
