#include "query/statement.h"

#include "query/options.h"
#include "query/script/script.h"

enum {
    BOXES_SHOWN = 40, /* beyond which the middle of the list is left out */
    LONGEST_FRACTION = 15,
    DIGITS_SHOWN = 7
};

/* A player's probabilities, with their Dirichlet parameters if they are unknown. */
typedef struct {
    const alice_probs_struct *p;
    fmpq *parameters; /* or NULL */
} stated;

static stated state(const alice_probs_t p)
{
    stated res = {p, NULL};
    if (alice_probs_get_dirichlet(NULL, p))
        alice_probs_get_dirichlet(res.parameters = _fmpq_vec_init(alice_probs_boxes(p)), p);
    return res;
}

static void stated_clear(stated *boxes)
{
    if (boxes->parameters)
        _fmpq_vec_clear(boxes->parameters, alice_probs_boxes(boxes->p));
}

/* The probability or parameter of a box, or the chance of a miss. If `brief`, a long fraction
 * becomes a decimal. */
static alice_status chance_text(const char **res, answer *owner, const stated *boxes, slong box,
                                bool brief, request *asked)
{
    alice_value_t chance;
    alice_value_init(chance);
    char *text = NULL;
    alice_status status = ALICE_OK;
    if (boxes->parameters)
        alice_value_set_fmpq(chance, boxes->parameters + box);
    else
        status = alice_probs_get_value(chance, boxes->p, box, asked->ctx);
    if (status == ALICE_OK)
        status = alice_value_get_str(&text, chance, ALICE_SHORTEST, asked->ctx);
    *res = status == ALICE_OK ? answer_keep(owner, text) : "";
    if (brief && alice_value_kind(chance) == ALICE_RATIONAL && strlen(*res) > LONGEST_FRACTION) {
        status = alice_value_get_decimal(&text, chance, DIGITS_SHOWN, asked->ctx);
        *res = status == ALICE_OK ? answer_format(owner, "about %s", answer_keep(owner, text)) : "";
    }
    alice_value_clear(chance);
    return status;
}

static node *node_labels(answer *res, const alice_probs_t p)
{
    node *labels = alice_probs_label(p, 0) ? node_list(res) : node_null(res);
    for (slong i = 0; alice_probs_label(p, i); i++)
        node_append(labels, node_string(res, alice_probs_label(p, i)));
    return labels;
}

static alice_status put_player(answer *res, node *game, int player, request *asked)
{
    const alice_probs_struct *p = asked->probs + player;
    stated said = state(p);
    node *chances = node_put(game,
                             said.parameters ? "dirichlet"
                             : player        ? "q"
                                             : "p",
                             node_list(res));
    node_put(game, player ? "q_labels" : "labels", node_labels(res, p));
    slong boxes = alice_probs_boxes(p);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < boxes + alice_probs_has_misses(p) && status == ALICE_OK; i++) {
        const char *text;
        status = chance_text(&text, res, &said, i, false, asked);
        if (i < boxes)
            node_append(chances, node_expression(res, text));
        else
            node_put(game, player ? "q_miss" : "miss", node_expression(res, text));
    }
    stated_clear(&said);
    return status;
}

