/* What the package's R code calls. */
#include "held.h"

#include <R_ext/Rdynload.h>
#include <string.h>

static SEXP to_string(const char *text)
{
    return Rf_ScalarString(to_char(text));
}

static SEXP describe_command(const alice_command *command)
{
    const char *keys[] = {"options", "letters", "arguments", "helps",   "formats",
                          "name",    "summary", "usage",     "example", ""};
    const char *texts[] = {alice_command_name(command), alice_command_summary(command),
                           alice_command_usage(command), alice_command_example(command)};
    slong options = 0, formats = 0;
    while (alice_command_option(command, options))
        options++;
    while (alice_command_format(command, formats))
        formats++;
    SEXP res = PROTECT(Rf_mkNamed(VECSXP, keys));
    for (int k = 0; k < 4; k++) {
        SEXP column = SET_VECTOR_ELT(res, k, Rf_allocVector(STRSXP, options));
        for (slong i = 0; i < options; i++) {
            const alice_option *each = alice_command_option(command, i);
            const char *cells[] = {each->name, (char[]){each->letter, '\0'}, each->argument,
                                   each->help};
            SET_STRING_ELT(column, i, to_char(cells[k]));
        }
        SET_VECTOR_ELT(res, 5 + k, to_string(texts[k]));
    }
    SEXP names = SET_VECTOR_ELT(res, 4, Rf_allocVector(STRSXP, formats));
    for (slong i = 0; i < formats; i++)
        SET_STRING_ELT(names, i, to_char(alice_command_format(command, i)));
    UNPROTECT(1);
    return res;
}

static SEXP commands(void)
{
    slong count = 0;
    while (alice_command_at(count))
        count++;
    SEXP res = PROTECT(Rf_allocVector(VECSXP, count));
    for (slong i = 0; i < count; i++)
        SET_VECTOR_ELT(res, i, describe_command(alice_command_at(i)));
    UNPROTECT(1);
    return res;
}

static SEXP program(void)
{
    return to_string(ALICE_PROGRAM);
}

static SEXP ask(SEXP question)
{
    SEXP res = answer_to_list(PROTECT(new_source(question)));
    UNPROTECT(1);
    return res;
}

static SEXP recall(SEXP source)
{
    const held_answer *held = answer_of(source);
    SEXP res = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"question", "notes", "attachment", ""}));
    SET_VECTOR_ELT(res, 0, R_ExternalPtrProtected(source));
    SET_VECTOR_ELT(res, 1, to_string(alice_answer_notes(held->answer)));
    SET_VECTOR_ELT(res, 2, to_string(alice_answer_attachment(held->answer)));
    UNPROTECT(1);
    return res;
}

static void forget_text(held_answer *held)
{
    flint_free(held->text);
    held->text = NULL;
}

/* The members at these paths, without their line ends; or with NULL, the whole answer. If
 * `lenient`, a member that the answer lacks is NA. */
static SEXP render(SEXP source, SEXP format, SEXP paths, SEXP lenient)
{
    held_answer *held = answer_of(source);
    const char *name = CHAR(Rf_asChar(format));
    bool is_whole = paths == R_NilValue, is_lenient = Rf_asLogical(lenient) == TRUE;
    SEXP res = PROTECT(Rf_allocVector(STRSXP, is_whole ? 1 : XLENGTH(paths)));
    for (R_xlen_t i = 0; i < XLENGTH(res); i++) {
        const char *path = is_whole ? NULL : CHAR(STRING_ELT(paths, i));
        forget_text(held);
        work_begin(held, source);
        alice_status status = alice_answer_render(&held->text, held->answer, name, path, held->ctx);
        work_end(held, is_lenient && status == ALICE_INVALID ? ALICE_OK : status);
        if (held->text && !is_whole)
            held->text[strcspn(held->text, "\n")] = '\0';
        SET_STRING_ELT(res, i, to_char(held->text));
    }
    forget_text(held);
    UNPROTECT(1);
    return res;
}

/* Sets `nearest`, or if that is NULL the held text. */
static alice_status evaluate_at(double *nearest, held_answer *held, const alice_value_t form,
                                const char *const *texts)
{
    slong count = alice_value_symbols(form);
    fmpq *point = _fmpq_vec_init(count + 1);
    alice_value_t found;
    alice_value_init(found);
    alice_status status = ALICE_OK;
    for (slong k = 0; k < count && status == ALICE_OK; k++)
        status = alice_fmpq_set_str(point + k, texts[k], held->ctx);
    if (status == ALICE_OK)
        status = alice_value_evaluate(point + count, form, point, held->ctx);
    alice_value_set_fmpq(found, point + count);
    if (status == ALICE_OK)
        status = nearest ? alice_value_get_d(nearest, found, held->ctx)
                         : alice_value_get_str(&held->text, found, ALICE_EXPANDED, held->ctx);
    alice_value_clear(found);
    _fmpq_vec_clear(point, count + 1);
    return status;
}

/* `points` is a character matrix, with a column for each point. */
static SEXP evaluate(SEXP source, SEXP path, SEXP points, SEXP exactly)
{
    held_answer *held = answer_of(source);
    const alice_node *node =
        alice_node_find(alice_answer_root(held->answer), CHAR(Rf_asChar(path)));
    const alice_value_struct *form = node ? alice_node_get_value(node) : NULL;
    slong count = Rf_nrows(points);
    if (!form || alice_value_symbols(form) != count)
        Rf_error("the answer has no such closed form");
    bool is_exact = Rf_asLogical(exactly) == TRUE;
    SEXP res = PROTECT(Rf_allocVector(is_exact ? STRSXP : REALSXP, Rf_ncols(points)));
    const char **texts = (const char **)R_alloc(count, sizeof(char *));
    for (R_xlen_t i = 0; i < XLENGTH(res); i++) {
        for (slong k = 0; k < count; k++)
            texts[k] = CHAR(STRING_ELT(points, i * count + k));
        double *nearest = is_exact ? NULL : REAL(res) + i;
        forget_text(held);
        R_CheckUserInterrupt();
        work_begin(held, source);
        work_end(held, evaluate_at(nearest, held, form, texts));
        if (is_exact)
            SET_STRING_ELT(res, i, to_char(held->text));
    }
    UNPROTECT(1);
    return res;
}

/* The first cast tells the compiler that the second is meant. */
#define ROUTINE(name, arguments)                                                                   \
    {                                                                                              \
#name, (DL_FUNC)(void (*)(void))(name), arguments                                          \
    }

void R_init_alice(DllInfo *library);

void R_init_alice(DllInfo *library)
{
    static const R_CallMethodDef routines[] = {
        ROUTINE(commands, 0),    ROUTINE(program, 0),  ROUTINE(numerals, 2),
        ROUTINE(plain_texts, 2), ROUTINE(ask, 1),      ROUTINE(recall, 1),
        ROUTINE(render, 4),      ROUTINE(evaluate, 4), {NULL, NULL, 0}};
    R_registerRoutines(library, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
}
