#include "query/request.h"

#include <ctype.h>
#include <stdarg.h>

#include "base/memory.h"
#include "cli/settings.h"
#include "query/commands.h"
#include "query/strings.h"
#include "query/suggest.h"

/* The rest of the room is for request_set_option. */
enum {
    MAX_GIVEN = MAX_OPTIONS - 8
};

void request_init(request *asked, alice_ctx_t ctx)
{
    *asked = (request){.ctx = ctx, .format = FORMAT_TEXT, .digits = 15, .threads = 1, .effort = 1};
}

void request_clear(request *asked)
{
    flint_free(asked->words);
    flint_free(asked->notes.chars);
    for (int player = 0; player < 2; player++)
        if (asked->probs[player].impl)
            alice_probs_clear(asked->probs + player);
}

option_label label_of(const option *which)
{
    option_label label;
    /* The options of every command are known by their long names. */
    bool is_common = false;
    for (const option *const *each = common_options; *each; each++)
        is_common |= *each == which;
    if (which->letter && !is_common)
        snprintf(label.text, sizeof label.text, "-%c", which->letter);
    else
        snprintf(label.text, sizeof label.text, "--%s", which->name);
    return label;
}

static bool wants_command(const request *asked)
{
    return !asked->command || asked->command->subcommands;
}

static alice_status choose_command(request *asked, const char *name)
{
    if (!asked->command && strcmp(name, "help") == 0) {
        asked->help = true;
        return ALICE_OK;
    }
    const command *const *list = asked->command ? asked->command->subcommands : all_commands();
    const command *found = find_command(list, name);
    if (found) {
        asked->parent = asked->command;
        asked->command = found;
        return ALICE_OK;
    }
    suggestion meant = {.typed = name};
    for (; *list; list++)
        suggestion_consider(&meant, (*list)->name);
    if (asked->command && find_command(all_commands(), name))
        return request_fail(asked, ALICE_INVALID, "%s is not offered for '%s'",
                            asked->command->name, name);
    if (meant.best)
        return request_fail(asked, ALICE_INVALID, "unknown command '%.80s'; did you mean '%s'?",
                            name, meant.best);
    return request_fail(asked, ALICE_INVALID, "unknown command '%.80s'", name);
}

/* Finds the option that `word` begins with, and the argument that is joined to it, if any. */
static alice_status find_option(const option **res, const char **joined, request *asked,
                                const char *word)
{
    bool is_long = word[1] == '-';
    const char *start = word + 1 + is_long;
    size_t length = strcspn(start, "=");
    char name[81];
    snprintf(name, sizeof name, "%.*s", (int)FLINT_MIN(length, sizeof name - 1), start);

    option_list own = options_of(asked->command), inherited = options_of(asked->parent);
    const option *const *lists[] = {own.each, inherited.each, common_options};
    suggestion meant = {.typed = name};
    const option *by_name = NULL, *by_letter = NULL;
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        for (const option *const *each = lists[i]; *each; each++) {
            const char *alias = alias_of(*each);
            if (!by_name &&
                (strcmp((*each)->name, name) == 0 || (alias && strcmp(alias, name) == 0)))
                by_name = *each;
            if (!by_letter && (*each)->letter == *start)
                by_letter = *each;
            suggestion_consider(&meant, (*each)->name);
        }

    /* A long name after one dash is a slip: "-digits" is not -d with the argument "igits". */
    *res = is_long ? by_name : by_name && length > 1 ? NULL : by_letter;
    if (*res) {
        const char *rest = start + (is_long ? length : 1);
        *joined = *rest == '=' ? rest + 1 : *rest ? rest : NULL;
        return ALICE_OK;
    }
    const char *dashes = is_long ? "--" : "-";
    if (!wants_command(asked) && (strcmp(name, "by") == 0 || strcmp(name, "throws") == 0) &&
        asked->command->without_rule)
        return request_fail(asked, ALICE_INVALID, "%s takes no --%s: %s", asked->command->name,
                            name, asked->command->without_rule);
    if (meant.best)
        return request_fail(asked, ALICE_INVALID, "unknown option '%s%s'; did you mean '--%s'?",
                            dashes, name, meant.best);
    if (by_letter && length == 1)
        return request_fail(asked, ALICE_INVALID, "unknown option '--%s'; did you mean '-%s'?",
                            name, name);
    return request_fail(asked, ALICE_INVALID, "unknown option '%s%s'%s", dashes, name,
                        wants_command(asked) ? "; a command's options follow its name" : "");
}

