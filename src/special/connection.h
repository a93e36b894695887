/* 2F1 from its series about z = 1, for 0 < z < 1 and c not a pole. */
#ifndef ALICE_SPECIAL_CONNECTION_H
#define ALICE_SPECIAL_CONNECTION_H

#include "special/gauss.h"

/* INFINITY where the method does not apply. */
double alice_connection_work(const alice_gauss *g, double prec);

/* Works at `prec` bits, and may lose any number of them. The work must be finite. */
alice_status alice_connection_arb(arb_t res, const alice_gauss *g, slong prec, alice_ctx_t ctx);

#endif
