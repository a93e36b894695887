/* What a game is made of: probabilities, allocations and a rule for comparing them. */
#ifndef ALICE_GAME_H
#define ALICE_GAME_H

#include <alice/context.h>
#include <alice/value.h>

ALICE_BEGIN_DECLS

#define ALICE_MAX_BOXES 10000
#define ALICE_MAX_COUNTERS 1000000000

/* Reads exactly the number typed: an integer, a decimal, a percentage, or arithmetic on them
 * with + - * / ^ and brackets, such as "-3/4", "1e-3" or "70%". */
ALICE_CALL alice_fmpq_set_str(fmpq_t res, const char *text, alice_ctx_t ctx);

/* The probabilities of the boxes: rationals, rational functions of symbols, or unknown. */
typedef struct {
    struct alice_probs_impl *impl;
} alice_probs_struct;
typedef alice_probs_struct alice_probs_t[1];

/* A new object has one box. A setter that fails leaves it as it was. */
ALICE_API void alice_probs_init(alice_probs_t p);
ALICE_API void alice_probs_clear(alice_probs_t p);
ALICE_API void alice_probs_set(alice_probs_t res, const alice_probs_t p);

/* Reads "0.7,0.2,0.1", "6:3:1", "0.4", "1/4x4", "d6+d8", "uniform:6", "zipf:4", "p", "2p,1-2p",
 * "1:x:x^2" or "p1,p2,p3". Entries between commas must sum to 1; those between colons, or after
 * "weights:", are scaled. So are decimals of 7 digits or more that miss 1 only by their rounding.
 */
ALICE_CALL alice_probs_set_str(alice_probs_t p, const char *text, alice_ctx_t ctx);

/* The same, with a union of flags. With ALICE_READ_MISSES the entries may sum to less than 1, and
 * the other throws hit no box; a lone entry is then one box, and bare symbols are independent. */
#define ALICE_READ_MISSES 1
ALICE_CALL alice_probs_read(alice_probs_t p, const char *text, unsigned flags, alice_ctx_t ctx);

/* Whether rounded decimals were scaled. If so, `sum` is set to their sum as typed. */
ALICE_API bool alice_probs_was_rounded(fmpq_t sum, const alice_probs_t p);

/* Whether a throw can hit no box. */
ALICE_API bool alice_probs_has_misses(const alice_probs_t p);

/* Copies a name for each box. They must be distinct, not empty, and free of control characters. */
ALICE_CALL alice_probs_set_labels(alice_probs_t p, const char *const *labels, slong count,
                                  alice_ctx_t ctx);

/* NULL if the boxes have no labels. Those of dice are their outcomes. */
ALICE_API const char *alice_probs_label(const alice_probs_t p, slong box);

/* Normalises weights that are not negative and not all zero. */
ALICE_CALL alice_probs_set_weights(alice_probs_t p, const fmpq *weights, slong boxes,
                                   alice_ctx_t ctx);

/* Unknown probabilities: they are drawn once from the Dirichlet distribution with these positive
 * parameters, and answers average over the draw. alice_probs_set_str reads them as
 * "dirichlet:15,5,3", or as "observed:14,4,2", which adds a prior of 1 to each count. Calls that
 * need the probabilities themselves give ALICE_INVALID, and so do separate throws. A parameter's
 * numerator and denominator are at most 10^ALICE_MAX_DIRICHLET_DIGITS. */
#define ALICE_MAX_DIRICHLET_DIGITS 100
ALICE_CALL alice_probs_set_dirichlet(alice_probs_t p, const fmpq *parameters, slong boxes,
                                     alice_ctx_t ctx);

/* Replaces the prior of observed counts by a number, as in "1/2", or by one for each box. */
ALICE_CALL alice_probs_read_prior(alice_probs_t p, const char *text, alice_ctx_t ctx);

/* Whether the probabilities are unknown, and whether they were read as observed counts. If so, and
 * `res` is not NULL, these write each box's parameter, or its count. */