/* "north (7/10), south (3/10)", or either half of each. */
static alice_status describe_player(answer *res, const char *owner, const alice_probs_t p,
                                    request *asked)
{
    bool has_labels = alice_probs_label(p, 0);
    bool shows_chances =
        request_option(asked, &option_show_game) || alice_probs_get_observed(NULL, p);
    if (!has_labels && !shows_chances)
        return ALICE_OK;
    slong boxes = alice_probs_boxes(p);
    stated given = state(p);
    alice_text said = {0};
    alice_status status = ALICE_OK;
    for (slong i = 0; i < boxes && status == ALICE_OK; i++) {
        if (boxes > BOXES_SHOWN && i == BOXES_SHOWN / 2) {
            alice_text_add(&said, ", ...");
            i = boxes - 2;
        }
        const char *chance = "";
        if (shows_chances)
            status = chance_text(&chance, res, &given, i, true, asked);
        bool both = has_labels && shows_chances;
        alice_text_add(&said, answer_format(res, "%s%s%s%s%s", i ? ", " : "",
                                            has_labels ? alice_probs_label(p, i) : "",
                                            both ? " (" : "", chance, both ? ")" : ""));
    }
    const char *miss = NULL;
    if (status == ALICE_OK && shows_chances && alice_probs_has_misses(p))
        status = chance_text(&miss, res, &given, boxes, true, asked);
    answer_note(
        res,
        answer_format(res, "%s %s%s %s.%s", owner,
                      boxes == 1 ? "one box" : answer_format(res, "%ld boxes", (long)boxes),
                      given.parameters && shows_chances
                          ? (boxes == 1 ? " has the Dirichlet parameter"
                                        : " have unknown probabilities, with Dirichlet parameters")
                      : has_labels ? ":"
                      : boxes == 1 ? " has probability"
                                   : " have probabilities",
                      answer_keep(res, alice_text_take(&said)),
                      miss ? answer_format(res, " A throw misses with chance %s.", miss) : ""));
    stated_clear(&given);
    if (has_labels) {
        column heading = {*owner == 'T' ? "boxes" : answer_format(res, "%s boxes", owner), NULL,
                          SHOW_BOTH};
        table_add(answer_table(res, FORMAT_LATEX, &heading, 1), node_labels(res, p));
    }
    return status;
}

/* Says why a mean or variance is infinite, which with unknown probabilities is far from plain. */
static void explain_infinity(answer *res, const alice_probs_t p)
{
    bool has_infinity = false;
    for (slong i = 0; i < res->node_count; i++)
        has_infinity |= res->nodes[i]->kind == ALICE_NODE_VALUE &&
                        alice_value_kind(res->nodes[i]->value) == ALICE_INFINITE;
    if (has_infinity && alice_probs_get_dirichlet(NULL, p))
        answer_note(res, "Every box is cleared in the end, but one seldom seen may be very "
                         "unlikely. A counter in a box with a Dirichlet parameter of 1 or less "
                         "makes the mean infinite, and 2 or less the variance. Quantiles are "
                         "always finite.");
}

/* Moves the elements from `first` on to position `to`, ahead of those that were there. */
static void move_forward(void *array, slong length, size_t size, slong first, slong to)
{
    char *bytes = array, *moved = alice_array(length - first, size);
    memcpy(moved, bytes + first * size, (length - first) * size);
    memmove(bytes + (to + length - first) * size, bytes + to * size, (first - to) * size);
    memcpy(bytes + to * size, moved, (length - first) * size);
    flint_free(moved);
}

alice_status build_answer(answer *res, request *asked)
{
    bool has_script = request_option(asked, &option_script);
    alice_status status = has_script ? prepare_script(asked) : ALICE_OK;
    if (status == ALICE_OK)
        status = asked->command->build(res, asked);
    if (status == ALICE_OK && has_script)
        status = attach_script(res, asked);
    int players = !asked->probs[0].impl ? 0 : asked->probs[1].impl ? 2 : 1;
    if (status != ALICE_OK || players == 0)
        return status;
    slong members = res->root->length, blocks = res->block_count;
    if (request_wants(asked, "game", PART_TREE)) {
        node *game = node_put(res->root, "game", node_object(res));
        for (int player = 0; player < players && status == ALICE_OK; player++)
            status = put_player(res, game, player, asked);
        move_forward(res->root->members, members + 1, sizeof *res->root->members, members, 1);
    }
    if (asked->parts & PART_LAYOUT) {
        for (int player = 0; player < players && status == ALICE_OK; player++)
            status = describe_player(res,
                                     players == 1 ? "The"
                                     : player     ? "II's"
                                                  : "I's",
                                     asked->probs + player, asked);
        if (res->block_count > blocks)
            move_forward(res->blocks, res->block_count, sizeof(block *), blocks, 0);
        explain_infinity(res, asked->probs);
    }
    return status;
}
