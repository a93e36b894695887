#include "cli/ask.h"

#include <errno.h>

#include "cli/output.h"
#include "cli/runtime.h"
#include "query/render/render.h"
#include "query/statement.h"

enum {
    MAX_MEGABYTES = 64
};

/* Release the bytes with flint_free, whatever the status. */
static alice_status read_file(char **bytes, size_t *length, const char *path, request *asked)
{
    FILE *in = strcmp(path, "-") != 0 ? fopen(path, "rb") : stdin;
    size_t capacity = 0, most = (size_t)MAX_MEGABYTES << 20;
    while (in && *length == capacity && capacity <= most) {
        capacity = FLINT_MIN(2 * capacity + BUFSIZ, most + 1);
        *bytes = flint_realloc(*bytes, capacity);
        *length += fread(*bytes + *length, 1, capacity - *length, in);
    }
    alice_status status = ALICE_OK;
    if (!in || ferror(in))
        status = request_fail(asked, ALICE_INVALID, "cannot read %s: %s", path, strerror(errno));
    else if (*length > most)
        status = request_fail(asked, ALICE_LIMIT, "a certificate has at most %d MB", MAX_MEGABYTES);
    if (in && in != stdin)
        fclose(in);
    return status;
}

/* The option that names a file for the answer's attachment, or NULL. */
static const option *attachment_option(const request *asked)
{
    for (const option *const *each = asked->command->options; *each; each++)
        if (request_option(asked, *each) && names_file(*each))
            return *each;
    return NULL;
}

/* The file is opened first, so that a bad path fails at once. */
static alice_status build_and_attach(answer *res, request *asked)
{
    const option *which = attachment_option(asked);
    if (!which)
        return build_answer(res, asked);
    const char *path = request_option(asked, which), *other = request_option(asked, &option_output);
    bool shares_output = !other || strcmp(other, "-") == 0;
    if (strcmp(path, "-") == 0 || is_same_destination(path, shares_output ? "/dev/stdout" : other))
        return request_fail(asked, ALICE_INVALID, "%s needs a file of its own",
                            label_of(which).text);
    output file;
    alice_status status = output_open(&file, path, asked);
    if (status != ALICE_OK)
        return status;
    status = build_answer(res, asked);
    if (status == ALICE_OK)
        fputs(res->attachment, file.stream);
    return output_close(&file, status, asked);
}

alice_status ask_and_print(request *asked)
{
    output out;
    alice_status status = output_open(&out, request_option(asked, &option_output), asked);
    if (status != ALICE_OK)
        return status;
    const char *field = request_option(asked, &option_field);
    asked->fields = &field;
    asked->field_count = field != NULL;
    if (!field)
        want_format(asked, asked->format);

    char *input = NULL;
    if (asked->command->takes_input && asked->word_count == 1)
        status = read_file(&input, &asked->input_length, asked->words[0], asked);
    asked->input = input;
    answer result;
    answer_create(&result);
    alice_text text = {0};
    if (status == ALICE_OK)
        status = build_and_attach(&result, asked);
    if (status == ALICE_OK)
        status = render(&text, &result, field, asked);
    runtime_finish();
    if (status == ALICE_OK && text.length > 0)
        fwrite(text.chars, 1, text.length, out.stream);
    status = output_close(&out, status, asked);
    asked->fields = NULL;
    flint_free(text.chars);
    flint_free(input);
    answer_destroy(&result);
    return status;
}
