#include "race/general/term.h"

/* Memory runs out before time does, so the usual allowance is priced to hold about 400 MB. */
static const double work_per_byte = 300, work_between_polls = 1e8;

enum {
    LONGEST_SPLIT_BITS = 50 /* a longer coefficient stays in one piece, to be rounded as one */
};

void alice_algebra_init(alice_algebra *res, const alice_symbols *chances,
                        const alice_symbols *counts, alice_ctx_t ctx)
{
    *res = (alice_algebra){.chances = chances, .counts = counts, .ctx = ctx};
    res->zero = alice_expr_si(res, 0);
    res->one = alice_expr_si(res, 1);
}

void alice_algebra_clear(alice_algebra *al)
{
    for (alice_expr *each = al->newest, *older; each; each = older) {
        older = each->older;
        fmpq_clear(each->coefficient);
        flint_free(each);
    }
    for (slong i = 0; i < al->bucket_count; i++)
        for (alice_expr_factor *each = al->buckets[i], *next; each; each = next) {
            next = each->next;
            flint_free(each->text);
            flint_free(each->terms.at);
            flint_free(each->exponent);
            flint_free(each);
        }
    flint_free(al->buckets);
}

bool alice_algebra_spend(alice_algebra *al, double bytes)
{
    al->spent += work_per_byte * bytes;
    if (al->status == ALICE_OK && al->spent > al->polled_at + work_between_polls) {
        al->polled_at = al->spent;
        al->status = alice_afford_spent(al->ctx, al->spent, "the general formula");
        if (al->status == ALICE_OK)
            al->status = alice_progress(al->ctx, "gathering terms", -1);
    }
    return al->status == ALICE_OK;
}

static alice_expr_factor **bucket_of(const alice_algebra *al, const char *text)
{
    size_t hash = 0, length = strlen(text);
    for (size_t word; length >= sizeof word; text += sizeof word, length -= sizeof word) {
        memcpy(&word, text, sizeof word);
        hash = 31 * hash + (word ^ word >> 29);
    }
    while (*text)
        hash = 31 * hash + (unsigned char)*text++;
    return al->buckets + hash % al->bucket_count;
}

static void grow_buckets(alice_algebra *al)
{
    alice_expr_factor **old = al->buckets;
    slong old_count = al->bucket_count;
    al->bucket_count = 8 * old_count + 1021;
    al->buckets = alice_array(al->bucket_count, sizeof(alice_expr_factor *));
    for (slong i = 0; i < old_count; i++)
        for (alice_expr_factor *each = old[i], *next; each; each = next) {
            alice_expr_factor **bucket = bucket_of(al, each->text);
            next = each->next;
            each->next = *bucket;
            *bucket = each;
        }
    flint_free(old);
}

alice_expr_factor *alice_algebra_factor(alice_algebra *al, factor_kind kind, char *text,
                                        bool *is_new)
{
    if (al->factor_count == al->bucket_count)
        grow_buckets(al);
    alice_algebra_spend(al, sizeof(alice_expr_factor) + (double)strlen(text));
    alice_expr_factor **bucket = bucket_of(al, text), *found = *bucket;
    while (found && (found->kind != kind || strcmp(found->text, text) != 0))
        found = found->next;
    if (is_new)
        *is_new = !found;
    if (found) {
        flint_free(text);
        return found;
    }
    found = alice_array(1, sizeof *found);
    *found = (alice_expr_factor){.kind = kind,
                                 .serial = al->factor_count++,
                                 .text = text,
                                 .is_bare = kind == FACTOR_BINOMIAL || kind == FACTOR_BETA ||
                                            kind == FACTOR_POWER || !strpbrk(text, "+-*/^"),
                                 .next = *bucket};
    return *bucket = found;
}

alice_expr *alice_expr_new(alice_algebra *al, slong room)
{
    size_t size = sizeof(alice_expr) + room * sizeof(struct term_part);
    alice_algebra_spend(al, (double)size + 16);
    alice_expr *made = flint_malloc(size);
    fmpq_init(made->coefficient);
    fmpq_one(made->coefficient);
    made->length = 0;
    made->older = al->newest;
    return al->newest = made;
}

const alice_expr *alice_expr_of(alice_algebra *al, const alice_expr_factor *factor)
{
    alice_expr *made = alice_expr_new(al, 1);
    made->parts[made->length++] = (struct term_part){factor, 1};
    return made;
}

const alice_expr *alice_expr_si(alice_algebra *al, slong n)
{
    alice_expr *made = alice_expr_new(al, 0);
    fmpq_set_si(made->coefficient, n, 1);
    return made;
}

bool alice_expr_is_zero(const alice_expr *x)
{
    return fmpq_is_zero(x->coefficient);
}

const alice_expr_list *alice_expr_summands(const alice_expr *x)
{
    return x->length == 1 && x->parts[0].exponent == 1 && x->parts[0].factor->kind == FACTOR_SUM
               ? &x->parts[0].factor->terms
               : NULL;
}

static bool precedes(const alice_expr_factor *x, const alice_expr_factor *y)
{
    return x->kind != y->kind ? x->kind < y->kind : x->serial < y->serial;
}

static void insert_part(alice_expr *x, struct term_part part)
{
    slong i = x->length;
    while (i > 0 && !precedes(x->parts[i - 1].factor, part.factor))
        i--;
    struct term_part *at = x->parts + i;
    if (i == x->length || at->factor != part.factor) {
        memmove(at + 1, at, (x->length++ - i) * sizeof *at);
        *at = part;
    } else if ((at->exponent += part.exponent) == 0) {
        memmove(at, at + 1, (--x->length - i) * sizeof *at);
    }
}

