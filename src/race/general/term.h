/* A small algebra for general formulas, which gathers like terms and multiplies nothing out.
 *
 * A term is a rational times powers of factors, and a sum of terms is a factor. Terms never change,
 * and belong to the algebra. Once the allowance of work is spent every operation gives 0, and the
 * status says why. */
#ifndef ALICE_RACE_GENERAL_TERM_H
#define ALICE_RACE_GENERAL_TERM_H

#include "base/context.h"
#include "race/general/counts.h"

/* In the order in which a product is written. */
typedef enum {
    FACTOR_COUNT,
    FACTOR_BINOMIAL,
    FACTOR_CHANCE, /* a polynomial in the symbols of the probabilities */
    FACTOR_POWER,  /* with symbols in its exponent */
    FACTOR_SEALED, /* a term that is not to be taken apart */
    FACTOR_BETA,
    FACTOR_SUM
} factor_kind;

typedef struct alice_expr alice_expr;

/* A list that begins as {0}. */
typedef struct {
    const alice_expr **at;
    slong length;
} alice_expr_list;

/* No two factors of an algebra have the same kind and text. */
typedef struct alice_expr_factor {
    factor_kind kind;
    slong serial;
    char *text;
    bool is_bare;                         /* it needs no brackets in a product */
    alice_expr_list terms;                /* of a sum */
    const struct alice_expr_factor *base; /* of a power, if that is one factor */
    alice_count *exponent;                /* of the same */
    struct alice_expr_factor *next;       /* in its bucket */
} alice_expr_factor;

struct alice_expr {
    fmpq_t coefficient;
    alice_expr *older;
    slong length;
    struct term_part {
        const alice_expr_factor *factor;
        slong exponent;
    } parts[];
};

typedef struct {
    const alice_symbols *chances, *counts;
    const alice_expr *zero, *one;
    alice_expr *newest;
    alice_expr_factor **buckets;
    slong bucket_count, factor_count;
    double spent, polled_at;
    alice_status status;
    alice_ctx_struct *ctx;
} alice_algebra;

void alice_algebra_init(alice_algebra *res, const alice_symbols *chances,
                        const alice_symbols *counts, alice_ctx_t ctx);
void alice_algebra_clear(alice_algebra *al);

/* Counts this many bytes against the allowance. False once it is spent. */
bool alice_algebra_spend(alice_algebra *al, double bytes);

/* Takes over the text. `is_new` may be NULL. */
alice_expr_factor *alice_algebra_factor(alice_algebra *al, factor_kind kind, char *text,
                                        bool *is_new);

/* The term 1, with room for `room` parts, which the caller fills in their order. */
alice_expr *alice_expr_new(alice_algebra *al, slong room);

const alice_expr *alice_expr_of(alice_algebra *al, const alice_expr_factor *factor);
const alice_expr *alice_expr_si(alice_algebra *al, slong n);

bool alice_expr_is_zero(const alice_expr *x);

/* The terms of a sum, or NULL if it is not a number times one sum. */
const alice_expr_list *alice_expr_summands(const alice_expr *x);

/* The list ends with NULL. */
const alice_expr *alice_expr_product(alice_algebra *al, const alice_expr *const *factors);
#define alice_expr_mul(al, ...) alice_expr_product(al, (const alice_expr *[]){__VA_ARGS__, NULL})

/* 0^0 is 1. No divisor may be 0. */
const alice_expr *alice_expr_pow(alice_algebra *al, const alice_expr *x, slong exponent);
const alice_expr *alice_expr_div(alice_algebra *al, const alice_expr *x, const alice_expr *y);
const alice_expr *alice_expr_times(alice_algebra *al, const alice_expr *x, slong n);

/* Release the text with flint_free. */
char *alice_expr_text(const alice_algebra *al, const alice_expr *x);

#endif
