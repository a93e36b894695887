#include "game/expression.h"

#include <alice/game.h>

#include "base/memory.h"
#include "game/text.h"

enum {
    MAX_EXPONENT = 100000
};
/* About a second, for the whole text. */
static const double max_work = 1e9;
static const char too_deep[] = "nested deeper than the limit of 100";

alice_status alice_parse_fail(alice_parser *parser, alice_status status, const char *cause)
{
    if (*parser->next == '\0' || parser->next == parser->text)
        return alice_fail(parser->ctx, status, "'%s': %s", alice_quote(parser->text).chars, cause);
    return alice_fail(parser->ctx, status, "'%s': %s, at '%s'", alice_quote(parser->text).chars,
                      cause, alice_quote(parser->next).chars);
}

static const char *skip_digits(const char *text)
{
    while (alice_is_digit(*text))
        text++;
    return text;
}

/* The digits of an exponent such as "e-3" that starts the text, or NULL. */
static const char *exponent_digits(const char *text)
{
    if (*text != 'e' && *text != 'E')
        return NULL;
    text++;
    text += strncmp(text, "\u2212", 3) == 0 ? 3 : *text == '+' || *text == '-';
    return alice_is_digit(*text) ? text : NULL;
}

static bool is_reserved(const char *name)
{
    static const char *const words[] = {"nan", "inf", "infinity", "na", "null", "none"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        size_t same = 0;
        while (words[i][same] && (name[same] | 0x20) == words[i][same])
            same++;
        if (!words[i][same] && !name[same])
            return true;
    }
    return false;
}

static alice_status check_length(alice_parser *parser)
{
    if (strlen(parser->text) > ALICE_MAX_TEXT)
        return alice_parse_fail(parser, ALICE_LIMIT, "the text is longer than the limit of 4 MB");
    return ALICE_OK;
}

alice_status alice_check_nesting(const char *text, alice_ctx_t ctx)
{
    slong depth = 0;
    for (; *text && depth <= ALICE_MAX_NESTING; text++)
        depth += (*text == '(') - (*text == ')' && depth > 0);
    return depth > ALICE_MAX_NESTING ? alice_fail(ctx, ALICE_LIMIT, "brackets are %s", too_deep)
                                     : ALICE_OK;
}

alice_status alice_collect_symbols(alice_symbols *res, const char *text, alice_ctx_t ctx)
{
    alice_parser parser = {.text = text, .next = text, .ctx = ctx};
    alice_status status = check_length(&parser);
    while (status == ALICE_OK && *parser.next) {
        size_t length = alice_name_length(parser.next);
        if (length > 0 && alice_is_repeat(text, parser.next)) {
            parser.next += length;
            continue;
        }
        if (length == 0) {
            bool in_number = alice_is_digit(*parser.next) || *parser.next == '.';
            const char *exponent = in_number ? exponent_digits(parser.next + 1) : NULL;
            parser.next = exponent ? skip_digits(exponent) : parser.next + 1;
            continue;
        }
        if (length > ALICE_MAX_SYMBOL_LENGTH)
            return alice_parse_fail(&parser, ALICE_LIMIT,
                                    "a name is longer than the limit of 31 characters");
        char name[ALICE_MAX_SYMBOL_LENGTH + 1] = {0};
        memcpy(name, parser.next, length);
        if (is_reserved(name))
            return alice_parse_fail(&parser, ALICE_INVALID, "not a finite number");
        if (alice_symbols_add(res, name) < 0)
            return alice_parse_fail(&parser, ALICE_LIMIT, "more symbols than the limit of 32");
        parser.next += length;
    }
    return status;
}

