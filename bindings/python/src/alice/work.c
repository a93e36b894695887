#include "work.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

static unsigned long main_thread;
static pthread_key_t has_caches;

/* Only the main thread sets these, since Ctrl-C is meant for it alone. */
static struct sigaction usual;
static _Atomic(alice_ctx_struct *) watched;
static atomic_int handlers_running;

static void on_interrupt(int number, siginfo_t *info, void *context)
{
    handlers_running++;
    alice_ctx_struct *ctx = watched;
    if (usual.sa_flags & SA_SIGINFO)
        usual.sa_sigaction(number, info, context);
    else
        usual.sa_handler(number);
    if (ctx)
        alice_ctx_cancel(ctx);
    handlers_running--;
}

/* A handler, unlike a progress callback, also reaches the library while it waits for threads. */
static bool watch(alice_ctx_t ctx)
{
    if (PyThread_get_thread_ident() != main_thread || sigaction(SIGINT, NULL, &usual) != 0 ||
        usual.sa_handler == SIG_IGN || usual.sa_handler == SIG_DFL)
        return false;
    struct sigaction ours = usual;
    ours.sa_flags |= SA_SIGINFO;
    ours.sa_sigaction = on_interrupt;
    watched = ctx;
    sigaction(SIGINT, &ours, NULL);
    return true;
}

static void stop_watching(void)
{
    sigaction(SIGINT, &usual, NULL);
    watched = NULL;
    while (handlers_running > 0) /* on another thread, and perhaps holding the context */
        sched_yield();
}

static void release_caches(void *unused)
{
    (void)unused;
    flint_cleanup();
}

bool work_prepare(void)
{
    PyObject *threading = PyImport_ImportModule("threading");
    PyObject *thread = threading ? PyObject_CallMethod(threading, "main_thread", NULL) : NULL;
    PyObject *ident = thread ? PyObject_GetAttrString(thread, "ident") : NULL;
    if (ident)
        main_thread = PyLong_AsUnsignedLong(ident);
    Py_XDECREF(ident);
    Py_XDECREF(thread);
    Py_XDECREF(threading);
    if (!PyErr_Occurred() && pthread_key_create(&has_caches, release_caches) != 0)
        PyErr_NoMemory();
    return !PyErr_Occurred();
}

void work_begin(work *res, const limits *allowed)
{
    pthread_setspecific(has_caches, &has_caches);
    alice_ctx_init(res->ctx);
    alice_ctx_set_threads(res->ctx, allowed->threads);
    alice_ctx_set_effort(res->ctx, allowed->effort);
    alice_ctx_set_time_limit(res->ctx, allowed->seconds);
    res->is_watched = watch(res->ctx);
    res->thread = PyEval_SaveThread();
}

PyObject *to_string(const char *text)
{
    return text ? PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "replace")
                : Py_NewRef(Py_None);
}

static void raise_failure(alice_status status, const alice_ctx_t ctx)
{
    PyObject *errors = PyImport_ImportModule("alice._errors");
    if (errors)
        Py_XDECREF(PyObject_CallMethod(errors, "fail", "iNi", status,
                                       to_string(alice_ctx_message(ctx)),
                                       alice_ctx_cause(ctx) == ALICE_CAUSE_WORK));
    Py_XDECREF(errors);
}

bool work_end(work *done, alice_status status)
{
    if (done->is_watched)
        stop_watching();
    PyEval_RestoreThread(done->thread);
    if (status != ALICE_OK && PyErr_CheckSignals() == 0)
        raise_failure(status, done->ctx);
    alice_ctx_clear(done->ctx);
    return status == ALICE_OK;
}
