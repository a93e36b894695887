/* The measurements of a curve that has two ends. */
#ifndef ALICE_REGIONS_BOUNDARY_CHORD_H
#define ALICE_REGIONS_BOUNDARY_CHORD_H

#include "regions/boundary/curve.h"

/* Places in a vector of values. The first six are the probabilities at the two ends. */
enum {
    ALICE_CHORD_LENGTH = 6,
    ALICE_CHORD_DEVIATION,
    ALICE_CHORD_RELATIVE,
    ALICE_CHORD_VALUES
};

/* The shape is straight or curved, and `ends` are those found with it. */
alice_status alice_chord_measure(alice_value_struct *res, const alice_curve *curve,
                                 alice_shape shape, alice_border_point *ends, slong digits,
                                 alice_ctx_t ctx);

#endif
