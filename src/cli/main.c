#include "cli/arguments.h"
#include "cli/ask.h"
#include "cli/boxes/players_file.h"
#include "cli/boxes/probs_file.h"
#include "cli/failure.h"
#include "cli/heap.h"
#include "cli/help.h"
#include "cli/output.h"
#include "cli/plot/plot.h"
#include "cli/runtime.h"
#include "cli/tables/sweep.h"
#include "query/commands.h"
#include "query/strings.h"

enum {
    MAX_COMMANDS = 40
};

static alice_status print_help(FILE *stream, const command *const *commands, request *asked)
{
    alice_text text = {0};
    if (request_option(asked, &option_help) || !asks_for_help(asked))
        write_help(&text, commands, asked);
    else if (request_option(asked, &option_version))
        write_version(&text);
    else
        write_manual(&text, commands);
    fputs(text.chars, stream);
    flint_free(text.chars);
    return output_close(&(output){.stream = stdout}, ALICE_OK, asked);
}

static alice_status obey(request *asked)
{
    loaded_files files = {0};
    loaded_players players = {0};
    alice_status status = runtime_start(asked);
    if (status == ALICE_OK)
        status = load_probs_files(&files, asked);
    if (status == ALICE_OK)
        status = load_players_file(&players, asked);
    if (status == ALICE_OK)
        status = asked->command->run ? asked->command->run(asked) : ask_and_print(asked);
    runtime_finish();
    loaded_files_clear(&files);
    loaded_players_clear(&players);
    return status;
}

static void report(const request *asked, alice_status status, bool is_usage)
{
    char message[MESSAGE_SIZE];
    snprintf(message, sizeof message, "%s", request_message(asked));
    make_printable(message);
    fprintf(stderr, "alice: %s\n", message);

    const char *advice = way_out(asked, status);
    if (*advice)
        fprintf(stderr, "%s\n", advice);
    else if (is_usage)
        fprintf(stderr, "Try 'alice %s%s%s%s--help'.\n", asked->parent ? asked->parent->name : "",
                asked->parent ? " " : "", asked->command ? asked->command->name : "",
                asked->command ? " " : "");
}

int main(int count, char **arguments)
{
    heap_install();
    const command *commands[MAX_COMMANDS] = {NULL}, **end = commands;
    for (const command *const *each = query_commands(); *each; each++)
        *end++ = *each;
    *end++ = &plot_command;
    *end++ = &check_command;
    *end = &batch_command;
    alice_ctx_t ctx;
    alice_ctx_init(ctx);
    request asked;
    request_init(&asked, ctx);

    alice_status status =
        parse_arguments(&asked, commands, count - 1, (const char *const *)arguments + 1);
    bool is_usage = status != ALICE_OK;
    if (status == ALICE_OK)
        status = asks_for_help(&asked) ? print_help(stdout, commands, &asked) : obey(&asked);
    for (char *line = asked.notes.chars, *stop; line && (stop = strchr(line, '\n'));
         line = stop + 1)
        fprintf(stderr, "alice: %.*s\n", (int)(stop - line), line);
    if (count == 1)
        print_help(stderr, commands, &asked);
    else if (status != ALICE_OK)
        report(&asked, status, is_usage);
    int exit_status = status != ALICE_OK ? exit_status_of(status) : asked.exit_status;
    runtime_pass_on_signal();

    request_clear(&asked);
    alice_ctx_clear(ctx);
    flint_cleanup_master();
    return exit_status;
}
