#include "query/check/splice.h"

#include <ctype.h>

#include "query/check/number.h"
#include "query/strings.h"

static const char digits[] = "0123456789", operators[] = "+-*/^";

/* In the neighbourhood of a cell, another cell is written as a digit. */
enum {
    OTHER_CELL = '0',
    REACH = 3
};

static bool is_among(char c, const char *set)
{
    return c && strchr(set, c);
}

/* The characters going outwards from a cell. A run of spaces counts as one. */
static void look_outwards(char res[REACH], const char *text, bool backwards, bool meets_cell)
{
    size_t length = strlen(text), count = 0;
    memset(res, 0, REACH);
    for (size_t i = 0; i < length && count < REACH; i++) {
        char c = text[backwards ? length - 1 - i : i];
        if (c != ' ' || count == 0 || res[count - 1] != ' ')
            res[count++] = c;
    }
    if (meets_cell && count < REACH)
        res[count] = OTHER_CELL;
}

static void read_left(seam *res, const char near[REACH])
{
    static const char ends_number[] = "0123456789.";
    bool in_exponent =
        is_among(near[0], "+-") && is_among(near[1], "eE") && is_among(near[2], ends_number);
    if (in_exponent || (near[0] == 'x' && is_among(near[1], "0123456789.%)")) ||
        (is_among(near[0], "dD") && !isalpha((unsigned char)near[1])))
        res->shape = WHOLE_CELL;
    else if (is_among(near[0], "eE") && is_among(near[1], ends_number))
        res->shape = EXPONENT_CELL;
    else if (near[0] == '.')
        res->shape = near[1] == '.' ? ANY_CELL : DIGITS_CELL;
    else if (is_among(near[near[0] == ' '], operators))
        res->in_arithmetic = true;
    else if (near[0] == ' ')
        res->shape = near[1] && !is_among(near[1], ",;:") ? UNSIGNED_CELL : ANY_CELL;
    else
        res->fuses = near[0] && !is_among(near[0], ",;:=<([") && near[0] != "⟨"[2];
}

static void read_right(seam *res, const char near[REACH])
{
    cell_shape shape = ANY_CELL;
    if (is_among(near[0], "dD") && is_among(near[1], digits))
        shape = WHOLE_CELL;
    else if (near[0] == 'x' && is_among(near[1], digits))
        shape = res->in_arithmetic ? DECIMAL_CELL : RATIONAL_CELL;
    else if (near[0] == '%' ||
             (is_among(near[0], "eE") && is_among(near[1 + is_among(near[1], "+-")], digits)))
        shape = DECIMAL_CELL;
    else if (near[0] == '.')
        shape = near[1] == '.' ? ANY_CELL : WHOLE_CELL;
    else if (is_among(near[near[0] == ' '], operators))
        res->in_arithmetic = true;
    else
        res->fuses |= near[0] && !is_among(near[0], " ,;:=>)]") && memcmp(near, "⟩", REACH) != 0;
    res->shape = FLINT_MAX(res->shape, shape);
}

seam seam_between(const char *before, const char *after, bool follows_cell, bool precedes_cell)
{
    seam res = {ANY_CELL, false, false};
    char near[REACH];
    look_outwards(near, before, true, follows_cell);
    read_left(&res, near);
    look_outwards(near, after, false, precedes_cell);
    read_right(&res, near);
    return res;
}

/* A decimal and then a signed integer, as in 0.48-155. */
static bool has_bare_sign(const char *entry)
{
    entry += is_among(*entry, "+-");
    size_t length = strspn(entry, "0123456789.");
    return memchr(entry, '.', length) && is_among(entry[length], "+-") && entry[length + 1] &&
           !entry[length + 1 + strspn(entry + length + 1, digits)];
}

/* 0x8 is eight zeros, and the digits of 1.0000000 tell how a list of probabilities was rounded. */
static bool is_better_exact(const number *x, const char *entry, bool is_whole)
{
    if (x->is_hex)
        return entry[2 + strspn(entry + 2, digits)] != '\0';
    return fmpz_is_one(fmpq_denref(x->value)) &&
           (is_whole || (!strchr(entry, '/') && !(fmpq_is_one(x->value) && x->digits > 2)));
}

