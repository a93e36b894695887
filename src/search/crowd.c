/* The tree of replies to several opponents under common throws. The reply is player 0 of the
 * standings of race/field/standing.h, with no counters of her own there. She leads a standing once
 * the box of her last hit has been passed; until then its spoilers are the opponents still clear.
 * The state has a row over the nodes for each standing. The errors are questions:crowd. */
#include "game/law.h"
#include "race/field/standing.h"
#include "search/chances.h"
#include "search/kernel.h"
#include "search/poisson.h"

enum {
    LOST = -1
};

/* The standings that follow one if the box's hits are in some segment. */
typedef struct {
    slong passed;    /* her last hit is elsewhere */
    slong ending[2]; /* it is here, and her count is within the segment, or at its cut */
} moves;

typedef struct {
    slong standings;
    moves *next;    /* by standing and segment */
    double *within; /* by count: the chance of that many hits or more, but within its segment */
} crowd_place;

typedef struct {
    alice_poisson poisson;
    alice_cuts *cuts;
    crowd_place *place;
    slong depth;
} crowd_tables;

/* An entry of M_place(count), from one standing: a row over the nodes, and where it leads. */
typedef struct {
    const double *row;
    slong to;
} entry;

static slong segment_of(const alice_cuts *cuts, slong count)
{
    slong s = 0;
    while (s + 1 < cuts->length && cuts->cut[s + 1] <= count)
        s++;
    return s;
}

/* The entries run over s from `first` - 1, for her last hit, to the last segment. */
ALICE_INLINE entry entry_at(const alice_tree *tree, slong place, slong from, slong count,
                            slong first, slong s)
{
    const crowd_tables *tables = tree->tables;
    const alice_cuts *cuts = tables->cuts + place;
    const moves *next = tables->place[place].next + from * cuts->length;
    if (s < first)
        return (entry){tables->poisson.box[place].density +
                           alice_poisson_row(&tables->poisson, place, count),
                       count > 0 ? next[first].ending[count == cuts->cut[first]] : LOST};
    slong least = FLINT_MAX(count, cuts->cut[s]);
    if (least > tree->place[place].most)
        return (entry){NULL, LOST};
    return (entry){tables->place[place].within + least * tables->poisson.nodes, next[s].passed};
}

ALICE_INLINE void add_product(double *sum, const double *x, const double *y, slong nodes)
{
    for (slong k = 0; k < nodes; k += ALICE_SIMD_LENGTH)
        simd_put(sum + k) += simd_at(x + k) * simd_at(y + k);
}

ALICE_INLINE void advance(double *res, const double *state, const alice_tree *tree, slong place,
                          slong count)
{
    const crowd_tables *tables = tree->tables;
    slong nodes = tables->poisson.nodes, first = segment_of(tables->cuts + place, count);
    memset(res, 0, tree->width * sizeof *res);
    for (slong from = 0; from < tables->place[place].standings; from++)
        for (slong s = first - 1; s < tables->cuts[place].length; s++) {
            entry e = entry_at(tree, place, from, count, first, s);
            if (e.to != LOST)
                add_product(res + e.to * nodes, state + from * nodes, e.row, nodes);
        }
}

/* One standing's row of M_place(count) rest. */
ALICE_INLINE void apply(double *res, const double *rest, const alice_tree *tree, slong place,
                        slong from, slong count)
{
    const crowd_tables *tables = tree->tables;
    slong nodes = tables->poisson.nodes, first = segment_of(tables->cuts + place, count);
    memset(res, 0, nodes * sizeof *res);
    for (slong s = first - 1; s < tables->cuts[place].length; s++) {
        entry e = entry_at(tree, place, from, count, first, s);
        if (e.to != LOST)
            add_product(res, rest + e.to * nodes, e.row, nodes);
    }
}

ALICE_INLINE void bound(double *res, double *scratch, const double *state, const alice_tree *tree,
                        slong place, slong left, slong low, slong high)
{
    const crowd_tables *tables = tree->tables;
    slong nodes = tables->poisson.nodes;
    for (slong c = low; c <= high; c++) {
        res[c - low] = 0;
        for (slong from = 0; from < tables->place[place].standings; from++) {
            apply(scratch, alice_tree_rest(tree, place + 1, left - c), tree, place, from, c);
            res[c - low] += alice_dot(scratch, state + from * nodes, nodes);
        }
    }
}

ALICE_INLINE void raise_rest(double *scratch, const alice_tree *tree, slong place, slong later,
                             slong low, slong high)
{
    const crowd_tables *tables = tree->tables;
    slong nodes = tables->poisson.nodes;
    for (slong c = low; c <= high; c++)
        for (slong from = 0; from < tables->place[place].standings; from++) {
            double *target = alice_tree_rest(tree, place, later + c) + from * nodes;
            apply(scratch, alice_tree_rest(tree, place + 1, later), tree, place, from, c);
            for (slong k = 0; k < nodes; k += ALICE_SIMD_LENGTH) {
                alice_simd sum = simd_at(scratch + k);
                simd_raise(target + k, sum);
            }
        }
}

