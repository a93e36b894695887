/* A zero-sum game for Gambit and for lrsnash, from the answer's `strategies` and `values`. */
#include "cli/render/forms.h"

/* Both programs read fractions, so a certified decimal is written as the fraction it shows. */
static alice_status write_payoff(FILE *out, const node *values, slong row, slong index, int player,
                                 request *asked)
{
    const node *cell = values->members[row].node->members[index].node;
    fmpq_t x;
    fmpq_init(x);
    alice_status status;
    if (asked->decimal_only) {
        char *decimal;
        status = cell_text(&decimal, cell, FORM_PLAIN, asked);
        if (status == ALICE_OK)
            status = alice_fmpq_set_str(x, decimal, asked->ctx);
        flint_free(decimal);
    } else {
        status = alice_value_get_fmpq(x, cell->value, asked->ctx);
    }
    if (player == 1)
        fmpq_neg(x, x);
    fmpq_fprint(out, x);
    fmpq_clear(x);
    return status;
}

alice_status render_nfg(FILE *out, const answer *result, request *asked)
{
    const node *strategies = node_get(result->root, "strategies");
    const node *values = node_get(result->root, "values");
    slong n = strategies->length;
    alice_status status = ALICE_OK;

    fputs("NFG 1 R \"Liability allocation game\" { \"I\" \"II\" }\n\n{\n", out);
    for (int player = 0; player < 2; player++) {
        fputc('{', out);
        for (slong i = 0; i < n && status == ALICE_OK; i++) {
            char *name;
            status = cell_text(&name, strategies->members[i].node, FORM_PLAIN, asked);
            fprintf(out, " \"%s\"", name);
            flint_free(name);
        }
        fputs(" }\n", out);
    }
    fputs("}\n\"\"\n\n", out);

    /* The first player's strategy changes fastest. */
    for (slong j = 0; j < n; j++)
        for (slong k = 0; k < 2 * n && status == ALICE_OK; k++) {
            status = write_payoff(out, values, k / 2, j, (int)(k % 2), asked);
            fputc(k + 1 < 2 * n ? ' ' : '\n', out);
        }
    return status;
}

alice_status render_lrs(FILE *out, const answer *result, request *asked)
{
    const node *values = node_get(result->root, "values");
    slong n = values->length;
    alice_status status = ALICE_OK;
    fprintf(out, "%ld %ld\n", (long)n, (long)n);
    for (int player = 0; player < 2; player++) {
        fputc('\n', out);
        for (slong k = 0; k < n * n && status == ALICE_OK; k++) {
            status = write_payoff(out, values, k / n, k % n, player, asked);
            fputc((k + 1) % n ? ' ' : '\n', out);
        }
    }
    return status;
}