static alice_status record_option(request *asked, const option *which, const char *text)
{
    const char *earlier = request_option(asked, which);
    /* A command that writes its own output may take several fields. */
    if (which == &option_field && asked->command && asked->command->run)
        earlier = NULL;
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

/* Reads the option at `*at`, and steps to its argument if that is the next word. */
static alice_status read_option(request *asked, slong *at, slong count,
                                const char *const *arguments)
{
    const option *which = NULL;
    const char *text = NULL;
    alice_status status = find_option(&which, &text, asked, arguments[*at]);
    if (status != ALICE_OK)
        return status;
    if (!which->argument && text)
        return request_fail(asked, ALICE_INVALID, "%s takes no argument, but was given '%.80s'",
                            label_of(which).text, text);
    if (which->argument && !text) {
        if (*at + 1 == count || strncmp(arguments[*at + 1], "--", 2) == 0)
            return request_fail(asked, ALICE_INVALID, "%s needs an argument: %s",
                                label_of(which).text, which->help);
        text = arguments[++*at];
    }
    return record_option(asked, which, text ? text : "");
}

alice_status request_parse(request *asked, slong count, const char *const *arguments)
{
    alice_status status = ALICE_OK;
    bool only_words = false;
    for (slong at = 0; at < count && status == ALICE_OK; at++) {
        const char *word = arguments[at];
        bool is_option =
            !only_words && word[0] == '-' && (word[1] == '-' || isalpha((unsigned char)word[1]));
        if (is_option && strcmp(word, "--") == 0) {
            only_words = true;
        } else if (is_option) {
            status = read_option(asked, &at, count, arguments);
        } else if (wants_command(asked)) {
            status = choose_command(asked, word);
        } else {
            asked->words = alice_grow(asked->words, asked->word_count, sizeof *asked->words);
            asked->words[asked->word_count++] = word;
        }
    }
    if (status == ALICE_OK)
        status = read_settings(asked);
    if (status == ALICE_OK && wants_command(asked) && !asked->help && !asked->version &&
        !asked->manual)
        return request_fail(asked, ALICE_INVALID, "a command is missing");
    return status;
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

static void add_shell_word(alice_text *res, const char *word)
{
    bool is_plain = *word;
    for (const char *c = word; *c; c++)
        is_plain &= isalnum((unsigned char)*c) || strchr("+-/.,:=@%_", *c);
    alice_text_add(res, is_plain ? " " : " '");
    for (; *word; word++)
        alice_text_add(res, *word == '\'' ? "'\\''" : (char[]){*word, '\0'});
    alice_text_add(res, is_plain ? "" : "'");
}

command_text request_retyped(const request *asked, const option *changed, const char *argument)
{
    alice_text line = {0};
    if (asked->parent)
        add_shell_word(&line, asked->parent->name);
    add_shell_word(&line, asked->command->name);
    for (slong i = 0; i < asked->given_count; i++) {
        const option *each = asked->given[i].option;
        add_shell_word(&line, label_of(each).text);
        if (each == changed) {
            alice_text_add(&line, " ");
            alice_text_add(&line, argument);
        } else if (each->argument) {
            add_shell_word(&line, asked->given[i].text);
        }
    }
    for (slong i = 0; i < asked->word_count; i++)
        add_shell_word(&line, asked->words[i]);
    command_text res;
    if (line.length < sizeof res.text)
        snprintf(res.text, sizeof res.text, "%s", line.chars + 1);
    else
        snprintf(res.text, sizeof res.text, "... %s %s ...", label_of(changed).text, argument);
    flint_free(line.chars);
    return res;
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

void request_set_message(request *asked, const char *text, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, text);
    vsnprintf(message, sizeof message, text, arguments);
    va_end(arguments);
    memcpy(asked->message, message, strlen(message) + 1);
}

const char *request_message(const request *asked)
{
    return asked->message[0] ? asked->message : alice_ctx_message(asked->ctx);
}

const char *request_way_out(const request *asked, alice_status status)
{
    /* By whether decimals could help, and then by whether effort could, or has been raised. */
    static const char *const ways[2][3] = {
        {"", "Ask a smaller question, or allow more work with --effort FACTOR.",
         "Ask a smaller question, or raise --effort further."},
        {"Use --decimal-only for certified digits without the exact value.",
         "Use --decimal-only for certified digits without the exact value, or allow more work with "
         "--effort FACTOR.",
         "Use --decimal-only for certified digits without the exact value, or raise --effort "
         "further."}};
    if (status == ALICE_TIMEOUT)
        return "Ask a smaller question, or raise --time-limit further.";
    if (status != ALICE_EXACT_LIMIT && status != ALICE_LIMIT)
        return "";
    int effort = alice_ctx_cause(asked->ctx) != ALICE_CAUSE_WORK ? 0 : asked->effort == 1 ? 1 : 2;
    return ways[status == ALICE_EXACT_LIMIT && !asked->decimal_only && !asked->needs_exact][effort];
}

bool is_out_of_reach(alice_status status)
{
    return status == ALICE_LIMIT || status == ALICE_EXACT_LIMIT || status == ALICE_UNDECIDED;
}

int exit_status_of(alice_status status)
{
    if (status == ALICE_OK)
        return EXIT_ANSWERED;
    return status == ALICE_INVALID || status == ALICE_UNDEFINED ? EXIT_BAD_INPUT : EXIT_PAST_LIMIT;
}
