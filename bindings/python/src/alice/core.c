/* alice._core: libalice-query in Python's plain types. _core.pyi has the signatures. */
#include "work.h"

#include <pthread.h>

typedef struct {
    alice_answer_t answer;
    limits allowed;
    pthread_mutex_t rendering;
} held_answer;

static const char capsule_name[] = "alice.answer";

/* Appends the item and gives it up. After a failure the list is NULL. */
static PyObject *append(PyObject *list, PyObject *item)
{
    if (list && (!item || PyList_Append(list, item) != 0))
        Py_CLEAR(list);
    Py_XDECREF(item);
    return list;
}

static PyObject *describe_command(const alice_command *command)
{
    PyObject *options = PyList_New(0);
    const alice_option *each;
    for (slong i = 0; options && (each = alice_command_option(command, i)); i++)
        options = append(options, Py_BuildValue("ss#zs", each->name, &each->letter,
                                                (Py_ssize_t)(each->letter != 0), each->argument,
                                                each->help));
    PyObject *formats = options ? PyList_New(0) : NULL;
    for (slong i = 0; formats && alice_command_format(command, i); i++)
        formats = append(formats, to_string(alice_command_format(command, i)));
    return Py_BuildValue("ssssNN", alice_command_name(command), alice_command_summary(command),
                         alice_command_usage(command), alice_command_example(command), options,
                         formats);
}

static PyObject *commands(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments))
{
    PyObject *list = PyList_New(0);
    for (slong i = 0; list && alice_command_at(i); i++)
        list = append(list, describe_command(alice_command_at(i)));
    return list;
}

/* Refuses a null character, at which the library would stop reading. */
static const char *from_string(PyObject *string)
{
    const char *text;
    return string && PyArg_Parse(string, "s", &text) ? text : NULL;
}

static bool add_each(alice_query_t query, void (*add)(alice_query_t, const char *), PyObject *list)
{
    for (Py_ssize_t i = 0; i < PyList_Size(list); i++) {
        const char *text = from_string(PyList_GetItem(list, i));
        if (!text)
            return false;
        add(query, text);
    }
    return !PyErr_Occurred();
}

static bool add_options(alice_query_t query, PyObject *list)
{
    for (Py_ssize_t i = 0; i < PyList_Size(list); i++) {
        const char *name, *argument;
        if (!PyArg_Parse(PyList_GetItem(list, i), "(sz)", &name, &argument))
            return false;
        alice_query_add_option(query, name, argument);
    }
    return !PyErr_Occurred();
}

static bool add_column(alice_query_t query, PyObject *pair)
{
    const char *name;
    PyObject *list;
    if (!PyArg_Parse(pair, "(sO!)", &name, &PyList_Type, &list))
        return false;
    Py_ssize_t length = PyList_Size(list), done = 0;
    const char **cells = flint_calloc(length + 1, sizeof(char *));
    while (done < length && (cells[done] = from_string(PyList_GetItem(list, done))))
        done++;
    if (done == length)
        alice_query_add_column(query, name, cells, length);
    flint_free(cells);
    return done == length;
}

static PyObject *allocation_to_tuple(const alice_alloc_struct *a)
{
    PyObject *tuple = PyTuple_New(a->boxes);
    for (slong i = 0; tuple && i < a->boxes; i++) {
        PyObject *count = PyLong_FromSsize_t(a->counts[i]);
        if (!count || PyTuple_SetItem(tuple, i, count) != 0)
            Py_CLEAR(tuple);
    }
    return tuple;
}

/* A value stays in the library, and Ellipsis marks its place. */
static PyObject *node_to_python(const alice_node *node)
{
    const alice_node *member;
    PyObject *res;
    switch (alice_node_get_kind(node)) {
    case ALICE_NODE_BOOLEAN:
        return PyBool_FromLong(alice_node_get_si(node));
    case ALICE_NODE_INTEGER:
        return PyLong_FromSsize_t(alice_node_get_si(node));
    case ALICE_NODE_ALLOCATION:
        return allocation_to_tuple(alice_node_get_alloc(node));
    case ALICE_NODE_VALUE:
        return Py_NewRef(Py_Ellipsis);
    case ALICE_NODE_LIST:
        res = PyList_New(0);
        for (slong i = 0; res && (member = alice_node_member(node, i)); i++)
            res = append(res, node_to_python(member));
        return res;
    case ALICE_NODE_OBJECT:
        res = PyDict_New();
        for (slong i = 0; res && (member = alice_node_member(node, i)); i++) {
            PyObject *item = node_to_python(member);
            if (!item || PyDict_SetItemString(res, alice_node_key(node, i), item) != 0)
                Py_CLEAR(res);
            Py_XDECREF(item);
        }
        return res;
    default:
        return to_string(alice_node_get_str(node));
    }
}

