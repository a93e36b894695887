/* A zero-sum game for Gambit and for lrsnash, from the answer's `strategies` and `values`. */
#include <flint/fmpq_mat.h>

#include "query/render/formats.h"

/* lrsnash reads each part of a fraction into a 64-bit integer, and does not notice an overflow.
 * Payoffs lie in -1..1, so they fit with this many decimal places. Gambit has no such limit. */
enum {
    LRS_BITS = 63,
    LRS_PLACES = 18
};

/* The first player's payoffs, as they are to be written. */
typedef struct {
    fmpq_mat_t entries;
    slong size;
    char rounding[64]; /* such as "18 decimal places"; empty if they are exact */
} payoff_table;

/* Both programs read fractions, so a certified decimal becomes the fraction that it shows. */
static alice_status read_decimal(fmpq_t res, bool *is_exact, const node *cell, request *asked)
{
    char *decimal;
    int sign = 1;
    alice_status status = cell_text(&decimal, cell, FORM_PLAIN, asked);
    if (status == ALICE_OK)
        status = alice_fmpq_set_str(res, decimal, asked->ctx);
    if (status == ALICE_OK && alice_value_kind(cell->value) == ALICE_RATIONAL)
        status = alice_value_cmp_fmpq(&sign, cell->value, res, asked->ctx);
    *is_exact = sign == 0;
    flint_free(decimal);
    return status;
}

/* Clear the entries whatever the status. */
static alice_status read_payoffs(payoff_table *res, const answer *result, request *asked)
{
    const node *values = alice_node_get(result->root, "values");
    slong n = values->length;
    *res = (payoff_table){.size = n};
    fmpq_mat_init(res->entries, n, n);
    alice_status status = ALICE_OK;
    for (slong k = 0; k < n * n && status == ALICE_OK; k++) {
        const node *cell = values->members[k / n].node->members[k % n].node;
        fmpq *x = fmpq_mat_entry(res->entries, k / n, k % n);
        bool is_exact = true;
        status = asked->decimal_only ? read_decimal(x, &is_exact, cell, asked)
                                     : alice_value_get_fmpq(x, cell->value, asked->ctx);
        if (!is_exact && !*res->rounding)
            snprintf(res->rounding, sizeof res->rounding, "%ld significant digit%s",
                     (long)asked->digits, asked->digits == 1 ? "" : "s");
    }
    return status;
}

static bool fits_lrs(const payoff_table *table)
{
    for (slong k = 0, n = table->size; k < n * n; k++)
        if (fmpq_height_bits(fmpq_mat_entry(table->entries, k / n, k % n)) > LRS_BITS)
            return false;
    return true;
}

/* |x| becomes floor(|x| 10^places + 1/2) / 10^places, so opposite payoffs stay opposite. */
static void round_for_lrs(payoff_table *table)
{
    fmpz_t scale, twice;
    fmpz_init(scale);
    fmpz_init(twice);
    fmpz_ui_pow_ui(scale, 10, LRS_PLACES);
    for (slong k = 0, n = table->size; k < n * n; k++) {
        fmpq *x = fmpq_mat_entry(table->entries, k / n, k % n);
        fmpz_mul(twice, fmpq_numref(x), scale);
        fmpz_mul_2exp(twice, twice, 1);
        fmpz_tdiv_q(twice, twice, fmpq_denref(x));
        fmpz_add_si(twice, twice, fmpq_sgn(x));
        fmpz_tdiv_q_2exp(twice, twice, 1);
        fmpq_set_fmpz_frac(x, twice, scale);
    }
    fmpz_clear(scale);
    fmpz_clear(twice);
    size_t length = strlen(table->rounding);
    snprintf(table->rounding + length, sizeof table->rounding - length, "%s%d decimal places",
             length ? " and then to " : "", LRS_PLACES);
}

/* Whether an entry is strictly the least of its row and the greatest of its column. It is then the
 * only equilibrium. Rounding never reverses an inequality, so if the rounded table has such an
 * entry, the true one has it in the same place. */
