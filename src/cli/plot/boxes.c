#include "cli/plot/boxes.h"

#include "cli/plot/coordinates.h"
#include "query/inputs.h"

/* In bytes. */
enum {
    LONGEST_ITEM = 40,
    LONGEST_LIST = 160
};

label label_box(const alice_probs_t p, slong box)
{
    return label_verbatim(alice_probs_label(p, box), LONGEST_ITEM);
}

/* The probability of a box, or its Dirichlet parameter. */
static alice_status get_number(alice_value_t res, const alice_probs_t p, slong box, alice_ctx_t ctx)
{
    if (!alice_probs_get_dirichlet(NULL, p))
        return alice_probs_get_value(res, p, box, ctx);
    fmpq *parameters = _fmpq_vec_init(alice_probs_boxes(p));
    alice_probs_get_dirichlet(parameters, p);
    alice_value_set_fmpq(res, parameters + box);
    _fmpq_vec_clear(parameters, alice_probs_boxes(p));
    return ALICE_OK;
}

/* A number too long to give exactly is rounded. */
static label label_probability(const alice_probs_t p, slong box, const request *asked)
{
    alice_ctx_t ctx;
    alice_value_t value;
    alice_ctx_init(ctx);
    alice_value_init(value);
    char *text = NULL;
    label res = {"?"};
    if (get_number(value, p, box, ctx) == ALICE_OK &&
        alice_value_get_str(&text, value, ALICE_SHORTEST, ctx) == ALICE_OK)
        res = strlen(text) > LONGEST_ITEM && alice_value_kind(value) == ALICE_RATIONAL
                  ? label_format("about %s", label_value(value, asked).text)
                  : label_verbatim(text, LONGEST_ITEM);
    flint_free(text);
    alice_value_clear(value);
    alice_ctx_clear(ctx);
    return res;
}

/* "north, south, east", or the first few and the last. Each comma is a formula, so that names
 * written from right to left are set one by one and keep their order. */
static label label_list(const alice_probs_t p, bool of_names, const request *asked)
{
    label res = {""};
    if (!p->impl || (of_names && !alice_probs_label(p, 0)))
        return res;
    for (slong i = 0, last = alice_probs_boxes(p) - 1; i <= last; i++) {
        if (i < last && strlen(res.text) > LONGEST_LIST) {
            res = label_format("%s$,$ \u2026", res.text);
            i = last;
        }
        label item = of_names ? label_box(p, i) : label_probability(p, i, asked);
        res = label_format("%s%s%s", res.text, i ? "$,$ " : "", item.text);
    }
    return res;
}

static bool is_unknown(const request *asked)
{
    return asked->probs->impl && alice_probs_get_dirichlet(NULL, asked->probs);
}

static void note_lists(legend *key, bool of_names, const request *asked)
{
    label lists[2] = {label_list(asked->probs, of_names, asked),
                      label_list(asked->probs + 1, of_names, asked)};
    bool differ = asked->probs[1].impl && strcmp(lists[0].text, lists[1].text) != 0;
    const char *what = of_names            ? "boxes"
                       : is_unknown(asked) ? "Dirichlet parameters"
                                           : "probabilities";
    for (int player = 0; player <= differ; player++) {
        const char *owner = player ? "the second player's " : "the first player's ";
        if (lists[player].text[0])
            legend_add_note(
                key, label_format("%s%s: %s", differ ? owner : "", what, lists[player].text));
    }
}

void note_boxes(legend *key, const request *asked)
{
    note_lists(key, true, asked);
    if (request_option(asked, &option_show_game) || is_unknown(asked))
        note_lists(key, false, asked);
    for (const alice_probs_struct *p = asked->probs; p < asked->probs + 2; p++) {
        if (p->impl && alice_probs_has_misses(p)) {
            legend_add_note(key, label_format("a throw may hit no box"));
            break;
        }
    }
}
