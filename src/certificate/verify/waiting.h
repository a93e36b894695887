/* The mean with unknown probabilities is bounded below by a sum over the nodes (unknown:mean), and
 * its score is the reciprocal. So here the magnitudes round down. A state has each node's product
 * of the F so far, and then the sum so far. */
#ifndef ALICE_CERTIFICATE_VERIFY_WAITING_H
#define ALICE_CERTIFICATE_VERIFY_WAITING_H

#include "certificate/verify/question.h"

/* step * t. The last node also stands for the later ones, at which 1 - F falls no faster than
 * t^-parameter. */
void alice_waiting_weight(arb_t res, const alice_question *q, slong place, slong node);

/* Sets a pair of zeros to F, and to the weight times 1 - F. */
void alice_waiting_entries(mag_ptr res, const arb_t clear, const arb_t weight);

/* `row` has a box's pair for each node. */
void alice_waiting_advance(mag_ptr res, mag_srcptr state, mag_srcptr row, slong nodes);

/* Lowers each node of `rest` to the inner sum of this box and the `later` ones. */
void alice_waiting_lower(mag_ptr rest, mag_srcptr later, mag_srcptr row, slong nodes);

void alice_waiting_score(mag_t res, mag_srcptr state, mag_srcptr rest, slong nodes);

#endif
