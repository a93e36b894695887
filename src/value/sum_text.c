/* A sum printed as it stands. */
#include "value/sum_text.h"

#include "base/memory.h"
#include "value/print.h"

enum {
    /* A long sum is bracketed in blocks, which keeps rounding errors and parsers' stacks small. */
    BLOCK = 16,
    /* The error in doubles is at worst about 2^-52 for each. */
    MAX_SIGNED_PARTS = 1 << 14
};

typedef enum {
    AS_SUM,
    AS_TERM,
    AS_FACTOR,
    AS_BASE
} position;

typedef struct {
    alice_text text;
    const alice_sum *sum;
    bool for_doubles;
    char **atoms; /* or NULL */
    slong most_bits;
} printer;

static void add_node(printer *self, slong index, position where);

static void add_integer(printer *self, const fmpz_t n)
{
    self->most_bits = FLINT_MAX(self->most_bits, (slong)fmpz_bits(n));
    alice_text_add_fmpz(&self->text, n);
}

static void add_terms(printer *self, const alice_operand *terms, slong length)
{
    slong step = 1;
    while (step * BLOCK < length)
        step *= BLOCK;
    for (slong i = 0; i < length; i += step) {
        if (step > 1) {
            alice_text_add(&self->text, i ? "+(" : "(");
            add_terms(self, terms + i, FLINT_MIN(step, length - i));
            alice_text_add(&self->text, ")");
            continue;
        }
        bool is_one = terms[i].index == ALICE_SUM_ONE, scaled = abs(terms[i].times) > 1;
        alice_text_add(&self->text, terms[i].times < 0 ? "-" : i ? "+" : "");
        if (scaled)
            alice_text_printf(&self->text, "%d%s", abs(terms[i].times), is_one ? "" : "*");
        if (!scaled || !is_one)
            add_node(self, terms[i].index, scaled ? AS_FACTOR : AS_TERM);
    }
}

/* The numerator if `sign` is 1, and the denominator if it is -1. */
static void add_side(printer *self, const alice_sum_node *node, int sign)
{
    const alice_operand *factors = self->sum->operands;
    const fmpz *constant =
        sign > 0 ? fmpq_numref(node->coefficient) : fmpq_denref(node->coefficient);
    slong count = !fmpz_is_one(constant), written = count;
    for (slong j = node->first; j < node->first + node->length; j++)
        count += sign * factors[j].times > 0;
    if (sign < 0 && count == 0)
        return;
    alice_text_add(&self->text, sign > 0 ? "" : count > 1 ? "/(" : "/");
    if (written || count == 0)
        add_integer(self, constant);
    for (slong j = node->first; j < node->first + node->length; j++) {
        int exponent = sign * factors[j].times;
        if (exponent <= 0)
            continue;
        alice_text_add(&self->text, written++ ? "*" : "");
        add_node(self, factors[j].index, exponent > 1 || sign < 0 ? AS_BASE : AS_FACTOR);
        if (exponent > 1)
            alice_text_printf(&self->text, "^%d", exponent);
    }
    alice_text_add(&self->text, sign < 0 && count > 1 ? ")" : "");
}

static void add_node(printer *self, slong index, position where)
{
    const alice_sum *sum = self->sum;
    const alice_sum_node *node = sum->nodes + index;
    if (self->for_doubles && node->for_doubles) {
        add_node(self, node->for_doubles, where);
        return;
    }
    bool bracketed = where > AS_SUM;
    if (node->kind == ALICE_SUM_ATOM)
        bracketed &= sum->atoms[node->first].poly->length > 1 ||
                     alice_mpoly_sign(sum->atoms[node->first].poly) < 0;
    else if (node->kind == ALICE_SUM_MUL)
        bracketed &= where > AS_TERM || fmpq_sgn(node->coefficient) < 0;
    alice_text_add(&self->text, bracketed ? "(" : "");
    if (node->kind == ALICE_SUM_ADD) {
        add_terms(self, sum->operands + node->first, node->length);
    } else if (node->kind == ALICE_SUM_MUL) {
        add_side(self, node, 1);
        add_side(self, node, -1);
    } else {
        const fmpz_mpoly_struct *poly = sum->atoms[node->first].poly;
        char *text = self->atoms ? self->atoms[node->first] : NULL;
        if (!text) {
            text = alice_print_plainly(poly, sum->symbols);
            self->most_bits = FLINT_MAX(self->most_bits, alice_mpoly_bits(poly));
        }
        alice_text_add(&self->text, text);
        if (self->atoms)
            self->atoms[node->first] = text;
        else
            flint_free(text);
    }
    alice_text_add(&self->text, bracketed ? ")" : "");
}

char *alice_sum_atom_str(const alice_sum *sum, slong place)
{
    const alice_atom *atom = sum->atoms + place;
    char *expanded = alice_print_plainly(atom->poly, sum->symbols);
    if (!atom->as_written || alice_symbols_free(sum->symbols) == 1)
        return expanded;
    /* It is a difference, whose first term may have been put last for being a constant. */
    const alice_sum_node *node = sum->nodes + atom->as_written;
    alice_operand terms[] = {sum->operands[node->first], sum->operands[node->first + 1]};
    printer self = {.sum = sum};
    add_terms(&self, terms[0].times < 0 ? (alice_operand[]){terms[1], terms[0]} : terms, 2);
    return alice_shorter(alice_text_take(&self.text), expanded);
}

alice_status alice_sum_stable_str(char **res, const alice_sum *sum, bool negated, alice_ctx_t ctx)
{
    if (sum->signed_parts > MAX_SIGNED_PARTS)
        return alice_fail(ctx, ALICE_LIMIT,
                          "no stable form is known for so many occupied boxes: its %.0f parts "
                          "would cancel",
                          sum->signed_parts);
    alice_status status = alice_afford(ctx, alice_sum_work(alice_sum_terms(sum, false)),
                                       ALICE_LIMIT, "the stable form");
    if (status != ALICE_OK)
        return status;
    printer self = {
        .sum = sum, .for_doubles = true, .atoms = alice_array(sum->atom_count, sizeof(char *))};
    alice_text_add(&self.text, negated ? "-(" : "");
    add_node(&self, sum->root, AS_SUM);
    if (sum->squared != ALICE_SUM_ZERO) {
        alice_text_add(&self.text, "-");
        add_node(&self, sum->squared, AS_BASE);
        alice_text_add(&self.text, "^2");
    }
    alice_text_add(&self.text, negated ? ")" : "");
    for (slong i = 0; i < sum->atom_count; i++)
        flint_free(self.atoms[i]);
    flint_free(self.atoms);
    status = alice_check_fits_doubles(self.most_bits, ctx);
    if (status == ALICE_OK)
        *res = alice_text_take(&self.text);
    flint_free(self.text.chars);
    return status;
}
