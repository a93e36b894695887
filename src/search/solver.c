#include "search/solver.h"

#include "race/enclose.h"
#include "search/classes.h"

enum {
    BUCKETS = 1 << 14
};
/* A larger tree is not kept while the other player's is in use. */
static const double idle_doubles = 2.5e7;

typedef struct {
    slong first, second;
} column;

/* Payoffs are kept for one pair out of each set that symmetry makes equal or opposite. */
typedef struct alice_known_payoff {
    struct alice_known_payoff *next;
    alice_value_t payoff;
    slong prec;       /* WORD_MAX once it is exact */
    column columns[]; /* the two players' counts, each at her own places */
} known_payoff;

alice_status alice_solver_init(alice_solver *solver, const alice_game_t game, const slong *counters,
                               alice_ctx_t ctx)
{
    *solver = (alice_solver){.game = game,
                             .counters = {counters[0], counters[1]},
                             .players = game->impl->symmetric && counters[0] == counters[1] ? 1 : 2,
                             .most_listed = WORD_MAX,
                             .known = alice_array(BUCKETS, sizeof(known_payoff *)),
                             .ctx = ctx};
    alice_status status = ALICE_OK;
    for (int player = 0; player < 2; player++) {
        alice_status own = alice_boxes_init_any(
            solver->boxes + player, alice_game_probs(game, player), alice_game_rule(game), ctx);
        if (own == ALICE_OK)
            own = alice_check_counters(counters[player], ctx);
        if (own != ALICE_OK)
            status = own;
    }
    return status;
}

void alice_solver_clear(alice_solver *solver)
{
    for (slong i = 0; i < BUCKETS; i++)
        for (known_payoff *known = solver->known[i], *next; known; known = next) {
            next = known->next;
            alice_value_clear(known->payoff);
            flint_free(known);
        }
    flint_free(solver->known);
    alice_payoff_grid_clear(&solver->grid);
    /* Each tree borrows the other player's boxes. */
    alice_tree_clear(solver->tree);
    alice_tree_clear(solver->tree + 1);
    alice_boxes_clear(solver->boxes);
    alice_boxes_clear(solver->boxes + 1);
}

int alice_solver_sure_winner(const alice_solver *solver)
{
    for (int player = 0; player < 2; player++)
        if (solver->counters[player] < solver->counters[1 - player] &&
            (solver->counters[player] == 0 || fmpq_is_one(solver->boxes[player].chance)))
            return player;
    return -1;
}

static int by_column(const void *x, const void *y)
{
    const column *a = x, *b = y;
    if (a->first != b->first)
        return a->first > b->first ? -1 : 1;
    return (a->second < b->second) - (a->second > b->second);
}

static slong count_at(const alice_alloc_t a, const alice_boxes *boxes, slong place)
{
    return place < boxes->length ? a->counts[boxes->box[place]] : 0;
}

/* With separate throws the players may differ in their numbers of boxes. */
static slong column_count(const alice_solver *solver)
{
    return FLINT_MAX(solver->boxes[0].length, solver->boxes[1].length);
}

/* With separate throws the allocations come with their equal boxes in order already. */
static void set_columns(column *res, const alice_solver *solver, const alice_alloc_t a,
                        const alice_alloc_t b)
{
    const alice_boxes *boxes = solver->boxes;
    for (slong d = 0; d < column_count(solver); d++)
        res[d] = (column){count_at(a, boxes, d), count_at(b, boxes + 1, d)};
    if (alice_game_rule(solver->game) == ALICE_COMMON)
        for (slong end = boxes->length, start; end > 0; end = start) {
            start = boxes->kind[end - 1];
            qsort(res + start, end - start, sizeof *res, by_column);
        }
}

/* The payoff of a against b is `sign` times that of the entry. */
static known_payoff *look_up(int *sign, alice_solver *solver, const alice_alloc_t a,
                             const alice_alloc_t b)
{
    slong length = column_count(solver);
    size_t size = length * sizeof(column);
    column *both = alice_array(2 * length, sizeof *both), *key = both;
    set_columns(both, solver, a, b);
    int order = -1;
    if (solver->players == 1) {
        set_columns(both + length, solver, b, a);
        order = memcmp(both, both + length, size);
        key += order > 0 ? length : 0;
    }
    *sign = order > 0 ? -1 : 1;

    ulong hash = 0;
    for (slong d = 0; d < length; d++)
        hash = (hash * 131 + (ulong)key[d].first) * 137 + (ulong)key[d].second;
    known_payoff **link = solver->known + hash % BUCKETS;
    while (*link && memcmp((*link)->columns, key, size) != 0)
        link = &(*link)->next;
    if (!*link) {
        *link = alice_array(1, sizeof **link + size);
        memcpy((*link)->columns, key, size);
        alice_value_init((*link)->payoff);
        (*link)->prec = order == 0 ? WORD_MAX : 0;
    }
    flint_free(both);
    return *link;
}

