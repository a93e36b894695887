#include "regions/cutoffs/cell.h"

#include "lp/lp.h"

enum {
    PREC = 320,
    END_PREC = 400, /* finer than the shortest cell */
    MOST_POOL = 64
};

static void hazard_clear(alice_hazard *hazard)
{
    alice_list_clear(&hazard->f.classes);
    arb_clear(hazard->value);
    arb_clear(hazard->value + 1);
    mag_clear(hazard->sag);
}

void alice_hazards_clear(alice_hazards *hazards)
{
    for (slong i = 0; i < hazards->length; i++)
        hazard_clear(hazards->hazard + i);
    flint_free(hazards->hazard);
    *hazards = (alice_hazards){0};
}

/* f lies above its chord less 4 sag t (1 - t), and f' is within 4 sag of the chord's slope. */
alice_course alice_course_of(arb_srcptr value, const mag_t sag)
{
    arb_t rise;
    mag_ptr bound = _mag_vec_init(3), roots = bound + 1, part = bound + 2;
    arb_init(rise);
    arb_sub(rise, value + 1, value, PREC);
    mag_mul_2exp_si(bound, sag, 2);
    arb_add_error_mag(rise, bound);
    alice_course res = arb_is_positive(rise)   ? ALICE_RISES
                       : arb_is_negative(rise) ? ALICE_FALLS
                                               : ALICE_UNCLEAR;
    for (int side = 0; side < 2; side++) {
        arb_get_mag_lower(part, value + side);
        mag_sqrt_lower(part, part);
        mag_add_lower(roots, roots, part);
    }
    mag_sqrt(bound, bound);
    if (arb_is_positive(value) && arb_is_positive(value + 1) &&
        (res != ALICE_UNCLEAR || mag_cmp(roots, bound) > 0))
        res = ALICE_STAYS_POSITIVE;
    arb_clear(rise);
    _mag_vec_clear(bound, 3);
    return res;
}

/* The length is twice the radius, so an eighth of its square is half the radius squared. */
void alice_cell_set_sag(alice_cell *cell)
{
    arb_t length;
    arb_init(length);
    alice_family_curvature(cell->sag, &cell->contest->family, cell->contest->counters, cell->end,
                           cell->end + 1);
    alice_arb_set_ends(length, cell->end, cell->end + 1, END_PREC);
    mag_mul(arb_radref(length), arb_radref(length), arb_radref(length));
    mag_mul(cell->sag, cell->sag, arb_radref(length));
    mag_mul_2exp_si(cell->sag, cell->sag, -1);
    arb_clear(length);
}

static bool is_race(const alice_cell *cell)
{
    return alice_game_rule(cell->contest->family.game) != ALICE_EXPECTATION;
}

/* The cell's sag times the mean of `a` at one end. */
static alice_status scale_sag(mag_t res, const alice_cell *cell, int side, const alice_alloc_t a,
                              alice_ctx_t ctx)
{
    arb_t mean;
    arb_init(mean);
    alice_status status = alice_station_mean(mean, cell->station[side], a, ctx);
    arb_get_mag(res, mean);
    mag_mul(res, res, cell->sag);
    arb_clear(mean);
    return status;
}

/* Errors well below the sag cost nothing. */
static void set_tolerance(mag_t res, const alice_cell *cell)
{
    mag_set_ui_2exp_si(res, 1, 64 - PREC);
    mag_max(res, res, cell->sag);
    mag_mul_ui(res, res, cell->contest->counters);
    mag_mul_2exp_si(res, res, -4);
}

/* Without proof: the payoff between two classes at the right end. */
static alice_status rough_payoff(fmpq_t res, const alice_cell *cell, const alice_alloc_t a,
                                 const alice_alloc_t b, alice_ctx_t ctx)
{
    alice_list members = {0};
    arb_t payoff;
    mag_t tolerance;
    arb_init(payoff);
    mag_init(tolerance);
    set_tolerance(tolerance, cell);
    alice_status status = alice_contest_members(&members, cell->contest, b, ctx);
    if (status == ALICE_OK)
        status = alice_station_advantage(payoff, cell->station[1], a, members.at, members.length,
                                         tolerance, ctx);
    arf_get_fmpq(res, arb_midref(payoff));
    alice_list_clear(&members);
    arb_clear(payoff);
    mag_clear(tolerance);
    return status;
}

