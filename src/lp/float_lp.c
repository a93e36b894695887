/* The simplex method of lp.c, on the payoffs plus `shift`. Without it, solving 6:3:1 with 600
 * counters and common throws takes 1.7 times as long. */
#include "lp/float_lp.h"

#include "base/memory.h"

enum {
    PIVOTS_PER_STRATEGY = 20 /* with more, rounding has probably made it cycle */
};
static const double shift = 2, negligible = 0x1p-36, widest_gap = 0x1p-32;

/* The last row is the objective and the last column the right-hand side. Variable j < columns is
 * that of column j, and variable columns + i is row i's slack. */
typedef struct {
    slong rows, columns;
    double *entries;
    slong *basic, *free;
} tableau;

static double *row_at(const tableau *t, slong row)
{
    return t->entries + row * (t->columns + 1);
}

static slong entering_column(const tableau *t)
{
    const double *objective = row_at(t, t->rows);
    slong best = 0;
    for (slong j = 1; j < t->columns; j++)
        if (objective[j] < objective[best])
            best = j;
    return objective[best] < -negligible ? best : -1;
}

static slong leaving_row(const tableau *t, slong column)
{
    slong best = -1;
    double least = INFINITY;
    for (slong i = 0; i < t->rows; i++) {
        const double *row = row_at(t, i);
        if (row[column] > negligible && row[t->columns] / row[column] < least) {
            least = row[t->columns] / row[column];
            best = i;
        }
    }
    return best;
}

static void pivot(tableau *t, slong row, slong column)
{
    double *lead = row_at(t, row), divisor = lead[column];
    lead[column] = 1;
    for (slong j = 0; j <= t->columns; j++)
        lead[j] /= divisor;
    for (slong i = 0; i <= t->rows; i++) {
        double *other = row_at(t, i), multiple = other[column];
        if (i == row)
            continue;
        other[column] = 0;
        for (slong j = 0; j <= t->columns; j++)
            other[j] -= multiple * lead[j];
    }
    slong entering = t->free[column];
    t->free[column] = t->basic[row];
    t->basic[row] = entering;
}

/* Drops what is only noise, and scales the rest to sum to 1. */
static void normalise(double *chances, slong length)
{
    double sum = 0;
    for (slong i = 0; i < length; i++) {
        chances[i] = chances[i] > negligible ? chances[i] : 0;
        sum += chances[i];
    }
    for (slong i = 0; sum > 0 && i < length; i++)
        chances[i] /= sum;
}

static void read_strategies(double *const *chances, const tableau *t)
{
    memset(chances[0], 0, t->rows * sizeof(double));
    memset(chances[1], 0, t->columns * sizeof(double));
    for (slong j = 0; j < t->columns; j++)
        if (t->free[j] >= t->columns)
            chances[0][t->free[j] - t->columns] = row_at(t, t->rows)[j];
    for (slong i = 0; i < t->rows; i++)
        if (t->basic[i] < t->columns)
            chances[1][t->basic[i]] = row_at(t, i)[t->columns];
    normalise(chances[0], t->rows);
    normalise(chances[1], t->columns);
}

/* The shifted payoff that one player's chances secure; 0 if they are all 0. */
static double secured(int player, const double *chances, double *const *payoff, const slong *size)
{
    double worst = player ? 0 : INFINITY;
    for (slong reply = 0; reply < size[1 - player]; reply++) {
        double sum = 0;
        for (slong own = 0; own < size[player]; own++)
            sum += chances[own] * (shift + (player ? payoff[reply][own] : payoff[own][reply]));
        worst = player ? fmax(worst, sum) : fmin(worst, sum);
    }
    return worst;
}

alice_status alice_float_lp(bool *solved, double *value, double *const *chances,
                            double *const *payoff, const slong *size, alice_ctx_t ctx)
{
    tableau t = {size[0], size[1], alice_array((size[0] + 1) * (size[1] + 1), sizeof(double)),
                 alice_array(size[0], sizeof(slong)), alice_array(size[1], sizeof(slong))};
    for (slong i = 0; i < t.rows; i++) {
        for (slong j = 0; j < t.columns; j++)
            row_at(&t, i)[j] = payoff[i][j] + shift;
        row_at(&t, i)[t.columns] = 1;
        t.basic[i] = t.columns + i;
    }
    for (slong j = 0; j < t.columns; j++) {
        row_at(&t, t.rows)[j] = -1;
        t.free[j] = j;
    }
    alice_status status = ALICE_OK;
    for (slong left = PIVOTS_PER_STRATEGY * (t.rows + t.columns); status == ALICE_OK && left > 0;
         left--) {
        slong column = entering_column(&t), row = column < 0 ? -1 : leaving_row(&t, column);
        if (row < 0)
            break;
        pivot(&t, row, column);
        status = alice_poll(ctx);
    }
    read_strategies(chances, &t);
    double low = secured(0, chances[0], payoff, size), high = secured(1, chances[1], payoff, size);
    *solved = low > 0 && fabs(high - low) <= widest_gap;
    *value = (low + high) / 2 - shift;
    flint_free(t.entries);
    flint_free(t.basic);
    flint_free(t.free);
    return status;
}
