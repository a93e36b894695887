/* The simplex method with integer pivoting. With the payoffs A scaled to positive integers, it
 * maximises sum(y) subject to A y <= 1 and y >= 0. Then y / sum(y) is the column player's
 * strategy, the dual solution gives the row player's, and the value is 1 / sum(y).
 *
 * FLINT has no simplex method, and a further library would gain little: this is 3% of the
 * instructions in solving 6:3:1 with 300 counters and common throws. */
#include "lp/lp.h"

#include <flint/fmpz_mat.h>

#include "base/memory.h"

/* The last row is the objective and the last column the right-hand side; every entry stands for
 * itself over `scale`. Variable j < columns is y_j, and variable columns + i is row i's slack. */
typedef struct {
    slong rows, columns;
    fmpz_mat_t entries;
    fmpz_t scale;
    slong *basic, *nonbasic;
} tableau;

static fmpz *entry(const tableau *t, slong row, slong column)
{
    return fmpz_mat_entry(t->entries, row, column);
}

/* The tableau holds payoff * denominator + shift. */
static void tableau_init(tableau *t, fmpz_t denominator, fmpz_t shift, const fmpq_mat_t payoff)
{
    t->rows = fmpq_mat_nrows(payoff);
    t->columns = fmpq_mat_ncols(payoff);
    fmpz_mat_init(t->entries, t->rows + 1, t->columns + 1);
    fmpz_init_set_ui(t->scale, 1);
    t->basic = alice_array(t->rows, sizeof *t->basic);
    t->nonbasic = alice_array(t->columns, sizeof *t->nonbasic);

    fmpz_mat_t whole;
    fmpz_mat_init(whole, t->rows, t->columns);
    fmpq_mat_get_fmpz_mat_matwise(whole, denominator, payoff);
    flint_bitcnt_t bits = 0;
    for (slong i = 0; i < t->rows; i++)
        for (slong j = 0; j < t->columns; j++)
            bits = FLINT_MAX(bits, fmpz_bits(fmpz_mat_entry(whole, i, j)));
    fmpz_one(shift);
    fmpz_mul_2exp(shift, shift, bits);
    for (slong i = 0; i < t->rows; i++) {
        for (slong j = 0; j < t->columns; j++)
            fmpz_add(entry(t, i, j), fmpz_mat_entry(whole, i, j), shift);
        fmpz_one(entry(t, i, t->columns));
        t->basic[i] = t->columns + i;
    }
    for (slong j = 0; j < t->columns; j++) {
        fmpz_set_si(entry(t, t->rows, j), -1);
        t->nonbasic[j] = j;
    }
    fmpz_mat_clear(whole);
}

static void tableau_clear(tableau *t)
{
    fmpz_mat_clear(t->entries);
    fmpz_clear(t->scale);
    flint_free(t->basic);
    flint_free(t->nonbasic);
}

/* The steepest improving column, or by Bland's rule that of the least variable; -1 if none. */
static slong entering_column(const tableau *t, bool bland)
{
    slong best = -1;
    for (slong j = 0; j < t->columns; j++) {
        if (fmpz_sgn(entry(t, t->rows, j)) >= 0)
            continue;
        if (best < 0 || (bland ? t->nonbasic[j] < t->nonbasic[best]
                               : fmpz_cmp(entry(t, t->rows, j), entry(t, t->rows, best)) < 0))
            best = j;
    }
    return best;
}

/* The row of least ratio, and among those of the least variable. Positive payoffs bound the
 * programme, so there is one. */
static slong leaving_row(const tableau *t, slong column)
{
    slong best = -1;
    fmpz_t difference;
    fmpz_init(difference);
    for (slong i = 0; i < t->rows; i++) {
        if (fmpz_sgn(entry(t, i, column)) <= 0)
            continue;
        int order = -1;
        if (best >= 0) {
            fmpz_mul(difference, entry(t, i, t->columns), entry(t, best, column));
            fmpz_submul(difference, entry(t, best, t->columns), entry(t, i, column));
            order = fmpz_sgn(difference);
        }
        if (order < 0 || (order == 0 && t->basic[i] < t->basic[best]))
            best = i;
    }
    fmpz_clear(difference);
    return best;
}

static alice_status pivot(tableau *t, slong row, slong column, alice_ctx_t ctx)
{
    for (slong i = 0; i <= t->rows; i++) {
        if (i == row)
            continue;
        alice_status status = alice_progress(ctx, "solving a matrix game", -1);
        if (status != ALICE_OK)
            return status;
        for (slong j = 0; j <= t->columns; j++) {
            if (j == column)
                continue;
            fmpz *target = entry(t, i, j);
            fmpz_mul(target, target, entry(t, row, column));
            fmpz_submul(target, entry(t, i, column), entry(t, row, j));
            fmpz_divexact(target, target, t->scale);
        }
        fmpz_neg(entry(t, i, column), entry(t, i, column));
    }
    fmpz_swap(t->scale, entry(t, row, column));
    slong entering = t->nonbasic[column];
    t->nonbasic[column] = t->basic[row];
    t->basic[row] = entering;
    return ALICE_OK;
}

static void read_strategies(fmpq *row_strategy, fmpq *column_strategy, const tableau *t)
{
    const fmpz *total = entry(t, t->rows, t->columns);
    for (slong j = 0; j < t->columns; j++)
        fmpq_zero(column_strategy + j);
    for (slong i = 0; i < t->rows; i++) {
        fmpq_zero(row_strategy + i);
        if (t->basic[i] < t->columns)
            fmpq_set_fmpz_frac(column_strategy + t->basic[i], entry(t, i, t->columns), total);
    }
    for (slong j = 0; j < t->columns; j++)
        if (t->nonbasic[j] >= t->columns)
            fmpq_set_fmpz_frac(row_strategy + t->nonbasic[j] - t->columns, entry(t, t->rows, j),
                               total);
}

alice_status alice_lp_solve(fmpq_t value, fmpq *row_strategy, fmpq *column_strategy,
                            const fmpq_mat_t payoff, alice_ctx_t ctx)
{
    tableau t;
    fmpz_t denominator, shift;
    fmpz_init(denominator);
    fmpz_init(shift);
    tableau_init(&t, denominator, shift, payoff);

    /* A cycle would consist of pivots that gain nothing. Each of those is followed by Bland's
     * rule, under which no cycle exists. */
    alice_status status = ALICE_OK;
    bool stalled = false;
    slong column;
    while (status == ALICE_OK && (column = entering_column(&t, stalled)) >= 0) {
        slong row = leaving_row(&t, column);
        stalled = fmpz_is_zero(entry(&t, row, t.columns));
        status = pivot(&t, row, column, ctx);
    }
    if (status == ALICE_OK) {
        read_strategies(row_strategy, column_strategy, &t);
        fmpq_set_fmpz_frac(value, t.scale, entry(&t, t.rows, t.columns));
        fmpq_sub_fmpz(value, value, shift);
        fmpq_div_fmpz(value, value, denominator);
    }
    tableau_clear(&t);
    fmpz_clear(denominator);
    fmpz_clear(shift);
    return status;
}

/* About a pivot for each row, on minors of half the size on average. */
double alice_lp_work(const fmpq_mat_t payoff)
{
    slong rows = fmpq_mat_nrows(payoff), columns = fmpq_mat_ncols(payoff);
    double bits = 0, pivots = (double)FLINT_MIN(rows, columns);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < columns; j++)
            bits = fmax(bits, (double)fmpq_height_bits(fmpq_mat_entry(payoff, i, j)));
    return 4 * pivots * (double)rows * (double)columns * alice_mul_work(bits * pivots / 2);
}
