#include "regions/cutoffs/result.h"

#include "base/memory.h"

void alice_cutoffs_init(alice_cutoffs_t res)
{
    res->impl = alice_array(1, sizeof *res->impl);
}

void alice_cutoffs_clear(alice_cutoffs_t res)
{
    struct alice_cutoffs_impl *impl = res->impl;
    for (slong i = 0; i < impl->intervals; i++) {
        for (slong k = 0; k < impl->interval[i].support; k++) {
            alice_alloc_clear(impl->interval[i].play[k].allocation);
            alice_value_clear(impl->interval[i].play[k].probability);
        }
        flint_free(impl->interval[i].play);
    }
    for (slong i = 0; i < impl->pieces; i++) {
        alice_value_clear(impl->piece[i].end[0]);
        alice_value_clear(impl->piece[i].end[1]);
    }
    flint_free(impl->interval);
    flint_free(impl->piece);
    flint_free(impl);
}

void alice_cutoffs_add_interval(alice_cutoffs_t res)
{
    struct alice_cutoffs_impl *impl = res->impl;
    impl->interval = alice_grow(impl->interval, impl->intervals, sizeof *impl->interval);
    impl->interval[impl->intervals++] = (struct alice_cutoffs_interval){0};
}

void alice_cutoffs_add_piece(alice_cutoffs_t res, const alice_value_struct *from,
                             const alice_value_struct *to)
{
    struct alice_cutoffs_impl *impl = res->impl;
    impl->piece = alice_grow(impl->piece, impl->pieces, sizeof *impl->piece);
    struct alice_cutoffs_piece *piece = impl->piece + impl->pieces;
    for (int side = 0; side < 2; side++) {
        alice_value_init(piece->end[side]);
        alice_value_set(piece->end[side], side ? to : from);
    }
    piece->interval = impl->intervals - 1;
    impl->interval[piece->interval].last_piece = impl->pieces++;
}

void alice_cutoffs_add_play(alice_cutoffs_t res, const alice_alloc_t allocation,
                            const alice_value_struct *probability)
{
    struct alice_cutoffs_interval *interval = res->impl->interval + res->impl->intervals - 1;
    interval->play = alice_grow(interval->play, interval->support, sizeof *interval->play);
    alice_play *play = interval->play + interval->support++;
    alice_alloc_init(play->allocation);
    alice_alloc_set_counts(play->allocation, allocation->counts, allocation->boxes);
    alice_value_init(play->probability);
    play->known = probability != NULL;
    if (probability)
        alice_value_set(play->probability, probability);
}

void alice_cutoffs_restore_boxes(alice_cutoffs_t res, const alice_probs_t p)
{
    const struct alice_probs_impl *probs = p->impl;
    slong *counts = alice_array(probs->boxes, sizeof *counts);
    for (slong i = 0; i < res->impl->intervals; i++) {
        for (slong k = 0; k < res->impl->interval[i].support; k++) {
            alice_alloc_struct *allocation = res->impl->interval[i].play[k].allocation;
            for (slong box = 0, live = 0; box < probs->boxes; box++)
                if (!fmpz_mpoly_is_zero(probs->weight + box, probs->symbols.ring))
                    counts[box] = allocation->counts[live++];
            alice_alloc_set_counts(allocation, counts, probs->boxes);
        }
    }
    flint_free(counts);
}

const char *alice_cutoffs_symbol(const alice_cutoffs_t res)
{
    return res->impl->symbol;
}

slong alice_cutoffs_count(const alice_cutoffs_t res)
{
    return FLINT_MAX(res->impl->intervals - 1, 0);
}

const alice_value_struct *alice_cutoffs_at(const alice_cutoffs_t res, slong index)
{
    return alice_cutoffs_to(res, res->impl->interval[index].last_piece);
}

slong alice_cutoffs_support(const alice_cutoffs_t res, slong interval)
{
    return res->impl->intervals > 0 ? res->impl->interval[interval].support : 0;
}

const alice_alloc_struct *alice_cutoffs_allocation(const alice_cutoffs_t res, slong interval,
                                                   slong index)
{
    return res->impl->interval[interval].play[index].allocation;
}

const alice_value_struct *alice_cutoffs_probability(const alice_cutoffs_t res, slong interval,
                                                    slong index)
{
    const alice_play *play = res->impl->interval[interval].play + index;
    return play->known ? play->probability : NULL;
}

slong alice_cutoffs_pieces(const alice_cutoffs_t res)
{
    return res->impl->pieces;
}

const alice_value_struct *alice_cutoffs_from(const alice_cutoffs_t res, slong piece)
{
    return alice_value_get_end(res->impl->piece[piece].end[0]);
}

const alice_value_struct *alice_cutoffs_to(const alice_cutoffs_t res, slong piece)
{
    return alice_value_get_end(res->impl->piece[piece].end[1]);
}

slong alice_cutoffs_interval(const alice_cutoffs_t res, slong piece)
{
    return res->impl->piece[piece].interval;
}
