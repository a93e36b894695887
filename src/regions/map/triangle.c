#include "regions/map/triangle.h"

alice_triangle alice_triangle_sorted(void)
{
    const double all = ALICE_MAP_TOTAL;
    return (alice_triangle){
        {{{all, 0, 0}}, {{all / 2, all / 2, 0}}, {{all / 3, all / 3, all / 3}}}};
}

alice_point alice_triangle_point(const alice_triangle *triangle, const double *blend)
{
    alice_point point = {{0}};
    for (int j = 0; j < 3; j++)
        for (int box = 0; box < 3; box++)
            point.weight[box] += blend[j] * triangle->vertex[j].weight[box];
    return point;
}

alice_triangle alice_triangle_quarter(const alice_triangle *triangle, int which)
{
    alice_triangle quarter;
    for (int j = 0; j < 3; j++) {
        double blend[3] = {0};
        blend[j] += 0.5;
        blend[which < 3 ? which : (j + 1) % 3] += 0.5;
        quarter.vertex[j] = alice_triangle_point(triangle, blend);
    }
    return quarter;
}

void alice_triangle_add_area(fmpz_t sum, const alice_triangle *triangle)
{
    const alice_point *vertex = triangle->vertex;
    fmpz side[2][2] = {{0}};
    for (int j = 0; j < 2; j++)
        for (int box = 0; box < 2; box++)
            fmpz_set_d(&side[j][box], vertex[j + 1].weight[box] - vertex[0].weight[box]);
    fmpz_addmul(sum, &side[0][0], &side[1][1]);
    fmpz_submul(sum, &side[0][1], &side[1][0]);
    for (int j = 0; j < 2; j++)
        for (int box = 0; box < 2; box++)
            fmpz_clear(&side[j][box]);
}

void alice_triangle_range(double *least, double *most, const alice_triangle *triangle, int box)
{
    const alice_point *vertex = triangle->vertex;
    *least = fmin(vertex[0].weight[box], fmin(vertex[1].weight[box], vertex[2].weight[box]));
    *most = fmax(vertex[0].weight[box], fmax(vertex[1].weight[box], vertex[2].weight[box]));
}

double alice_triangle_entropy_gap(const alice_triangle *triangle)
{
    double gap = 0;
    for (int box = 0; box < 3; box++) {
        double least, most;
        alice_triangle_range(&least, &most, triangle, box);
        double width = most - least;
        gap += width * (least > 0 ? fmin(0.368, width / (8 * least)) : 0.368); /* above 1/e */
    }
    return gap / ALICE_MAP_TOTAL;
}
