/* What the errors of a grid leave of a claimed value. */
#ifndef ALICE_CERTIFICATE_VERIFY_THRESHOLD_H
#define ALICE_CERTIFICATE_VERIFY_THRESHOLD_H

#include "certificate/verify/question.h"

/* An allocation whose score on the proof's grid is less than this is no threat to the claim. It is
 * 0 if the grid proves nothing. */
void alice_threshold(mag_t res, const alice_question *q);

#endif
