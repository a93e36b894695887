#include "race/symbolic.h"

#include "base/memory.h"

enum {
    POINTS_TRIED = 2000
};

/* A fraction that costs less than this is found at once. In one symbol it is what is most often
 * wanted, and is as short as the sum. */
static const double cheap_in_several = 3e6, cheap_in_one = 1e9;

/* A problem that owns its probabilities and boxes. */
typedef struct {
    alice_problem problem;
    const alice_sum_method *sums;
    alice_probs_struct probs[2];
    alice_occupied players[2];
    fmpq *inside;
    slong count;
    bool *wanted;
} question;

static const alice_symbols *symbols_of(const question *self)
{
    return &self->probs->impl->symbols;
}

static bool is_inside(const question *self)
{
    for (int k = 0; k < self->sums->players; k++) {
        const struct alice_probs_impl *p = self->probs[k].impl;
        int sign = alice_mpoly_sign_at(p->total, self->inside, &p->symbols);
        for (slong i = 0; i <= p->boxes; i++)
            if (p->weight[i].length > 0 &&
                alice_mpoly_sign_at(p->weight + i, self->inside, &p->symbols) * sign <= 0)
                return false;
    }
    return true;
}

/* The point only chooses the signs with which factors are printed, so a search may fail. */
static void find_inside(question *self)
{
    const alice_symbols *symbols = symbols_of(self);
    alice_symbols_near_zero(self->inside, symbols);
    ulong state = 1;
    for (slong tried = 0; !is_inside(self); tried++) {
        if (tried == POINTS_TRIED) {
            alice_symbols_near_zero(self->inside, symbols);
            return;
        }
        for (slong i = 0; i < symbols->count; i++) {
            state = state * 48271 % 2147483647;
            fmpq_set_si(self->inside + i, (slong)(state % 1009) - (tried % 4 == 3 ? 504 : 0), 1009);
            fmpq_mul_2exp(self->inside + i, self->inside + i, tried % 2 ? tried / 4 % 12 : 0);
        }
        alice_symbols_complete(self->inside, symbols);
    }
}

static question *question_new(alice_value_struct *const *outputs, slong count,
                              const alice_problem *problem, const alice_sum_method *sums)
{
    question *self = alice_array(1, sizeof *self);
    *self = (question){.problem = *problem,
                       .sums = sums,
                       .count = count,
                       .wanted = alice_array(count, sizeof(bool))};
    self->problem.boxes = self->players;
    for (slong i = 0; i < count; i++)
        self->wanted[i] = outputs[i] != NULL;
    for (int k = 0; k < sums->players; k++) {
        const alice_occupied *from = problem->boxes + k;
        alice_probs_init(self->probs + k);
        alice_probs_set(self->probs + k,
                        &(alice_probs_struct){(struct alice_probs_impl *)from->probs});
        const struct alice_probs_impl *own = self->probs[k].impl;
        self->players[k] = *from;
        self->players[k].probs = own;
        alice_box *box = self->players[k].box = alice_array(from->length, sizeof *box);
        for (slong i = 0; i < from->length; i++) {
            box[i] = from->box[i];
            box[i].weight = own->weight + (from->box[i].weight - from->probs->weight);
            box[i].ring = own->symbols.ring;
        }
    }
    self->inside = _fmpq_vec_init(symbols_of(self)->count);
    find_inside(self);
    return self;
}

static void release(void *data)
{
    question *self = data;
    _fmpq_vec_clear(self->inside, symbols_of(self)->count);
    for (int k = 0; k < self->sums->players; k++) {
        alice_occupied_clear(self->players + k);
        alice_probs_clear(self->probs + k);
    }
    flint_free(self->wanted);
    flint_free(self);
}

/* Coefficients have about as many bits as there are counters. */
static double sum_work(const alice_occupied *boxes, const alice_sum_method *sums, slong count)
{
    double counters = (double)(boxes->counters + boxes[sums->players - 1].counters + count);
    return alice_sum_work(sums->terms(boxes, count) * (1 + counters / 1000));
}

static alice_status write_sum(alice_sum *res, const void *data, slong index, alice_ctx_t ctx)
{
    const question *self = data;
    alice_status status = alice_afford(ctx, sum_work(self->players, self->sums, index + 1),
                                       ALICE_LIMIT, "writing the closed form as a sum");
    return status == ALICE_OK ? self->sums->write(res, self->players, index, ctx) : status;
}

