/* A number as another tool printed it. */
#ifndef QUERY_CHECK_NUMBER_H
#define QUERY_CHECK_NUMBER_H

#include "query/request.h"

enum {
    MAX_NUMBER_EXPONENT = 100000
};

typedef enum {
    NUMBER_FINITE,
    NUMBER_PLUS_INFINITY,
    NUMBER_MINUS_INFINITY,
    NUMBER_MISSING /* NA, NaN, an empty cell or a spreadsheet's error */
} number_kind;

typedef struct {
    number_kind kind;
    fmpq_t value;
    fmpq_t unit;    /* of the last digit shown; 0 for a fraction, which claims to be exact */
    slong digits;   /* the significant digits shown, as decimal digits */
    bool at_decade; /* it is written 1.00e5, so that a smaller number would show another digit */
    bool is_hex;
    slong exponent; /* the unit is 10, or for a hex float 2, to this power */
    fmpz_t scale;   /* the value and the unit are still to be multiplied by this power */
} number;

void number_init(number *x);
void number_clear(number *x);

/* Reads a decimal, a hex float, a fraction of integers, or a word for a
 * missing or infinite value. ALICE_INVALID for other text, and ALICE_LIMIT for a huge exponent. */
alice_status number_read(number *res, const char *text);

/* The same, but a huge exponent becomes the scale, which is otherwise 0. */
alice_status number_read_scaled(number *res, const char *text);

/* A decimal as "12e-3", however it was written. Release it with flint_free. */
char *number_plain_decimal(const number *x);

/* Fortran leaves out the E when an exponent has three digits or four: 0.48-155. */
bool is_bare_exponent(const char *text);

/* Sets `res` to base^exponent. */
void set_power(fmpq_t res, ulong base, slong exponent);

#endif
