#include "query/check/doubles.h"

#include <ctype.h>

#include "base/memory.h"
#include "query/check/number.h"
#include "query/inputs.h"

static size_t decimal_length(const char *text)
{
    size_t length = strspn(text, "0123456789.");
    if (length > 0 && tolower((unsigned char)text[length]) == 'e') {
        size_t start = length + 1 + (text[length + 1] == '-' || text[length + 1] == '+');
        size_t digits = strspn(text + start, "0123456789");
        length = digits ? start + digits : length;
    }
    return length + (length > 0 && text[length] == '%');
}

/* False if it overflows. */
static bool round_to_double(fmpq_t x, alice_ctx_t ctx)
{
    alice_value_t value;
    alice_value_init(value);
    alice_value_set_fmpq(value, x);
    double nearest;
    bool is_finite = alice_value_get_d(&nearest, value, ctx) == ALICE_OK && isfinite(nearest);
    alice_value_clear(value);
    if (!is_finite)
        return false;
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, nearest);
    fmpq_set_mpq(x, exact);
    mpq_clear(exact);
    return true;
}

/* Text that is no number is left for the library to refuse. */
static alice_status add_double(alice_text *res, const char *decimal, request *asked)
{
    number x;
    number_init(&x);
    alice_status status = ALICE_OK;
    if (number_read(&x, decimal) || x.kind != NUMBER_FINITE) {
        alice_text_add(res, decimal);
    } else if (round_to_double(x.value, asked->ctx)) {
        bool is_whole = fmpz_is_one(fmpq_denref(x.value));
        char *fraction = fmpq_get_str(NULL, 10, x.value);
        alice_text_add(res, is_whole ? "" : "(");
        alice_text_add(res, fraction);
        alice_text_add(res, is_whole ? "" : ")");
        flint_free(fraction);
    } else {
        status = request_fail(asked, ALICE_INVALID, "'%.80s' is too large for a double", decimal);
    }
    number_clear(&x);
    return status;
}

/* Whether the entries between commas are numbers whose sum is within one ulp each of 1. */
static bool nearly_sums_to_one(const char *list, request *asked)
{
    alice_text difference = {0};
    alice_text_add(&difference, list);
    slong entries = 1;
    for (char *c = difference.chars; (c = strchr(c, ',')); entries++)
        *c = '+';
    alice_text_add(&difference, "-1");
    fmpq_t x;
    fmpq_init(x);
    bool near = entries > 1 && !alice_fmpq_set_str(x, difference.chars, asked->ctx);
    fmpq_abs(x, x);
    fmpq_mul_2exp(x, x, 52);
    near = near && fmpq_cmp_ui(x, entries) <= 0;
    fmpq_clear(x);
    flint_free(difference.chars);
    return near;
}

static bool is_part_of_fraction(const char *text, const char *at)
{
    size_t digits = strspn(at, "0123456789");
    return digits == decimal_length(at) && (at[digits] == '/' || (at > text && at[-1] == '/'));
}

alice_status round_to_doubles(char **text, request *asked)
{
    alice_text rounded = {0};
    alice_status status = ALICE_OK;
    for (char *at = *text, *end; *at && status == ALICE_OK; at = end) {
        bool is_decimal = decimal_length(at) > 0 && !is_part_of_fraction(*text, at);
        end = at + FLINT_MAX(decimal_length(at), 1);
        /* The digits in p1 and in 2d6 belong to a name. */
        while (isalpha((unsigned char)*at) && (isalnum((unsigned char)*end) || *end == '_'))
            end++;
        char following = *end;
        *end = '\0';
        if (is_decimal)
            status = add_double(&rounded, at, asked);
        else
            alice_text_add(&rounded, at);
        *end = following;
    }
    flint_free(*text);
    *text = alice_text_take(&rounded);
    return status;
}

alice_status round_probabilities(char **text, const option *which, request *asked)
{
    alice_status status = round_to_doubles(text, asked);
    if (status != ALICE_OK || !strpbrk(*text, ",; x"))
        return status;
    alice_probs_t p;
    alice_probs_init(p);
    int player = which == &option_q;
    unsigned flags = request_option(asked, &option_misses) ? ALICE_READ_MISSES : 0;
    /* If the list is bad either way, the message speaks of it as it was typed. */
    if (alice_probs_read(p, *text, flags, asked->ctx) == ALICE_INVALID &&
        ((status = read_probs(asked, player)) == ALICE_OK || nearly_sums_to_one(*text, asked))) {
        alice_text weights = {0};
        alice_text_add(&weights, "weights:");
        alice_text_add(&weights, *text);
        flint_free(*text);
        *text = alice_text_take(&weights);
        status = ALICE_OK;
    }
    alice_probs_clear(p);
    request_forget_probs(asked, player);
    return status;
}
