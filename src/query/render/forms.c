#include "query/render/forms.h"

enum {
    SHORT_FACTORED = 64
};

static const char too_long[] = "one fraction would be too much work, so the short form is given";

bool has_form(const alice_value_t value, form wanted, const request *asked)
{
    alice_kind kind = alice_value_kind(value);
    if (alice_value_is_general(value) &&
        (wanted == FORM_SECOND || wanted == FORM_EXPANDED || wanted == FORM_FACTORED))
        return false;
    switch (wanted) {
    case FORM_SECOND:
        return kind == ALICE_CLOSED_FORM && alice_value_symbols(value) == 1 && !asked->has_style;
    case FORM_EXPANDED:
    case FORM_FACTORED:
    case FORM_SHORT:
    case FORM_STABLE:
        return kind == ALICE_CLOSED_FORM;
    case FORM_EXACT:
        return kind == ALICE_CLOSED_FORM ||
               (!asked->decimal_only && (kind == ALICE_RATIONAL || kind == ALICE_INFINITE));
    case FORM_POLYNOMIAL:
        return !asked->decimal_only && (kind == ALICE_RATIONAL || kind == ALICE_ALGEBRAIC);
    case FORM_LOWER:
    case FORM_UPPER:
        return kind != ALICE_CLOSED_FORM && kind != ALICE_INFINITE;
    default:
        return true;
    }
}

static bool is_sum(const char *expression)
{
    slong depth = 0;
    for (const char *c = expression; *c; c++) {
        depth += (*c == '(') - (*c == ')');
        if (depth == 0 && c > expression && (*c == '+' || *c == '-'))
            return true;
    }
    return false;
}

static alice_status get_short_factored(char **res, const alice_value_t value, request *asked)
{
    char *factored = NULL, *shortest = NULL;
    alice_status status = alice_value_get_str(&shortest, value, ALICE_SHORT, asked->ctx);
    if (status == ALICE_OK && strlen(shortest) <= SHORT_FACTORED && is_sum(shortest))
        status = alice_value_get_str(&factored, value, ALICE_FACTORED, asked->ctx);
    if (status == ALICE_OK && factored && strlen(factored) <= SHORT_FACTORED && !is_sum(factored))
        *res = alice_copy_string(factored);
    flint_free(factored);
    flint_free(shortest);
    return status == ALICE_LIMIT ? ALICE_OK : status;
}

static alice_status get_bound(char **res, const alice_value_t value, bool upper, request *asked)
{
    char *other = NULL;
    alice_status status = alice_value_get_bounds(upper ? &other : res, upper ? res : &other, value,
                                                 asked->digits, asked->ctx);
    flint_free(other);
    return status;
}

static alice_status get_closed(char **res, const alice_value_t value, form wanted, request *asked)
{
    static const alice_style styles[] = {[FORM_EXPANDED] = ALICE_EXPANDED,
                                         [FORM_FACTORED] = ALICE_FACTORED,
                                         [FORM_SHORT] = ALICE_SHORT,
                                         [FORM_STABLE] = ALICE_STABLE};
    if (wanted >= FORM_EXPANDED && wanted <= FORM_STABLE)
        return alice_value_get_str(res, value, styles[wanted], asked->ctx);
    if (wanted == FORM_TIDY && (!asked->has_style || asked->style == ALICE_SHORT))
        return alice_value_get_str(res, value, ALICE_SUMMED, asked->ctx);
    if (asked->has_style)
        return alice_value_get_str(res, value, asked->style, asked->ctx);
    alice_status status = alice_value_get_str(
        res, value, alice_value_is_general(value) ? ALICE_SHORT : ALICE_EXPANDED, asked->ctx);
    if (status != ALICE_LIMIT)
        return status;
    request_note(asked, "%s", too_long);
    return alice_value_get_str(res, value, ALICE_SHORT, asked->ctx);
}

/* The value must have the form. */
static alice_status get_form(char **res, const alice_value_t value, form wanted, request *asked)
{
    if (wanted == FORM_SECOND)
        return get_short_factored(res, value, asked);
    if (wanted == FORM_LOWER || wanted == FORM_UPPER)
        return get_bound(res, value, wanted == FORM_UPPER, asked);
    if (wanted == FORM_POLYNOMIAL)
        return alice_value_get_str(res, value, ALICE_POLYNOMIAL, asked->ctx);
    if (alice_value_kind(value) == ALICE_CLOSED_FORM)
        return get_closed(res, value, wanted, asked);
    if (wanted == FORM_EXACT || (wanted == FORM_BEST && has_form(value, FORM_EXACT, asked)))
        return alice_value_get_str(res, value, ALICE_EXPANDED, asked->ctx);
    return alice_value_get_decimal(res, value, asked->digits, asked->ctx);
}