static void release(held_answer *held)
{
    alice_answer_clear(held->answer);
    pthread_mutex_destroy(&held->rendering);
    flint_free(held);
}

static void release_capsule(PyObject *capsule)
{
    release(PyCapsule_GetPointer(capsule, capsule_name));
}

static PyObject *answer_query(const alice_query_t query, bool is_check, limits allowed)
{
    held_answer *held = flint_malloc(sizeof *held);
    held->allowed = allowed;
    alice_answer_init(held->answer);
    pthread_mutex_init(&held->rendering, NULL);
    work asking;
    work_begin(&asking, &allowed);
    alice_status status = (is_check ? alice_check : alice_ask)(held->answer, query, asking.ctx);
    PyObject *capsule =
        work_end(&asking, status) ? PyCapsule_New(held, capsule_name, release_capsule) : NULL;
    if (!capsule) {
        release(held);
        return NULL;
    }
    return Py_BuildValue("NNNN", capsule, to_string(alice_answer_notes(held->answer)),
                         to_string(alice_answer_attachment(held->answer)),
                         node_to_python(alice_answer_root(held->answer)));
}

static PyObject *ask(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    const char *command, *input;
    Py_ssize_t length;
    PyObject *words, *options, *fields, *formats, *columns;
    limits allowed;
    if (!PyArg_ParseTuple(arguments, "sOO(ndd)Oz#OO", &command, &words, &options, &allowed.threads,
                          &allowed.seconds, &allowed.effort, &fields, &input, &length, &formats,
                          &columns))
        return NULL;
    alice_query_t query;
    alice_query_init(query, command);
    if (input)
        alice_query_set_input(query, input, length);
    bool is_read = add_each(query, alice_query_add_word, words) && add_options(query, options) &&
                   add_each(query, alice_query_want_field, fields) &&
                   add_each(query, alice_query_want_format, formats);
    for (Py_ssize_t i = 0; is_read && i < PyList_Size(columns); i++)
        is_read = add_column(query, PyList_GetItem(columns, i));
    PyObject *res = is_read ? answer_query(query, PyList_Size(columns) > 0, allowed) : NULL;
    alice_query_clear(query);
    return res;
}

static int to_held(PyObject *capsule, void *res)
{
    return (*(held_answer **)res = PyCapsule_GetPointer(capsule, capsule_name)) != NULL;
}

static PyObject *render(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    held_answer *held;
    const char *format, *path;
    if (!PyArg_ParseTuple(arguments, "O&sz", to_held, &held, &format, &path))
        return NULL;
    char *text = NULL;
    work writing;
    work_begin(&writing, &held->allowed);
    pthread_mutex_lock(&held->rendering);
    alice_status status = alice_answer_render(&text, held->answer, format, path, writing.ctx);
    pthread_mutex_unlock(&held->rendering);
    PyObject *res = work_end(&writing, status) ? to_string(text) : NULL;
    flint_free(text);
    return res;
}

typedef struct {
    const limits *allowed;
    const alice_value_struct *value;
} found_value;

/* From an answer and a path. */
static int to_value(PyObject *pair, void *data)
{
    held_answer *held;
    const char *path;
    if (!PyArg_Parse(pair, "(O&s)", to_held, &held, &path))
        return 0;
    const alice_node *node = alice_node_find(alice_answer_root(held->answer), path);
    found_value *res = data;
    *res = (found_value){&held->allowed, node ? alice_node_get_value(node) : NULL};
    if (!res->value)
        PyErr_Format(PyExc_KeyError, "the answer has no value at %s", path);
    return res->value != NULL;
}

