/* The two bounds are maps:tangent and maps:curvature in paper/proofs/maps.tex. */
#include "regions/map/bounds.h"

#include <float.h>

#include "base/memory.h"

/* Covers a few times ALICE_GRID_ERROR, and the few dozen roundings made here and by the caller,
 * relative to the size of the terms. */
#define MARGIN (16 * ALICE_GRID_ERROR)

enum {
    MAX_THROWS = 1 << 16
};

static const alice_bound no_bound = {{-1, -1, -1}, {-1, -1, -1}};

/* What the bounds of all duels on a triangle share. */
typedef struct {
    const alice_triangle *triangle;
    const alice_duel *duels;
    slong length;
    alice_grid grid;
    double *mean[3]; /* at each vertex */
} survey;

static alice_triple larger(alice_triple a, alice_triple b)
{
    for (int box = 0; box < 3; box++)
        a.count[box] = FLINT_MAX(a.count[box], b.count[box]);
    return a;
}

static double worst_mean(const survey *s, alice_triple a)
{
    slong index = alice_grid_index(&s->grid, a);
    return fmax(s->mean[0][index], fmax(s->mean[1][index], s->mean[2][index]));
}

/* Means at the rates that are greatest in each box, from which a tangent plane only rises
 * towards the triangle. That keeps it useful beside a side on which the mean is infinite. */
typedef struct {
    alice_point at;
    alice_grid grid;
    double *mean;
} tangent;

/* The tangent plane of the loser's mean, less the winner's mean. */
static void bound_lead(double *res, alice_triple winner, alice_triple loser, const survey *s,
                       const tangent *plane)
{
    double worst = worst_mean(s, winner);
    if (isinf(worst))
        return;
    const double *mean = plane->mean + alice_grid_index(&plane->grid, loser);
    double size = worst + *mean;
    for (int j = 0; j < 3; j++)
        res[j] = *mean - s->mean[j][alice_grid_index(&s->grid, winner)];
    for (int box = 0; box < 3; box++) {
        double next = mean[plane->grid.stride[box]], most = plane->at.weight[box];
        size += loser.count[box] * next;
        for (int j = 0; j < 3; j++) {
            double fall = (most - s->triangle->vertex[j].weight[box]) / most;
            res[j] += fall * loser.count[box] * (next - *mean);
        }
    }
    for (int j = 0; j < 3; j++)
        res[j] -= MARGIN * size;
}

static void bound_means(alice_bound *res, const survey *s)
{
    tangent plane;
    alice_triple most = s->grid.most;
    for (int box = 0; box < 3; box++) {
        double least;
        alice_triangle_range(&least, plane.at.weight + box, s->triangle, box);
        most.count[box]++;
    }
    plane.grid = alice_grid_make(most, s->grid.total + 1);
    plane.mean = alice_array(plane.grid.size, sizeof(double));
    alice_grid_means(plane.mean, &plane.grid, &plane.at);
    for (slong i = 0; i < s->length; i++) {
        const alice_duel *duel = s->duels + i;
        bound_lead(res[i].ahead, duel->candidate, duel->opponent, s, &plane);
        bound_lead(res[i].behind, duel->opponent, duel->candidate, s, &plane);
    }
    flint_free(plane.mean);
}

/* How far the sum of p log p can lie below the plane through its values at the vertices. */
static double entropy_gap(const alice_triangle *triangle)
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

/* A duel whose payoff is within `slack` < 1 of the plane through its values at the vertices. */
typedef struct {
    const alice_duel *duel;
    alice_bound *bound;
    double slack;
} race;

static void set_vertex(const race *r, int vertex, double payoff, double error)
{
    double doubt = r->slack + error + MARGIN;
    r->bound->ahead[vertex] = payoff - doubt;
    r->bound->behind[vertex] = -payoff - doubt;
}

