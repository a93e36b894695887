/* The mean E(a) is convex in the rates, so it lies below the plane through its values at the
 * vertices and above any tangent plane, and dE(a)/dp_i = -a_i (E(a + e_i) - E(a)) / p_i
 * (maps:tangent). A race's payoff is within c G min(E(a), E(b)) of the plane through its values at
 * the vertices, where each mean is the worst of the three, G is the triangle's entropy gap, and c
 * is 2 for common throws and 4 for separate (maps:curvature). */
#include "regions/map/bounds.h"

#include "base/memory.h"

/* Covers a few times ALICE_LATTICE_ERROR, and the few dozen roundings made here and by the caller,
 * relative to the size of the terms. */
#define MARGIN (16 * ALICE_LATTICE_ERROR)

static const alice_bound no_bound = {{-1, -1, -1}, {-1, -1, -1}};

/* What the bounds of all pairs on a triangle share. */
typedef struct {
    const alice_triangle *triangle;
    const alice_pair *pairs;
    slong length;
    alice_lattice lattice;
    double *mean[3]; /* at each vertex */
} vertex_means;

static double worst_mean(const vertex_means *s, alice_triple a)
{
    slong index = alice_lattice_index(&s->lattice, a);
    return fmax(s->mean[0][index], fmax(s->mean[1][index], s->mean[2][index]));
}

/* Means at the rates that are greatest in each box, from which a tangent plane only rises
 * towards the triangle. That keeps it useful beside a side on which the mean is infinite. */
typedef struct {
    alice_point at;
    alice_lattice lattice;
    double *mean;
} tangent;

/* The tangent plane of the loser's mean, less the winner's mean. */
static void bound_lead(double *res, alice_triple winner, alice_triple loser, const vertex_means *s,
                       const tangent *plane)
{
    double worst = worst_mean(s, winner);
    if (isinf(worst))
        return;
    const double *mean = plane->mean + alice_lattice_index(&plane->lattice, loser);
    double size = worst + *mean;
    for (int j = 0; j < 3; j++)
        res[j] = *mean - s->mean[j][alice_lattice_index(&s->lattice, winner)];
    for (int box = 0; box < 3; box++) {
        double next = mean[plane->lattice.stride[box]], most = plane->at.weight[box];
        size += loser.count[box] * next;
        for (int j = 0; j < 3; j++) {
            double fall = (most - s->triangle->vertex[j].weight[box]) / most;
            res[j] += fall * loser.count[box] * (next - *mean);
        }
    }
    for (int j = 0; j < 3; j++)
        res[j] -= MARGIN * size;
}

static void bound_means(alice_bound *res, const vertex_means *s)
{
    tangent plane;
    alice_triple most = s->lattice.most;
    for (int box = 0; box < 3; box++) {
        double least;
        alice_triangle_range(&least, plane.at.weight + box, s->triangle, box);
        most.count[box]++;
    }
    plane.lattice = alice_lattice_make(most, s->lattice.total + 1);
    plane.mean = alice_array(plane.lattice.size, sizeof(double));
    alice_lattice_means(plane.mean, &plane.lattice, &plane.at);
    for (slong i = 0; i < s->length; i++) {
        const alice_pair *pair = s->pairs + i;
        bound_lead(res[i].ahead, pair->candidate, pair->opponent, s, &plane);
        bound_lead(res[i].behind, pair->opponent, pair->candidate, s, &plane);
    }
    flint_free(plane.mean);
}

/* Only the pairs whose payoff stays within 1 of the plane through its values at the vertices can
 * get a useful bound. */
static void bound_races(alice_bound *res, const vertex_means *s, alice_rule rule)
{
    double per_round = (rule == ALICE_SEPARATE ? 4 : 2) * alice_triangle_entropy_gap(s->triangle);
    alice_race_estimate *races = alice_array(s->length, sizeof *races);
    slong length = 0;
    for (slong i = 0; i < s->length; i++) {
        const alice_pair *pair = s->pairs + i;
        double rounds = fmin(worst_mean(s, pair->candidate), worst_mean(s, pair->opponent));
        if (per_round * rounds < 1)
            races[length++] = (alice_race_estimate){.pair = pair, .slack = per_round * rounds};
    }
    for (int j = 0; j < 3; j++) {
        alice_estimate_races(races, length, rule, &s->lattice, s->triangle->vertex + j);
        for (slong i = 0; i < length; i++) {
            alice_bound *bound = res + (races[i].pair - s->pairs);
            double error = races[i].slack + races[i].error + MARGIN;
            bound->ahead[j] = races[i].payoff - error;
            bound->behind[j] = -races[i].payoff - error;
        }
    }
    flint_free(races);
}

void alice_map_bounds(alice_bound *res, const alice_pair *pairs, slong length, alice_rule rule,
                      const alice_triangle *triangle)
{
    alice_triple most = {{0}};
    for (slong i = 0; i < length; i++) {
        most = alice_triple_max(most, alice_triple_max(pairs[i].candidate, pairs[i].opponent));
        res[i] = no_bound;
    }
    const unsigned char *count = pairs->candidate.count;
    vertex_means s = {
        triangle, pairs, length, alice_lattice_make(most, count[0] + count[1] + count[2]), {0}};
    for (int j = 0; j < 3; j++) {
        s.mean[j] = alice_array(s.lattice.size, sizeof(double));
        alice_lattice_means(s.mean[j], &s.lattice, triangle->vertex + j);
    }
    if (rule == ALICE_EXPECTATION)
        bound_means(res, &s);
    else
        bound_races(res, &s, rule);
    for (int j = 0; j < 3; j++)
        flint_free(s.mean[j]);
}
