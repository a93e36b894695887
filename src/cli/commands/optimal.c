#include "cli/commands/optimal.h"

#include "cli/certificate.h"

enum {
    LONGEST_COUNT = 15
};

const option option_certificate = {"certificate", 0, "FILE",
                                   "also write a proof that verify can recheck"};

alice_status open_certificate(output *res, request *asked)
{
    const char *path = request_option(asked, &option_certificate);
    *res = (output){0};
    if (path && (!strcmp(path, "-") || (asked->output && is_same_destination(path, asked->output))))
        return request_fail(asked, ALICE_INVALID, "--certificate needs a file of its own");
    alice_status status = path ? output_open(res, path, asked) : ALICE_OK;
    if (status)
        res->stream = NULL;
    return status;
}

alice_status close_certificate(output *file, const alice_certificate_t certificate,
                               alice_status status, request *asked)
{
    if (!file->stream)
        return status;
    if (!status)
        status = certificate_write(file->stream, certificate, asked);
    return output_close(file, status, asked);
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

const char *readable_count(answer *owner, const char *digits)
{
    int length = (int)strlen(digits);
    if (length > LONGEST_COUNT) {
        int lead = (digits[0] - '0') * 10 + (digits[1] - '0') + (digits[2] >= '5');
        bool carries = lead == 100;
        lead = carries ? 10 : lead;
        return answer_format(owner, "about %d.%de%d", lead / 10, lead % 10, length - 1 + carries);
    }
    if (length <= 3)
        return digits;
    const char *head = answer_format(owner, "%.*s", length - 3, digits);
    return answer_format(owner, "%s,%s", readable_count(owner, head), digits + length - 3);
}

const char *counters_phrase(answer *owner, slong counters)
{
    return answer_format(owner, "%ld counter%s", (long)counters, counters == 1 ? "" : "s");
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