ALICE_API bool alice_probs_get_dirichlet(fmpq *res, const alice_probs_t p);
ALICE_API bool alice_probs_get_observed(fmpq *res, const alice_probs_t p);

/* `family` with its symbols set to `point`, which has an entry for each. The last of bare
 * symbols that sum to 1 is not read. */
ALICE_CALL alice_probs_evaluate(alice_probs_t res, const alice_probs_t family, const fmpq *point,
                                alice_ctx_t ctx);

ALICE_API slong alice_probs_boxes(const alice_probs_t p);
ALICE_API slong alice_probs_symbols(const alice_probs_t p);
ALICE_API const char *alice_probs_symbol(const alice_probs_t p, slong index);

/* Writes one probability for each box. ALICE_INVALID if they are symbols, or unknown. */
ALICE_CALL alice_probs_get_fmpq(fmpq *res, const alice_probs_t p, alice_ctx_t ctx);

/* The probability of a box, or of a miss if `box` is the number of boxes. */
ALICE_CALL alice_probs_get_value(alice_value_t res, const alice_probs_t p, slong box,
                                 alice_ctx_t ctx);

/* How many counters each box holds. The fields may be read, and the counts written. */
typedef struct {
    slong *counts;
    slong boxes;
} alice_alloc_struct;
typedef alice_alloc_struct alice_alloc_t[1];

/* A new allocation has no boxes. */
ALICE_API void alice_alloc_init(alice_alloc_t a);
ALICE_API void alice_alloc_clear(alice_alloc_t a);
ALICE_API alice_alloc_struct *alice_alloc_vec_init(slong length);
ALICE_API void alice_alloc_vec_clear(alice_alloc_struct *allocs, slong length);
ALICE_API void alice_alloc_set_counts(alice_alloc_t a, const slong *counts, slong boxes);

/* Reads "2,1,0", also with spaces for commas and inside brackets of any shape. A count may be
 * arithmetic, and "2x3" is 2,2,2. */
ALICE_CALL alice_alloc_set_str(alice_alloc_t a, const char *text, alice_ctx_t ctx);

/* The same, or counts by the labels of `p`, as in "7=3,6=2"; the other boxes are then empty. */
ALICE_CALL alice_alloc_read(alice_alloc_t a, const char *text, const alice_probs_t p,
                            alice_ctx_t ctx);

/* Lists the allocations of `counters` in descending lexicographic order, or gives ALICE_LIMIT
 * if there are more than `most`. With `sorted` it lists only those in which no box holds more
 * than a likelier one, or an earlier one as likely; boxes with symbols count as equally likely.
 * Release the list with alice_alloc_vec_clear. After a failure it is NULL, and its length 0. */
ALICE_CALL alice_alloc_list(alice_alloc_struct **res, slong *length, const alice_probs_t p,
                            slong counters, bool sorted, slong most, alice_ctx_t ctx);

typedef enum {
    ALICE_EXPECTATION = 0, /* the smaller mean time to clear is better */
    ALICE_COMMON = 1,      /* a race in which each throw serves both players */
    ALICE_SEPARATE = 2     /* a race in which each player throws for herself */
} alice_rule;

/* A rule, with the probabilities of each player. */
typedef struct {
    struct alice_game_impl *impl;
} alice_game_struct;
typedef alice_game_struct alice_game_t[1];

/* A new game has one box and common throws. */
ALICE_API void alice_game_init(alice_game_t game);
ALICE_API void alice_game_clear(alice_game_t game);

/* Copies the probabilities. `q` is the second player's: NULL for the same as `p`, and it must
 * be NULL unless throws are separate. The game's symbols are those of `p`, then those of `q`. */
ALICE_CALL alice_game_set(alice_game_t game, const alice_probs_t p, const alice_probs_t q,
                          alice_rule rule, alice_ctx_t ctx);

ALICE_API alice_rule alice_game_rule(const alice_game_t game);

/* The probabilities of player 0 or 1, in all the game's symbols. The game keeps them. */
ALICE_API const alice_probs_struct *alice_game_probs(const alice_game_t game, int player);

ALICE_END_DECLS

#endif