static bool has_strict_saddle(const payoff_table *table)
{
    const fmpq_mat_struct *a = table->entries;
    for (slong row = 0, n = table->size; row < n; row++) {
        slong col = 0;
        for (slong j = 1; j < n; j++)
            if (fmpq_cmp(fmpq_mat_entry(a, row, j), fmpq_mat_entry(a, row, col)) < 0)
                col = j;
        const fmpq *x = fmpq_mat_entry(a, row, col);
        bool is_strict = true;
        for (slong i = 0; i < n && is_strict; i++)
            is_strict = (i == col || fmpq_cmp(x, fmpq_mat_entry(a, row, i)) < 0) &&
                        (i == row || fmpq_cmp(x, fmpq_mat_entry(a, i, col)) > 0);
        if (is_strict)
            return true;
    }
    return false;
}

/* Only --decimal-only consents to a rounding that might change the equilibria. */
static alice_status judge_rounding(const payoff_table *table, request *asked)
{
    if (!*table->rounding)
        return ALICE_OK;
    bool is_harmless = has_strict_saddle(table);
    if (!is_harmless && !asked->decimal_only)
        return request_fail(asked, ALICE_LIMIT,
                            "lrsnash would misread these fractions, which need over 64 bits, and "
                            "rounding them could change the equilibria; use -f nfg for Gambit, "
                            "alice solve for an exact solution, or --decimal-only to round anyway");
    request_note(asked, "the payoffs are rounded to %s; %s", table->rounding,
                 is_harmless ? "the rounded game has the same one equilibrium as the true game"
                             : "the equilibria of the rounded game may not be the true ones");
    return ALICE_OK;
}

static void write_payoff(alice_text *out, const payoff_table *table, slong row, slong col,
                         int player)
{
    fmpq_t x;
    fmpq_init(x);
    fmpq_mul_si(x, fmpq_mat_entry(table->entries, row, col), player == 0 ? 1 : -1);
    char *text = fmpq_get_str(NULL, 10, x);
    alice_text_add(out, text);
    flint_free(text);
    fmpq_clear(x);
}

static alice_status write_nfg(alice_text *out, const payoff_table *table, const node *strategies,
                              request *asked)
{
    slong n = table->size;
    alice_status status = ALICE_OK;
    alice_text_add(out, "NFG 1 R \"Liability allocation game\" { \"I\" \"II\" }\n\n{\n");
    for (int player = 0; player < 2; player++) {
        alice_text_add_char(out, '{');
        for (slong i = 0; i < n && status == ALICE_OK; i++) {
            char *name;
            status = cell_text(&name, strategies->members[i].node, FORM_PLAIN, asked);
            alice_text_printf(out, " \"%s\"", name);
            flint_free(name);
        }
        alice_text_add(out, " }\n");
    }
    alice_text_printf(out, "}\n\"%s%s\"\n\n", *table->rounding ? "Rounded to " : "",
                      table->rounding);

    /* The first player's strategy changes fastest. */
    for (slong j = 0; j < n; j++)
        for (slong k = 0; k < 2 * n; k++) {
            write_payoff(out, table, k / 2, j, (int)(k % 2));
            alice_text_add_char(out, k + 1 < 2 * n ? ' ' : '\n');
        }
    return status;
}

alice_status render_nfg(alice_text *out, const answer *result, request *asked)
{
    payoff_table table;
    alice_status status = read_payoffs(&table, result, asked);
    if (status == ALICE_OK)
        status = judge_rounding(&table, asked);
    if (status == ALICE_OK)
        status = write_nfg(out, &table, alice_node_get(result->root, "strategies"), asked);
    fmpq_mat_clear(table.entries);
    return status;
}

static void write_lrs(alice_text *out, const payoff_table *table)
{
    slong n = table->size;
    alice_text_printf(out, "%ld %ld\n", (long)n, (long)n);
    for (int player = 0; player < 2; player++) {
        alice_text_add_char(out, '\n');
        for (slong k = 0; k < n * n; k++) {
            write_payoff(out, table, k / n, k % n, player);
            alice_text_add_char(out, (k + 1) % n ? ' ' : '\n');
        }
    }
}

alice_status render_lrs(alice_text *out, const answer *result, request *asked)
{
    payoff_table table;
    alice_status status = read_payoffs(&table, result, asked);
    if (status == ALICE_OK && !fits_lrs(&table))
        round_for_lrs(&table);
    if (status == ALICE_OK)
        status = judge_rounding(&table, asked);
    if (status == ALICE_OK)
        write_lrs(out, &table);
    fmpq_mat_clear(table.entries);
    return status;
}