/* Appends nothing if the value has no such form. */
static alice_status add_value(alice_text *res, const node *cell, form wanted, request *asked)
{
    if (!has_form(cell->value, wanted, asked))
        return ALICE_OK;
    char *text = NULL;
    alice_status status = get_form(&text, cell->value, wanted, asked);
    if (status != ALICE_OK || !text)
        return status;
    /* A rational knows no symbol, so the library writes its polynomial in x. */
    bool renames = cell->string && alice_value_kind(cell->value) == ALICE_RATIONAL;
    char *x = renames ? strchr(text, 'x') : NULL;
    if (x)
        *x = '\0';
    alice_text_add(res, text);
    if (x) {
        alice_text_add(res, cell->string);
        alice_text_add(res, x + 1);
    }
    flint_free(text);
    return ALICE_OK;
}

static alice_status add_cell(alice_text *res, const node *cell, form wanted, request *asked)
{
    if (!cell || (wanted == FORM_EXACT && cell->kind != ALICE_NODE_VALUE))
        return ALICE_OK;
    alice_status status = ALICE_OK;
    switch (cell->kind) {
    case ALICE_NODE_NULL:
        break;
    case ALICE_NODE_BOOLEAN:
        alice_text_add(res, asked->format & (FORMAT_CSV | FORMAT_EXPR)
                                ? (cell->integer ? "true" : "false")
                                : (cell->integer ? "yes" : "no"));
        break;
    case ALICE_NODE_INTEGER:
        alice_text_add_si(res, cell->integer);
        break;
    case ALICE_NODE_STRING:
    case ALICE_NODE_EXPRESSION:
        alice_text_add(res, cell->string);
        break;
    case ALICE_NODE_ALLOCATION:
        add_allocation(res, cell->allocation, asked->format != FORMAT_EXPR);
        break;
    case ALICE_NODE_VALUE:
        return add_value(res, cell, wanted, asked);
    case ALICE_NODE_LIST:
    case ALICE_NODE_OBJECT:
        alice_text_add(res, cell->string ? cell->string : "");
        for (slong i = 0; !cell->string && i < cell->length && status == ALICE_OK; i++) {
            alice_text_add(res, i ? " " : "");
            status = add_cell(res, cell->members[i].node, wanted, asked);
        }
    }
    return status;
}

alice_status cell_text(char **res, const node *cell, form wanted, request *asked)
{
    alice_text text = {0};
    alice_status status = add_cell(&text, cell, wanted, asked);
    *res = alice_text_take(&text);
    return status;
}

alice_status prepare_forms(const answer *result, request *asked)
{
    if (asked->has_style ? asked->style != ALICE_EXPANDED && asked->style != ALICE_FACTORED
                         : !(asked->format & (FORMAT_JSON | FORMAT_CSV | FORMAT_EXPR)))
        return ALICE_OK;
    const alice_value_struct **values = NULL;
    slong count = 0;
    for (slong i = 0; i < result->node_count; i++)
        if (is_closed_form(result->nodes[i])) {
            values = alice_grow(values, count, sizeof(alice_value_struct *));
            values[count++] = result->nodes[i]->value;
        }
    alice_status status = alice_value_expand_all(values, count, asked->ctx);
    flint_free(values);
    if (status != ALICE_LIMIT || asked->has_style)
        return status;
    if (asked->format != FORMAT_JSON)
        request_note(asked, "%s", too_long);
    asked->has_style = true;
    asked->style = ALICE_SHORT;
    return ALICE_OK;
}

const char *split_legend(char *text)
{
    char *legend = strstr(text, " where sum[");
    if (legend)
        *legend++ = '\0';
    return legend;
}

bool is_closed_form(const node *cell)
{
    return cell && cell->kind == ALICE_NODE_VALUE &&
           alice_value_kind(cell->value) == ALICE_CLOSED_FORM;
}

bool shows_exact(const block *table, slong index, const request *asked)
{
    if (table->columns[index].style != SHOW_BOTH)
        return false;
    for (slong row = 0; row < row_count(table); row++) {
        const node *cell = cell_at(table, row, index);
        if (cell && cell->kind == ALICE_NODE_VALUE && has_form(cell->value, FORM_EXACT, asked))
            return true;
    }
    return false;
}

bool is_hidden(const column *which, const request *asked)
{
    return which->style == SHOW_POLYNOMIAL && asked->decimal_only;
}

bool suits_equations(const block *table)
{
    for (slong i = 0; i < table->cell_count; i++)
        if (is_closed_form(table->cells[i]))
            return true;
    return row_count(table) == 1 && !table->is_matrix;
}

slong row_count(const block *table)
{
    return table->cell_count / table->width;
}

const node *cell_at(const block *table, slong row, slong index)
{
    return table->cells[row * table->width + index];
}
