/* A word, or an option's argument, in which each {column} stands for a row's cell. */
#ifndef QUERY_CHECK_PATTERN_H
#define QUERY_CHECK_PATTERN_H

#include "query/answer.h"
#include "query/request.h"

/* texts[0], then the cell of the column names[0], then texts[1], and so on. */
typedef struct {
    char **texts, **names;
    slong cell_count;
} pattern;

/* Clear it whatever the status. */
alice_status pattern_init(pattern *res, const char *text, request *asked);

/* For text whose braces are its own. */
void pattern_init_fixed(pattern *res, const char *text);
void pattern_clear(pattern *part);

bool is_probs_option(const option *which);

/* Rewrites the words of the request and then its options, each from one of `parts`, which take the
 * cells in turn. The strings belong to `owner`. */
alice_status fill_request(request *res, answer *owner, const pattern *parts, char *const *cells,
                          bool as_doubles);

#endif