static alice_status check_size(const fmpz_mpoly_t f, alice_parser *parser)
{
    double bits = (double)alice_mpoly_bits(f) * (double)f->length;
    if (fmpz_mpoly_total_degree_si(f, parser->symbols->ring) > ALICE_MAX_TYPED_DEGREE)
        return alice_parse_fail(parser, ALICE_LIMIT, "a degree is above the limit of 200");
    if (f->length > ALICE_MAX_TYPED_TERMS)
        return alice_parse_fail(parser, ALICE_LIMIT, "more terms than the limit of 1000");
    if (bits > ALICE_MAX_TYPED_BITS)
        return alice_parse_fail(parser, ALICE_LIMIT,
                                "the numbers are longer than the limit of 150000 digits");
    parser->work += 20 * alice_mul_work(bits) + 30 * pow((double)f->length, 2);
    if (parser->work > max_work)
        return alice_parse_fail(parser, ALICE_LIMIT, "the arithmetic is past the limit on work");
    return ALICE_OK;
}

static alice_status check_sizes(const alice_ratfun_t x, alice_parser *parser)
{
    alice_status status = check_size(x->num, parser);
    return status == ALICE_OK ? check_size(x->den, parser) : status;
}

static alice_status reduce(alice_ratfun_t x, alice_parser *parser)
{
    const fmpz_mpoly_ctx_struct *ring = parser->symbols->ring;
    alice_status status = check_sizes(x, parser);
    if (status != ALICE_OK || fmpz_mpoly_is_one(x->den, ring))
        return status;
    fmpz_mpoly_t common;
    fmpz_mpoly_init(common, ring);
    fmpz_mpoly_gcd_cofactors(common, x->num, x->den, x->num, x->den, ring);
    fmpz_mpoly_clear(common, ring);
    if (alice_mpoly_sign(x->den) < 0) {
        fmpz_mpoly_neg(x->num, x->num, ring);
        fmpz_mpoly_neg(x->den, x->den, ring);
    }
    return check_sizes(x, parser);
}

alice_status alice_parse_apply(alice_ratfun_t x, char operation, const alice_ratfun_t y,
                               alice_parser *parser)
{
    const fmpz_mpoly_ctx_struct *ring = parser->symbols->ring;
    if (operation == '/' && fmpz_mpoly_is_zero(y->num, ring))
        return alice_fail(parser->ctx, ALICE_INVALID, "'%s': division by zero",
                          alice_quote(parser->text).chars);
    if (operation == '*' || operation == '/') {
        fmpz_mpoly_mul(x->num, x->num, operation == '*' ? y->num : y->den, ring);
        fmpz_mpoly_mul(x->den, x->den, operation == '*' ? y->den : y->num, ring);
    } else {
        fmpz_mpoly_t cross;
        fmpz_mpoly_init(cross, ring);
        fmpz_mpoly_mul(cross, y->num, x->den, ring);
        fmpz_mpoly_mul(x->num, x->num, y->den, ring);
        (operation == '+' ? fmpz_mpoly_add : fmpz_mpoly_sub)(x->num, x->num, cross, ring);
        fmpz_mpoly_mul(x->den, x->den, y->den, ring);
        fmpz_mpoly_clear(cross, ring);
    }
    return reduce(x, parser);
}

/* Takes the token and the spaces after it, if it comes next. */
static bool take(alice_parser *parser, const char *token)
{
    size_t length = strlen(token);
    if (strncmp(parser->next, token, length) != 0)
        return false;
    parser->next = alice_skip_spaces(parser->next + length);
    return true;
}

/* Returns '+', '-' or 0. */
static char take_sign(alice_parser *parser)
{
    if (take(parser, "+"))
        return '+';
    return take(parser, "-") || take(parser, "\u2212") ? '-' : 0;
}

