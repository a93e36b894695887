/* The values of the symbols at which each box and a miss have positive chance, unless always 0. */
#ifndef ALICE_GAME_DOMAIN_H
#define ALICE_GAME_DOMAIN_H

#include "game/probs.h"
#include "poly/isolate.h"

/* An open interval. NULL stands for an infinite end. */
typedef struct {
    alice_root *left, *right;
} alice_interval;

/* Disjoint intervals, ascending, whose ends point into `ends`. It begins as {0}. */
typedef struct {
    alice_interval *interval;
    slong length;
    alice_roots ends;
} alice_domain;

void alice_domain_clear(alice_domain *domain);

/* For one player, or for two in the same symbols (`q` may be NULL). ALICE_INVALID unless there
 * is exactly one free symbol, which is symbol 0, and the set is not empty. */
alice_status alice_domain_set(alice_domain *res, const alice_probs_t p, const alice_probs_t q,
                              alice_ctx_t ctx);

/* ALICE_INVALID if the set is shown to be empty, for any number of symbols. That is decided for
 * one free symbol, and for one player's linear weights unless they are very many. */
alice_status alice_domain_check(const alice_probs_t p, const alice_probs_t q, alice_ctx_t ctx);

#endif