alice_status alice_solver_payoff(alice_value_t res, alice_solver *solver, int player,
                                 const alice_alloc_t mine, const alice_alloc_t theirs, slong prec)
{
    const alice_alloc_struct *a = player ? theirs : mine, *b = player ? mine : theirs;
    int sign;
    known_payoff *known = look_up(&sign, solver, a, b);
    bool exact = prec == ALICE_EXACT;
    slong wanted = exact ? WORD_MAX : prec;
    alice_status status =
        alice_progress(solver->ctx, exact ? "settling payoffs exactly" : "settling near ties", -1);
    if (status == ALICE_OK && known->prec < wanted) {
        arb_t ball;
        arb_init(ball);
        if (exact)
            status = alice_advantage(res, solver->game, a, b, ALICE_EXACT, solver->ctx);
        else if (!alice_payoff_grid_get(ball, &solver->grid, a, b, prec))
            status = alice_advantage_arb(ball, solver->game, a, b, prec, solver->ctx);
        if (!exact)
            alice_value_set_arb(res, ball);
        arb_clear(ball);
        if (status != ALICE_OK)
            return status;
        alice_value_swap(known->payoff, res);
        if (sign < 0)
            alice_value_neg(known->payoff);
        known->prec = wanted;
    }
    alice_value_set(res, known->payoff);
    if ((sign < 0) != (player == 1))
        alice_value_neg(res);
    return status;
}

alice_status alice_solver_class_payoff(alice_value_t res, alice_solver *solver, int player,
                                       const alice_alloc_t mine, const alice_alloc_t theirs,
                                       slong prec)
{
    alice_value_set_si(res, 0);
    if (solver->players == 1 && alice_alloc_order(mine, theirs) == 0)
        return ALICE_OK;
    alice_list members = {0};
    alice_value_t term, weight;
    fmpq_t share;
    fmpz_t size;
    alice_value_init(term);
    alice_value_init(weight);
    fmpq_init(share);
    fmpz_init(size);
    alice_boxes_class_size(size, solver->boxes, theirs);
    alice_status status = alice_class_members(&members, solver->boxes, theirs, mine, solver->ctx);
    for (slong i = 0; status == ALICE_OK && i < members.length; i++) {
        status = alice_solver_payoff(term, solver, player, mine, members.at + i, prec);
        alice_class_copies(fmpq_numref(share), solver->boxes, members.at + i, mine);
        fmpz_set(fmpq_denref(share), size);
        fmpq_canonicalise(share);
        alice_value_set_fmpq(weight, share);
        alice_value_mul(term, weight, prec);
        alice_value_add(res, term, prec);
    }
    alice_list_clear(&members);
    alice_value_clear(term);
    alice_value_clear(weight);
    fmpq_clear(share);
    fmpz_clear(size);
    return status;
}

alice_status alice_solver_tree(alice_tree **res, alice_solver *solver, int player,
                               alice_mixture against, double target)
{
    const alice_boxes *boxes = solver->boxes + 1 - player;
    against.boxes = solver->game->impl->symmetric ? boxes : solver->boxes + player;
    double smallest = ldexp(1, ALICE_TREE_BITS - ALICE_TREE_MAX_BITS);
    slong bits = ALICE_TREE_BITS - ilogb(fmax(smallest, fmin(1.5 * target, 1)));
    if (solver->tree[1 - player].doubles > idle_doubles)
        alice_tree_clear(solver->tree + 1 - player);
    alice_tree *tree = *res = solver->tree + player;
    alice_status status;
    if (alice_tree_serves(tree, &against, bits)) {
        status = tree->kernel->set_opponent(tree, &against, solver->ctx);
        /* What the tree holds already may be in the way. */
        if (status != ALICE_LIMIT)
            return status;
    }
    alice_tree_clear(tree);
    slong counters = solver->counters[1 - player];
    status = alice_game_rule(solver->game) == ALICE_COMMON
                 ? alice_tree_init_common(tree, boxes, counters, &against, bits, solver->ctx)
                 : alice_tree_init_separate(tree, boxes, counters, &against, bits, solver->ctx);
    if (status != ALICE_OK)
        alice_tree_clear(tree);
    return status;
}
