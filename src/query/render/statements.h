/* An expression as the body of a function of doubles, in its own order of operations. */
#ifndef QUERY_RENDER_STATEMENTS_H
#define QUERY_RENDER_STATEMENTS_H

#include <stdint.h>

#include "query/render/languages.h"
#include "query/render/translate.h"

typedef struct {
    const language *in;
    symbol_names names;
    bool has_binomial, has_beta; /* in any function so far */

    /* Of the function in hand. */
    alice_text body;
    uint64_t used; /* a bit for each symbol */
    slong temporaries;
    size_t longest; /* of a part that goes without a name */
    alice_status status;
} coder;

/* Appends to the body. ALICE_LIMIT if a number is too large for a double. */
alice_status write_statements(coder *to, const alice_syntax *tree);

#endif
