/* Numbers and strings as the library's text. */
#include "held.h"

#include <math.h>

enum {
    NUMERAL_SIZE = 32
};

/* To R's 15 digits, unless that makes an integer of a number that is none. With `in_full`, to as
 * many digits as tell it from every other double. Returns the length. */
static int write_numeral(char res[NUMERAL_SIZE], double x, bool in_full)
{
    if (isnan(x))
        return snprintf(res, NUMERAL_SIZE, "NA");
    if (fabs(x) < 1e9 && x == floor(x))
        return snprintf(res, NUMERAL_SIZE, "%d", (int)x);
    for (int digits = 15;; digits++) {
        int length = snprintf(res, NUMERAL_SIZE, "%.*g", digits, x);
        double read = strtod(res, NULL);
        if (read == x || digits == 17 || (!in_full && read != floor(read)))
            return length;
    }
}

SEXP numerals(SEXP numbers, SEXP in_full)
{
    bool is_full = Rf_asLogical(in_full) == TRUE;
    numbers = PROTECT(Rf_coerceVector(numbers, REALSXP));
    SEXP res = PROTECT(Rf_allocVector(STRSXP, XLENGTH(numbers)));
    for (R_xlen_t i = 0; i < XLENGTH(numbers); i++) {
        char text[NUMERAL_SIZE];
        write_numeral(text, REAL(numbers)[i], is_full);
        SET_STRING_ELT(res, i, Rf_mkChar(text));
    }
    UNPROTECT(2);
    return res;
}

/* The text of one ASCII string, or of finite numbers without attributes; otherwise NULL. */
static SEXP plain_text(SEXP x)
{
    R_xlen_t count = Rf_xlength(x), length = 0;
    if (count == 0 || Rf_isObject(x) || Rf_isArray(x) ||
        Rf_getAttrib(x, R_NamesSymbol) != R_NilValue)
        return NULL;
    if (Rf_isString(x) && count == 1 && STRING_ELT(x, 0) != NA_STRING) {
        const char *c = CHAR(STRING_ELT(x, 0));
        while (*c && (unsigned char)*c < 128)
            c++;
        return *c ? NULL : STRING_ELT(x, 0);
    }
    if (!Rf_isReal(x) && !Rf_isInteger(x))
        return NULL;
    char *text = R_alloc(count, NUMERAL_SIZE);
    for (R_xlen_t i = 0; i < count; i++) {
        if (Rf_isReal(x) ? !isfinite(REAL(x)[i]) : INTEGER(x)[i] == NA_INTEGER)
            return NULL;
        length += write_numeral(text + length, Rf_isReal(x) ? REAL(x)[i] : INTEGER(x)[i], false);
        text[length++] = i + 1 < count ? ',' : '\0';
    }
    return Rf_mkChar(text);
}

/* The usual arguments are read here, since R would take longer over them than the library takes
 * over a small question. Each of `given` may have up to `longest` entries, unless that is NULL, as
 * for words; an option that is NULL or FALSE is left out. The result is NULL if any is not plain.
 */
SEXP plain_texts(SEXP given, SEXP longest)
{
    bool are_options = longest != R_NilValue;
    SEXP texts = PROTECT(Rf_allocVector(STRSXP, XLENGTH(given)));
    SEXP names = PROTECT(Rf_allocVector(STRSXP, XLENGTH(given)));
    R_xlen_t count = 0;
    for (R_xlen_t i = 0; i < XLENGTH(given); i++) {
        SEXP x = VECTOR_ELT(given, i);
        if (are_options &&
            (x == R_NilValue || (Rf_isLogical(x) && XLENGTH(x) == 1 && !*LOGICAL(x))))
            continue;
        SEXP text = !are_options || Rf_xlength(x) <= REAL(longest)[i] ? plain_text(x) : NULL;
        if (!text) {
            UNPROTECT(2);
            return R_NilValue;
        }
        SET_STRING_ELT(texts, count, text);
        if (are_options)
            SET_STRING_ELT(names, count, STRING_ELT(Rf_getAttrib(longest, R_NamesSymbol), i));
        count++;
    }
    if (are_options)
        Rf_setAttrib(texts, R_NamesSymbol, names);
    SEXP res = Rf_xlengthgets(texts, count);
    UNPROTECT(2);
    return res;
}
