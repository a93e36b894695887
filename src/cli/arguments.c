/* getopt_long would not do: it keeps global state, reads -5 as an option, needs every option before
 * the command is known, and suggests nothing for a slip. */
#include "cli/arguments.h"

#include <ctype.h>

#include "cli/settings.h"
#include "query/commands.h"
#include "query/suggest.h"

static bool wants_command(const request *asked)
{
    return !asked->command || asked->command->subcommands;
}

static alice_status choose_command(request *asked, const command *const *commands, const char *name)
{
    if (!asked->command && strcmp(name, "help") == 0)
        return request_add_option(asked, &option_help, "");
    const command *parent = asked->command, *other;
    alice_status status =
        find_command(&asked->command, parent ? parent->subcommands : commands, name, asked);
    if (status == ALICE_OK)
        asked->parent = parent;
    else if (parent && find_command(&other, commands, name, asked) == ALICE_OK)
        request_set_message(asked, "%s is not offered for '%s'", parent->name, name);
    return status;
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
            if (!by_name && is_named(*each, name))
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
    return request_add_option(asked, which, text ? text : "");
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

/* Refuses -n 2..5, 2:5 or 2-5 with the loop that asks the question for each. */
static alice_status refuse_range(request *asked)
{
    const char *text = request_option(asked, &option_counters);
    char first[21], last[21], more;
    if (!text || sscanf(text, "%20[0-9]%*[-.:]%20[0-9]%c", first, last, &more) != 2 ||
        strtod(last, NULL) <= strtod(first, NULL) || (strchr(text, '.') && !strstr(text, "..")))
        return ALICE_OK;
    alice_text line = {0};
    if (asked->parent)
        add_shell_word(&line, asked->parent->name);
    add_shell_word(&line, asked->command->name);
    for (slong i = 0; i < asked->given_count; i++) {
        const option *each = asked->given[i].option;
        add_shell_word(&line, label_of(each).text);
        if (each == &option_counters)
            alice_text_add(&line, " $n");
        else if (each->argument)
            add_shell_word(&line, asked->given[i].text);
    }
    for (slong i = 0; i < asked->word_count; i++)
        add_shell_word(&line, asked->words[i]);
    request_set_message(
        asked,
        "-n takes one number. For each of a range, type: for n in $(seq %s %s); do alice%s; done",
        first, last, line.length < MESSAGE_SIZE / 2 ? line.chars : " ... -n $n");
    flint_free(line.chars);
    return ALICE_INVALID;
}

alice_status parse_arguments(request *asked, const command *const *commands, slong count,
                             const char *const *arguments)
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
            status = choose_command(asked, commands, word);
        } else {
            request_add_word(asked, word);
        }
    }
    if (status != ALICE_OK || asks_for_help(asked))
        return status;
    if (wants_command(asked))
        return request_fail(asked, ALICE_INVALID, "a command is missing");
    status = refuse_range(asked);
    return status == ALICE_OK ? read_settings(asked) : status;
}
