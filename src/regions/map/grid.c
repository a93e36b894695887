#include "regions/map/grid.h"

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

alice_grid alice_grid_make(alice_triple most, slong total)
{
    slong row = most.count[2] + 1, layer = row * (most.count[1] + 1);
    return (alice_grid){most, total, {layer, row, 1}, layer * (most.count[0] + 1)};
}

/* Steps to the next allocation in the order of the indices, or returns false. */
static bool advance(alice_triple *a, const alice_grid *grid)
{
    for (int box = 2; box >= 0; box--) {
        if (a->count[box] < grid->most.count[box] &&
            a->count[0] + a->count[1] + a->count[2] < grid->total) {
            a->count[box]++;
            return true;
        }
        a->count[box] = 0;
    }
    return false;
}

void alice_grid_means(double *res, const alice_grid *grid, const alice_point *at)
{
    res[0] = 0;
    for (alice_triple a = {{0}}; advance(&a, grid);) {
        slong index = alice_grid_index(grid, a);
        double sum = ALICE_MAP_TOTAL, rate = 0;
        bool stuck = false;
        for (int box = 0; box < 3; box++) {
            if (a.count[box] == 0)
                continue;
            stuck = stuck || at->weight[box] == 0;
            sum += at->weight[box] * res[index - grid->stride[box]];
            rate += at->weight[box];
        }
        res[index] = stuck ? INFINITY : sum / rate;
    }
}

void alice_grid_last_box(double *res, const alice_grid *grid, const alice_point *at)
{
    for (alice_triple a = {{0}}; advance(&a, grid);) {
        slong index = alice_grid_index(grid, a);
        double sum[3] = {0}, rate = 0;
        int occupied = 0, first = 0;
        for (int box = 2; box >= 0; box--) {
            if (a.count[box] == 0)
                continue;
            occupied++;
            first = box;
            rate += at->weight[box];
        }
        if (occupied == 1 || rate == 0) {
            for (int last = 0; last < 3; last++)
                res[3 * index + last] = last == first;
            continue;
        }
        for (int box = 0; box < 3; box++)
            for (int last = 0; last < 3 && a.count[box] > 0; last++)
                sum[last] += at->weight[box] * res[3 * (index - grid->stride[box]) + last];
        for (int last = 0; last < 3; last++)
            res[3 * index + last] = sum[last] / rate;
    }
}

void alice_grid_throw(double *res, const double *before, const alice_grid *grid,
                      const alice_point *at)
{
    double p1 = at->weight[0] / ALICE_MAP_TOTAL, p2 = at->weight[1] / ALICE_MAP_TOTAL,
           p3 = at->weight[2] / ALICE_MAP_TOTAL;
    for (slong i = 0; i <= grid->most.count[0]; i++) {
        for (slong j = 0; j <= grid->most.count[1] && i + j <= grid->total; j++) {
            slong start = i * grid->stride[0] + j * grid->stride[1];
            slong end = FLINT_MIN(grid->most.count[2], grid->total - i - j);
            const double *row = before + start;
            const double *hit1 = i > 0 ? row - grid->stride[0] : row;
            const double *hit2 = j > 0 ? row - grid->stride[1] : row;
            res[start] = p1 * hit1[0] + p2 * hit2[0] + p3 * row[0];
            for (slong k = 1; k <= end; k++)
                res[start + k] = p1 * hit1[k] + p2 * hit2[k] + p3 * row[k - 1];
        }
    }
}
