/* How Python, R and C write a function of doubles. */
#ifndef QUERY_RENDER_LANGUAGES_H
#define QUERY_RENDER_LANGUAGES_H

#include "query/command.h"

/* A pair is what goes before and after. */
typedef struct {
    format language;
    const char *comment[2], *preamble, *gap;
    const char *head[3], *parameter, *no_parameter; /* round the name and the parameters */
    const char *declare, *assign, *result, *statement_end, *end;
    const char *integer_end, *infinity;
    const char *power; /* the operator, or NULL for pow */
    const char *max, *binomial, *betainc;
    bool takes_x_first;                           /* in betainc */
    const char *binomial_source, *betainc_source; /* "" if it has its own */
} language;

const language *language_of(format wanted);

#endif
