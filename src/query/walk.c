/* Reading the nodes of an answer. */
#include "query/answer.h"
#include "query/strings.h"

alice_node_kind alice_node_get_kind(const node *item)
{
    return item->kind;
}

const node *alice_node_member(const node *item, slong index)
{
    return index >= 0 && index < item->length ? item->members[index].node : NULL;
}

const char *alice_node_key(const node *item, slong index)
{
    return index >= 0 && index < item->length ? item->members[index].key : NULL;
}

const node *alice_node_find(const node *item, const char *path)
{
    while (item && *path) {
        size_t length = strcspn(path, ".");
        char *step = copy_part(path, length);
        bool is_position = length > 0 && strspn(step, "0123456789") == length;
        item = item->kind == ALICE_NODE_LIST && is_position
                   ? alice_node_member(item, strtol(step, NULL, 10))
                   : alice_node_get(item, step);
        flint_free(step);
        path += length + (path[length] == '.');
    }
    return item;
}

slong alice_node_get_si(const node *item)
{
    return item->integer;
}

const char *alice_node_get_str(const node *item)
{
    return item->kind == ALICE_NODE_VALUE ? NULL : item->string;
}

const alice_alloc_struct *alice_node_get_alloc(const node *item)
{
    return item->kind == ALICE_NODE_ALLOCATION ? item->allocation : NULL;
}

const alice_value_struct *alice_node_get_value(const node *item)
{
    return item->kind == ALICE_NODE_VALUE ? item->value : NULL;
}
