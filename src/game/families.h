/* Probabilities that have a name: dice, uniform:N and zipf:N. */
#ifndef ALICE_GAME_FAMILIES_H
#define ALICE_GAME_FAMILIES_H

#include "game/probs.h"

/* Whether the text is meant as one, even an unknown one, so that it must not be read as symbols. */
bool alice_names_family(const char *text);

alice_status alice_probs_set_family(alice_probs_t p, const char *text, alice_ctx_t ctx);

#endif