ALICE_DEFINE_LOOPS(plain, );
ALICE_DEFINE_LOOPS(wide, ALICE_WIDE);

static void clear(void *data)
{
    crowd_tables *tables = data;
    alice_poisson_clear(&tables->poisson);
    for (slong d = 0; d < tables->depth; d++) {
        alice_cuts_clear(tables->cuts + d);
        flint_free(tables->place[d].next);
        flint_free(tables->place[d].within);
    }
    flint_free(tables->cuts);
    flint_free(tables->place);
    flint_free(tables);
}

static const alice_kernel kernel = {.plain = &plain, .wide = &wide, .clear = clear};

/* Sums of masses, so that nothing is subtracted. The density of c counters is step c P(c). */
static void fill_within(alice_tree *tree, slong place)
{
    crowd_tables *tables = tree->tables;
    const alice_poisson *poisson = &tables->poisson;
    const alice_cuts *cuts = tables->cuts + place;
    slong nodes = poisson->nodes, most = tree->place[place].most;
    double *within = tables->place[place].within = alice_array((most + 1) * nodes, sizeof(double));
    arb_t x;
    alice_law law;
    arb_init(x);
    alice_law_init(&law, tree->boxes->chance + place, tree->boxes->concentration, 128);
    for (slong c = most; c >= 0; c--) {
        slong s = segment_of(cuts, c), row = alice_poisson_row(poisson, place, c);
        for (slong k = 0; k < nodes; k++) {
            double *at = within + c * nodes + k;
            if (s + 1 == cuts->length) {
                *at = poisson->box[place].clear[row + k];
                continue;
            }
            if (c > 0) {
                *at = poisson->box[place].density[row + k] / tree->grid.step / (double)c;
            } else {
                alice_grid_time(x, &tree->grid, tree->grid.first + k, 128);
                alice_law_set_time(&law, x);
                alice_law_mass(x, &law, 0);
                *at = arf_get_d(arb_midref(x), ARF_RND_NEAR);
            }
            if (c < most && c + 1 < cuts->cut[s + 1])
                *at += at[nodes];
        }
    }
    arb_clear(x);
    alice_law_clear(&law);
}

typedef struct {
    alice_standings now, next;
    const ulong *slower; /* in the places after the present one */
    ulong *standing;
} explorer;

/* The standing whose leaders and spoilers are those of two sets that lie in two others. */
static slong move(explorer *self, const ulong *leaders, const ulong *leading, const ulong *spoilers,
                  const ulong *spoiling, bool leads)
{
    slong words = self->now.words;
    for (slong w = 0; w < words; w++) {
        self->standing[w] = leaders[w] & leading[w];
        self->standing[words + w] = spoilers[w] & spoiling[w];
    }
    *self->standing |= leads;
    if (leads && !alice_standing_settle(self->standing, self->slower, words))
        return LOST;
    return alice_standings_find(&self->next, self->standing);
}

static void explore_place(crowd_place *res, explorer *self, const alice_cuts *cuts)
{
    slong words = self->now.words;
    res->standings = self->now.length;
    moves *next = res->next = alice_array(res->standings * cuts->length, sizeof *next);
    for (slong from = 0; from < res->standings; from++) {
        const ulong *leaders = alice_standings_at(&self->now, from), *spoilers = leaders + words;
        bool leads = alice_set_has(leaders, 0);
        for (slong s = 0; s < cuts->length; s++, next++) {
            const ulong *gone = cuts->clear + s * words;
            *next = (moves){move(self, leaders, gone, spoilers, gone, leads), {LOST, LOST}};
            if (!leads)
                next->ending[0] = move(self, leaders, gone, spoilers, gone, true);
            if (!leads && s > 0)
                next->ending[1] = move(self, spoilers, gone, spoilers, gone - words, true);
        }
    }
    alice_standings_clear(&self->now);
    self->now = self->next;
    self->next = (alice_standings){.words = words};
}

