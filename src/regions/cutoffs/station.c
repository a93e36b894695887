#include "regions/cutoffs/station.h"

#include "race/enclose.h"
#include "search/walk.h"

enum {
    PREC = 128,
    RACE_BITS = 24, /* of the trees of a race. Finer payoffs come from the engine. */
    MOST_RIVALS = 500,
    TREE_WORK = 500000
};

/* The replies to one allocation. Its advantage over one is `unit` times `par` less that one's
 * score.
 */
typedef struct row {
    alice_alloc_t a;
    alice_tree tree;
    arb_t unit, par, mean; /* the mean is 0 until it is known */
    struct row *next;
} row;

struct alice_station {
    alice_contest *contest;
    alice_game_t game;
    alice_boxes boxes;
    row *rows;
};

alice_status alice_contest_init(alice_contest *contest, const alice_game_t game, slong counters,
                                alice_ctx_t ctx)
{
    contest->counters = counters;
    contest->twins = alice_twins_find(alice_game_probs(game, 0));
    return alice_family_init(&contest->family, game, NULL, NULL, ctx);
}

void alice_contest_clear(alice_contest *contest)
{
    alice_family_clear(&contest->family);
    flint_free(contest->twins);
}

alice_status alice_contest_members(alice_list *res, const alice_contest *contest,
                                   const alice_alloc_t leader, alice_ctx_t ctx)
{
    if (alice_game_rule(contest->family.game) == ALICE_COMMON)
        return alice_twins_members(res, leader, contest->twins, ctx);
    alice_list_push(res, leader);
    return ALICE_OK;
}

alice_status alice_station_new(alice_station **res, alice_contest *contest, const fmpq_t x,
                               alice_ctx_t ctx)
{
    alice_station *made = alice_array(1, sizeof *made);
    made->contest = contest;
    alice_game_init(made->game);
    alice_status at = alice_game_at(made->game, contest->family.game, x, ctx);
    alice_status status = alice_boxes_init(&made->boxes, alice_game_probs(made->game, 0),
                                           alice_game_rule(made->game), ctx);
    status = at == ALICE_OK ? status : at;
    const alice_boxes *boxes = &made->boxes;
    bool usable = status == ALICE_OK;
    for (slong d = 0; usable && d < boxes->live; d++)
        usable = contest->twins[boxes->box[d]] == contest->twins[boxes->box[boxes->kind[d]]];
    if (!usable)
        alice_station_free(made);
    *res = usable ? made : NULL;
    return status;
}

void alice_station_free(alice_station *station)
{
    if (!station)
        return;
    for (row *each = station->rows, *next; each; each = next) {
        next = each->next;
        alice_alloc_clear(each->a);
        alice_tree_clear(&each->tree);
        arb_clear(each->unit);
        arb_clear(each->par);
        arb_clear(each->mean);
        flint_free(each);
    }
    alice_boxes_clear(&station->boxes);
    alice_game_clear(station->game);
    flint_free(station);
}

void alice_station_opening(alice_alloc_t res, const alice_station *station)
{
    alice_boxes_proportional(res, &station->boxes, station->contest->counters);
    alice_twins_make_leader(res, station->contest->twins);
}

static void score(arb_t res, const alice_station *station, const alice_tree *tree,
                  const alice_alloc_t b)
{
    double lower, upper;
    alice_tree_score(&lower, &upper, tree, b);
    station->contest->family.spent += (double)(tree->depth * tree->width);
    for (slong d = 0; d < tree->depth; d++)
        station->contest->family.spent += tree->place[d].work;
    arb_t other;
    arb_init(other);
    arb_set_d(res, lower);
    arb_set_d(other, upper);
    arb_union(res, res, other, PREC);
    arb_clear(other);
}

static alice_status plant(row *res, alice_station *station, alice_ctx_t ctx)
{
    alice_rule rule = alice_game_rule(station->game);
    arb_one(res->unit);
    arb_one(res->par);
    if (rule != ALICE_EXPECTATION) {
        alice_mixture against = {
            .allocs = &(alice_list){res->a, 1}, .weights = &(double){1}, .boxes = &station->boxes};
        return (rule == ALICE_COMMON ? alice_tree_init_common : alice_tree_init_separate)(
            &res->tree, &station->boxes, station->contest->counters, &against, RACE_BITS, ctx);
    }
    alice_status status = alice_tree_init_mean(&res->tree, &station->boxes, res->a, ctx);
    if (status == ALICE_OK) {
        alice_tree_mean_unit(res->unit, &res->tree, PREC);
        score(res->par, station, &res->tree, res->a);
        arb_set(res->mean, res->unit);
        arb_submul(res->mean, res->unit, res->par, PREC);
    }
    return status;
}

