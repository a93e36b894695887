/* A libFuzzer target for each parser; $ALICE_FUZZ_TARGET chooses one. Besides what the sanitizers
 * see, each asserts what must hold of any input. */
#include <assert.h>
#include <stdint.h>
#include <unistd.h>

#include "cli/boxes/probs_file.h"
#include "cli/settings.h"
#include "cli/tables/template.h"
#include "cli/tables/unicode.h"
#include "query/check/number.h"
#include "query/commands.h"
#include "query/inputs.h"
#include "query/render/render.h"
#include "query/statement.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
    const char *text; /* with a zero byte after it */
    size_t size;
    const char *path; /* of a file with every byte, if the target reads files */
} input;

/* Every refusal has a message. */
static bool accepted(alice_status status, const request *asked)
{
    assert(!status || *request_message(asked));
    return !status;
}

static void fuzz_probabilities(input in, request *asked)
{
    alice_probs_t p;
    alice_probs_init(p);
    if (accepted(alice_probs_set_str(p, in.text, asked->ctx), asked) && !alice_probs_symbols(p)) {
        slong boxes = alice_probs_boxes(p);
        fmpq *chances = _fmpq_vec_init(boxes + 1), *sum = chances + boxes;
        assert(!alice_probs_get_fmpq(chances, p, asked->ctx));
        for (slong i = 0; i < boxes; i++) {
            assert(fmpq_sgn(chances + i) >= 0);
            fmpq_add(sum, sum, chances + i);
        }
        assert(fmpq_is_one(sum));
        _fmpq_vec_clear(chances, boxes + 1);
    }
    alice_probs_clear(p);
}

/* The library's reader and that of tables agree wherever both accept the text. */
static void fuzz_numbers(input in, request *asked)
{
    fmpq_t exact;
    number cell;
    fmpq_init(exact);
    number_init(&cell);
    bool is_read = accepted(alice_fmpq_set_str(exact, in.text, asked->ctx), asked);
    assert(fmpq_is_canonical(exact));
    char *plain = plain_characters(in.text);
    /* In a cell, though, 0.48-155 is Fortran's 0.48e-155. */
    const char *sign = strpbrk(plain + (*plain != '\0'), "+-");
    bool may_differ = sign && !strchr("eE", sign[-1]);
    if (respell(plain, ROLE_NUMBER, 0) && !number_read(&cell, plain) && is_read && !may_differ)
        assert(cell.kind == NUMBER_FINITE && fmpq_equal(cell.value, exact));
    flint_free(plain);
    number_clear(&cell);
    fmpq_clear(exact);
}

static void fuzz_allocations(input in, request *asked)
{
    alice_alloc_t a, again;
    alice_alloc_init(a);
    alice_alloc_init(again);
    if (accepted(alice_alloc_set_str(a, in.text, asked->ctx), asked)) {
        alice_text printed = {0};
        add_allocation(&printed, a, true);
        assert(!alice_alloc_set_str(again, printed.chars, asked->ctx));
        assert(again->boxes == a->boxes &&
               memcmp(again->counts, a->counts, a->boxes * sizeof(slong)) == 0);
        flint_free(printed.chars);
    }
    alice_alloc_clear(a);
    alice_alloc_clear(again);
}

static void build_and_render(request *asked)
{
    answer result;
    answer_create(&result);
    asked->parts = PART_TREE | PART_LAYOUT;
    if (accepted(build_answer(&result, asked), asked)) {
        alice_text sink = {0};
        for (unsigned each = FORMAT_TEXT; each <= FORMAT_EXPR; each *= 2) {
            asked->format = (format)each;
            if (asked->command->formats & each)
                accepted(render(&sink, &result, NULL, asked), asked);
        }
        flint_free(sink.chars);
    }
    answer_destroy(&result);
}