/* Lists the standings at each place, and sets the tree's width and vectors. */
static alice_status explore(alice_tree *tree, slong players, alice_ctx_t ctx)
{
    crowd_tables *tables = tree->tables;
    slong words = alice_set_words(players), nodes = tables->poisson.nodes, widest = 1;
    ulong *slower = alice_slower_sets(tables->cuts, tree->depth, players);
    explorer self = {
        {.words = words}, {.words = words}, NULL, alice_array(2 * words, sizeof(ulong))};
    /* Nobody has a counter in no boxes, so the last of the sets holds everybody. */
    memcpy(self.standing + words, slower + tree->depth * players * words, words * sizeof(ulong));
    self.standing[words] ^= 1;
    alice_standings_find(&self.now, self.standing);
    alice_status status = ALICE_OK;
    for (slong d = 0; d < tree->depth && status == ALICE_OK; d++) {
        self.slower = slower + (d + 1) * players * words;
        explore_place(tables->place + d, &self, tables->cuts + d);
        /* A cursor has a state for each place. */
        slong more = FLINT_MAX(self.now.length - widest, 0);
        widest += more;
        status =
            alice_tree_reserve(tree, (double)(more * nodes) * (double)(2 * tree->depth + 6), ctx);
    }
    if (status == ALICE_OK)
        alice_tree_set_width(tree, widest * nodes);
    for (slong k = 0; k < nodes && status == ALICE_OK; k++) {
        tree->root[k] = 1;
        for (slong i = 0; i < self.now.length; i++) {
            slong winners = alice_set_size(alice_standings_at(&self.now, i), words);
            tree->end[i * nodes + k] = winners > 0 ? 1 / (double)winners : 0;
        }
    }
    alice_standings_clear(&self.now);
    flint_free(self.standing);
    flint_free(slower);
    return status;
}

/* Equally likely boxes that each opponent fills alike can be taken in order. */
static slong twin_of(const alice_tree *tree, const alice_list *opponents, slong place)
{
    const slong *box = tree->boxes->box;
    for (slong d = place - 1; d >= tree->boxes->kind[place]; d--) {
        bool alike = true;
        for (slong j = 0; j < opponents->length; j++)
            alike &= opponents->at[j].counts[box[d]] == opponents->at[j].counts[box[place]];
        if (alike)
            return d;
    }
    return -1;
}

static void set_errors(alice_tree *tree, slong players, slong largest, slong order)
{
    const crowd_tables *tables = tree->tables;
    double depth = (double)tree->depth, nodes = (double)tables->poisson.nodes;
    slong standings = tree->width / tables->poisson.nodes;
    alice_tree_set_errors(
        tree,
        (alice_errors){.roundings =
                           tree->depth * (largest + 5 + standings * (players + 1)) + tree->width,
                       .quadrature = ldexp(1, -ALICE_TREE_BITS),
                       .truncation = ldexp(2 * depth + 3, -(int)tree->bits),
                       .tables = 4 * nodes * depth * (double)(order + 1) * tables->poisson.error});
}

alice_status alice_tree_init_crowd(alice_tree *tree, const alice_boxes *boxes, slong counters,
                                   const alice_list *opponents, slong bits, alice_ctx_t ctx)
{
    alice_tree_init(tree, boxes, counters, false, &kernel, bits);
    crowd_tables *tables = tree->tables = alice_array(1, sizeof *tables);
    *tables = (crowd_tables){.cuts = alice_array(tree->depth, sizeof(alice_cuts)),
                             .place = alice_array(tree->depth, sizeof(crowd_place)),
                             .depth = tree->depth};
    alice_list players = {0};
    alice_list_push(&players, opponents->at);
    memset(players.at->counts, 0, players.at->boxes * sizeof(slong));
    alice_list_extend(&players, opponents);
    slong largest = counters, order = counters;
    for (slong d = 0; d < tree->depth; d++) {
        alice_cuts *cuts = tables->cuts + d;
        alice_cuts_init(cuts, players.at, players.length, boxes->box[d]);
        largest = FLINT_MAX(largest, cuts->cut[cuts->length - 1]);
        order += cuts->cut[cuts->length - 1];
        tree->place[d].above = twin_of(tree, opponents, d);
    }
    double horizon = INFINITY;
    for (slong j = 0; j < opponents->length; j++)
        horizon = fmin(horizon, alice_log_horizon(boxes, opponents->at + j, 1, bits));
    tree->log_horizon = fmax(horizon, log((double)counters));
    tree->grid = alice_grid_choose(boxes, counters, order, tree->log_horizon,
                                   bits + (slong)FLINT_BIT_COUNT(counters));

    alice_status status = alice_poisson_init(&tables->poisson, tree, largest, true, bits, ctx);
    if (status == ALICE_OK)
        status = explore(tree, players.length, ctx);
    for (slong d = 0; d < tree->depth && status == ALICE_OK; d++) {
        double nodes = (double)tables->poisson.nodes;
        status = alice_tree_reserve(tree, nodes * (double)(tree->place[d].most + 1), ctx);
        if (status == ALICE_OK)
            fill_within(tree, d);
        tree->place[d].work =
            0.25 * nodes * (double)(tables->place[d].standings * tables->cuts[d].length);
    }
    if (status == ALICE_OK)
        set_errors(tree, players.length, largest, order);
    alice_list_clear(&players);
    return status;
}