/* After a failure the station can only be freed. */
static alice_status find_row(row **res, alice_station *station, const alice_alloc_t a,
                             alice_ctx_t ctx)
{
    for (*res = station->rows; *res; *res = (*res)->next)
        if (alice_alloc_order((*res)->a, a) == 0)
            return ALICE_OK;
    row *made = *res = alice_array(1, sizeof *made);
    made->next = station->rows;
    station->rows = made;
    alice_alloc_init(made->a);
    alice_alloc_copy(made->a, a);
    arb_init(made->unit);
    arb_init(made->par);
    arb_init(made->mean);
    alice_status status = plant(made, station, ctx);
    return status == ALICE_OK ? alice_family_spend(&station->contest->family,
                                                   TREE_WORK + 8 * made->tree.doubles, ctx)
                              : status;
}

/* With separate throws the tables grow with the square of the length of the race. */
double alice_station_work(const alice_station *station, const alice_alloc_t a)
{
    if (alice_game_rule(station->game) != ALICE_SEPARATE)
        return TREE_WORK;
    double throws = exp(alice_log_horizon(&station->boxes, a, 1, RACE_BITS));
    return TREE_WORK + 4 * (double)station->boxes.live * throws * throws;
}

alice_status alice_station_mean(arb_t res, alice_station *station, const alice_alloc_t a,
                                alice_ctx_t ctx)
{
    row *own;
    alice_status status = find_row(&own, station, a, ctx);
    if (status == ALICE_OK && arb_is_zero(own->mean))
        status = alice_throws_arb(own->mean, alice_game_probs(station->game, 0), a, 8, ctx);
    arb_set(res, own->mean);
    return status;
}

alice_status alice_station_advantage(arb_t res, alice_station *station, const alice_alloc_t a,
                                     const alice_alloc_struct *rivals, slong count,
                                     const mag_t tolerance, alice_ctx_t ctx)
{
    row *own;
    arb_t part;
    arb_init(part);
    arb_zero(res);
    alice_status status = find_row(&own, station, a, ctx);
    for (slong i = 0; i < count && status == ALICE_OK; i++) {
        score(part, station, &own->tree, rivals + i);
        arb_sub(part, own->par, part, PREC);
        arb_mul(part, part, own->unit, PREC);
        if (mag_cmp(arb_radref(part), tolerance) > 0) {
            slong prec = 32 + FLINT_MAX(0, -(slong)mag_get_d_log2_approx(tolerance));
            status = alice_family_advantage(part, &station->contest->family, station->game, a,
                                            rivals + i, prec, ctx);
        }
        arb_add(res, res, part, ARF_PREC_EXACT);
    }
    arb_div_si(res, res, count, arb_bits(res) + PREC);
    arb_clear(part);
    return status;
}

/* Every class that is not sorted is one swap from a better class. */
static void add_unsorted(alice_list *near, const alice_station *station, const alice_tree *tree,
                         double floor)
{
    for (slong i = 0; i < near->length && near->length < MOST_RIVALS; i++) {
        alice_list worse = {0};
        alice_list_demotions(&worse, &station->boxes, near->at + i);
        for (slong j = 0; j < worse.length; j++) {
            double lower, upper;
            alice_tree_score(&lower, &upper, tree, worse.at + j);
            if (upper >= floor)
                alice_list_add(near, worse.at + j);
        }
        alice_list_clear(&worse);
    }
}

/* A double that is at most the score of a rival over whom the advantage is `lead`. */
static double least_score(const row *own, const mag_t lead)
{
    arb_t least;
    arf_t bound;
    arb_init(least);
    arf_init(bound);
    arf_set_mag(arb_midref(least), lead);
    arb_div(least, least, own->unit, PREC);
    arb_sub(least, own->par, least, PREC);
    arb_get_lbound_arf(bound, least, PREC);
    double res = arf_get_d(bound, ARF_RND_FLOOR);
    arb_clear(least);
    arf_clear(bound);
    return res;
}

alice_status alice_station_rivals(alice_list *res, bool *crowded, alice_station *station,
                                  const alice_alloc_t a, const mag_t lead, alice_ctx_t ctx)
{
    row *own;
    double *spent = &station->contest->family.spent;
    alice_status status = find_row(&own, station, a, ctx);
    if (status != ALICE_OK)
        return status;
    double floor = least_score(own, lead);
    alice_shortlist list = {.floor = floor, .keep = MOST_RIVALS};
    alice_list near = {0};
    status = alice_tree_fill(&own->tree, spent, ctx);
    if (status == ALICE_OK)
        status = alice_walk(&list, spent, &own->tree, INFINITY, ctx);
    for (slong i = 0; i < list.length && i < MOST_RIVALS; i++)
        alice_list_push(&near, list.at[i].alloc);
    if (status == ALICE_OK && own->tree.sorted)
        add_unsorted(&near, station, &own->tree, floor);
    *crowded |= near.length >= MOST_RIVALS || list.floor > floor;
    for (slong i = 0; i < near.length; i++) {
        alice_twins_make_leader(near.at + i, station->contest->twins);
        alice_list_add(res, near.at + i);
    }
    alice_list_clear(&near);
    alice_shortlist_clear(&list);
    return status;
}
