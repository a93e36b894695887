#include "query/answer.h"

void answer_create(answer *res)
{
    *res = (answer){0};
    res->root = node_object(res);
    node_put(res->root, "schema", node_integer(res, 1));
}

void answer_destroy(answer *res)
{
    for (slong i = 0; i < res->node_count; i++) {
        node *each = res->nodes[i];
        if (each->kind == ALICE_NODE_ALLOCATION)
            alice_alloc_clear(each->allocation);
        if (each->kind == ALICE_NODE_VALUE)
            alice_value_clear(each->value);
        flint_free(each->members);
        flint_free(each);
    }
    for (slong i = 0; i < res->block_count; i++) {
        flint_free(res->blocks[i]->columns);
        flint_free(res->blocks[i]->cells);
        flint_free(res->blocks[i]);
    }
    for (slong i = 0; i < res->string_count; i++)
        flint_free(res->strings[i]);
    flint_free(res->nodes);
    flint_free(res->blocks);
    flint_free(res->strings);
}

const char *answer_keep(answer *res, char *string)
{
    res->strings = alice_grow(res->strings, res->string_count, sizeof(char *));
    return res->strings[res->string_count++] = string;
}

const char *answer_format(answer *res, const char *text, ...)
{
    alice_text string = {0};
    va_list arguments;
    va_start(arguments, text);
    alice_text_vprintf(&string, text, arguments);
    va_end(arguments);
    return answer_keep(res, string.chars);
}

void add_allocation(alice_text *res, const alice_alloc_t a, bool bracketed)
{
    alice_text_add(res, bracketed ? "<" : "");
    for (slong i = 0; i < a->boxes; i++) {
        alice_text_add(res, i ? "," : "");
        alice_text_add_si(res, a->counts[i]);
    }
    alice_text_add(res, bracketed ? ">" : "");
}

const char *answer_alloc_text(answer *res, const alice_alloc_t a)
{
    alice_text text = {0};
    add_allocation(&text, a, true);
    return answer_keep(res, alice_text_take(&text));
}

static node *new_node(answer *owner, alice_node_kind kind, slong integer, const char *text)
{
    node *made = alice_array(1, sizeof *made);
    made->kind = kind;
    made->integer = integer;
    made->string = text ? answer_keep(owner, alice_copy_string(text)) : NULL;
    if (kind == ALICE_NODE_ALLOCATION)
        alice_alloc_init(made->allocation);
    if (kind == ALICE_NODE_VALUE)
        alice_value_init(made->value);
    owner->nodes = alice_grow(owner->nodes, owner->node_count, sizeof(node *));
    return owner->nodes[owner->node_count++] = made;
}

node *node_null(answer *owner)
{
    return new_node(owner, ALICE_NODE_NULL, 0, NULL);
}

node *node_boolean(answer *owner, bool truth)
{
    return new_node(owner, ALICE_NODE_BOOLEAN, truth, NULL);
}

node *node_integer(answer *owner, slong n)
{
    return new_node(owner, ALICE_NODE_INTEGER, n, NULL);
}

node *node_string(answer *owner, const char *text)
{
    return new_node(owner, ALICE_NODE_STRING, 0, text);
}

node *node_expression(answer *owner, const char *text)
{
    return new_node(owner, ALICE_NODE_EXPRESSION, 0, text);
}

node *node_allocation(answer *owner, const alice_alloc_t a)
{
    node *made = new_node(owner, ALICE_NODE_ALLOCATION, 0, NULL);
    alice_alloc_set_counts(made->allocation, a->counts, a->boxes);
    return made;
}

node *node_value(answer *owner, const alice_value_t value)
{
    node *made = new_node(owner, ALICE_NODE_VALUE, 0, NULL);
    alice_value_set(made->value, value);
    return made;
}

node *node_algebraic(answer *owner, const alice_value_t value)
{
    node *made = node_value(owner, value);
    made->as_algebraic = true;
    return made;
}

node *node_point(answer *owner, const alice_value_t value, const char *symbol)
{
    node *made = node_algebraic(owner, value);
    made->string = answer_keep(owner, alice_copy_string(symbol));
    return made;
}

node *node_take_value(answer *owner, alice_value_t value)
{
    node *made = new_node(owner, ALICE_NODE_VALUE, 0, NULL);
    alice_value_swap(made->value, value);
    return made;
}

node *node_rational(answer *owner, const fmpq_t x)
{
    node *made = new_node(owner, ALICE_NODE_VALUE, 0, NULL);
    alice_value_set_fmpq(made->value, x);
    return made;
}

node *node_list(answer *owner)
{
    return new_node(owner, ALICE_NODE_LIST, 0, NULL);
}

node *node_object(answer *owner)
{
    return new_node(owner, ALICE_NODE_OBJECT, 0, NULL);
}

node *node_put(node *object, const char *key, node *child)
{
    object->members = alice_grow(object->members, object->length, sizeof *object->members);
    object->members[object->length++] = (struct member){key, child};
    return child;
}

node *node_append(node *list, node *child)
{
    return node_put(list, NULL, child);
}

const node *alice_node_get(const node *item, const char *key)
{
    for (slong i = 0; i < item->length; i++)
        if (item->members[i].key && strcmp(item->members[i].key, key) == 0)
            return item->members[i].node;
    return NULL;
}

node *node_pluck(answer *owner, const node *rows, const char *key)
{
    node *list = node_list(owner);
    for (slong i = 0; i < rows->length; i++)
        node_append(list, (node *)alice_node_get(rows->members[i].node, key));
    return list;
}

static block *new_block(answer *res, unsigned formats)
{
    block *made = alice_array(1, sizeof *made);
    made->formats = formats;
    res->blocks = alice_grow(res->blocks, res->block_count, sizeof(block *));
    return res->blocks[res->block_count++] = made;
}

void answer_note(answer *res, const char *text)
{
    new_block(res, FORMAT_TEXT)->note = text;
}

block *answer_table(answer *res, unsigned formats, const column *columns, slong width)
{
    block *table = new_block(res, formats);
    table->columns = alice_array(width, sizeof *columns);
    memcpy(table->columns, columns, width * sizeof *columns);
    table->width = width;
    return table;
}

void table_add(block *table, const node *cell)
{
    table->cells = alice_grow(table->cells, table->cell_count, sizeof(node *));
    table->cells[table->cell_count++] = cell;
}

block *answer_table_of(answer *res, unsigned formats, const column *columns, slong width,
                       const node *rows)
{
    block *table = answer_table(res, formats, columns, width);
    for (slong i = 0; i < rows->length; i++)
        for (slong j = 0; j < width; j++)
            table_add(table, alice_node_get(rows->members[i].node, columns[j].heading));
    return table;
}
