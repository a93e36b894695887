#include "query/lists.h"

#include "query/strings.h"

void item_list_clear(item_list *list)
{
    for (slong i = 0; i < list->count; i++)
        flint_free(list->each[i]);
    flint_free(list->each);
}

alice_status read_items(item_list *res, request *asked, const option *which, const char *fallback)
{
    const char *text = request_option(asked, which) ? request_option(asked, which) : fallback;
    if (!text)
        return request_fail(asked, ALICE_INVALID, "%s %s is missing: %s", label_of(which).text,
                            which->argument, which->help);
    do {
        text += strspn(text, " ");
        size_t length = strcspn(text, ",");
        /* 1,000 or 0,05 is one number to its writer, and would be read as two. */
        if (res->count > 0 && text[0] == '0' && text[1] >= '0' && text[1] <= '9')
            return request_fail(asked, ALICE_INVALID,
                                "%s: '%.*s' begins with 0; commas separate the entries, so write "
                                "1000 for 1,000 and 0.05 for 0,05",
                                label_of(which).text, (int)FLINT_MIN(length, 80), text);
        res->each = alice_grow(res->each, res->count, sizeof(char *));
        res->each[res->count++] = copy_part(text, length);
        text += length;
    } while (*text++);
    return ALICE_OK;
}

alice_status split_names(item_list *res, const char *text, request *asked)
{
    do {
        text += strspn(text, " ");
        alice_text name = {0};
        bool is_quoted = *text == '"';
        for (text += is_quoted;
             is_quoted ? *text && (*text != '"' || *++text == '"') : *text && *text != ','; text++)
            alice_text_add_char(&name, *text);
        while (!is_quoted && name.length > 0 && name.chars[name.length - 1] == ' ')
            name.chars[--name.length] = '\0';
        res->each = alice_grow(res->each, res->count, sizeof(char *));
        res->each[res->count++] = alice_text_take(&name);
        text += strspn(text, " ");
    } while (*text == ',' && text++);
    return *text ? request_fail(asked, ALICE_INVALID,
                                "a comma must follow a quoted name, not '%.80s'", text)
                 : ALICE_OK;
}

void add_quoted_name(alice_text *list, const char *name)
{
    for (alice_text_add(list, list->length > 0 ? ",\"" : "\""); *name; name++)
        alice_text_add(list, *name == '"' ? "\"\"" : (char[]){*name, '\0'});
    alice_text_add(list, "\"");
}