static PyObject *describe(PyObject *Py_UNUSED(module), PyObject *place)
{
    found_value found;
    if (!to_value(place, &found))
        return NULL;
    PyObject *symbols = PyList_New(0);
    for (slong i = 0; symbols && i < alice_value_symbols(found.value); i++)
        symbols = append(symbols, to_string(alice_value_symbol(found.value, i)));
    return Py_BuildValue("iN", alice_value_kind(found.value), symbols);
}

static PyObject *nearest(PyObject *Py_UNUSED(module), PyObject *place)
{
    found_value found;
    if (!to_value(place, &found))
        return NULL;
    double x = 0;
    work rounding;
    work_begin(&rounding, found.allowed);
    alice_status status = alice_value_get_d(&x, found.value, rounding.ctx);
    return work_end(&rounding, status) ? PyFloat_FromDouble(x) : NULL;
}

/* Integers cross in hexadecimal, since Python limits the length of a decimal. */
static PyObject *to_integer(const fmpz_t n)
{
    char *digits = fmpz_get_str(NULL, 16, n);
    PyObject *res = PyLong_FromString(digits, NULL, 16);
    flint_free(digits);
    return res;
}

static int to_rational(PyObject *pair, void *data)
{
    fmpq *res = data;
    const char *numerator, *denominator;
    if (!PyArg_Parse(pair, "(ss)", &numerator, &denominator))
        return 0;
    if (fmpz_set_str(fmpq_numref(res), numerator, 16) != 0 ||
        fmpz_set_str(fmpq_denref(res), denominator, 16) != 0 || fmpz_is_zero(fmpq_denref(res))) {
        PyErr_SetString(PyExc_ValueError, "not a fraction");
        return 0;
    }
    fmpq_canonicalise(res);
    return 1;
}

static PyObject *evaluate(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    found_value found;
    PyObject *list, *res = NULL;
    if (!PyArg_ParseTuple(arguments, "O&O!", to_value, &found, &PyList_Type, &list))
        return NULL;
    slong count = alice_value_symbols(found.value), done = 0;
    if (PyList_Size(list) != count)
        return PyErr_Format(PyExc_TypeError, "%ld numbers are needed", (long)count);
    fmpq *point = _fmpq_vec_init(count + 1), *x = point + count;
    while (done < count && to_rational(PyList_GetItem(list, done), point + done))
        done++;
    if (done == count) {
        work summing;
        work_begin(&summing, found.allowed);
        alice_status status = count ? alice_value_evaluate(x, found.value, point, summing.ctx)
                                    : alice_value_get_fmpq(x, found.value, summing.ctx);
        if (work_end(&summing, status))
            res = Py_BuildValue("NN", to_integer(fmpq_numref(x)), to_integer(fmpq_denref(x)));
    }
    _fmpq_vec_clear(point, count + 1);
    return res;
}

static PyObject *compare(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    found_value found;
    PyObject *res = NULL;
    fmpq_t x;
    fmpq_init(x);
    if (PyArg_ParseTuple(arguments, "O&O&", to_value, &found, to_rational, x)) {
        int sign = 0;
        work comparing;
        work_begin(&comparing, found.allowed);
        alice_status status = alice_value_cmp_fmpq(&sign, found.value, x, comparing.ctx);
        res = work_end(&comparing, status) ? PyLong_FromLong(sign) : NULL;
    }
    fmpq_clear(x);
    return res;
}

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void)
{
    static PyMethodDef functions[] = {
        {"commands", commands, METH_NOARGS, NULL}, {"ask", ask, METH_VARARGS, NULL},
        {"render", render, METH_VARARGS, NULL},    {"describe", describe, METH_O, NULL},
        {"nearest", nearest, METH_O, NULL},        {"evaluate", evaluate, METH_VARARGS, NULL},
        {"compare", compare, METH_VARARGS, NULL},  {NULL, NULL, 0, NULL}};
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "alice._core", .m_size = -1,
                                     .m_methods = functions};
    PyObject *module = work_prepare() ? PyModule_Create(&definition) : NULL;
    if (module && (PyModule_AddStringConstant(module, "version", alice_version()) != 0 ||
                   PyModule_AddStringConstant(module, "program", ALICE_PROGRAM) != 0))
        Py_CLEAR(module);
    return module;
}
