/* Walks up closed stretches of the symbol in cells, proving one strategy on each as far as it
 * holds. Nothing rests on the guesses, or on the lengths of the cells. */
#include "regions/balls/stretches.h"
#include "regions/cutoffs/cell.h"
#include "regions/cutoffs/methods.h"

enum {
    NOTCHES = 4,        /* the stride doubles in this many */
    FINEST_CELL = 56,   /* in bits below the symbol's size, */
    MOST_HALVINGS = 200 /* or below the stretch's length */
};

typedef struct {
    alice_cutoffs_struct *res;
    alice_contest contest;
    slong digits;

    /* All is proved up to here. Unless it is rational, it is a zero of `cause`. */
    alice_zero reached;
    alice_pfaffian cause;

    /* The strategy of the last interval, and where its last piece began if that is `open`. */
    alice_list label;
    bool spread, open;
    alice_value_t start;

    alice_cell cell;
    alice_list support; /* the strategy to try next, which may be `stale` */
    bool stale;
    slong stride; /* in notches */
} march;

/* A mixture of classes has chances that vary. One class has its members equally often. */
static alice_status add_plays(march *self, alice_ctx_t ctx)
{
    alice_list plays = {0};
    alice_status status = ALICE_OK;
    for (slong i = 0; i < self->label.length && self->spread && status == ALICE_OK; i++)
        status = alice_twins_members(&plays, self->label.at + i, self->contest.twins, ctx);
    if (!self->spread)
        alice_list_extend(&plays, &self->label);
    alice_list_sort(&plays);
    alice_value_t chance;
    alice_value_init(chance);
    alice_value_set_fmpq(chance, &(fmpq){1, FLINT_MAX(plays.length, 1)});
    for (slong i = 0; i < plays.length; i++)
        alice_cutoffs_add_play(self->res, plays.at + i, self->label.length == 1 ? chance : NULL);
    alice_value_clear(chance);
    alice_list_clear(&plays);
    return status;
}

static bool is_label(const march *self, const alice_list *support)
{
    bool same = support->length == self->label.length;
    for (slong i = 0; i < support->length && same; i++)
        same = alice_alloc_order(support->at + i, self->label.at + i) == 0;
    return same;
}

/* Records that this strategy is optimal just past the point reached. */
static alice_status adopt(march *self, const alice_list *support, alice_ctx_t ctx)
{
    bool was_open = self->open;
    self->open = true;
    if (is_label(self, support))
        return ALICE_OK;
    alice_status status = ALICE_OK;
    if (was_open) {
        alice_function cause = alice_pfaffian_function(&self->cause);
        alice_value_t cutoff;
        alice_value_init(cutoff);
        status = alice_zero_get_value(cutoff, &self->reached, &cause, self->digits, ctx);
        alice_cutoffs_add_piece(self->res, self->start, cutoff);
        alice_value_swap(self->start, cutoff);
        alice_value_clear(cutoff);
    }
    if (status == ALICE_OK)
        status = add_plays(self, ctx);
    alice_cutoffs_add_interval(self->res);
    alice_list_clear(&self->label);
    alice_list_extend(&self->label, support);
    self->spread = false;
    return status;
}

static void drop_station(march *self, int side)
{
    alice_station_free(self->cell.station[side]);
    self->cell.station[side] = NULL;
}

static slong stride_exponent(const march *self)
{
    return (self->stride - (self->stride % NOTCHES + NOTCHES) % NOTCHES) / NOTCHES;
}

/* Chooses the ends that have no station, as short dyadic numbers: one just before the point
 * reached, and one a stride past it or just past `to`. Each `retry` moves them outwards. */