static alice_status parse_number(alice_ratfun_t res, alice_parser *parser)
{
    const char *start = parser->next, *point = skip_digits(start);
    const char *end = *point == '.' ? skip_digits(point + 1) : point;
    slong whole = point - start, decimals = end > point ? end - point - 1 : 0, exponent = 0;
    const char *digits = exponent_digits(end);
    if (whole + decimals == 0)
        return alice_parse_fail(parser, ALICE_INVALID, "a number needs a digit");
    if (digits) {
        bool negative = digits > end + 1 && end[1] != '+';
        end = alice_read_digits(&exponent, digits, MAX_EXPONENT);
        if (exponent > MAX_EXPONENT)
            return alice_parse_fail(parser, ALICE_LIMIT, "an exponent is past the limit of 100000");
        exponent = negative ? -exponent : exponent;
    }
    if (*end == '.')
        return alice_parse_fail(parser, ALICE_INVALID, "a number has a stray point");
    parser->next = alice_skip_spaces(end);
    exponent -= decimals + (take(parser, "%") ? 2 : 0);

    char *mantissa = alice_array(whole + decimals + 1, 1);
    memcpy(mantissa, start, whole);
    memcpy(mantissa + whole, point + 1, decimals);
    slong significant = whole + decimals - (slong)strspn(mantissa, "0");
    parser->numeral = (alice_numeral){start, parser->next, significant, exponent};
    fmpz_t integer;
    fmpq_t x;
    fmpz_init(integer);
    fmpq_init(x);
    fmpz_set_str(integer, mantissa, 10);
    fmpq_set_si(x, 10, 1);
    fmpq_pow_si(x, x, exponent);
    fmpq_mul_fmpz(x, x, integer);
    fmpz_mpoly_set_fmpz(res->num, fmpq_numref(x), parser->symbols->ring);
    fmpz_mpoly_set_fmpz(res->den, fmpq_denref(x), parser->symbols->ring);
    fmpz_clear(integer);
    fmpq_clear(x);
    flint_free(mantissa);
    return check_sizes(res, parser);
}

static alice_status parse_atom(alice_ratfun_t res, alice_parser *parser)
{
    if (alice_is_digit(*parser->next) || *parser->next == '.')
        return parse_number(res, parser);
    if (take(parser, "(")) {
        alice_status status = alice_parse_expression(res, parser);
        if (status == ALICE_OK && !take(parser, ")"))
            return alice_parse_fail(parser, ALICE_INVALID, "a bracket is not closed");
        return status;
    }
    size_t length = alice_name_length(parser->next);
    for (slong i = 0; i < parser->symbols->count; i++)
        if (strlen(parser->symbols->name[i]) == length && take(parser, parser->symbols->name[i])) {
            fmpz_mpoly_gen(res->num, i, parser->symbols->ring);
            fmpz_mpoly_one(res->den, parser->symbols->ring);
            return ALICE_OK;
        }
    return alice_parse_fail(parser, ALICE_INVALID,
                            *parser->next ? "expected a number" : "a number is missing");
}

/* By squaring, so that the limits are met before the result is huge. */
static alice_status take_power(alice_ratfun_t x, slong exponent, alice_parser *parser)
{
    const fmpz_mpoly_ctx_struct *ring = parser->symbols->ring;
    alice_ratfun_t square;
    alice_ratfun_init(square, ring);
    fmpz_mpoly_swap(square->num, x->num, ring);
    fmpz_mpoly_swap(square->den, x->den, ring);
    fmpz_mpoly_one(x->num, ring);
    alice_status status = ALICE_OK;
    for (slong left = FLINT_ABS(exponent); left > 0 && status == ALICE_OK; left /= 2) {
        if (left % 2 == 1)
            status = alice_parse_apply(x, exponent > 0 ? '*' : '/', square, parser);
        if (left > 1 && status == ALICE_OK)
            status = alice_parse_apply(square, '*', square, parser);
    }
    alice_ratfun_clear(square, ring);
    return status;
}

static alice_status parse_factor(alice_ratfun_t res, alice_parser *parser);

static alice_status parse_power(alice_ratfun_t res, alice_parser *parser)
{
    const fmpz_mpoly_ctx_struct *ring = parser->symbols->ring;
    alice_status status = parse_atom(res, parser);
    if (status != ALICE_OK || !(take(parser, "^") || take(parser, "**")))
        return status;
    alice_ratfun_t exponent;
    alice_ratfun_init(exponent, ring);
    status = parse_factor(exponent, parser);
    if (status == ALICE_OK &&
        !(fmpz_mpoly_is_fmpz(exponent->num, ring) && fmpz_mpoly_is_one(exponent->den, ring)))
        status = alice_parse_fail(parser, ALICE_INVALID, "an exponent must be a whole number");
    if (status == ALICE_OK) {
        const fmpz zero = 0, most = MAX_EXPONENT;
        const fmpz *whole = exponent->num->length > 0 ? exponent->num->coeffs : &zero;
        if (fmpz_cmpabs(whole, &most) > 0)
            status =
                alice_parse_fail(parser, ALICE_LIMIT, "an exponent is past the limit of 100000");
        else
            status = take_power(res, fmpz_get_si(whole), parser);
    }
    alice_ratfun_clear(exponent, ring);
    return status;
}

