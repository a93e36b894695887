/* What the renderers share: the ways to write a value or a cell, and the shape of a table. */
#ifndef QUERY_RENDER_FORMS_H
#define QUERY_RENDER_FORMS_H

#include "query/answer.h"
#include "query/request.h"

/* --form replaces the closed form of FORM_PLAIN, FORM_TIDY, FORM_EXACT and FORM_BEST. */
typedef enum {
    FORM_PLAIN,      /* the decimal, or the closed form: expanded if affordable, else short */
    FORM_TIDY,       /* the decimal, or the short closed form with sums over symmetric boxes */
    FORM_SECOND,     /* FORM_FACTORED, if it is short, in one symbol, and FORM_TIDY is a sum */
    FORM_EXPANDED,   /* a closed form as one fraction, multiplied out */
    FORM_FACTORED,   /* a closed form as one fraction of irreducible factors */
    FORM_SHORT,      /* a closed form as in a paper */
    FORM_STABLE,     /* a closed form to evaluate in doubles */
    FORM_EXACT,      /* the fraction, or the closed form as in FORM_PLAIN, if the user wants it */
    FORM_POLYNOMIAL, /* the minimal polynomial, likewise */
    FORM_BEST,       /* FORM_EXACT where there is one, else FORM_PLAIN */
    FORM_LOWER,      /* the bounds of a finite number */
    FORM_UPPER
} form;

bool has_form(const alice_value_t value, form wanted, const request *asked);

/* A cell as plain text, to be released with flint_free whatever the status. It is empty if the
 * cell has no such form; only values have a FORM_EXACT. */
alice_status cell_text(char **res, const node *cell, form wanted, request *asked);

/* Puts all the closed forms of an answer over one denominator each, if the format and --form call
 * for that. If it is too much work and no --form was given, it sets the short form instead. */
alice_status prepare_forms(const answer *result, request *asked);

/* Ends a FORM_TIDY before the legend of its sums, and returns that, or NULL if it has none. */
const char *split_legend(char *text);

bool is_closed_form(const node *cell);

/* Whether any cell of the column has a FORM_EXACT, which the column is meant to show. */
bool shows_exact(const block *table, slong index, const request *asked);

/* A column of minimal polynomials is left out under --decimal-only. */
bool is_hidden(const column *which, const request *asked);

/* Whether the table is a lone row or has closed forms. */
bool suits_equations(const block *table);

slong row_count(const block *table);
const node *cell_at(const block *table, slong row, slong index);

#endif