static void choose_ends(march *self, const fmpq_t to, slong retry)
{
    fmpq *end = self->cell.end;
    slong exponent = stride_exponent(self), grain = exponent - 6;
    if (!self->cell.station[ALICE_LEFT]) {
        alice_fmpq_floor_2exp(end, self->reached.lower, grain);
        alice_fmpq_step_2exp(end, end, -1 - 2 * retry, grain - 1);
    }
    if (!self->cell.station[ALICE_RIGHT]) {
        alice_fmpq_step_2exp(end + 1, self->reached.upper,
                             NOTCHES + self->stride - NOTCHES * exponent, exponent - 2);
        alice_fmpq_floor_2exp(end + 1, fmpq_cmp(end + 1, to) < 0 ? end + 1 : to, grain);
        alice_fmpq_step_2exp(end + 1, end + 1, 3 + 2 * retry, grain - 1);
    }
}

/* Leaves the cell with both stations, unless it is plainly too long. */
static alice_status set_cell(march *self, const fmpq_t to, alice_ctx_t ctx)
{
    alice_cell *cell = &self->cell;
    alice_status status = ALICE_OK;
    for (slong retry = 0; status == ALICE_OK && !(cell->station[0] && cell->station[1]); retry++) {
        choose_ends(self, to, retry);
        alice_cell_set_sag(cell);
        if (mag_cmp_2exp_si(cell->sag, -8) > 0)
            break;
        for (int side = 0; side < 2 && status == ALICE_OK; side++)
            if (!cell->station[side])
                status =
                    alice_station_new(cell->station + side, &self->contest, cell->end + side, ctx);
    }
    return status;
}

/* Whether every hazard is positive just past the point reached. */
static alice_status holds_at_start(bool *res, march *self, const alice_hazards *hazards,
                                   alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    *res = true;
    for (slong i = 0; i < hazards->length && *res && status == ALICE_OK; i++) {
        const alice_hazard *each = hazards->hazard + i;
        int sign = 1;
        if (!each->f.lone)
            status =
                alice_hazard_sign_at(&sign, each, &self->cell, &self->reached, &self->cause, ctx);
        *res = sign > 0 || (sign == 0 && !each->falls);
    }
    return status;
}

/* Gives up on the leaders alone unless the lone hazards that rise, or that fall, are shown not to
 * be negative at the point reached. */
static alice_status check_leaders(march *self, const alice_hazards *hazards, bool falls,
                                  alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    for (slong i = 0; i < hazards->length && !self->spread && status == ALICE_OK; i++) {
        const alice_hazard *each = hazards->hazard + i;
        int sign = 1;
        if (each->f.lone && each->falls == falls)
            status =
                alice_hazard_sign_at(&sign, each, &self->cell, &self->reached, &self->cause, ctx);
        self->spread = sign < 0 || status != ALICE_OK;
    }
    return status == ALICE_UNDECIDED ? ALICE_OK : status;
}

/* Moves on to the first zero of a falling hazard, or else to the end of the cell or the stretch. */
static alice_status advance(march *self, const alice_hazards *hazards, const fmpq_t to,
                            alice_ctx_t ctx)
{
    alice_cell *cell = &self->cell;
    alice_zero *next = &self->reached;
    const fmpq *stop = fmpq_cmp(cell->end + 1, to) < 0 ? cell->end + 1 : to;
    alice_zero_set(next, stop, stop, 1);
    alice_status status = ALICE_OK;
    self->stale = false;
    for (slong i = 0; i < hazards->length && status == ALICE_OK; i++) {
        const alice_hazard *each = hazards->hazard + i;
        int sign = 1;
        if (each->falls && !each->f.lone)
            status = alice_hazard_sign_at(&sign, each, cell, next, &self->cause, ctx);
        if (status != ALICE_OK || sign >= 0)
            continue;
        alice_list_clear(&self->cause.classes);
        alice_list_extend(&self->cause.classes, &each->f.classes);
        self->cause.sign = each->f.sign;
        self->stale = true;
        alice_function cause = alice_pfaffian_function(&self->cause);
        fmpq_set(next->lower, cell->end);
        for (int side = 0; side < 2; side++)
            alice_zero_hint(next, cell->end + side, each->value + side);
        status = alice_zero_refine(next, &cause, alice_zero_bits(self->digits), ctx);
    }
    if (status == ALICE_OK)
        status = check_leaders(self, hazards, true, ctx);
    /* After a cutoff, the same cell may serve the next strategy. */
    if (!self->stale) {
        drop_station(self, ALICE_LEFT);
        cell->station[ALICE_LEFT] = cell->station[ALICE_RIGHT];
        cell->station[ALICE_RIGHT] = NULL;
        fmpq_swap(cell->end, cell->end + 1);
        self->stride += 2;
    }
    return status;
}

