#include "race/field/endings.h"

#include "base/memory.h"

/* About 500 MB at the default effort, and more in proportion to it. */
static const double default_edges = 1.6e7;

/* The standings after some boxes, each with its node. */
typedef struct {
    alice_standings table;
    int32_t *nodes;
} level;

typedef struct {
    alice_endings *graph;
    alice_standings factors; /* the keys of graph->factors */
    level sinks;
    ulong *standing, *previous;
    slong words;
} builder;

static void level_clear(level *self)
{
    alice_standings_clear(&self->table);
    flint_free(self->nodes);
    self->nodes = NULL;
}

static int32_t factor_index(builder *self, alice_hits factor)
{
    alice_endings *graph = self->graph;
    const ulong key[] = {4 * factor.place + factor.kind, factor.low << 16 | factor.high};
    slong index = alice_standings_find(&self->factors, key);
    if (index == graph->factor_count) {
        graph->factors = alice_grow(graph->factors, index, sizeof factor);
        graph->factors[graph->factor_count++] = factor;
    }
    return (int32_t)index;
}

static void add_edge(builder *self, int32_t from, level *to, const ulong *standing,
                     alice_hits factor)
{
    alice_endings *graph = self->graph;
    slong known = to->table.length, index = alice_standings_find(&to->table, standing);
    if (index == known) {
        to->nodes = alice_grow(to->nodes, known, sizeof *to->nodes);
        to->nodes[index] = (int32_t)graph->node_count++;
    }
    graph->edges = alice_grow(graph->edges, graph->edge_count, sizeof *graph->edges);
    graph->edges[graph->edge_count++] =
        (alice_edge){from, to->nodes[index], factor_index(self, factor)};
}

/* The hit that makes a cut leads those who have just that count, behind those who have fewer. */
static void add_last_hits(builder *self, level *to, slong place, const ulong *slower)
{
    const alice_cuts *cuts = self->graph->places + place;
    slong words = self->words;
    for (slong s = 1; s < cuts->length; s++) {
        memcpy(self->standing, cuts->clear + s * words, words * sizeof(ulong));
        memcpy(self->standing + words, cuts->clear + (s - 1) * words, words * sizeof(ulong));
        if (alice_standing_settle(self->standing, slower, words))
            add_edge(self, 0, to, self->standing, (alice_hits){ALICE_HIT_NOW, place, s, 0});
    }
}

/* Neighbouring segments that lead to one standing share an edge. */
static void add_hits(builder *self, int32_t from, const ulong *standing, level *to, slong place,
                     const ulong *slower)
{
    const alice_cuts *cuts = self->graph->places + place;
    slong words = self->words, low = -1;
    size_t size = 2 * words * sizeof(ulong);
    for (slong s = 0; s < cuts->length; s++) {
        for (slong w = 0; w < words; w++) {
            self->standing[w] = standing[w] & cuts->clear[s * words + w];
            self->standing[words + w] = standing[words + w] & cuts->clear[s * words + w];
        }
        bool leads = alice_standing_settle(self->standing, slower, words);
        if (low >= 0 && !memcmp(self->standing, self->previous, size))
            continue;
        if (low >= 0)
            add_edge(self, from, to, self->previous,
                     (alice_hits){ALICE_HITS_BETWEEN, place, low, s});
        memcpy(self->previous, self->standing, size);
        low = leads ? s : -1;
    }
    if (low >= 0)
        add_edge(self, from, to, self->previous, (alice_hits){ALICE_HITS_AT_LEAST, place, low, 0});
}

static alice_status check_size(const alice_endings *graph, alice_ctx_t ctx)
{
    double allowed = fmin(default_edges * fmax(1, alice_ctx_effort(ctx)), INT32_MAX / 2);
    if ((double)graph->edge_count <= allowed)
        return alice_poll(ctx);
    return alice_refuse_work(ctx, ALICE_LIMIT,
                             "a race of these %ld players has too many ways to end",
                             (long)graph->players);
}

/* The paths on which the race ends with a hit of this place. */
static alice_status add_paths(builder *self, slong last_hit, alice_ctx_t ctx)
{
    alice_endings *graph = self->graph;
    slong others = graph->place_count - 1;
    alice_cuts *rest = alice_array(others, sizeof *rest);
    for (slong d = 0; d < others; d++)
        rest[d] = graph->places[d + (d >= last_hit)];
    ulong *slower = alice_slower_sets(rest, others, graph->players);
    level now = {.table = {.words = self->words}}, next = now;
    add_last_hits(self, others == 0 ? &self->sinks : &now, last_hit, slower);
    alice_status status = ALICE_OK;
    for (slong d = 0; d < others && status == ALICE_OK; d++) {
        for (slong i = 0; i < now.table.length && status == ALICE_OK; i++) {
            add_hits(self, now.nodes[i], alice_standings_at(&now.table, i),
                     d + 1 == others ? &self->sinks : &next, d + (d >= last_hit),
                     slower + (d + 1) * graph->players * self->words);
            status = i % 256 == 0 ? check_size(graph, ctx) : ALICE_OK;
        }
        level_clear(&now);
        now = next;
        next = (level){.table = {.words = self->words}};
    }
    level_clear(&now);
    flint_free(slower);
    flint_free(rest);
    return status;
}

alice_status alice_endings_init(alice_endings *graph, const alice_probs_t p,
                                const alice_alloc_struct *allocs, slong players, alice_ctx_t ctx)
{
    slong words = alice_set_words(players), *order = alice_array(allocs->boxes, sizeof *order);
    *graph = (alice_endings){.places = alice_array(allocs->boxes, sizeof(alice_cuts)),
                             .players = players,
                             .node_count = 1};
    alice_probs_rank(order, p);
    for (slong i = 0; i < allocs->boxes; i++) {
        alice_cuts *cuts = graph->places + graph->place_count;
        alice_cuts_init(cuts, allocs, players, order[i]);
        if (cuts->length > 1)
            graph->place_count++;
        else
            alice_cuts_clear(cuts);
    }
    flint_free(order);

    builder self = {.graph = graph,
                    .factors = {.words = 1},
                    .sinks = {.table = {.words = words}},
                    .standing = alice_array(4 * words, sizeof(ulong)),
                    .words = words};
    self.previous = self.standing + 2 * words;
    double places = (double)graph->place_count, sets = places * (double)(players * words);
    alice_status status = alice_afford(ctx, 2 * places * sets + (sets > 1e8 ? 1e3 * sets : 0),
                                       ALICE_LIMIT, "comparing the players");
    for (slong d = 0; d < graph->place_count && status == ALICE_OK; d++) {
        status = alice_progress(ctx, "listing the endings", (double)d / places);
        if (status == ALICE_OK)
            status = add_paths(&self, d, ctx);
    }
    graph->winners = self.sinks.table;
    graph->sinks = self.sinks.nodes;
    alice_standings_clear(&self.factors);
    flint_free(self.standing);
    return status;
}

void alice_endings_clear(alice_endings *graph)
{
    for (slong d = 0; d < graph->place_count; d++)
        alice_cuts_clear(graph->places + d);
    flint_free(graph->places);
    flint_free(graph->factors);
    flint_free(graph->edges);
    alice_standings_clear(&graph->winners);
    flint_free(graph->sinks);
}