static double coefficient_bytes(const alice_expr *x)
{
    return (double)(fmpq_height_bits(x->coefficient) - 1) / 4;
}

const alice_expr *alice_expr_product(alice_algebra *al, const alice_expr *const *factors)
{
    slong room = 0;
    double bytes = 0;
    for (slong k = 0; factors[k]; k++) {
        if (alice_expr_is_zero(factors[k]))
            return al->zero;
        room += factors[k]->length;
        bytes += coefficient_bytes(factors[k]);
    }
    if (!alice_algebra_spend(al, bytes))
        return al->zero;
    alice_expr *made = alice_expr_new(al, room);
    for (slong k = 0; factors[k]; k++) {
        if (!fmpq_is_one(factors[k]->coefficient))
            fmpq_mul(made->coefficient, made->coefficient, factors[k]->coefficient);
        for (slong i = 0; i < factors[k]->length; i++)
            insert_part(made, factors[k]->parts[i]);
    }
    return made;
}

const alice_expr *alice_expr_pow(alice_algebra *al, const alice_expr *x, slong exponent)
{
    if (exponent == 0 || exponent == 1)
        return exponent ? x : al->one;
    if (alice_expr_is_zero(x) ||
        !alice_algebra_spend(al, coefficient_bytes(x) * fabs((double)exponent)))
        return al->zero;
    alice_expr *made = alice_expr_new(al, x->length);
    fmpq_pow_si(made->coefficient, x->coefficient, exponent);
    for (; made->length < x->length; made->length++) {
        made->parts[made->length] = x->parts[made->length];
        made->parts[made->length].exponent *= exponent;
    }
    return made;
}

const alice_expr *alice_expr_div(alice_algebra *al, const alice_expr *x, const alice_expr *y)
{
    return alice_expr_mul(al, x, alice_expr_pow(al, y, -1));
}

const alice_expr *alice_expr_times(alice_algebra *al, const alice_expr *x, slong n)
{
    return n == 1 ? x : alice_expr_mul(al, x, alice_expr_si(al, n));
}

/* The exponent of a factor in the term, if positive. */
static slong upper_exponent(const alice_expr *x, const alice_expr_factor *factor)
{
    for (slong i = 0; i < x->length; i++)
        if (x->parts[i].factor == factor)
            return FLINT_MAX(x->parts[i].exponent, 0);
    return 0;
}

/* The power that takes in the factor, as p^n takes in p; or NULL. A divisor stays outside, so that
 * no exponent is negative unless it was made so. */
static const alice_expr_factor *host_of(const alice_expr *x, const alice_expr_factor *factor)
{
    for (slong i = 0; i < x->length; i++)
        if (x->parts[i].factor->base == factor && x->parts[i].exponent == 1)
            return x->parts[i].factor;
    return NULL;
}

static void write_part(alice_text *out, const alice_algebra *al, const alice_expr *x,
                       const alice_expr_factor *factor, slong exponent)
{
    slong taken_in =
        factor->base && host_of(x, factor->base) == factor ? upper_exponent(x, factor->base) : 0;
    const alice_expr_factor *written = taken_in ? factor->base : factor;
    bool is_bare = written->is_bare && (written->kind != FACTOR_POWER || exponent == 1);
    alice_text_add(out, is_bare ? "" : "(");
    alice_text_add(out, written->text);
    alice_text_add(out, is_bare ? "" : ")");
    if (taken_in) {
        alice_count whole = alice_count_plus(*factor->exponent, taken_in);
        char *text = alice_count_text(&whole, al->counts);
        alice_text_printf(out, strpbrk(text, "+-*") ? "^(%s)" : "^%s", text);
        flint_free(text);
    } else if (exponent > 1) {
        alice_text_add_char(out, '^');
        alice_text_add_si(out, exponent);
    }
}

/* The numerator (side 1) or denominator (side -1), after `count` factors. Returns their number. */
static slong write_side(alice_text *out, const alice_algebra *al, const alice_expr *x, int side,
                        slong count)
{
    for (slong i = 0; i < x->length; i++) {
        const struct term_part *part = x->parts + i;
        if (part->exponent * side < 0 || (side > 0 && host_of(x, part->factor)))
            continue;
        alice_text_add(out, count++ ? "*" : "");
        write_part(out, al, x, part->factor, part->exponent * side);
    }
    return count;
}

char *alice_expr_text(const alice_algebra *al, const alice_expr *x)
{
    if (x->length == 1 && x->parts[0].exponent == 1 && fmpq_is_one(x->coefficient))
        return alice_copy_string(x->parts[0].factor->text);
    const fmpz *num = fmpq_numref(x->coefficient), *den = fmpq_denref(x->coefficient);
    bool is_long = fmpq_height_bits(x->coefficient) > LONGEST_SPLIT_BITS;
    bool shows_num = is_long || !fmpz_is_pm1(num), shows_den = !fmpz_is_one(den);
    alice_text top = {0}, bottom = {0};
    if (shows_num)
        alice_text_add_fmpz(&top, num);
    else if (fmpz_sgn(num) < 0)
        alice_text_add_char(&top, '-');
    if (shows_den) {
        alice_text_add(&top, is_long ? "/" : "");
        alice_text_add_fmpz(is_long ? &top : &bottom, den);
    }
    if (write_side(&top, al, x, 1, shows_num) == 0)
        alice_text_add_char(&top, '1');
    slong divisors = write_side(&bottom, al, x, -1, shows_den && !is_long);
    if (divisors > 0)
        alice_text_printf(&top, divisors > 1 ? "/(%s)" : "/%s", bottom.chars);
    flint_free(bottom.chars);
    return alice_text_take(&top);
}
