/* How long GP takes over a script. It visits every state, and a state's value has a denominator
 * with a factor for each set S of boxes still occupied, to the power 1 + sum over S of (count - 1).
 * With separate throws there is a factor for each pair of sets. The constants were fitted to
 * GP 2.15, and may be out by a factor of ten. */
#include "query/inputs.h"
#include "query/script/script.h"

static const double allowed_seconds = 60;

/* One player's part in the recursion. */
typedef struct {
    double states, boxes, counters, degree, bits;
} player_size;

static alice_status measure_chances(player_size *res, const alice_probs_t p, alice_ctx_t ctx)
{
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_ctx_init(ring, FLINT_MAX(alice_probs_symbols(p), 1), ORD_DEGLEX);
    alice_ratfun_t f;
    alice_value_t chance;
    alice_ratfun_init(f, ring);
    alice_value_init(chance);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < alice_probs_boxes(p) && status == ALICE_OK; i++) {
        status = alice_probs_get_value(chance, p, i, ctx);
        if (status == ALICE_OK)
            status = alice_value_get_ratfun(f, chance, ring, ctx);
        for (const fmpz_mpoly_struct *part = f->num; part; part = part == f->num ? f->den : NULL) {
            res->degree = fmax(res->degree, (double)fmpz_mpoly_total_degree_si(part, ring));
            res->bits = fmax(res->bits, fabs((double)fmpz_mpoly_max_bits(part)));
        }
    }
    alice_value_clear(chance);
    alice_ratfun_clear(f, ring);
    fmpz_mpoly_ctx_clear(ring);
    return status;
}

/* For the larger of two allocations in each box. */
static void measure_counts(player_size *res, const alice_alloc_t a, const alice_alloc_t b)
{
    res->states = 1;
    res->boxes = res->counters = 0;
    for (slong i = 0; i < FLINT_MIN(a->boxes, b->boxes); i++) {
        double count = (double)FLINT_MAX(a->counts[i], b->counts[i]);
        res->states *= count + 1;
        res->boxes += count > 0;
        res->counters += count;
    }
}

static double choose(double n, double k)
{
    double res = 1;
    for (int i = 1; i <= k; i++)
        res *= (n - k + i) / i;
    return res;
}

/* `other` is NULL unless throws are separate. Also gives the degree of the result. */
static double recursion_seconds(double *degree, const player_size *one, const player_size *other,
                                double symbols)
{
    double states = 1, moves = 1, factors = 1, power = 1, factor_degree = 0, factor_bits = 0;
    for (const player_size *each = one; each; each = each == one ? other : NULL) {
        states *= each->states;
        moves *= each->boxes + 1;
        factors *= fmin(exp2(each->boxes) - 1, symbols > 0 ? INFINITY : exp2(each->bits));
        power += (each->counters - each->boxes) / 2;
        factor_degree += each->degree;
        factor_bits += each->bits + 1;
    }
    *degree = factors * power * factor_degree;
    double words = choose(*degree + symbols, symbols) * (1 + factors * power * factor_bits / 640);
    double each_move = symbols > 0 ? 2e-9 * pow(words, 1.3) : 1e-7 * pow(words, 1.2);
    return states * moves * (1e-6 + each_move * (other ? 0.15 : 1));
}

/* Roots and signs of the advantage, and of its derivative. */
static double signs_seconds(double degree)
{
    return 1e-4 + 3e-9 * pow(degree, 3);
}

static alice_status estimate(double *res, request *asked)
{
    bool is_mean = asked->command == &expect_command, is_sweep = asked->command == &cutoffs_command;
    slong counters = 0;
    if (is_sweep && !request_option(asked, &option_p))
        request_set_option(asked, &option_p, "p,1-p");
    alice_status status =
        is_mean ? read_probs(asked, 0)
                : read_game(asked, asked->command == &payoff_command ? &option_throws : &option_by);
    if (status == ALICE_OK)
        status = is_mean    ? read_allocs(asked, true, WORD_MAX)
                 : is_sweep ? read_counters(&counters, asked, &option_counters)
                            : read_exactly(asked, 2);
    player_size sizes[2] = {{.states = 0}, {.states = 0}};
    double symbols = 0, degree = 0;
    for (int player = 0; player < 2 && status == ALICE_OK; player++)
        status = measure_chances(sizes + player, asked->probs + (player && asked->probs[1].impl),
                                 asked->ctx);
    if (status != ALICE_OK)
        return status;
    /* Symbols that sum to 1, or are weights, have one degree of freedom fewer. */
    for (const alice_probs_struct *p = asked->probs; p < asked->probs + 2 && p->impl; p++)
        symbols += (double)FLINT_MIN(alice_probs_symbols(p),
                                     alice_probs_boxes(p) - !alice_probs_has_misses(p));
    bool is_separate = !is_mean && alice_game_rule(asked->game) == ALICE_SEPARATE;
    if (is_sweep) {
        double boxes = (double)alice_probs_boxes(asked->probs), n = (double)counters;
        double rivals = choose(n + boxes - 1, boxes - 1), tried = fmin(rivals, n * boxes);
        for (int player = 0; player < 2; player++)
            sizes[player] = (player_size){choose(n + boxes, boxes), fmin(boxes, n), n,
                                          sizes->degree, sizes->bits};
        *res = recursion_seconds(&degree, sizes, is_separate ? sizes + 1 : NULL, 1);
        *res = *res * (alice_game_rule(asked->game) == ALICE_COMMON ? sizes->states / 4 : 1) +
               rivals * tried * signs_seconds(degree);
        return ALICE_OK;
    }
    const alice_alloc_struct *a = asked->allocs;
    for (; a < asked->allocs + (is_mean ? asked->alloc_count : 1); a++) {
        measure_counts(sizes, a, a + (!is_mean && !is_separate));
        measure_counts(sizes + 1, a + !is_mean, a + !is_mean);
        *res += 4 * recursion_seconds(&degree, sizes, is_separate ? sizes + 1 : NULL, symbols);
    }
    *res += asked->command == &critical_command ? 20 * signs_seconds(degree) : 0;
    return ALICE_OK;
}

alice_status prepare_script(request *asked)
{
    request trial;
    request_init_copy(&trial, asked, asked->ctx);
    double seconds = 0;
    alice_status status = estimate(&seconds, &trial);
    request_clear(&trial);
    asked->needs_exact = true;
    asked->parts |= PART_TREE;
    if (status != ALICE_OK)
        return request_fail(
            asked, status,
            "%s; --script serves games with known probabilities and numbers of counters",
            request_message(asked));
    if (!(seconds <= allowed_seconds * alice_ctx_effort(asked->ctx)))
        return request_fail(
            asked, ALICE_LIMIT,
            "PARI/GP would take well over a minute on the script, which visits every "
            "state of the game; leave out --script, or ask a smaller question");
    return ALICE_OK;
}
