/* Named variables, the polynomial ring over them, and what FLINT lacks for its elements. */
#ifndef ALICE_POLY_SYMBOLS_H
#define ALICE_POLY_SYMBOLS_H

#include "base/flint_compat.h"

enum {
    ALICE_MAX_SYMBOLS = 32,
    ALICE_MAX_SYMBOL_LENGTH = 31
};

typedef struct {
    slong count;
    char name[ALICE_MAX_SYMBOLS][ALICE_MAX_SYMBOL_LENGTH + 1];
    /* Symbols that share a non-zero group sum to 1. The last of a group is eliminated: it
     * appears in no stored polynomial, and comes back only in print. */
    int group[ALICE_MAX_SYMBOLS];
    /* Degree-lexicographic. With no symbols it still has one variable, which goes unused. */
    fmpz_mpoly_ctx_t ring;
} alice_symbols;

/* Starts with no symbols. Adding one rebuilds the ring, so add all before making polynomials. */
void alice_symbols_init(alice_symbols *symbols);
void alice_symbols_clear(alice_symbols *symbols);
void alice_symbols_set(alice_symbols *res, const alice_symbols *symbols);

/* The index of a name, or -1. */
slong alice_symbols_find(const alice_symbols *symbols, const char *name);

/* The index of a name, which is added if new; -1 if there is no room. */
slong alice_symbols_add(alice_symbols *symbols, const char *name);

bool alice_symbols_is_eliminated(const alice_symbols *symbols, slong index);

/* How many symbols are not eliminated. Symbol 0 never is. */
slong alice_symbols_free(const alice_symbols *symbols);

/* 1 less the other symbols of this one's group. */
void alice_symbols_complement(fmpz_mpoly_t res, const alice_symbols *symbols, slong index);

/* Sets the entries of a point that belong to eliminated symbols. */
void alice_symbols_complete(fmpq *point, const alice_symbols *symbols);

/* A complete point at which the free symbols are small and positive. */
void alice_symbols_near_zero(fmpq *point, const alice_symbols *symbols);

/* The one variable that occurs: 0 for a constant, and -1 if there are several. */
slong alice_mpoly_lone_variable(const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring);

/* `point` has an entry for each symbol, and `res` is not among them. */
void alice_mpoly_evaluate(fmpq_t res, const fmpz_mpoly_t f, const fmpq *point,
                          const alice_symbols *symbols);

/* The sign of the leading coefficient, and 0 for 0. */
int alice_mpoly_sign(const fmpz_mpoly_t f);
int alice_mpoly_sign_at(const fmpz_mpoly_t f, const fmpq *point, const alice_symbols *symbols);

/* Whether all its coefficients have the same sign. */
bool alice_mpoly_has_one_sign(const fmpz_mpoly_t f);

/* The size of the largest coefficient. */
slong alice_mpoly_bits(const fmpz_mpoly_t f);

fmpz_mpoly_struct *alice_mpoly_vec_init(slong length, const fmpz_mpoly_ctx_t ring);
void alice_mpoly_vec_clear(fmpz_mpoly_struct *vec, slong length, const fmpz_mpoly_ctx_t ring);

/* f with variable i replaced by images[i], a polynomial of the ring `to`. */
void alice_mpoly_compose(fmpz_mpoly_t res, const fmpz_mpoly_t f, const fmpz_mpoly_struct *images,
                         const fmpz_mpoly_ctx_t from, const fmpz_mpoly_ctx_t to);

#endif
