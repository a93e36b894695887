#include "value/closed_form.h"

#include "base/memory.h"

enum {
    MAX_PARTS = 32,
    MAX_PART_TERMS = 60
};

static void drop_parts(alice_closed_form *form)
{
    for (slong i = 0; i < form->part_count; i++)
        alice_fraction_clear(form->parts + i, form->symbols.ring);
    flint_free(form->parts);
    form->parts = NULL;
    form->part_count = 0;
}

/* Returns false, having dropped them all, if the parts have grown too many or too long. */
static bool add_part(alice_closed_form *form, const alice_fraction *part)
{
    const fmpz_mpoly_ctx_struct *ring = form->symbols.ring;
    slong i = 0;
    while (i < form->part_count && !alice_fraction_same_poles(form->parts + i, part, ring))
        i++;
    if (i == MAX_PARTS || part->num->length > MAX_PART_TERMS) {
        drop_parts(form);
        return false;
    }
    if (i == form->part_count) {
        form->parts = alice_grow(form->parts, form->part_count++, sizeof *form->parts);
        alice_fraction_init(form->parts + i, ring);
        alice_fraction_set(form->parts + i, part, ring);
    } else {
        alice_fraction_add(form->parts + i, part, ring);
        alice_fraction_reduce(form->parts + i, ring);
    }
    return true;
}

static void add_parts(alice_closed_form *form, const alice_closed_form *other)
{
    bool kept = true;
    for (slong i = 0; kept && i < other->part_count; i++)
        kept = add_part(form, other->parts + i);
}

static alice_closed_form *without_parts(const alice_fraction *whole, const alice_symbols *symbols)
{
    alice_closed_form *form = alice_array(1, sizeof *form);
    alice_symbols_init(&form->symbols);
    alice_symbols_set(&form->symbols, symbols);
    alice_fraction_init(&form->whole, symbols->ring);
    alice_fraction_set(&form->whole, whole, symbols->ring);
    return form;
}

alice_closed_form *alice_closed_form_new(const alice_fraction *whole, const alice_symbols *symbols)
{
    alice_closed_form *form = without_parts(whole, symbols);
    alice_fraction_reduce(&form->whole, symbols->ring);
    add_part(form, &form->whole);
    return form;
}

alice_closed_form *alice_closed_form_copy(const alice_closed_form *form)
{
    alice_closed_form *copy = without_parts(&form->whole, &form->symbols);
    add_parts(copy, form);
    return copy;
}

void alice_closed_form_free(alice_closed_form *form)
{
    drop_parts(form);
    alice_fraction_clear(&form->whole, form->symbols.ring);
    alice_symbols_clear(&form->symbols);
    flint_free(form);
}

void alice_closed_form_neg(alice_closed_form *x)
{
    fmpz_mpoly_neg(x->whole.num, x->whole.num, x->symbols.ring);
    for (slong i = 0; i < x->part_count; i++)
        fmpz_mpoly_neg(x->parts[i].num, x->parts[i].num, x->symbols.ring);
}

void alice_closed_form_add(alice_closed_form *x, const alice_closed_form *y)
{
    alice_fraction_add(&x->whole, &y->whole, x->symbols.ring);
    alice_fraction_reduce(&x->whole, x->symbols.ring);
    if (x->part_count > 0 && y->part_count > 0)
        add_parts(x, y);
    else
        drop_parts(x);
}

void alice_closed_form_mul(alice_closed_form *x, const alice_closed_form *y)
{
    const fmpz_mpoly_ctx_struct *ring = x->symbols.ring;
    alice_fraction_mul(&x->whole, &y->whole, ring);
    alice_fraction_reduce(&x->whole, ring);
    if (y->whole.den->num > 0 || y->whole.num->length > 1)
        drop_parts(x);
    for (slong i = 0; i < x->part_count; i++) {
        alice_fraction_mul(x->parts + i, &y->whole, ring);
        alice_fraction_reduce(x->parts + i, ring);
    }
}

bool alice_closed_form_get_fmpq(fmpq_t res, const alice_closed_form *form)
{
    if (form->whole.den->num > 0 || !fmpz_mpoly_is_fmpz(form->whole.num, form->symbols.ring))
        return false;
    fmpz_mpoly_get_fmpz(fmpq_numref(res), form->whole.num, form->symbols.ring);
    fmpz_set(fmpq_denref(res), form->whole.den->constant);
    return true;
}