/* A whole cell, or one entry of a list. Only a whole cell may be a word such as NA. */
static alice_status add_entry(alice_text *res, const char *entry, bool is_whole, const char *column,
                              request *asked)
{
    number x;
    number_init(&x);
    char *rewritten = NULL;
    bool is_digits = *entry && !entry[strspn(entry, digits)];
    bool is_read = !is_digits && (is_whole || is_among(*entry, digits)) && !number_read(&x, entry);
    alice_status status = ALICE_OK;
    if (is_read && x.kind != NUMBER_FINITE)
        status = *entry ? request_fail(asked, ALICE_INVALID, "column '%.80s' holds '%.80s'", column,
                                       entry)
                        : request_fail(asked, ALICE_INVALID, "column '%.80s' is empty", column);
    else if (is_read && is_better_exact(&x, entry, is_whole))
        rewritten = fmpq_get_str(NULL, 10, x.value);
    else if (is_read && has_bare_sign(entry))
        rewritten = number_plain_decimal(&x);
    else if (has_bare_sign(entry))
        status = request_fail(asked, ALICE_INVALID,
                              "'%.80s' in column '%.80s' is ambiguous; write an exponent with an "
                              "e, or work out the arithmetic",
                              entry, column);
    alice_text_add(res, rewritten ? rewritten : entry);
    flint_free(rewritten);
    number_clear(&x);
    return status;
}

static alice_status add_entries(alice_text *res, const char *cell, const char *column,
                                request *asked)
{
    static const char between[] = " ,;:=<>()[]{}";
    if (!strpbrk(cell, between) || strncmp(cell, "<NA>", 4) == 0)
        return add_entry(res, cell, true, column, asked);
    alice_status status = ALICE_OK;
    for (size_t length; *cell && status == ALICE_OK; cell += length) {
        length = FLINT_MAX(strcspn(cell, between), 1);
        char *entry = copy_part(cell, length);
        status = add_entry(res, entry, false, column, asked);
        flint_free(entry);
    }
    return status;
}

static bool is_made_of(const char *text, const char *characters)
{
    return *text && !text[strspn(text, characters)];
}

static bool has_shape(const char *text, cell_shape shape)
{
    switch (shape) {
    case ANY_CELL:
        return true;
    case UNSIGNED_CELL:
        return !is_among(*text, operators);
    case RATIONAL_CELL: {
        number x;
        number_init(&x);
        bool is_one = !number_read(&x, text) && !x.is_hex && !is_among(*text, operators);
        number_clear(&x);
        return is_one;
    }
    case DECIMAL_CELL:
        return is_made_of(text, "0123456789.");
    default:
        return is_made_of(text + (shape == EXPONENT_CELL && *text == '-'), digits);
    }
}

/* In brackets d6 would be a symbol. */
static bool is_dice(const char *text)
{
    text += strspn(text, digits);
    return is_among(*text, "dD") && is_made_of(text + 1, digits);
}

static bool is_balanced(const char *text)
{
    slong depth = 0;
    for (; *text && depth >= 0; text++)
        depth += (*text == '(') - (*text == ')');
    return depth == 0;
}

alice_status splice_cell(alice_text *res, const char *cell, const char *column, seam where,
                         request *asked)
{
    static const char *const shapes[] = {"closed brackets", "no sign",    "one number",
                                         "a plain decimal", "an integer", "a whole number",
                                         "digits alone"};
    alice_text entries = {0};
    alice_status status = add_entries(&entries, cell, column, asked);
    char *text = alice_text_take(&entries);
    bool fits = has_shape(where.shape == DIGITS_CELL ? cell : text, where.shape);
    if (status == ALICE_OK && (!fits || (where.in_arithmetic && !is_balanced(text))))
        status = request_fail(asked, ALICE_INVALID,
                              "column '%.80s' holds '%.80s', but its place in the query needs %s",
                              column, cell, shapes[fits ? ANY_CELL : where.shape]);
    bool bracketed = where.in_arithmetic && where.shape <= UNSIGNED_CELL &&
                     !is_made_of(text, "0123456789.") && !is_dice(text);
    alice_text_add(res, bracketed ? "(" : "");
    alice_text_add(res, text);
    alice_text_add(res, bracketed ? ")" : "");
    flint_free(text);
    return status;
}