static void bound_common(const race *races, slong length, const survey *s)
{
    alice_grid grid = alice_grid_make(s->grid.most, 2 * s->grid.total);
    double *last = alice_array(3 * grid.size, sizeof(double));
    for (int j = 0; j < 3; j++) {
        alice_grid_last_box(last, &grid, s->triangle->vertex + j);
        for (slong i = 0; i < length; i++) {
            alice_triple a = races[i].duel->candidate, b = races[i].duel->opponent;
            const double *chance = last + 3 * alice_grid_index(&grid, larger(a, b));
            double payoff = 0;
            for (int box = 0; box < 3; box++)
                if (a.count[box] != b.count[box])
                    payoff += a.count[box] < b.count[box] ? chance[box] : -chance[box];
            set_vertex(races + i, j, payoff, 0);
        }
    }
    flint_free(last);
}

/* A race with separate throws, followed round by round. */
typedef struct {
    const race *race;
    slong candidate, opponent; /* indices in the grid */
    double payoff;
} running;

/* Each race stops once its chance of going on, which bounds the rest of the payoff, is small
 * beside its slack. After t rounds each term of the payoff is a difference of two products that
 * are at most 1 and have 8t + 1 roundings each; 32 (t + 1)^2 covers the sum, the chance of going
 * on, and underflow. */
static void run_separate(running *live, slong length, int vertex, const survey *s)
{
    const alice_grid *grid = &s->grid;
    double *tables = alice_array(2 * grid->size, sizeof(double));
    double *before = tables, *after = tables + grid->size;
    for (slong i = 1; i < grid->size; i++)
        before[i] = 1;
    for (slong t = 1; length > 0; t++) {
        alice_grid_throw(after, before, grid, s->triangle->vertex + vertex);
        double rounding = 32 * DBL_EPSILON * (double)(t + 1) * (double)(t + 1);
        for (slong i = length - 1; i >= 0; i--) {
            slong a = live[i].candidate, b = live[i].opponent;
            double unfinished = after[a] * after[b];
            live[i].payoff += before[a] * after[b] - after[a] * before[b];
            if (unfinished <= live[i].race->slack / 16 || t == MAX_THROWS) {
                set_vertex(live[i].race, vertex, live[i].payoff, unfinished + rounding);
                live[i] = live[--length];
            }
        }
        double *spare = before;
        before = after;
        after = spare;
    }
    flint_free(tables);
}

static void bound_separate(const race *races, slong length, const survey *s)
{
    running *live = alice_array(length, sizeof *live);
    for (int j = 0; j < 3; j++) {
        for (slong i = 0; i < length; i++)
            live[i] = (running){races + i, alice_grid_index(&s->grid, races[i].duel->candidate),
                                alice_grid_index(&s->grid, races[i].duel->opponent), 0};
        run_separate(live, length, j, s);
    }
    flint_free(live);
}

static void bound_races(alice_bound *res, const survey *s, alice_rule rule)
{
    double per_round = (rule == ALICE_SEPARATE ? 4 : 2) * entropy_gap(s->triangle);
    race *races = alice_array(s->length, sizeof *races);
    slong length = 0;
    for (slong i = 0; i < s->length; i++) {
        const alice_duel *duel = s->duels + i;
        double rounds = fmin(worst_mean(s, duel->candidate), worst_mean(s, duel->opponent));
        if (per_round * rounds < 1)
            races[length++] = (race){duel, res + i, per_round * rounds};
    }
    if (rule == ALICE_SEPARATE)
        bound_separate(races, length, s);
    else
        bound_common(races, length, s);
    flint_free(races);
}

void alice_map_bounds(alice_bound *res, const alice_duel *duels, slong length, alice_rule rule,
                      const alice_triangle *triangle)
{
    alice_triple most = {{0}};
    for (slong i = 0; i < length; i++) {
        most = larger(most, larger(duels[i].candidate, duels[i].opponent));
        res[i] = no_bound;
    }
    const unsigned char *count = duels->candidate.count;
    survey s = {
        triangle, duels, length, alice_grid_make(most, count[0] + count[1] + count[2]), {0}};
    for (int j = 0; j < 3; j++) {
        s.mean[j] = alice_array(s.grid.size, sizeof(double));
        alice_grid_means(s.mean[j], &s.grid, triangle->vertex + j);
    }
    if (rule == ALICE_EXPECTATION)
        bound_means(res, &s);
    else
        bound_races(res, &s, rule);
    for (int j = 0; j < 3; j++)
        flint_free(s.mean[j]);
}
