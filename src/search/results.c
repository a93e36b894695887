#include "search/results.h"

void alice_ranking_init(alice_ranking_t ranking)
{
    ranking->impl = alice_array(1, sizeof *ranking->impl);
    alice_game_init(ranking->impl->game);
    fmpz_init(ranking->impl->count);
}

void alice_ranking_clear(alice_ranking_t ranking)
{
    alice_game_clear(ranking->impl->game);
    alice_list_clear(&ranking->impl->ranked);
    fmpz_clear(ranking->impl->count);
    flint_free(ranking->impl);
}

const alice_alloc_struct *alice_ranking_allocs(const alice_ranking_t ranking)
{
    return ranking->impl->ranked.at;
}

slong alice_ranking_length(const alice_ranking_t ranking)
{
    return ranking->impl->ranked.length;
}

slong alice_ranking_optimal(const alice_ranking_t ranking)
{
    return ranking->impl->optimal;
}

void alice_ranking_count(fmpz_t res, const alice_ranking_t ranking)
{
    fmpz_set(res, ranking->impl->count);
}

void alice_solution_init(alice_solution_t solution)
{
    solution->impl = alice_array(1, sizeof *solution->impl);
    alice_game_init(solution->impl->game);
    alice_value_init(solution->impl->value);
    for (int player = 0; player < 2; player++)
        alice_replies_init(solution->impl->replies + player);
}

void alice_solution_clear(alice_solution_t solution)
{
    alice_game_clear(solution->impl->game);
    alice_value_clear(solution->impl->value);
    for (int player = 0; player < 2; player++) {
        alice_strategy_clear(solution->impl->strategy + player);
        alice_replies_clear(solution->impl->replies + player);
    }
    flint_free(solution->impl);
}

static int seat(const alice_solution_t solution, int player)
{
    return player != 0 && solution->impl->players == 2;
}

const alice_value_struct *alice_solution_value(const alice_solution_t solution)
{
    return solution->impl->value;
}

slong alice_solution_length(const alice_solution_t solution, int player)
{
    return solution->impl->strategy[seat(solution, player)].allocs.length;
}

const alice_alloc_struct *alice_solution_allocs(const alice_solution_t solution, int player)
{
    return solution->impl->strategy[seat(solution, player)].allocs.at;
}

const alice_value_struct *alice_solution_probabilities(const alice_solution_t solution, int player)
{
    return solution->impl->strategy[seat(solution, player)].chances;
}

alice_verdict alice_solution_unique(const alice_solution_t solution, int player)
{
    return solution->impl->unique[seat(solution, player)];
}

const alice_alloc_struct *alice_solution_rival(const alice_solution_t solution, int player)
{
    const alice_alloc_struct *rival = solution->impl->replies[seat(solution, player)].rival;
    return rival->boxes > 0 ? rival : NULL;
}

const alice_value_struct *alice_solution_margin(const alice_solution_t solution, int player)
{
    return solution->impl->replies[seat(solution, player)].margin;
}
