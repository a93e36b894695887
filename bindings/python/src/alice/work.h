/* A stretch of the library's work, during which other threads run and Ctrl-C cancels. */
#ifndef WORK_H
#define WORK_H

#define Py_LIMITED_API 0x030A0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <alice/query.h>

typedef struct {
    Py_ssize_t threads;
    double seconds, effort;
} limits;

typedef struct {
    alice_ctx_t ctx;
    PyThreadState *thread;
    bool is_watched;
} work;

/* False, with an exception, if it fails. */
bool work_prepare(void);

/* Releases the interpreter until work_end. */
void work_begin(work *res, const limits *allowed);

/* False, with an exception, if the status is a failure. */
bool work_end(work *done, alice_status status);

/* For text that may have been cut within a character. */
PyObject *to_string(const char *text);

#endif