/* The first line is a template, and the others are cells. With `answers`, the query is run too. */
static void fill_template(input in, request *asked, bool answers)
{
    char *text = alice_copy_string(in.text), *rest = text;
    const char *first = strsep(&rest, "\n");
    row_template template;
    /* A template may name a file of probabilities, which is no business of this target. */
    if (!strchr(first, '@')) {
        if (accepted(template_init(&template, first, strlen(in.text) % 2, asked), asked)) {
            answer strings;
            answer_create(&strings);
            char **fields = alice_array(template.column_count, sizeof(char *));
            for (slong k = 0; k < template.column_count; k++) {
                fields[k] = plain_characters(rest ? strsep(&rest, "\n") : "1");
                answer_keep(&strings, fields[k]);
                respell(fields[k], template.columns[k].role, MARK_COMMA);
            }
            request row;
            if (accepted(template_fill(&row, &strings, &template, fields, asked->ctx), &row)) {
                assert(!request_option(&row, &option_output) && !row.command->takes_input);
                if (answers && row.digits <= 100)
                    build_and_render(&row);
            }
            request_clear(&row);
            flint_free(fields);
            answer_destroy(&strings);
        }
        template_clear(&template);
    }
    flint_free(text);
}

static void fuzz_templates(input in, request *asked)
{
    fill_template(in, asked, false);
}

static void fuzz_commands(input in, request *asked)
{
    fill_template(in, asked, true);
}

static void read_rows(table_reader *table)
{
    table_row row;
    for (slong line = 0; table_next(&row, table); table_row_clear(&row)) {
        assert(row.text.line > line && !row.fields != !row.problem);
        line = row.text.line;
        for (slong i = 0; i < row.text.count; i++)
            assert(is_utf8(row.text.cells[i]));
    }
}

static void fuzz_tables(input in, request *asked)
{
    char p[] = "p", a[] = "a", mean[] = "mean", argument[80];
    const wanted_column wanted[] = {
        {p, ROLE_PROBABILITIES}, {a, ROLE_ALLOCATION}, {mean, ROLE_NUMBER}};
    table_reader table;
    if (accepted(table_open(&table, in.path, wanted, 3, 0, asked), asked)) {
        read_rows(&table);
        table_close(&table);
    }
    for (int way = 0; way < 4; way++) {
        loaded_files files = {0};
        request question;
        request_init(&question, asked->ctx);
        snprintf(argument, sizeof argument, "%s@%s%s", way & 1 ? "weights:" : "", in.path,
                 way & 2 ? ":p" : "");
        request_set_option(&question, &option_p, argument);
        accepted(load_probs_files(&files, &question), &question);
        request_clear(&question);
        loaded_files_clear(&files);
    }
}

static void fuzz_certificates(input in, request *asked)
{
    asked->command = &verify_command;
    asked->input = in.text;
    asked->input_length = in.size;
    build_and_render(asked);
}

/* One nameless file serves every input. */
static const char *as_file(const uint8_t *data, size_t size)
{
    static FILE *file;
    static char path[32];
    if (!file) {
        file = tmpfile();
        snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    }
    assert(ftruncate(fileno(file), 0) == 0 && pwrite(fileno(file), data, size, 0) == (ssize_t)size);
    return path;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct target {
        const char *name;
        void (*run)(input, request *);
        bool reads_file;
    } targets[] = {
        {"probabilities", fuzz_probabilities, false}, {"numbers", fuzz_numbers, false},
        {"allocations", fuzz_allocations, false},     {"templates", fuzz_templates, false},
        {"commands", fuzz_commands, false},           {"tables", fuzz_tables, true},
        {"certificates", fuzz_certificates, false},   {NULL, NULL, false}};
    const char *name = getenv("ALICE_FUZZ_TARGET");
    const struct target *chosen = targets;
    while (name && chosen->name && strcmp(chosen->name, name) != 0)
        chosen++;
    assert(name && chosen->name);

    char *text = memcpy(alice_array((slong)size + 1, 1), data, size);
    alice_ctx_t ctx;
    alice_ctx_init(ctx);
    alice_ctx_set_effort(ctx, 1e-4);
    alice_ctx_set_time_limit(ctx, 0.5);
    request asked;
    request_init(&asked, ctx);
    chosen->run((input){text, size, chosen->reads_file ? as_file(data, size) : NULL}, &asked);
    request_clear(&asked);
    alice_ctx_clear(ctx);
    flint_free(text);
    return 0;
}
