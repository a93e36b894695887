#include "regions/map/lattice.h"

bool alice_triple_next(alice_triple *a)
{
    const unsigned char *count = a->count;
    if (count[1] > 0)
        *a = (alice_triple){{count[0], count[1] - 1, count[2] + 1}};
    else if (count[0] > 0)
        *a = (alice_triple){{count[0] - 1, count[2] + 1, 0}};
    else
        return false;
    return true;
}

alice_lattice alice_lattice_make(alice_triple most, slong total)
{
    slong row = most.count[2] + 1, layer = row * (most.count[1] + 1);
    return (alice_lattice){most, total, {layer, row, 1}, layer * (most.count[0] + 1)};
}

/* The greatest count in the third box, beside i and j in the others. It is negative if none fits.
 */
static slong row_end(const alice_lattice *lattice, slong i, slong j)
{
    return FLINT_MIN(lattice->most.count[2], lattice->total - i - j);
}

/* The next removal from a set of occupied boxes. Dividing once for each set, and not at each
 * allocation, takes the slowest operation out of the recursions. */
typedef struct {
    double wait;     /* infinite if some box of the set is never hit */
    double share[3]; /* the chance that it is from each box */
    int last;        /* the last box if that is settled, or else -1 */
} removal;

static int occupied(slong i, slong j, slong k)
{
    return (i > 0) | (j > 0) << 1 | (k > 0) << 2;
}

static void list_removals(removal res[8], const alice_point *at)
{
    for (int set = 1; set < 8; set++) {
        double rate = 0;
        bool stuck = false;
        int first = 0;
        for (int box = 2; box >= 0; box--) {
            if (!(set >> box & 1))
                continue;
            rate += at->weight[box];
            stuck = stuck || at->weight[box] == 0;
            first = box;
        }
        res[set] = (removal){.wait = stuck ? INFINITY : ALICE_MAP_TOTAL / rate,
                             .last = set == 1 << first || rate == 0 ? first : -1};
        for (int box = 0; box < 3 && rate > 0; box++)
            res[set].share[box] = at->weight[box] / rate;
    }
}

void alice_lattice_means(double *res, const alice_lattice *lattice, const alice_point *at)
{
    removal removals[8];
    list_removals(removals, at);
    res[0] = 0;
    for (slong i = 0; i <= lattice->most.count[0]; i++) {
        for (slong j = 0; j <= lattice->most.count[1]; j++) {
            double *row = res + i * lattice->stride[0] + j * lattice->stride[1];
            for (slong k = i + j == 0, end = row_end(lattice, i, j); k <= end; k++) {
                const removal *next = removals + occupied(i, j, k);
                double mean = next->wait;
                if (i > 0)
                    mean += next->share[0] * row[k - lattice->stride[0]];
                if (j > 0)
                    mean += next->share[1] * row[k - lattice->stride[1]];
                if (k > 0)
                    mean += next->share[2] * row[k - 1];
                row[k] = isinf(next->wait) ? INFINITY : mean;
            }
        }
    }
}

static void add_chances(double *sum, double share, const double *chances)
{
    sum[0] += share * chances[0];
    sum[1] += share * chances[1];
    sum[2] += share * chances[2];
}

void alice_lattice_last_box(double *res, const alice_lattice *lattice, const alice_point *at)
{
    static const double surely[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    removal removals[8];
    list_removals(removals, at);
    for (slong i = 0; i <= lattice->most.count[0]; i++) {
        for (slong j = 0; j <= lattice->most.count[1]; j++) {
            for (slong k = i + j == 0, end = row_end(lattice, i, j); k <= end; k++) {
                const removal *next = removals + occupied(i, j, k);
                double *here = res + 3 * (i * lattice->stride[0] + j * lattice->stride[1] + k);
                if (next->last >= 0) {
                    memcpy(here, surely[next->last], sizeof *surely);
                    continue;
                }
                double sum[3] = {0};
                if (i > 0)
                    add_chances(sum, next->share[0], here - 3 * lattice->stride[0]);
                if (j > 0)
                    add_chances(sum, next->share[1], here - 3 * lattice->stride[1]);
                if (k > 0)
                    add_chances(sum, next->share[2], here - 3);
                memcpy(here, sum, sizeof sum);
            }
        }
    }
}

void alice_lattice_throw(double *res, const double *before, const alice_lattice *lattice,
                         const alice_point *at)
{
    double p1 = at->weight[0] / ALICE_MAP_TOTAL, p2 = at->weight[1] / ALICE_MAP_TOTAL,
           p3 = at->weight[2] / ALICE_MAP_TOTAL;
    for (slong i = 0; i <= lattice->most.count[0]; i++) {
        for (slong j = 0; j <= lattice->most.count[1] && i + j <= lattice->total; j++) {
            slong start = i * lattice->stride[0] + j * lattice->stride[1];
            slong end = row_end(lattice, i, j);
            const double *row = before + start;
            const double *hit1 = i > 0 ? row - lattice->stride[0] : row;
            const double *hit2 = j > 0 ? row - lattice->stride[1] : row;
            res[start] = p1 * hit1[0] + p2 * hit2[0] + p3 * row[0];
            for (slong k = 1; k <= end; k++)
                res[start + k] = p1 * hit1[k] + p2 * hit2[k] + p3 * row[k - 1];
        }
    }
}
