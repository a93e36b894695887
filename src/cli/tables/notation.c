#include "cli/tables/notation.h"

#include <ctype.h>

#include "base/memory.h"
#include "cli/tables/markup.h"

static const char digits[] = "0123456789";

static size_t integer_length(const char *text)
{
    size_t sign = *text == '-' || *text == '+', count = strspn(text + sign, digits);
    return count ? sign + count : 0;
}

static bool take(const char **text, const char *expected)
{
    size_t length = strlen(expected);
    bool found = strncmp(*text, expected, length) == 0;
    *text += found ? length : 0;
    return found;
}

static bool take_any(const char **text, const char *const *choices)
{
    while (*choices && !take(text, *choices))
        choices++;
    return *choices != NULL;
}

static void take_spaces(const char **text)
{
    *text += strspn(*text, " ");
}

static void copy(char **out, const char **text, size_t length)
{
    memcpy(*out, *text, length);
    *out += length;
    *text += length;
}

/* Each of the readers below advances `text` and `out` as it goes, and writes no more than it
 * reads. If it fails, both are to be thrown away. */

static bool read_superscript(char **out, const char **text)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (take(text, "⁻"))
        *(*out)++ = '-';
    const char *start = *text;
    for (int digit = 0; digit < 10; digit++)
        if (take(text, raised[digit])) {
            *(*out)++ = digits[digit];
            digit = -1;
        }
    return *text > start;
}

/* A power of ten after a mantissa: *^-7, E-7, d-7, * 10^(-7) and so on. */
static bool read_power(char **out, const char **text, bool has_point)
{
    /* Without a point, 2d6 is dice and 2b3 may be a product. */
    bool is_letter = **text && strchr(has_point ? "eEdDqQfb" : "eE", **text);
    *text += is_letter;
    bool is_bare =
        is_letter || take(text, "*^") || (has_point && take(text, " E")) || take(text, " e-");
    *text -= is_bare && (*text)[-1] == '-';
    if (!is_bare) {
        take_spaces(text);
        bool is_times = take_any(text, (const char *[]){"*", "x", "·", "⋅", NULL});
        take_spaces(text);
        if (!is_times || !take(text, "10"))
            return false;
    }
    *(*out)++ = is_letter && (*text)[-1] == 'E' ? 'E' : 'e';
    if (!is_bare && !take(text, "^") && !take(text, "**"))
        return read_superscript(out, text);
    bool is_bracketed = !is_bare && take(text, "(");
    size_t length = integer_length(*text);
    copy(out, text, length);
    return length > 0 && (!is_bracketed || take(text, ")"));
}

static bool read_real(char **out, const char **text)
{
    const char *start = *text;
    size_t sign = **text == '-' || **text == '+';
    copy(out, text, sign);
    take_any(text, (const char *[]){"np.", "numpy.", NULL});
    const char *word = *text;
    if (take_any(text, (const char *[]){"nan", "NaN", "Infinity", "inf", "Inf", NULL})) {
        copy(out, &word, *text - word);
        return true;
    }
    size_t length = strspn(*text, "0123456789.");
    if (word > start + sign || strcspn(*text, digits) >= length)
        return false;
    bool has_point = memchr(*text, '.', length) != NULL;
    copy(out, text, length);
    if (!has_point && take(text, "L"))
        return true;
    if (!has_point && take(text, "//")) {
        *(*out)++ = '/';
        copy(out, text, strspn(*text, digits));
        return true;
    }
    if (take(text, "``") || take(text, "`")) /* Mathematica's precision */
        *text += strspn(*text, "0123456789.");
    char *exponent = *out;
    const char *rest = *text;
    if (read_power(&exponent, &rest, has_point)) {
        *out = exponent;
        *text = rest;
    }
    return true;
}

/* A zero, or a NaN beside a NaN. It is read into the room after `out`. */
static bool take_nothing(char *out, const char **text, bool may_be_nan)
{
    char *end = out;
    if (!read_real(&end, text))
        return false;
    *end = '\0';
    char last = out[strspn(out, "+-0.")];
    return !last || last == 'e' || last == 'E' ||
           (may_be_nan && tolower((unsigned char)last) == 'n');
}

