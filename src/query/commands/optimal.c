#include "query/commands/optimal.h"

const option option_certificate = {"certificate", 0, "FILE",
                                   "also write a proof that verify can recheck"};

alice_status build_with_certificate(answer *res, request *asked, prover *prove)
{
    if (!request_option(asked, &option_certificate))
        return prove(res, NULL, asked);
    alice_certificate_t certificate;
    alice_certificate_init(certificate);
    char *json;
    alice_status status = prove(res, certificate, asked);
    if (status == ALICE_OK)
        status = alice_certificate_get_json(&json, certificate, asked->ctx);
    if (status == ALICE_OK)
        res->attachment = answer_keep(res, json);
    alice_certificate_clear(certificate);
    return status;
}

node *node_alloc_count(answer *owner, slong boxes, slong counters)
{
    fmpz_t count;
    fmpz_init(count);
    alice_alloc_count(count, boxes, counters);
    node *res = node_expression(owner, answer_keep(owner, fmpz_get_str(NULL, 10, count)));
    fmpz_clear(count);
    return res;
}

alice_status put_rival(const char **said, answer *res, const char *key,
                       const alice_alloc_struct *rival, const alice_value_t margin, request *asked)
{
    char *decimal = NULL;
    alice_status status =
        rival ? alice_value_get_decimal(&decimal, margin, ALICE_MARGIN_DIGITS, asked->ctx)
              : ALICE_OK;
    node *object = node_put(res->root, key, decimal ? node_object(res) : node_null(res));
    *said = NULL;
    if (decimal) {
        node_put(object, "allocation", node_allocation(res, rival));
        node *amount = node_put(object, "margin", node_object(res));
        node_put(amount, "decimal", node_string(res, answer_keep(res, decimal)));
        *said = answer_format(res, "%s, by %s", answer_alloc_text(res, rival), decimal);
    }
    return status;
}

void put_optimal(answer *res, const alice_alloc_struct *optimal, slong length, const char *key,
                 alice_value_t value)
{
    const column columns[] = {{"allocation", NULL, SHOW_BOTH}, {key, NULL, SHOW_BOTH}};
    node *list = node_put(res->root, "optimal", node_list(res));
    res->main = node_put(res->root, key, node_take_value(res, value));
    block *table = answer_table(res, FORMATS_TABULAR, columns, 2);
    for (slong i = 0; i < length; i++) {
        table_add(table, node_append(list, node_allocation(res, optimal + i)));
        table_add(table, res->main);
    }
}
