/* The score of an allocation is a product of one factor for each box, paired with a root vector.
 * Every entry is one of Arb's magnitudes, whose operations all round up. paper/proofs/search.tex
 * defines the scores. The mean with unknown probabilities has the vectors of waiting.h. */
#ifndef ALICE_CERTIFICATE_VERIFY_FACTORS_H
#define ALICE_CERTIFICATE_VERIFY_FACTORS_H

#include "certificate/verify/question.h"

/* A vector has, for the mean, one entry for each node. With common throws it has, for each of the
 * proof's allocations and each node, a pair (x, y) that multiplies as x + y e with e^2 = 0. With
 * separate throws it is a power series, and a factor is the exponential series from the count on.
 */
typedef struct {
    const alice_question *question;
    slong nodes, width; /* of the grid, and of a vector */
    slong counts, row_length;
    mag_ptr rows; /* by place, then count */
    mag_ptr root;
} alice_factors;

/* The grid is in range and affordable. Clear them whatever the status. */
alice_status alice_factors_init(alice_factors *f, const alice_question *q, alice_ctx_t ctx);
void alice_factors_clear(alice_factors *f);

/* Turns `length` zeros into vectors that no allocation reaches, and the vector `end` among them
 * into the empty product. */
void alice_factors_begin_rest(mag_ptr rest, slong length, mag_ptr end, const alice_factors *f);

/* Multiplies by the factor for this count at this place. Unless `fresh`, `res` must hold the
 * product for the count one higher. */
void alice_factors_multiply(mag_ptr res, mag_srcptr vector, const alice_factors *f, slong place,
                            slong count, bool fresh);

/* Makes `rest` allow for this factor times `later`. `product` and `fresh` are as above. */
void alice_factors_improve(mag_ptr rest, mag_ptr product, mag_srcptr later, const alice_factors *f,
                           slong place, slong count, bool fresh);

/* The score, from `root` times some factors and the product of the others. */
void alice_factors_pair(mag_t res, mag_srcptr state, mag_srcptr rest, const alice_factors *f);

#endif