static alice_status try_cell(bool *proved, march *self, const fmpq_t to, alice_ctx_t ctx)
{
    alice_cell *cell = &self->cell;
    *proved = false;
    alice_status status = set_cell(self, to, ctx);
    if (status != ALICE_OK || !cell->station[0] || !cell->station[1])
        return status;
    if (self->stale)
        status = alice_cell_guess(&self->support, cell, ctx);
    alice_hazards hazards = {.spread = self->spread && is_label(self, &self->support)};
    if (status == ALICE_OK)
        status = alice_cell_examine(&hazards, cell, &self->support, ctx);
    if (status == ALICE_OK && !hazards.unclear) {
        status = holds_at_start(proved, self, &hazards, ctx);
        self->stale |= !*proved;
    }
    if (status == ALICE_OK && *proved)
        status = adopt(self, &self->support, ctx);
    if (status == ALICE_OK && *proved) {
        self->spread = hazards.spread;
        status = check_leaders(self, &hazards, false, ctx);
    }
    if (status == ALICE_OK && *proved)
        status = advance(self, &hazards, to, ctx);
    alice_hazards_clear(&hazards);
    return status;
}

static alice_status cover(march *self, const fmpq_t from, const fmpq_t to, alice_ctx_t ctx)
{
    fmpq_t gap;
    fmpq_init(gap);
    fmpq_sub(gap, to, from);
    slong widest = alice_fmpq_magnitude(gap);
    double length = fmpq_get_d(gap);
    alice_zero_set(&self->reached, from, from, 1);
    self->stride = NOTCHES * widest;
    self->stale = true;
    alice_status status = ALICE_OK;
    while (status == ALICE_OK && !fmpq_equal(self->reached.lower, to)) {
        bool proved;
        fmpq_sub(gap, self->reached.lower, from);
        status = alice_progress(ctx, "proving intervals", fmpq_get_d(gap) / length);
        if (status == ALICE_OK)
            status = try_cell(&proved, self, to, ctx);
        if (status != ALICE_OK || proved)
            continue;
        self->stride -= NOTCHES;
        drop_station(self, ALICE_RIGHT);
        fmpq_sub(gap, self->reached.lower, self->cell.end);
        if (alice_fmpq_magnitude(gap) >= stride_exponent(self))
            drop_station(self, ALICE_LEFT);
        if (stride_exponent(self) <
            FLINT_MAX(alice_fmpq_magnitude(self->reached.lower) - FINEST_CELL,
                      widest - MOST_HALVINGS))
            status = alice_fail(ctx, ALICE_UNDECIDED,
                                "optimal play just past %.10g is undecided: a rival may touch it "
                                "there, or tie with it",
                                fmpq_get_d(self->reached.lower));
    }
    drop_station(self, ALICE_LEFT);
    drop_station(self, ALICE_RIGHT);
    fmpq_clear(gap);
    return status;
}

static alice_status cover_piece(march *self, const alice_stretches *stretches,
                                alice_interval within, alice_ctx_t ctx)
{
    const alice_root *ends = stretches->ends.root;
    alice_value_set_end(self->start, within.left, alice_cutoffs_symbol(self->res));
    alice_status status = ALICE_OK;
    for (slong i = 0; i < stretches->ends.length && status == ALICE_OK; i += 2)
        status = cover(self, ends[i].lower, ends[i + 1].lower, ctx);
    if (stretches->ends.length == 0) {
        slong pile[2] = {0};
        pile[stretches->decider] = self->contest.counters;
        status = adopt(self, &(alice_list){&(alice_alloc_struct){pile, 2}, 1}, ctx);
    }
    alice_value_t end;
    alice_value_init(end);
    alice_value_set_end(end, within.right, alice_cutoffs_symbol(self->res));
    if (status == ALICE_OK)
        alice_cutoffs_add_piece(self->res, self->start, end);
    self->open = false;
    alice_value_clear(end);
    return status;
}

