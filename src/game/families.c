#include "game/families.h"

#include "base/memory.h"
#include "game/text.h"

enum {
    MAX_OUTCOME = 1000000000
};

/* Whether a die such as d6 occurs, in a text that is not a list. */
static bool has_die(const char *text)
{
    slong depth = 0;
    bool found = false;
    for (const char *at = text; *at; at += FLINT_MAX(alice_name_length(at), 1)) {
        depth += (*at == '(') - (*at == ')');
        if (depth == 0 && strchr(",:;", *at))
            return false;
        /* Spaces alone separate the entries of "d1 d2". */
        if (*at == ' ' && at > text && alice_is_digit(at[-1]) && alice_is_letter(at[1]))
            return false;
        found |= (*at == 'd' || *at == 'D') && alice_is_digit(at[1]);
    }
    return found;
}

bool alice_names_family(const char *text)
{
    static const char *const names[] = {
        "benford",     "bernoulli",   "bin",      "binom",     "binomial",
        "coin",        "dice",        "die",      "dirichlet", "equal",
        "fair",        "gaussian",    "geom",     "geometric", "hypergeometric",
        "multinomial", "normal",      "observed", "pareto",    "pois",
        "poisson",     "triangular",  "unif",     "uniform",   "zipf",
        "exp",         "exponential", "geo",      "lognormal", "nbinom",
        "negbin",      "norm",        "powerlaw", "zip"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *rest = alice_after(text, names[i]);
        if (rest && (!rest[strspn(rest, "0123456789")] || *rest == ':' || *rest == '('))
            return true;
    }
    /* So is any other word with a number of boxes, such as a misspelt one. */
    size_t letters = 0;
    while (alice_is_letter(text[letters]) || text[letters] == '_')
        letters++;
    const char *count = alice_after(alice_skip_spaces(text + letters), ":");
    slong boxes = 0;
    return has_die(text) || (letters >= 4 && !alice_is_greek(text) && count &&
                             !*alice_read_digits(&boxes, count, ALICE_MAX_BOXES) && boxes > 1);
}

static alice_status set_graded(alice_probs_t p, const char *rest, bool zipf, alice_ctx_t ctx)
{
    const char *count = alice_after(rest, ":");
    slong boxes;
    if (!count || !alice_is_digit(*count) || *alice_read_digits(&boxes, count, ALICE_MAX_BOXES))
        return alice_fail(ctx, ALICE_INVALID, "it needs a whole number of boxes, as in %s:4",
                          zipf ? "zipf" : "uniform");
    alice_status status = alice_check_boxes(boxes, ctx);
    if (status != ALICE_OK)
        return status;
    fmpq *weights = _fmpq_vec_init(boxes);
    for (slong i = 0; i < boxes; i++)
        fmpq_set_si(weights + i, 1, zipf ? i + 1 : 1);
    status = alice_probs_set_weights(p, weights, boxes, ctx);
    _fmpq_vec_clear(weights, boxes);
    return status;
}

/* The coefficient of x^i in `ways` counts the throws whose outcome is least + i. */
typedef struct {
    fmpz_poly_t ways;
    slong least;
} outcomes;

/* Adds or subtracts the term at `*text`, which is a number or dice, and steps over it. */
static alice_status add_term(outcomes *res, const char **text, int sign, alice_ctx_t ctx)
{
    slong count, faces = 1;
    const char *end = alice_read_digits(&count, *text, MAX_OUTCOME);
    bool is_dice = (*end == 'd' || *end == 'D') && alice_is_digit(end[1]);
    if (is_dice) {
        count = end == *text ? 1 : count;
        end = alice_read_digits(&faces, end + 1, ALICE_MAX_BOXES);
    }
    const char *next = alice_skip_spaces(end);
    if (end == *text || (*next && *next != '+' && *next != '-'))
        return alice_fail(ctx, ALICE_INVALID,
                          "dice and whole numbers can be added and subtracted, as in 2d6+1 or "
                          "d6-d8; give anything else as weights, such as 6:3:1");
    *text = next;
    if (is_dice && (count == 0 || faces == 0))
        return alice_fail(ctx, ALICE_INVALID, "there must be a die, and it must have a face");
    alice_status status = alice_check_boxes(res->ways->length + count * (faces - 1), ctx);
    if (status != ALICE_OK)
        return status;
    /* A die is symmetric, so subtracting it only shifts the outcomes. */
    res->least += sign > 0 ? count : -count * faces;
    if (count > MAX_OUTCOME || FLINT_ABS(res->least) > MAX_OUTCOME)
        return alice_fail(ctx, ALICE_LIMIT, "an outcome is past the limit of %d", MAX_OUTCOME);
    fmpz_poly_t die;
    fmpz_poly_init(die);
    for (slong i = 0; i < faces; i++)
        fmpz_poly_set_coeff_si(die, i, 1);
    fmpz_poly_pow(die, die, faces > 1 ? count : 0);
    fmpz_poly_mul(res->ways, res->ways, die);
    fmpz_poly_clear(die);
    return alice_poll(ctx);
}

static alice_status set_outcomes(alice_probs_t p, outcomes *found, alice_ctx_t ctx)
{
    slong boxes = found->ways->length;
    fmpq *weights = _fmpq_vec_init(boxes);
    for (slong i = 0; i < boxes; i++)
        fmpz_swap(fmpq_numref(weights + i), found->ways->coeffs + i);
    alice_status status = alice_probs_set_weights(p, weights, boxes, ctx);
    _fmpq_vec_clear(weights, boxes);
    if (status != ALICE_OK)
        return status;
    p->impl->labels = alice_array(boxes, sizeof(char *));
    for (slong i = 0; i < boxes; i++) {
        alice_text label = {0};
        alice_text_add_si(&label, found->least + i);
        p->impl->labels[i] = alice_text_take(&label);
    }
    return ALICE_OK;
}

static alice_status set_dice(alice_probs_t p, const char *text, alice_ctx_t ctx)
{
    outcomes found = {.least = 0};
    fmpz_poly_init(found.ways);
    fmpz_poly_one(found.ways);
    alice_status status = ALICE_OK;
    while (status == ALICE_OK && *text) {
        int sign = *text == '-' ? -1 : 1;
        text = alice_skip_spaces(text + (*text == '-' || *text == '+'));
        status = add_term(&found, &text, sign, ctx);
    }
    if (status == ALICE_OK)
        status = set_outcomes(p, &found, ctx);
    fmpz_poly_clear(found.ways);
    return status;
}

alice_status alice_probs_set_family(alice_probs_t p, const char *text, alice_ctx_t ctx)
{
    const char *uniform = alice_after(text, "uniform"), *zipf = alice_after(text, "zipf");
    if (uniform || zipf)
        return set_graded(p, zipf ? zipf : uniform, zipf, ctx);
    if (has_die(text))
        return set_dice(p, text, ctx);
    return alice_fail(ctx, ALICE_INVALID,
                      "no such family is known; there are uniform:N, zipf:N, dice such as 2d6, "
                      "dirichlet:15,5,3 and observed:14,4,2. "
                      "Give any other as weights, such as 1:4:6:4:1. If the word is a symbol, "
                      "write 1*%.*s",
                      (int)FLINT_MIN(alice_name_length(text), 31), text);
}
