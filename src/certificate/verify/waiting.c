#include "certificate/verify/waiting.h"

void alice_waiting_entries(mag_ptr res, const arb_t clear, const arb_t weight)
{
    arb_t waiting;
    arb_init(waiting);
    arb_sub_ui(waiting, clear, 1, ALICE_VERIFY_PREC);
    arb_mul(waiting, waiting, weight, ALICE_VERIFY_PREC);
    if (arb_is_finite(waiting)) {
        arb_get_mag_lower(res, clear);
        arb_get_mag_lower(res + 1, waiting);
    }
    arb_clear(waiting);
}

void alice_waiting_weight(arb_t res, const alice_question *q, slong place, slong node)
{
    alice_node_time(res, q, node);
    alice_mul_fmpq(res, res, q->proof->step);
    if (node < q->proof->last)
        return;
    arb_t share;
    arb_init(share);
    alice_parameter(share, q, q->chance + q->box[place]);
    arb_sub_ui(share, share, 1, ALICE_VERIFY_PREC);
    alice_mul_fmpq(share, share, q->proof->step);
    arb_neg(share, share);
    arb_expm1(share, share, ALICE_VERIFY_PREC);
    arb_neg(share, share);
    arb_div(res, res, share, ALICE_VERIFY_PREC);
    arb_clear(share);
}

/* res = x + y z, rounded down. `res` is neither x nor z. */
static void add_product(mag_t res, const mag_t x, const mag_t y, const mag_t z)
{
    mag_mul_lower(res, y, z);
    mag_add_lower(res, res, x);
}

/* The sum so far, plus that over the nodes of the state times every `stride`th of the terms. */
static void add_nodes(mag_t res, mag_srcptr state, mag_srcptr terms, slong stride, slong nodes)
{
    mag_t next;
    mag_init(next);
    mag_set(res, state + nodes);
    for (slong k = 0; k < nodes; k++) {
        add_product(next, res, state + k, terms + k * stride);
        mag_swap(res, next);
    }
    mag_clear(next);
}

void alice_waiting_advance(mag_ptr res, mag_srcptr state, mag_srcptr row, slong nodes)
{
    add_nodes(res + nodes, state, row + 1, 2, nodes);
    for (slong k = 0; k < nodes; k++)
        mag_mul_lower(res + k, state + k, row + 2 * k);
}

void alice_waiting_lower(mag_ptr rest, mag_srcptr later, mag_srcptr row, slong nodes)
{
    mag_t sum;
    mag_init(sum);
    for (slong k = 0; k < nodes; k++) {
        add_product(sum, row + 2 * k + 1, row + 2 * k, later + k);
        mag_min(rest + k, rest + k, sum);
    }
    mag_clear(sum);
}

void alice_waiting_score(mag_t res, mag_srcptr state, mag_srcptr rest, slong nodes)
{
    add_nodes(res, state, rest, 1, nodes);
    mag_inv(res, res);
}
