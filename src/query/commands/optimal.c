#include "query/commands/optimal.h"

#include "certificate/json/json.h"
#include "cli/output.h"

const option option_certificate = {"certificate", 0, "FILE",
                                   "also write a proof that verify can recheck"};

alice_status build_with_certificate(answer *res, request *asked, prover *prove)
{
    const char *path = request_option(asked, &option_certificate);
    if (!path)
        return prove(res, NULL, asked);
    if (strcmp(path, "-") == 0 || (asked->output && is_same_destination(path, asked->output)))
        return request_fail(asked, ALICE_INVALID, "--certificate needs a file of its own");
    output file;
    alice_status status = output_open(&file, path, asked);
    if (status != ALICE_OK)
        return status;
    alice_certificate_t certificate;
    alice_certificate_init(certificate);
    status = prove(res, certificate, asked);
    if (status == ALICE_OK)
        status = certificate_write(file.stream, certificate, asked);
    alice_certificate_clear(certificate);
    return output_close(&file, status, asked);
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
