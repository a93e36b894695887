/* The tree of an answer in R's types. Like members of a list become one vector or data frame. */
#include "held.h"

#include <limits.h>
#include <math.h>
#include <string.h>

typedef struct {
    const alice_node *node; /* NULL if it is missing or null */
    const char *path;
} place;

enum {
    MIXED = -1,
    CLOSED_FORM = -2,
    INDEX_SIZE = 21
};

static place descend(place from, const alice_node *node, const char *key, slong index)
{
    size_t size = strlen(from.path) + (key ? strlen(key) : INDEX_SIZE) + 2;
    char *path = R_alloc(size, 1);
    char *end = stpcpy(stpcpy(path, from.path), *from.path ? "." : "");
    if (key)
        stpcpy(end, key);
    else
        snprintf(end, INDEX_SIZE, "%ld", (long)index);
    return (place){node && alice_node_get_kind(node) != ALICE_NODE_NULL ? node : NULL, path};
}

static place member_at(place from, slong index)
{
    return descend(from, alice_node_member(from.node, index), alice_node_key(from.node, index),
                   index);
}

static slong count_members(const alice_node *node)
{
    slong count = 0;
    while (alice_node_member(node, count))
        count++;
    return count;
}

static int kind_of(const alice_node *node)
{
    const alice_value_struct *value = alice_node_get_value(node);
    if (value && alice_value_symbols(value) > 0)
        return CLOSED_FORM;
    return alice_node_get_str(node) ? ALICE_NODE_STRING : (int)alice_node_get_kind(node);
}

static int shared_kind(const place *items, slong count)
{
    int shared = ALICE_NODE_NULL;
    for (slong i = 0; i < count; i++)
        if (items[i].node) {
            int kind = kind_of(items[i].node);
            shared = shared == ALICE_NODE_NULL || shared == kind ? kind : MIXED;
        }
    return shared;
}

static void set_attribute(SEXP x, const char *name, SEXP value)
{
    PROTECT(value);
    Rf_setAttrib(x, Rf_install(name), value);
    UNPROTECT(1);
}

/* The copy of the numbers shows whether R's functions have changed them since. */
static SEXP gather_values(const place *items, slong count, SEXP source)
{
    SEXP numbers = PROTECT(Rf_allocVector(REALSXP, count));
    SEXP paths = PROTECT(Rf_allocVector(STRSXP, count));
    bool may_be_slow = false;
    for (slong i = 0; i < count; i++) {
        SET_STRING_ELT(paths, i, to_char(items[i].node ? items[i].path : NULL));
        may_be_slow |= items[i].node &&
                       alice_value_kind(alice_node_get_value(items[i].node)) == ALICE_ALGEBRAIC;
    }
    double *x = REAL(numbers);
    held_answer *held = answer_of(source);
    alice_status status = ALICE_OK;
    if (may_be_slow)
        work_begin(held, source);
    for (slong i = 0; i < count && status == ALICE_OK; i++) {
        x[i] = NA_REAL;
        if (items[i].node)
            status = alice_value_get_d(x + i, alice_node_get_value(items[i].node), held->ctx);
    }
    work_end(held, status);
    SEXP res = PROTECT(Rf_duplicate(numbers));
    set_attribute(res, "source", source);
    set_attribute(res, "paths", paths);
    set_attribute(res, "numbers", numbers);
    set_attribute(res, "class", Rf_mkString("alice_value"));
    UNPROTECT(3);
    return res;
}

static SEXP gather_integers(const place *items, slong count, SEXPTYPE type)
{
    SEXP wide = PROTECT(Rf_allocVector(REALSXP, count));
    for (slong i = 0; i < count; i++) {
        REAL(wide)[i] = items[i].node ? (double)alice_node_get_si(items[i].node) : NA_REAL;
        if (fabs(REAL(wide)[i]) > INT_MAX)
            type = REALSXP;
    }
    SEXP res = Rf_coerceVector(wide, type);
    UNPROTECT(1);
    return res;
}

static SEXP convert(place item, SEXP source);
static SEXP gather(const place *items, slong count, SEXP source);

static SEXP gather_frame(const place *rows, slong count, SEXP source)
{
    slong most = 0, width = 0;
    for (slong i = 0; i < count; i++)
        most += rows[i].node ? count_members(rows[i].node) : 0;
    const char **keys = (const char **)R_alloc(most + 1, sizeof(char *)), *key;
    for (slong i = 0; i < count; i++)
        for (slong j = 0; rows[i].node && (key = alice_node_key(rows[i].node, j)); j++) {
            slong k = 0;
            while (k < width && strcmp(keys[k], key) != 0)
                k++;
            keys[k] = key;
            width += k == width;
        }
    keys[width] = "";
    SEXP frame = PROTECT(Rf_mkNamed(VECSXP, keys));
    place *cells = (place *)R_alloc(count, sizeof(place));
    for (slong k = 0; k < width; k++) {
        for (slong i = 0; i < count; i++)
            cells[i] = descend(rows[i], rows[i].node ? alice_node_get(rows[i].node, keys[k]) : NULL,
                               keys[k], 0);
        SEXP column = SET_VECTOR_ELT(frame, k, gather(cells, count, source));
        if (TYPEOF(column) == VECSXP && !Rf_isObject(column))
            set_attribute(column, "class", Rf_mkString("AsIs"));
    }
    SEXP row_names = Rf_allocVector(INTSXP, 2);
    INTEGER(row_names)[0] = NA_INTEGER;
    INTEGER(row_names)[1] = (int)-count;
    set_attribute(frame, "row.names", row_names);
    set_attribute(frame, "class", Rf_mkString("data.frame"));
    UNPROTECT(1);
    return frame;
}