static alice_status solve_whole(alice_value_struct *res, const question *self, alice_ctx_t ctx)
{
    alice_value_struct **outputs = alice_array(self->count, sizeof(alice_value_struct *));
    for (slong i = 0; i < self->count; i++)
        outputs[i] = self->wanted[i] ? res + i : NULL;
    alice_status status = alice_problem_solve(outputs, self->count, &self->problem, (alice_goal){0},
                                              symbols_of(self)->count, ctx);
    flint_free(outputs);
    return status;
}

static alice_status expand(alice_fraction *res, const void *data, alice_ctx_t ctx)
{
    const question *self = data;
    alice_value_struct *values = alice_value_vec_init(self->count);
    alice_status status = solve_whole(values, self, ctx);
    for (slong i = 0; i < self->count && status == ALICE_OK; i++)
        if (values[i].impl->form)
            status = alice_closed_form_expand(res + i, values[i].impl->form, ctx);
        else
            alice_fraction_set_fmpq(res + i, values[i].impl->rational, symbols_of(self)->ring);
    alice_value_vec_clear(values, self->count);
    if (status == ALICE_LIMIT)
        alice_ctx_set_message(ctx, "as one fraction, %s", alice_ctx_message(ctx));
    return status;
}

static double expand_work(const void *data, double enough)
{
    const question *self = data;
    return alice_problem_work(&self->problem, self->count, 0, enough);
}

/* A sum that may be constant is left to the fraction, since a constant is a rational value. */
static alice_status solve_as_sums(alice_value_struct *res, bool *varies, const question *self,
                                  alice_source *source, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    *varies = true;
    for (slong i = 0; i < self->count && status == ALICE_OK; i++) {
        const alice_sum *sum;
        if (!self->wanted[i] || (status = alice_source_sum(&sum, source, i, ctx)) != ALICE_OK)
            continue;
        const alice_sum_node *root = sum->nodes + sum->root;
        if (root->kind == ALICE_SUM_MUL && root->length == 0 && sum->squared == ALICE_SUM_ZERO) {
            alice_value_set_fmpq(res + i, root->coefficient);
            continue;
        }
        *varies &= alice_sum_varies(sum);
        alice_value_take_form(res + i, alice_closed_form_new(NULL, symbols_of(self)));
    }
    return status;
}

double alice_symbolic_work(const alice_problem *problem, const alice_sum_method *sums, slong count,
                           slong prec, double enough)
{
    if (problem->boxes->probs->symbols.count == 0)
        return alice_problem_work(problem, count, prec, enough);
    double work = sum_work(problem->boxes, sums, count);
    return fmin(work, alice_problem_work(problem, count, prec, fmin(work, enough)));
}

alice_status alice_symbolic_solve(alice_value_struct **outputs, slong count,
                                  const alice_problem *problem, const alice_sum_method *sums,
                                  alice_goal goal, alice_ctx_t ctx)
{
    const alice_symbols *symbols = &problem->boxes->probs->symbols;
    while (count > 0 && !outputs[count - 1])
        count--;
    if (symbols->count == 0 || count == 0)
        return alice_problem_solve(outputs, count, problem, goal, symbols->count, ctx);
    question *self = question_new(outputs, count, problem, sums);
    alice_source *source = alice_source_new(&(alice_question){
        self, symbols_of(self), self->inside, count, sums->terms(self->players, count), write_sum,
        expand, expand_work, release});
    /* The many outputs of a distribution add up to about a quarter of as many of the largest. */
    double work = sum_work(self->players, sums, count) * fmax(1, (double)count / 4);
    double cheap = fmax(work, alice_symbols_free(symbols) == 1 ? cheap_in_one : cheap_in_several);
    cheap = fmin(cheap, alice_work_limit(ctx));
    bool as_sums = work <= alice_work_limit(ctx) && expand_work(self, cheap) > cheap, varies = true;

    alice_value_struct *found = alice_value_vec_init(count);
    alice_status status = as_sums ? solve_as_sums(found, &varies, self, source, ctx) : ALICE_OK;
    if (status == ALICE_OK &&
        (!as_sums || (!varies && isfinite(expand_work(self, alice_work_limit(ctx))))))
        status = solve_whole(found, self, ctx);
    for (slong i = 0; i < count && status == ALICE_OK; i++) {
        if (found[i].impl->form)
            alice_closed_form_set_source(found[i].impl->form, source, i);
        if (outputs[i])
            alice_value_swap(outputs[i], found + i);
    }
    alice_value_vec_clear(found, count);
    alice_source_release(source);
    return status;
}