static alice_status solve_pool(fmpq *share, const alice_list *pool, const alice_cell *cell,
                               alice_ctx_t ctx)
{
    slong size = pool->length;
    fmpq_mat_t payoff;
    fmpq *unused = _fmpq_vec_init(size + 1);
    fmpq_mat_init(payoff, size, size);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < size; i++) {
        for (slong j = i + 1; j < size && status == ALICE_OK; j++) {
            status =
                rough_payoff(fmpq_mat_entry(payoff, i, j), cell, pool->at + i, pool->at + j, ctx);
            fmpq_neg(fmpq_mat_entry(payoff, j, i), fmpq_mat_entry(payoff, i, j));
        }
    }
    if (status == ALICE_OK)
        status = alice_lp_solve(unused + size, share, unused, payoff, ctx);
    fmpq_mat_clear(payoff);
    _fmpq_vec_clear(unused, size + 1);
    return status;
}

/* Adds to the pool the rival that most beats its solution, if any does. */
static alice_status add_best_reply(alice_list *pool, const fmpq *share, const alice_cell *cell,
                                   alice_ctx_t ctx)
{
    alice_list rivals = {0};
    fmpq *least = _fmpq_vec_init(3), *margin = least + 1, *payoff = least + 2;
    mag_t zero;
    mag_init(zero);
    bool crowded = false;
    alice_status status = ALICE_OK;
    for (slong i = 0; i < pool->length && status == ALICE_OK; i++)
        if (!fmpq_is_zero(share + i))
            status =
                alice_station_rivals(&rivals, &crowded, cell->station[1], pool->at + i, zero, ctx);
    slong best = -1;
    for (slong j = 0; j < rivals.length; j++) {
        if (alice_list_find(pool, rivals.at + j) >= 0)
            continue;
        fmpq_zero(margin);
        for (slong i = 0; i < pool->length && status == ALICE_OK; i++) {
            if (!fmpq_is_zero(share + i))
                status = rough_payoff(payoff, cell, pool->at + i, rivals.at + j, ctx);
            fmpq_addmul(margin, share + i, payoff);
        }
        if (fmpq_cmp(margin, least) < 0) {
            fmpq_set(least, margin);
            best = j;
        }
    }
    if (best >= 0)
        alice_list_push(pool, rivals.at + best);
    alice_list_clear(&rivals);
    _fmpq_vec_clear(least, 3);
    mag_clear(zero);
    return status;
}

alice_status alice_cell_guess(alice_list *support, const alice_cell *cell, alice_ctx_t ctx)
{
    alice_list pool = *support;
    *support = (alice_list){0};
    if (pool.length == 0) {
        alice_alloc_t opening;
        alice_alloc_init(opening);
        alice_station_opening(opening, cell->station[1]);
        alice_list_push(&pool, opening);
        alice_alloc_clear(opening);
    }
    fmpq *share = _fmpq_vec_init(MOST_POOL);
    alice_status status = ALICE_OK;
    slong solved = 0;
    while (status == ALICE_OK && solved < pool.length && pool.length <= MOST_POOL) {
        solved = pool.length;
        status = solve_pool(share, &pool, cell, ctx);
        if (status == ALICE_OK)
            status = add_best_reply(&pool, share, cell, ctx);
    }
    for (slong i = 0; i < solved; i++)
        if (!fmpq_is_zero(share + i))
            alice_list_push(support, pool.at + i);
    alice_list_sort(support);
    _fmpq_vec_clear(share, MOST_POOL);
    alice_list_clear(&pool);
    return status;
}

/* The payoffs between the classes of a support, and in a last column against one rival: at each
 * end, and as series in the cell's own coordinate whose coefficients hold f, f' and f''/2
 * throughout. */
typedef struct {
    const alice_cell *cell;
    const alice_list *support;
    alice_skew at[2], range;
    int sign; /* that the weights have in common */
} survey;

