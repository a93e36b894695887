#include "lp/lp.h"
#include "support/support.h"

static void assert_distribution(const fmpq *chances, slong length)
{
    fmpq_t sum;
    fmpq_init(sum);
    for (slong i = 0; i < length; i++) {
        ck_assert_int_ge(fmpq_sgn(chances + i), 0);
        fmpq_add(sum, sum, chances + i);
    }
    ck_assert(fmpq_is_one(sum));
    fmpq_clear(sum);
}

/* Two strategies that each secure the value prove it. */
static void assert_solves(const fmpq_mat_t payoff)
{
    slong size[2] = {fmpq_mat_nrows(payoff), fmpq_mat_ncols(payoff)};
    fmpq *chances[2] = {_fmpq_vec_init(size[0]), _fmpq_vec_init(size[1])};
    fmpq_t value, total;
    fmpq_init(value);
    fmpq_init(total);
    assert_ok(alice_lp_solve(value, chances[0], chances[1], payoff, test_ctx));
    for (int player = 0; player < 2; player++) {
        assert_distribution(chances[player], size[player]);
        for (slong reply = 0; reply < size[1 - player]; reply++) {
            fmpq_zero(total);
            for (slong i = 0; i < size[player]; i++)
                fmpq_addmul(total, chances[player] + i,
                            fmpq_mat_entry(payoff, player ? reply : i, player ? i : reply));
            ck_assert(player ? fmpq_cmp(total, value) <= 0 : fmpq_cmp(total, value) >= 0);
        }
        _fmpq_vec_clear(chances[player], size[player]);
    }
    fmpq_clear(value);
    fmpq_clear(total);
}

/* Entries of -1, 0 and 1 make most games degenerate; a nudge of 2^-200 makes them nearly so. */
START_TEST(random_games_are_solved)
{
    fmpq_t nudge;
    fmpq_init(nudge);
    for (slong trial = 0; trial < repeats(600); trial++) {
        slong spread = trial % 3 == 0 ? 1000 : 1;
        fmpq_mat_t payoff;
        fmpq_mat_init(payoff, random_between(1, 12), random_between(1, 12));
        for (slong i = 0; i < fmpq_mat_nrows(payoff); i++)
            for (slong j = 0; j < fmpq_mat_ncols(payoff); j++) {
                fmpq *entry = fmpq_mat_entry(payoff, i, j);
                fmpq_set_si(entry, random_between(-spread, spread), random_between(1, spread));
                fmpq_set_si(nudge, trial % 3 == 1 ? random_between(-3, 3) : 0, 1);
                fmpq_div_2exp(nudge, nudge, 200);
                fmpq_add(entry, entry, nudge);
            }
        assert_solves(payoff);
        fmpq_mat_clear(payoff);
    }
    fmpq_clear(nudge);
}
END_TEST

START_TEST(a_constant_game_is_solved)
{
    fmpq_mat_t payoff;
    fmpq_mat_init(payoff, 5, 4);
    assert_solves(payoff);
    fmpq_mat_clear(payoff);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, random_games_are_solved);
    tcase_add_test(tests, a_constant_game_is_solved);
}
