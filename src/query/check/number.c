#include "query/check/number.h"

#include <ctype.h>
#include <strings.h>

#include "base/memory.h"
#include "query/strings.h"

void number_init(number *x)
{
    *x = (number){.kind = NUMBER_MISSING};
    fmpq_init(x->value);
    fmpq_init(x->unit);
    fmpz_init(x->scale);
}

void number_clear(number *x)
{
    fmpq_clear(x->value);
    fmpq_clear(x->unit);
    fmpz_clear(x->scale);
}

void set_power(fmpq_t res, ulong base, slong exponent)
{
    fmpq_one(res);
    fmpz *part = exponent < 0 ? fmpq_denref(res) : fmpq_numref(res);
    fmpz_set_ui(part, base);
    fmpz_pow_ui(part, part, FLINT_ABS(exponent));
}

static bool is_among(const char *word, const char *const *list)
{
    while (*list && strcasecmp(word, *list) != 0)
        list++;
    return *list != NULL;
}

static bool read_word(number *res, const char *word, bool negative)
{
    static const char *const infinite[] = {"inf",    "infinity",     "infty",
                                           "1.#INF", "\xE2\x88\x9E", NULL};
    static const char *const missing[] = {
        "",     "na",      "nan",     "n/a",       "<na>",          "na_real_",
        "null", "none",    "missing", "undefined", "indeterminate", "complexinfinity",
        ".",    "1.#QNAN", "1.#IND",  "nan(ind)",  "nat",           NULL};
    if (is_among(word, infinite))
        res->kind = negative ? NUMBER_MINUS_INFINITY : NUMBER_PLUS_INFINITY;
    else if (is_among(word, missing) || *word == '#' || !word[strspn(word, "*")] ||
             strncmp(word, "Err:", 4) == 0)
        res->kind = NUMBER_MISSING;
    else
        return false;
    return true;
}

/* Reads digits, perhaps around a point, as an integer. Counts those after the point, and those
 * from the first that is not 0. Returns the end, or NULL if there is no digit. */
static const char *read_digits(fmpz_t res, slong *places, slong *significant, const char *text,
                               int base)
{
    char *digits = flint_malloc(strlen(text) + 1);
    slong count = 0, point = -1;
    for (;; text++) {
        if (*text == '.' && point < 0)
            point = count;
        else if (base == 16 ? isxdigit((unsigned char)*text) : isdigit((unsigned char)*text))
            digits[count++] = *text;
        else
            break;
    }
    digits[count] = '\0';
    *places = point < 0 ? 0 : count - point;
    *significant = count - (slong)strspn(digits, "0");
    if (count > 0)
        fmpz_set_str(res, digits, base);
    flint_free(digits);
    return count > 0 ? text : NULL;
}

bool is_bare_exponent(const char *text)
{
    if ((*text != '-' && *text != '+') || text[1] == '0')
        return false;
    size_t length = strspn(text + 1, "0123456789");
    return (length == 3 || length == 4) && !text[1 + length];
}

/* Returns the end, which is `text` if there is no exponent. */
static const char *read_exponent(fmpz_t res, const char *text, bool is_hex, bool has_places)
{
    bool skipped = tolower((unsigned char)*text) == (is_hex ? 'p' : 'e');
    const char *start = text + skipped;
    bool is_bare = has_places && !is_hex && is_bare_exponent(text);
    if (!(skipped || is_bare) || !isdigit((unsigned char)start[*start == '-' || *start == '+']))
        return text;
    const char *first = start + (*start == '-' || *start == '+');
    size_t length = strspn(first, "0123456789");
    char *digits = copy_part(first, length);
    fmpz_set_str(res, digits, 10);
    flint_free(digits);
    if (*start == '-')
        fmpz_neg(res, res);
    return first + length;
}

static alice_status read_denominator(number *res, const fmpz_t numerator, const char *text)
{
    if (!*text || text[strspn(text, "0123456789")] || !text[strspn(text, "0")])
        return ALICE_INVALID;
    fmpz_t denominator;
    fmpz_init(denominator);
    fmpz_set_str(denominator, text, 10);
    fmpq_set_fmpz_frac(res->value, numerator, denominator);
    fmpz_clear(denominator);
    fmpq_zero(res->unit);
    res->digits = 0;
    return ALICE_OK;
}

static alice_status read_unsigned(number *res, fmpz_t mantissa, const char *text)
{
    res->is_hex = text[0] == '0' && tolower((unsigned char)text[1]) == 'x';
    slong places, exponent = 0;
    const char *digits_end = read_digits(mantissa, &places, &res->digits,
                                         res->is_hex ? text + 2 : text, res->is_hex ? 16 : 10);
    if (!digits_end)
        return ALICE_INVALID;
    if (*digits_end == '/' && !res->is_hex && places == 0)
        return read_denominator(res, mantissa, digits_end + 1);

    const char *end = read_exponent(res->scale, digits_end, res->is_hex, places > 0);
    bool is_percentage = !res->is_hex && strcmp(end, "%") == 0;
    if (*end && !is_percentage)
        return ALICE_INVALID;
    if (fmpz_cmp_si(res->scale, -MAX_NUMBER_EXPONENT) >= 0 &&
        fmpz_cmp_si(res->scale, MAX_NUMBER_EXPONENT) <= 0) {
        exponent = fmpz_get_si(res->scale);
        fmpz_zero(res->scale);
    }
    if (res->is_hex) {
        res->digits += (res->digits + 4) / 5;
        res->exponent = exponent - 4 * places;
    } else {
        const char *lead = text + strspn(text, "0.");
        res->at_decade =
            end > digits_end && *lead == '1' && lead + 1 + strspn(lead + 1, "0.") == digits_end;
        res->exponent = exponent - places - (is_percentage ? 2 : 0);
    }
    set_power(res->unit, res->is_hex ? 2 : 10, res->exponent);
    fmpq_mul_fmpz(res->value, res->unit, mantissa);
    return ALICE_OK;
}

alice_status number_read_scaled(number *res, const char *text)
{
    fmpz_zero(res->scale);
    bool negative = *text == '-';
    text += negative || *text == '+';
    res->at_decade = res->is_hex = false;
    res->digits = 0;
    res->kind = NUMBER_FINITE;
    if ((!isdigit((unsigned char)*text) || strchr(text, '#')) && read_word(res, text, negative))
        return ALICE_OK;
    fmpz_t mantissa;
    fmpz_init(mantissa);
    alice_status status = read_unsigned(res, mantissa, text);
    if (negative)
        fmpq_neg(res->value, res->value);
    fmpz_clear(mantissa);
    return status;
}

alice_status number_read(number *res, const char *text)
{
    alice_status status = number_read_scaled(res, text);
    return status == ALICE_OK && !fmpz_is_zero(res->scale) ? ALICE_LIMIT : status;
}

char *number_plain_decimal(const number *x)
{
    fmpq_t mantissa;
    fmpq_init(mantissa);
    fmpq_div(mantissa, x->value, x->unit);
    alice_text text = {0};
    alice_text_add_fmpz(&text, fmpq_numref(mantissa));
    alice_text_add(&text, "e");
    alice_text_add_si(&text, x->exponent);
    fmpq_clear(mantissa);
    return alice_text_take(&text);
}