static SEXP gather(const place *items, slong count, SEXP source)
{
    int kind = count > 0 ? shared_kind(items, count) : MIXED;
    if (kind == ALICE_NODE_VALUE)
        return gather_values(items, count, source);
    if (kind == ALICE_NODE_OBJECT)
        return gather_frame(items, count, source);
    if (kind == ALICE_NODE_NULL || kind == ALICE_NODE_BOOLEAN || kind == ALICE_NODE_INTEGER)
        return gather_integers(items, count, kind == ALICE_NODE_INTEGER ? INTSXP : LGLSXP);
    SEXP res = PROTECT(Rf_allocVector(kind == ALICE_NODE_STRING ? STRSXP : VECSXP, count));
    for (slong i = 0; i < count; i++)
        if (kind == ALICE_NODE_STRING)
            SET_STRING_ELT(res, i,
                           to_char(items[i].node ? alice_node_get_str(items[i].node) : NULL));
        else
            SET_VECTOR_ELT(res, i, convert(items[i], source));
    UNPROTECT(1);
    return res;
}

/* The common length of lists that begin with values, or 0. */
static slong matrix_width(const place *rows, slong count)
{
    if (shared_kind(rows, count) != ALICE_NODE_LIST)
        return 0;
    slong width = rows[0].node ? count_members(rows[0].node) : 0;
    for (slong i = 0; i < count && width > 0; i++)
        if (!rows[i].node || count_members(rows[i].node) != width ||
            !alice_node_get_value(alice_node_member(rows[i].node, 0)))
            return 0;
    return width;
}

static SEXP convert_list(place list, SEXP source)
{
    slong count = count_members(list.node);
    place *members = (place *)R_alloc(count + 1, sizeof(place));
    for (slong i = 0; i < count; i++)
        members[i] = member_at(list, i);
    slong width = matrix_width(members, count);
    if (width == 0)
        return gather(members, count, source);
    place *cells = (place *)R_alloc(count * width, sizeof(place));
    for (slong k = 0; k < count * width; k++)
        cells[k] = member_at(members[k % count], k / count);
    SEXP res = PROTECT(gather(cells, count * width, source)), sides = Rf_allocVector(INTSXP, 2);
    INTEGER(sides)[0] = (int)count;
    INTEGER(sides)[1] = (int)width;
    set_attribute(res, "dim", sides);
    UNPROTECT(1);
    return res;
}

static SEXP convert_object(place object, SEXP source)
{
    slong count = count_members(object.node);
    SEXP res = PROTECT(Rf_allocVector(VECSXP, count)),
         keys = PROTECT(Rf_allocVector(STRSXP, count));
    for (slong i = 0; i < count; i++) {
        SET_STRING_ELT(keys, i, to_char(alice_node_key(object.node, i)));
        SET_VECTOR_ELT(res, i, convert(member_at(object, i), source));
    }
    Rf_setAttrib(res, R_NamesSymbol, keys);
    UNPROTECT(2);
    return res;
}

static SEXP convert_form(place form, SEXP source)
{
    const alice_value_struct *value = alice_node_get_value(form.node);
    SEXP symbols = PROTECT(Rf_allocVector(STRSXP, alice_value_symbols(value)));
    for (slong i = 0; i < XLENGTH(symbols); i++)
        SET_STRING_ELT(symbols, i, to_char(alice_value_symbol(value, i)));
    SEXP res = call_package("new_form", source, PROTECT(Rf_mkString(form.path)), symbols);
    UNPROTECT(2);
    return res;
}

static SEXP convert_allocation(const alice_alloc_struct *a)
{
    SEXP res = Rf_allocVector(INTSXP, a->boxes);
    for (slong i = 0; i < a->boxes; i++)
        INTEGER(res)[i] = (int)a->counts[i];
    return res;
}

static SEXP convert(place item, SEXP source)
{
    switch (item.node ? kind_of(item.node) : ALICE_NODE_NULL) {
    case CLOSED_FORM:
        return convert_form(item, source);
    case ALICE_NODE_ALLOCATION:
        return convert_allocation(alice_node_get_alloc(item.node));
    case ALICE_NODE_LIST:
        return convert_list(item, source);
    case ALICE_NODE_OBJECT:
        return convert_object(item, source);
    case ALICE_NODE_BOOLEAN:
    case ALICE_NODE_INTEGER:
    case ALICE_NODE_STRING:
    case ALICE_NODE_VALUE:
        return gather(&item, 1, source);
    default:
        return R_NilValue;
    }
}

SEXP answer_to_list(SEXP source)
{
    SEXP res = PROTECT(convert((place){alice_answer_root(answer_of(source)->answer), ""}, source));
    set_attribute(res, "source", source);
    set_attribute(res, "class", Rf_mkString("alice_answer"));
    UNPROTECT(1);
    return res;
}
