/* Upper bounds on the score of every allocation in a branch. They are computed with Arb's
 * magnitudes, whose every operation rounds up. paper/proofs/search.tex defines the scores. */
#ifndef ALICE_VERIFY_BOUNDS_H
#define ALICE_VERIFY_BOUNDS_H

#include <alice/certificate.h>

#include "base/context.h"

/* Each box contributes a factor, and the score of an allocation pairs `root` with their product.
 * The caller sets the first group of fields and zeroes the rest. */
typedef struct {
    const alice_claim_struct *claim;
    const alice_proof_struct *proof;
    const alice_probs_struct *probs; /* of the player who uses the proof's allocations */
    const fmpq *own_chance, *chance; /* by box: hers, and her opponent's, whose tree this is */
    slong own_counters, counters;
    slong *box, depth; /* the opponent's boxes of positive chance, likeliest first */

    slong nodes, width;
    mag_ptr root;
    mag_ptr factors; /* by place, then count, then node */
    slong counts, factor_length;
    mag_ptr rest; /* by place and counters left: entry by entry, the largest product possible */
    mag_t enough; /* an allocation whose score is less is no threat to the claim */
} alice_bounds;

/* `value` is the mean, or the payoff, that the proof's allocations are claimed to secure. Clear
 * the bounds whatever the status. */
alice_status alice_bounds_init(alice_bounds *bounds, const fmpq_t value, alice_ctx_t ctx);
void alice_bounds_clear(alice_bounds *bounds);

/* The least count worth trying at a place. Unless throws are common, allocations are sorted. */
slong alice_bounds_least_count(const alice_bounds *bounds, slong place, slong left);

/* Multiplies by the factor for this count at this place. Unless `fresh`, `res` must hold the
 * product for the count one higher. */
void alice_bounds_multiply(mag_ptr res, mag_srcptr vector, const alice_bounds *bounds, slong place,
                           slong count, bool fresh);

/* Whether no way to put `left` counters from this place on is a threat. `state` is `root` times
 * the factors of the earlier places. */
bool alice_bounds_close(const alice_bounds *bounds, mag_srcptr state, slong place, slong left);

#endif
