#include "base/memory.h"
#include "cli/boxes/probs_file.h"
#include "cli/heap.h"
#include "cli/help.h"
#include "cli/output.h"
#include "cli/runtime.h"
#include "query/render/formats.h"
#include "query/statement.h"
#include "query/strings.h"

/* What cannot be taken back gets the answer only once it is whole. */
static alice_status render_whole(output *out, const answer *result, request *asked)
{
    if (out->temporary)
        return render(out->stream, result, asked);
    char *bytes = NULL;
    size_t size = 0;
    FILE *buffer = open_memstream(&bytes, &size);
    alice_status status = buffer ? render(buffer, result, asked) : ALICE_OK;
    bool failed = !buffer || ferror(buffer);
    if ((buffer && fclose(buffer) != 0) || failed || !bytes)
        status = request_fail(asked, ALICE_LIMIT, "out of memory; write the answer with -o FILE");
    runtime_finish();
    if (status == ALICE_OK)
        fwrite(bytes, 1, size, out->stream);
    free(bytes);
    return status;
}

static alice_status build_and_print(request *asked)
{
    output out;
    alice_status status = output_open(&out, asked->output, asked);
    if (status != ALICE_OK)
        return status;
    answer result;
    answer_init(&result);
    status = build_answer(&result, asked);
    if (status == ALICE_OK)
        status = render_whole(&out, &result, asked);
    runtime_finish();
    status = output_close(&out, status, asked);
    answer_clear(&result);
    return status;
}

static alice_status obey(request *asked)
{
    if (asked->help || asked->version || asked->manual) {
        if (asked->help)
            write_help(stdout, asked);
        else if (asked->version)
            write_version(stdout);
        else
            write_manual(stdout);
        return output_close(&(output){.stream = stdout}, ALICE_OK, asked);
    }
    runtime_start(asked);
    loaded_files files = {0};
    alice_status status = load_probs_files(&files, asked);
    if (status == ALICE_OK)
        status = asked->command->run ? asked->command->run(asked) : build_and_print(asked);
    loaded_files_clear(&files);
    runtime_finish();
    return status;
}

static void report(const request *asked, alice_status status, bool is_usage)
{
    char message[MESSAGE_SIZE];
    snprintf(message, sizeof message, "%s", request_message(asked));
    make_printable(message);
    fprintf(stderr, "alice: %s\n", message);

    const char *way_out = request_way_out(asked, status);
    if (*way_out)
        fprintf(stderr, "%s\n", way_out);
    else if (is_usage)
        fprintf(stderr, "Try 'alice %s%s%s%s--help'.\n", asked->parent ? asked->parent->name : "",
                asked->parent ? " " : "", asked->command ? asked->command->name : "",
                asked->command ? " " : "");
}

int main(int count, char **arguments)
{
    heap_install();
    alice_ctx_t ctx;
    alice_ctx_init(ctx);
    request asked;
    request_init(&asked, ctx);

    alice_status status = request_parse(&asked, count - 1, (const char *const *)arguments + 1);
    bool is_usage = status != ALICE_OK;
    if (status == ALICE_OK)
        status = obey(&asked);
    for (char *line = asked.notes.chars, *end; line && (end = strchr(line, '\n')); line = end + 1)
        fprintf(stderr, "alice: %.*s\n", (int)(end - line), line);
    if (count == 1)
        write_help(stderr, &asked);
    else if (status != ALICE_OK)
        report(&asked, status, is_usage);
    int exit_status = status != ALICE_OK ? exit_status_of(status) : asked.exit_status;
    runtime_pass_on_signal();

    request_clear(&asked);
    alice_ctx_clear(ctx);
    flint_cleanup_master();
    return exit_status;
}