/* The chance of the first box, given that either is hit. */
static double rough_share(const alice_weights *weights, const fmpq_t x)
{
    arb_ptr weight = _arb_vec_init(2);
    for (int box = 0; box < 2; box++)
        alice_poly_evaluate(weight + box, weights->weight + box, x, 32);
    arb_add(weight + 1, weight, weight + 1, 32);
    arb_div(weight, weight, weight + 1, 32);
    double res = arf_get_d(arb_midref(weight), ARF_RND_NEAR);
    _arb_vec_clear(weight, 2);
    return res;
}

/* Two boxes have about one cutoff for each 1 / counters of that chance. In larger games the number
 * is not known beforehand. */
static alice_status afford_two_boxes(const march *self, const alice_stretches *stretches,
                                     slong pieces, alice_ctx_t ctx)
{
    const alice_family *family = &self->contest.family;
    double counters = (double)self->contest.counters, cutoffs = 1;
    for (slong i = 0; i < pieces; i++)
        for (slong k = 0; k < stretches[i].ends.length; k += 2)
            cutoffs +=
                counters * fabs(rough_share(family->player, stretches[i].ends.root[k].lower) -
                                rough_share(family->player, stretches[i].ends.root[k + 1].lower));
    double each =
        (alice_game_rule(family->game) == ALICE_SEPARATE ? 1.5e4 : 2e3) * pow(counters, 1.5);
    return alice_afford(ctx, cutoffs * each, ALICE_LIMIT, "finding so many cutoffs");
}

/* With two boxes, all the counters go in one if the odds on the other are at most 1 / (2 counters)
 * (cutoffs:lopsided). */
static alice_status cover_domain(march *self, const alice_domain *domain, alice_ctx_t ctx)
{
    alice_family *family = &self->contest.family;
    fmpq odds = {1, 2 * self->contest.counters};
    const alice_lopsided piles = {{0, 1}, {odds, odds}};
    alice_stretches *stretches = alice_array(domain->length, sizeof *stretches);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < domain->length && status == ALICE_OK; i++)
        status = alice_stretches_find(stretches + i, family, domain->interval[i],
                                      family->player->boxes == 2 ? &piles : NULL, NULL, NULL, ctx);
    if (status == ALICE_OK && family->player->boxes == 2)
        status = afford_two_boxes(self, stretches, domain->length, ctx);
    for (slong i = 0; i < domain->length; i++) {
        if (status == ALICE_OK && self->digits != ALICE_EXACT)
            status = cover_piece(self, stretches + i, domain->interval[i], ctx);
        alice_stretches_clear(stretches + i);
    }
    flint_free(stretches);
    return status == ALICE_OK ? add_plays(self, ctx) : status;
}

alice_status alice_cutoffs_march(alice_cutoffs_t res, const alice_game_t game,
                                 const alice_domain *domain, slong counters, slong digits,
                                 alice_ctx_t ctx)
{
    march self = {.res = res, .digits = digits};
    self.cell.contest = self.cause.contest = &self.contest;
    alice_zero_init(&self.reached);
    alice_value_init(self.start);
    fmpq_init(self.cell.end);
    fmpq_init(self.cell.end + 1);
    mag_init(self.cell.sag);
    alice_status status = alice_contest_init(&self.contest, game, counters, ctx);
    if (status == ALICE_OK)
        status = cover_domain(&self, domain, ctx);
    alice_contest_clear(&self.contest);
    alice_zero_clear(&self.reached);
    alice_list_clear(&self.cause.classes);
    alice_list_clear(&self.label);
    alice_list_clear(&self.support);
    alice_value_clear(self.start);
    fmpq_clear(self.cell.end);
    fmpq_clear(self.cell.end + 1);
    mag_clear(self.cell.sag);
    return status;
}