/* A real number, which may have an imaginary part of 0. */
static bool read_complex(char **out, const char **text, bool *has_imaginary)
{
    if (!read_real(out, text))
        return false;
    const char *rest = *text;
    take_spaces(&rest);
    bool has_sign = take(&rest, "+") || take(&rest, "-");
    take_spaces(&rest);
    *has_imaginary = has_sign &&
                     take_nothing(*out, &rest, tolower((unsigned char)(*out)[-1]) == 'n') &&
                     take_any(&rest, (const char *[]){"im", "i", "j", "*I", " I", NULL});
    *text = *has_imaginary ? rest : *text;
    return true;
}

static void take_quote(const char **text)
{
    *text += **text == '\'' || **text == '"';
}

static bool read_ratio(char **out, const char **text)
{
    size_t top = integer_length(*text);
    copy(out, text, top);
    if (top == 0 || !take(text, ","))
        return false;
    take_spaces(text);
    *(*out)++ = '/';
    size_t bottom = strspn(*text, digits);
    copy(out, text, bottom);
    return bottom > 0 && take_any(text, (const char *[]){")", "]", NULL});
}

/* What follows the bracket of np.float64( or mpf( and so on. */
static bool read_argument(char **out, const char **text)
{
    bool has_imaginary, is_pair = take(text, "real=");
    take_quote(text);
    if (!read_complex(out, text, &has_imaginary))
        return false;
    take_quote(text);
    if (is_pair) {
        if (!take(text, ", imag="))
            return false;
        take_quote(text);
        if (!take_nothing(*out, text, false))
            return false;
        take_quote(text);
    } else if (take_any(text, (const char *[]){", precision=", ", dtype=", NULL})) {
        *text += strcspn(*text, ",()");
    } else if ((*text)[-1] == '\'' && take(text, ",")) { /* gmpy2's precision */
        *text += strspn(*text, digits);
    }
    return take(text, ")");
}

static bool read_entry(char **out, const char **text, bool *is_wrapped)
{
    static const char *const ratios[] = {"Fraction(", "Rational(", "Rational[", "mpq(", NULL};
    static const char *const types[] = {
        "float", "Float",   "int",   "uint",  "Integer", "complex", "mpfr",       "mpf", "mpc",
        "mpz",   "Decimal", "array", "Array", "tensor",  "double",  "longdouble", NULL};
    const char *call = *text;
    take_any(&call, (const char *[]){"np.", "numpy.", NULL});
    bool is_ratio = take_any(&call, ratios), has_imaginary = false;
    *is_wrapped = is_ratio || take_any(&call, types);
    if (is_ratio) {
        *text = call;
        return read_ratio(out, text);
    }
    call += strspn(call, digits);
    if (*is_wrapped) {
        *text = call;
        return take(text, "(") && read_argument(out, text);
    }
    /* Brackets alone may be an accountant's minus sign. */
    *is_wrapped = take(text, "(");
    return read_complex(out, text, &has_imaginary) &&
           (!*is_wrapped || (has_imaginary && take(text, ")")));
}

/* Only whole entries are rewritten, since within arithmetic 1/2*10^3 is not 1/2e3. */
static bool is_boundary(const char *cell, const char *at, int step)
{
    while (at >= cell && *at == ' ')
        at += step;
    return at < cell || !*at || !strchr("+-*/^", *at);
}

bool undo_notation(char *cell)
{
    size_t length = strlen(cell);
    if (length > 2 && *cell == '$' && cell[length - 1] == '$') {
        char *shown = without_latex(cell);
        memcpy(cell, shown, strlen(shown) + 1);
        flint_free(shown);
    }
    if (!cell[strspn(cell, "0123456789.,-+eE")])
        return false;
    char *plain = flint_malloc(length + 1), *out = plain;
    bool any_wrapped = false;
    for (const char *text = cell; *text;) {
        char *end = out;
        const char *rest = text;
        bool is_wrapped;
        if (*text != ' ' && (text == cell || strchr(" ,;:=<([{", text[-1])) &&
            (text == cell || is_boundary(cell, text - 1, -1)) &&
            read_entry(&end, &rest, &is_wrapped) && strchr(" ,;:%>)]}", *rest) &&
            is_boundary(cell, rest, 1)) {
            any_wrapped |= is_wrapped;
            out = end;
            text = rest;
        } else {
            copy(&out, &text, 1);
        }
    }
    *out = '\0';
    memcpy(cell, plain, out - plain + 1);
    flint_free(plain);
    return any_wrapped;
}