static alice_status set_entry(survey *self, slong i, slong j, const alice_alloc_struct *rivals,
                              slong count, alice_ctx_t ctx)
{
    const alice_cell *cell = self->cell;
    const alice_alloc_struct *a = self->support->at + i;
    arb_ptr value = _arb_vec_init(3), hull = value + 2;
    mag_ptr sag = _mag_vec_init(2), part = sag + 1;
    set_tolerance(part, cell);
    alice_status status = scale_sag(sag, cell, 0, a, ctx);
    for (int side = 0; side < 2 && status == ALICE_OK; side++) {
        status =
            alice_station_advantage(value + side, cell->station[side], a, rivals, count, part, ctx);
        arb_poly_set_arb(&self->at[side].entry[i][j], value + side);
    }
    if (!is_race(cell)) {
        /* The two means sum to twice the first, plus the advantage. */
        arb_get_mag(part, value);
        mag_mul_2exp_si(sag, sag, 1);
        mag_addmul(sag, part, cell->sag);
    }
    arb_poly_struct *range = &self->range.entry[i][j];
    arb_union(hull, value, value + 1, PREC);
    arb_add_error_mag(hull, sag);
    arb_poly_set_arb(range, hull);
    mag_mul_2exp_si(sag, sag, 2);
    arb_sub(hull, value + 1, value, PREC);
    for (int order = 1; order <= 2; order++) {
        arb_add_error_mag(hull, sag);
        arb_poly_set_coeff_arb(range, order, hull);
        arb_zero(hull);
    }
    _arb_vec_clear(value, 3);
    _mag_vec_clear(sag, 2);
    return status;
}

static alice_status set_column(survey *self, slong j, const alice_alloc_struct *rivals, slong count,
                               alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    for (slong i = 0; i < j && status == ALICE_OK; i++)
        status = set_entry(self, i, j, rivals, count, ctx);
    return status;
}

static alice_course follow(arb_ptr value, mag_t sag, const survey *self, unsigned rows, int sign)
{
    alice_skew_pfaffian(value, &self->range, rows, 2, PREC);
    arb_get_mag(sag, value);
    mag_mul_2exp_si(sag, sag, -2);
    for (int side = 0; side < 2; side++) {
        alice_skew_pfaffian(value + side, self->at + side, rows, 0, PREC);
        arb_mul_si(value + side, value + side, sign, PREC);
    }
    return alice_course_of(value, sag);
}

/* Examines a signed Pfaffian, whose last row may be that of a rival or a `lone` member. */
static void require(alice_hazards *res, const survey *self, unsigned rows, int sign,
                    const alice_alloc_struct *rival, bool lone)
{
    alice_hazard found = {.f = {.contest = self->cell->contest, .sign = sign, .lone = lone}};
    arb_init(found.value);
    arb_init(found.value + 1);
    mag_init(found.sag);
    alice_course course = follow(found.value, found.sag, self, rows, sign);
    /* Whole classes will always do, so the leaders are not pursued into tiny cells. */
    if (course == ALICE_UNCLEAR)
        *(lone && mag_cmp_2exp_si(self->cell->sag, -48) < 0 ? &res->spread : &res->unclear) = true;
    if (course == ALICE_STAYS_POSITIVE || course == ALICE_UNCLEAR) {
        hazard_clear(&found);
        return;
    }
    found.falls = course == ALICE_FALLS;
    for (slong i = 0; i <= self->support->length; i++)
        if (rows >> i & 1)
            alice_list_push(&found.f.classes,
                            i < self->support->length ? self->support->at + i : rival);
    res->hazard = alice_grow(res->hazard, res->length, sizeof found);
    res->hazard[res->length++] = found;
}

/* The leaders alone do as well against a class as whole classes do if they cannot tell its members
 * apart. Otherwise they must beat each member, as they cannot if the class is `played`. */
static alice_status try_leaders(alice_hazards *res, survey *self, const alice_list *members,
                                bool played, alice_ctx_t ctx)
{
    slong size = self->support->length;
    bool alike = true;
    for (slong k = size; k < size * members->length && alike; k++)
        alike = alice_twins_same_race(self->support->at + k % size, members->at,
                                      members->at + k / size, self->cell->contest->twins);
    res->spread = !alike && played;
    alice_status status = ALICE_OK;
    for (slong k = 0; k < members->length && !alike && !res->spread && status == ALICE_OK; k++) {
        status = set_column(self, size, members->at + k, 1, ctx);
        require(res, self, (2U << size) - 1, self->sign, members->at + k, true);
    }
    return status;
}

/* An allocation beats a rival throughout if it leads at both ends by its sag in a race, or by
 * 2 / (1 - sag) < 9/4 times that for the mean. */
alice_status alice_cell_rivals(alice_list *res, bool *crowded, const alice_cell *cell,
                               const alice_list *support, alice_ctx_t ctx)
{
    mag_t lead;
    mag_init(lead);
    *crowded = mag_cmp_2exp_si(cell->sag, -4) > 0;
    alice_status status = ALICE_OK;
    for (slong k = 0; k < 2 * support->length && !*crowded && status == ALICE_OK; k++) {
        const alice_alloc_struct *a = support->at + k / 2;
        status = scale_sag(lead, cell, is_race(cell) ? 0 : (int)(k % 2), a, ctx);
        mag_mul_ui(lead, lead, is_race(cell) ? 4 : 9);
        mag_mul_2exp_si(lead, lead, -2);
        if (status == ALICE_OK)
            status = alice_station_rivals(res, crowded, cell->station[k % 2], a, lead, ctx);
    }
    mag_clear(lead);
    return status;
}