static alice_status parse_factor(alice_ratfun_t res, alice_parser *parser)
{
    if (parser->depth > ALICE_MAX_NESTING)
        return alice_parse_fail(parser, ALICE_LIMIT, too_deep);
    parser->depth++;
    char sign = take_sign(parser);
    alice_status status = parse_power(res, parser);
    if (sign == '-')
        fmpz_mpoly_neg(res->num, res->num, parser->symbols->ring);
    parser->depth--;
    return status;
}

/* Whether the number just read multiplies a symbol, as in 2p. A word could be a unit instead, and
 * d or e could make dice or an exponent. */
static bool is_coefficient(const alice_parser *parser, const char *start)
{
    const char *name = parser->next;
    start += *start == '-' || *start == '+';
    if (parser->numeral.start != start || parser->numeral.end != name || !alice_is_letter(*name) ||
        !alice_is_digit(name[-1]) || alice_is_repeat(parser->text, name))
        return false;
    return alice_is_letter(name[1]) ? alice_is_greek(name) : !strchr("dDeE", *name);
}

/* Only a first factor is a coefficient, since 1/2p has two readings. */
static alice_status parse_product(alice_ratfun_t res, alice_parser *parser)
{
    alice_ratfun_t factor;
    alice_ratfun_init(factor, parser->symbols->ring);
    const char *start = parser->next;
    alice_status status = parse_factor(res, parser);
    while (status == ALICE_OK) {
        char operation = *parser->next == '/' ? '/' : '*';
        if (!is_coefficient(parser, start) && !take(parser, "*") && !take(parser, "/"))
            break;
        status = parse_factor(factor, parser);
        if (status == ALICE_OK)
            status = alice_parse_apply(res, operation, factor, parser);
    }
    alice_ratfun_clear(factor, parser->symbols->ring);
    return status;
}

alice_status alice_parse_expression(alice_ratfun_t res, alice_parser *parser)
{
    alice_ratfun_t term;
    alice_ratfun_init(term, parser->symbols->ring);
    parser->next = alice_skip_spaces(parser->next);
    alice_status status = parse_product(res, parser);
    for (bool is_sum = false; status == ALICE_OK; is_sum = true) {
        char operation = take_sign(parser);
        parser->ends_in_sum = is_sum;
        if (!operation)
            break;
        status = parse_product(term, parser);
        if (status == ALICE_OK)
            status = alice_parse_apply(res, operation, term, parser);
    }
    alice_ratfun_clear(term, parser->symbols->ring);
    return status;
}

alice_status alice_fmpq_set_str(fmpq_t res, const char *text, alice_ctx_t ctx)
{
    alice_symbols none;
    alice_ratfun_t x;
    alice_symbols_init(&none);
    alice_ratfun_init(x, none.ring);
    alice_parser parser = {.text = text, .next = text, .symbols = &none, .ctx = ctx};
    alice_status status = check_length(&parser);
    if (status == ALICE_OK)
        status = alice_parse_expression(x, &parser);
    if (status == ALICE_OK && *parser.next)
        status = alice_parse_fail(&parser, ALICE_INVALID, "not a number");
    if (status == ALICE_OK) {
        fmpz_mpoly_get_fmpz(fmpq_numref(res), x->num, none.ring);
        fmpz_mpoly_get_fmpz(fmpq_denref(res), x->den, none.ring);
    }
    alice_ratfun_clear(x, none.ring);
    alice_symbols_clear(&none);
    return status;
}
