#include "held.h"

#include <R_ext/Utils.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

static struct sigaction of_r;
static _Atomic(alice_ctx_struct *) working;

/* Only the library's own threads can run this beside R's, and they end before the work does. */
static void on_interrupt(int number, siginfo_t *info, void *context)
{
    alice_ctx_struct *ctx = working;
    if (ctx)
        alice_ctx_cancel(ctx);
    if (of_r.sa_flags & SA_SIGINFO)
        of_r.sa_sigaction(number, info, context);
    else
        of_r.sa_handler(number);
}

static slong count_cores(void)
{
    static slong cores;
    return cores ? cores : (cores = sysconf(_SC_NPROCESSORS_ONLN));
}

void work_begin(held_answer *held, SEXP source)
{
    const double *limits = REAL(VECTOR_ELT(R_ExternalPtrProtected(source), LIMITS));
    /* A context that has been cancelled stays so. */
    alice_ctx_clear(held->ctx);
    alice_ctx_init(held->ctx);
    alice_ctx_set_threads(held->ctx, limits[0] > 0 ? (slong)limits[0] : count_cores());
    alice_ctx_set_time_limit(held->ctx, limits[1]);
    alice_ctx_set_effort(held->ctx, limits[2]);
    sigaction(SIGINT, NULL, &of_r);
    if (of_r.sa_handler != SIG_IGN && of_r.sa_handler != SIG_DFL) {
        struct sigaction ours = {.sa_sigaction = on_interrupt, .sa_flags = SA_SIGINFO | SA_RESTART};
        sigemptyset(&ours.sa_mask);
        working = held->ctx;
        sigaction(SIGINT, &ours, NULL);
    }
}

SEXP to_char(const char *text)
{
    return text ? Rf_mkCharCE(text, CE_UTF8) : NA_STRING;
}

SEXP call_package(const char *name, SEXP first, SEXP second, SEXP third)
{
    SEXP call = PROTECT(Rf_lang4(Rf_install(name), first, second, third));
    SEXP res = Rf_eval(call, PROTECT(R_FindNamespace(PROTECT(Rf_mkString("alice")))));
    UNPROTECT(3);
    return res;
}

void work_end(held_answer *held, alice_status status)
{
    if (working)
        sigaction(SIGINT, &of_r, NULL);
    working = NULL;
    if (status == ALICE_OK)
        return;
    R_CheckUserInterrupt();
    SEXP message = PROTECT(Rf_ScalarString(to_char(alice_ctx_message(held->ctx))));
    SEXP code = PROTECT(Rf_ScalarInteger(status));
    call_package("signal_failure", code, message,
                 Rf_ScalarLogical(alice_ctx_cause(held->ctx) == ALICE_CAUSE_WORK));
    UNPROTECT(2);
}

static void release(SEXP source)
{
    held_answer *held = R_ExternalPtrAddr(source);
    alice_answer_clear(held->answer);
    alice_ctx_clear(held->ctx);
    flint_free(held->text);
    flint_free(held);
    R_ClearExternalPtr(source);
}

SEXP new_source(SEXP question)
{
    return R_MakeExternalPtr(NULL, R_NilValue, question);
}

static void add_each(alice_query_t query, void (*add)(alice_query_t, const char *), SEXP strings)
{
    for (R_xlen_t i = 0; i < Rf_xlength(strings); i++)
        add(query, CHAR(STRING_ELT(strings, i)));
}

static const char *name_at(SEXP named, R_xlen_t i)
{
    return CHAR(STRING_ELT(Rf_getAttrib(named, R_NamesSymbol), i));
}

static void add_column(alice_query_t query, const char *name, SEXP column)
{
    const char **cells = flint_calloc(XLENGTH(column) + 1, sizeof(char *));
    for (R_xlen_t i = 0; i < XLENGTH(column); i++)
        cells[i] = CHAR(STRING_ELT(column, i));
    alice_query_add_column(query, name, cells, XLENGTH(column));
    flint_free(cells);
}

static void init_query(alice_query_t res, SEXP question)
{
    SEXP options = VECTOR_ELT(question, OPTIONS), input = VECTOR_ELT(question, INPUT);
    SEXP columns = VECTOR_ELT(question, COLUMNS);
    alice_query_init(res, CHAR(STRING_ELT(VECTOR_ELT(question, COMMAND), 0)));
    add_each(res, alice_query_add_word, VECTOR_ELT(question, WORDS));
    add_each(res, alice_query_want_field, VECTOR_ELT(question, FIELDS));
    add_each(res, alice_query_want_format, VECTOR_ELT(question, FORMATS));
    for (R_xlen_t i = 0; i < Rf_xlength(options); i++) {
        SEXP argument = STRING_ELT(options, i);
        alice_query_add_option(res, name_at(options, i),
                               argument == NA_STRING ? NULL : CHAR(argument));
    }
    if (input != R_NilValue)
        alice_query_set_input(res, (const char *)RAW(input), XLENGTH(input));
    for (R_xlen_t i = 0; i < Rf_xlength(columns); i++)
        add_column(res, name_at(columns, i), VECTOR_ELT(columns, i));
}

held_answer *answer_of(SEXP source)
{
    if (TYPEOF(source) != EXTPTRSXP)
        Rf_error("this is not an answer from alice");
    held_answer *held = R_ExternalPtrAddr(source);
    if (!held) {
        held = flint_calloc(1, sizeof *held);
        alice_answer_init(held->answer);
        alice_ctx_init(held->ctx);
        R_SetExternalPtrAddr(source, held);
        R_RegisterCFinalizer(source, release);
    }
    if (!held->is_answered) {
        SEXP question = R_ExternalPtrProtected(source);
        bool is_check = Rf_xlength(VECTOR_ELT(question, COLUMNS)) > 0;
        alice_query_t query;
        init_query(query, question);
        work_begin(held, source);
        alice_status status = (is_check ? alice_check : alice_ask)(held->answer, query, held->ctx);
        alice_query_clear(query);
        work_end(held, status);
        held->is_answered = true;
    }
    return held;
}