/* Weight i is (-1)^i times the Pfaffian without class i, up to a common sign. */
static alice_status examine_weights(alice_hazards *res, survey *self, bool *swappable,
                                    alice_ctx_t ctx)
{
    slong size = self->support->length;
    alice_status status = ALICE_OK;
    for (slong j = 0; j < size && status == ALICE_OK; j++) {
        alice_list members = {0};
        status = alice_contest_members(&members, self->cell->contest, self->support->at + j, ctx);
        if (status == ALICE_OK)
            status = set_column(self, j, members.at, members.length, ctx);
        *swappable |= members.length > 1;
        alice_list_clear(&members);
    }
    unsigned all = (1U << size) - 1;
    arb_ptr sum = _arb_vec_init(2), weight = sum + 1;
    for (slong i = 0; i < size; i++) {
        alice_skew_pfaffian(weight, self->at + 1, all & ~(1U << i), 0, PREC);
        arb_addmul_si(sum, weight, i % 2 ? -1 : 1, PREC);
    }
    self->sign = arf_sgn(arb_midref(sum)) < 0 ? -1 : 1;
    _arb_vec_clear(sum, 2);
    for (slong i = 0; i < size && status == ALICE_OK; i++)
        require(res, self, all & ~(1U << i), i % 2 ? -self->sign : self->sign, NULL, false);
    return status;
}

alice_status alice_cell_examine(alice_hazards *res, const alice_cell *cell,
                                const alice_list *support, alice_ctx_t ctx)
{
    slong size = support->length;
    res->unclear = size % 2 == 0 || size >= ALICE_MOST_CLASSES;
    if (res->unclear)
        return ALICE_OK;
    survey self = {.cell = cell, .support = support};
    alice_skew_init(self.at);
    alice_skew_init(self.at + 1);
    alice_skew_init(&self.range);
    alice_list rivals = {0};
    bool swappable = false;
    alice_status status = examine_weights(res, &self, &swappable, ctx);
    alice_list_extend(&rivals, support);
    if (status == ALICE_OK && !res->unclear)
        status = alice_cell_rivals(&rivals, &res->unclear, cell, support, ctx);
    for (slong j = 0; j < rivals.length && !res->unclear && status == ALICE_OK; j++) {
        alice_list members = {0};
        status = alice_contest_members(&members, cell->contest, rivals.at + j, ctx);
        if (status == ALICE_OK && j >= size)
            status = set_column(&self, size, members.at, members.length, ctx);
        if (status == ALICE_OK && j >= size)
            require(res, &self, (2U << size) - 1, self.sign, rivals.at + j, false);
        if (status == ALICE_OK && swappable && !res->spread)
            status = try_leaders(res, &self, &members, j < size, ctx);
        alice_list_clear(&members);
    }
    alice_list_clear(&rivals);
    alice_skew_clear(self.at);
    alice_skew_clear(self.at + 1);
    alice_skew_clear(&self.range);
    return status;
}

alice_status alice_hazard_sign_at(int *res, const alice_hazard *hazard, const alice_cell *cell,
                                  alice_zero *zero, const alice_pfaffian *of, alice_ctx_t ctx)
{
    arb_ptr chord = _arb_vec_init(2), part = chord + 1;
    fmpq *t = _fmpq_vec_init(3), *length = t + 2;
    fmpq_sub(length, cell->end + 1, cell->end);
    for (int side = 0; side < 2; side++) {
        fmpq_sub(t + side, side ? zero->upper : zero->lower, cell->end);
        fmpq_div(t + side, t + side, length);
    }
    alice_arb_set_ends(part, t, t + 1, PREC);
    arb_sub(chord, hazard->value + 1, hazard->value, PREC);
    arb_mul(chord, chord, part, PREC);
    arb_add(chord, chord, hazard->value, PREC);
    arb_add_error_mag(chord, hazard->sag);
    *res = arb_sgn_nonzero(chord);
    _arb_vec_clear(chord, 2);
    _fmpq_vec_clear(t, 3);
    return *res ? ALICE_OK : alice_pfaffian_sign_at(res, &hazard->f, zero, of, ctx);
}
