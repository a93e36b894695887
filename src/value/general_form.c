#include "value/general_form.h"

#include "base/context.h"
#include "base/syntax.h"

static const double max_bits = 1e9;

alice_general_form *alice_general_form_copy(const alice_general_form *form)
{
    alice_general_form *made = alice_array(1, sizeof *made);
    *made = *form;
    alice_symbols_init(&made->symbols);
    alice_symbols_set(&made->symbols, &form->symbols);
    made->text = alice_copy_string(form->text);
    return made;
}

void alice_general_form_free(alice_general_form *form)
{
    alice_symbols_clear(&form->symbols);
    flint_free(form->text);
    flint_free(form);
}

alice_status alice_general_form_str(char **res, const alice_general_form *form, alice_style style,
                                    alice_ctx_t ctx)
{
    if (style == ALICE_EXPANDED || style == ALICE_FACTORED || style == ALICE_POLYNOMIAL)
        return alice_fail(ctx, ALICE_INVALID,
                          "a formula in general counts has only the short form, since it is no "
                          "fraction of polynomials");
    *res = alice_copy_string(form->text);
    return ALICE_OK;
}

typedef struct {
    const alice_symbols *symbols;
    const fmpq *point;
    double spent;
    alice_ctx_struct *ctx;
} evaluator;

/* Pays for `steps` products that reach the size of x^n. */
static alice_status afford_power(evaluator *at, const fmpq_t x, const fmpq_t n, double steps)
{
    double bits = (double)fmpq_height_bits(x) * fabs(fmpq_get_d(n));
    if (bits > max_bits)
        return alice_fail(at->ctx, ALICE_LIMIT, "the counts are too large to evaluate exactly");
    at->spent += 10 * steps * alice_mul_work(bits);
    return alice_afford_spent(at->ctx, at->spent, "evaluating the formula");
}

static alice_status refuse_pole(evaluator *at)
{
    return alice_fail(at->ctx, ALICE_UNDEFINED, "the closed form has a pole at this point");
}

/* x = x op y. */
static alice_status apply(fmpq_t x, char op, const fmpq_t y, evaluator *at)
{
    if (op == '/' ? fmpq_is_zero(y) : op == '^' && fmpq_is_zero(x) && fmpq_sgn(y) < 0)
        return refuse_pole(at);
    if (op != '^') {
        (op == '-' ? fmpq_sub : op == '*' ? fmpq_mul : op == '/' ? fmpq_div : fmpq_add)(x, x, y);
        return ALICE_OK;
    }
    alice_status status = afford_power(at, x, y, 1);
    if (status == ALICE_OK)
        fmpq_pow_si(x, x, fmpz_get_si(fmpq_numref(y)));
    return status;
}

static alice_status binomial(fmpq_t res, const fmpq_t n, const fmpq_t k, evaluator *at)
{
    alice_status status = afford_power(at, res, n, 10);
    if (status == ALICE_OK)
        fmpz_bin_uiui(fmpq_numref(res), fmpz_get_ui(fmpq_numref(n)), fmpz_get_ui(fmpq_numref(k)));
    return status;
}

/* I_x(a, b) = x^a sum_{j < b} (a)_j / j! (1 - x)^j, by Horner's rule. */
static alice_status betainc(fmpq_t res, const fmpq_t a, const fmpq_t b, fmpq_t x, evaluator *at)
{
    alice_status status = afford_power(at, x, b, fmpq_get_d(b));
    if (status == ALICE_OK)
        status = afford_power(at, x, a, 1);
    if (status != ALICE_OK)
        return status;
    fmpq_t rest, ratio;
    fmpq_init(rest);
    fmpq_init(ratio);
    fmpq_sub_si(rest, x, 1);
    fmpq_one(res);
    slong first = fmpz_get_si(fmpq_numref(a));
    for (slong j = fmpz_get_si(fmpq_numref(b)) - 1; j > 0; j--) {
        fmpq_set_si(ratio, 1 - first - j, j);
        fmpq_mul(ratio, ratio, rest);
        fmpq_mul(res, res, ratio);
        fmpq_add_si(res, res, 1);
    }
    fmpq_pow_si(x, x, first);
    fmpq_mul(res, res, x);
    fmpq_clear(rest);
    fmpq_clear(ratio);
    return ALICE_OK;
}

static alice_status evaluate(fmpq_t res, const alice_syntax *tree, evaluator *at)
{
    fmpq_zero(res);
    if (!tree->first) {
        char *text = alice_syntax_text(tree);
        if (tree->kind == ALICE_SYNTAX_NUMBER)
            fmpz_set_str(fmpq_numref(res), text, 10);
        else
            fmpq_set(res, at->point + alice_symbols_find(at->symbols, text));
        flint_free(text);
        return ALICE_OK;
    }
    bool is_call = tree->kind == ALICE_SYNTAX_CALL;
    fmpq *parts = _fmpq_vec_init(3), *part = parts;
    alice_status status = ALICE_OK;
    for (const alice_syntax *each = tree->first; each && status == ALICE_OK; each = each->next) {
        status = evaluate(part, each, at);
        if (is_call)
            part++;
        else if (status == ALICE_OK)
            status = apply(res, each->sign, part, at);
    }
    if (status == ALICE_OK && is_call) {
        fmpq_one(res);
        status = alice_syntax_is(tree, "binomial") ? binomial(res, parts, parts + 1, at)
                                                   : betainc(res, parts, parts + 1, parts + 2, at);
    }
    _fmpq_vec_clear(parts, 3);
    return status;
}

alice_status alice_general_form_evaluate(fmpq_t res, const alice_general_form *form,
                                         const fmpq *point, alice_ctx_t ctx)
{
    const alice_symbols *symbols = &form->symbols;
    for (slong i = form->first_count; i < symbols->count; i++) {
        slong least = form->holds_from[i - form->first_count];
        if (!fmpz_is_one(fmpq_denref(point + i)) || fmpz_cmp_si(fmpq_numref(point + i), least) < 0)
            return alice_fail(ctx, ALICE_INVALID, "the formula holds for whole %s from %ld up",
                              symbols->name[i], (long)least);
    }
    alice_syntax *tree = alice_syntax_parse(form->text);
    if (!tree)
        return alice_fail(ctx, ALICE_LIMIT, "the formula is nested too deeply to evaluate");
    fmpq *whole = _fmpq_vec_init(symbols->count);
    fmpz_mpoly_t complement;
    fmpz_mpoly_init(complement, symbols->ring);
    for (slong i = 0; i < symbols->count; i++)
        if (alice_symbols_is_eliminated(symbols, i)) {
            alice_symbols_complement(complement, symbols, i);
            alice_mpoly_evaluate(whole + i, complement, point, symbols);
        } else {
            fmpq_set(whole + i, point + i);
        }
    alice_status status = evaluate(res, tree, &(evaluator){symbols, whole, 0, ctx});
    fmpz_mpoly_clear(complement, symbols->ring);
    _fmpq_vec_clear(whole, symbols->count);
    alice_syntax_free(tree);
    return status;
}
