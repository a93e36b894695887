#include "query/request.h"

#include "query/strings.h"

/* The rest of the room is for request_set_option. */
enum {
    MAX_GIVEN = MAX_OPTIONS - 8
};

void request_init(request *asked, alice_ctx_t ctx)
{
    *asked = (request){.ctx = ctx, .format = FORMAT_TEXT, .digits = 15};
}

void request_init_copy(request *res, const request *asked, alice_ctx_t ctx)
{
    *res = *asked;
    res->ctx = ctx;
    res->words = NULL;
    res->word_count = 0;
    res->notes = (alice_text){0};
    for (slong i = 0; i < asked->word_count; i++)
        request_add_word(res, asked->words[i]);
}

void request_forget_probs(request *asked, int player)
{
    if (asked->probs[player].impl)
        alice_probs_clear(asked->probs + player);
    asked->probs[player].impl = NULL;
}

void request_clear(request *asked)
{
    flint_free(asked->words);
    flint_free(asked->notes.chars);
    request_forget_probs(asked, 0);
    request_forget_probs(asked, 1);
    if (asked->game->impl)
        alice_game_clear(asked->game);
    alice_alloc_vec_clear(asked->allocs, asked->alloc_count);
}

void request_add_word(request *asked, const char *word)
{
    asked->words = alice_grow(asked->words, asked->word_count, sizeof *asked->words);
    asked->words[asked->word_count++] = word;
}

alice_status request_add_option(request *asked, const option *which, const char *text)
{
    /* A command that writes its own output may take several fields. */
    bool may_repeat = asked->command && asked->command->run && strcmp(which->name, "field") == 0;
    const char *earlier = may_repeat ? NULL : request_option(asked, which);
    if (earlier && strcmp(earlier, text) != 0)
        return request_fail(asked, ALICE_INVALID, "%s is given twice, as '%.80s' and as '%.80s'",
                            label_of(which).text, earlier, text);
    if (earlier)
        return ALICE_OK;
    if (asked->given_count == MAX_GIVEN)
        return request_fail(asked, ALICE_LIMIT, "more than %d options are given", MAX_GIVEN);
    asked->given[asked->given_count].option = which;
    asked->given[asked->given_count++].text = text;
    return ALICE_OK;
}

bool request_wants(const request *asked, const char *key, unsigned parts)
{
    size_t length = strlen(key);
    bool wanted = asked->parts & parts;
    for (slong i = 0; i < asked->field_count; i++)
        wanted |=
            strcspn(asked->fields[i], ".") == length && strncmp(asked->fields[i], key, length) == 0;
    return wanted;
}

const char *request_option_nth(const request *asked, const option *wanted, slong n)
{
    for (slong i = 0; i < asked->given_count; i++)
        if (asked->given[i].option == wanted && n-- == 0)
            return asked->given[i].text;
    return NULL;
}

const char *request_option(const request *asked, const option *wanted)
{
    return request_option_nth(asked, wanted, 0);
}

void request_set_option(request *asked, const option *which, const char *text)
{
    slong i = 0;
    while (i < asked->given_count && asked->given[i].option != which)
        i++;
    asked->given_count += i == asked->given_count;
    asked->given[i].option = which;
    asked->given[i].text = text;
}

const char *request_main_field(const request *asked)
{
    const command *own = asked->command;
    return own->main_instead.given && request_option(asked, own->main_instead.given)
               ? own->main_instead.field
               : own->main_field;
}

slong request_precision(const request *asked)
{
    return asked->decimal_only && !asked->needs_exact ? asked->digits : ALICE_EXACT;
}

void request_note(request *asked, const char *text, ...)
{
    char note[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, text);
    vsnprintf(note, sizeof note, text, arguments);
    va_end(arguments);
    make_printable(note);
    if (asked->notes.chars && strstr(asked->notes.chars, note))
        return;
    alice_text_add(&asked->notes, note);
    alice_text_add(&asked->notes, "\n");
}

bool is_out_of_reach(alice_status status)
{
    return status == ALICE_LIMIT || status == ALICE_EXACT_LIMIT || status == ALICE_UNDECIDED;
}
