/* The game and the claims, from the answer's tree. */
#include "query/script/script.h"

#include <ctype.h>

#include "query/inputs.h"
#include "query/phrases.h"
#include "query/script/checks.h"

enum {
    ENCLOSURE_DIGITS = 30,
    LONGEST_IN_ONE = 4000, /* characters of a second form, by its symbols */
    LONGEST_IN_SEVERAL = 400
};

typedef struct {
    alice_text out;
    answer *owner;
    request *asked;
    const alice_probs_struct *p; /* in all the game's symbols */
    alice_status status;         /* of the first failure, after which nothing counts */
    const char **points;
    slong point_count;
} writer;

/* GP reserves names such as theta and I, so the symbols become x, or x1, x2 and so on. */
static const char *renamed(writer *to, const char *expression)
{
    alice_text text = {0};
    slong symbols = alice_probs_symbols(to->p);
    for (const char *at = expression, *end; *at; at = end) {
        for (end = at + 1;
             isalpha((unsigned char)*at) && (isalnum((unsigned char)*end) || *end == '_');)
            end++;
        slong index = 0;
        size_t length = end - at;
        while (index < symbols && (strncmp(alice_probs_symbol(to->p, index), at, length) != 0 ||
                                   alice_probs_symbol(to->p, index)[length]))
            index++;
        if (index == symbols)
            alice_text_add_part(&text, at, length);
        else
            alice_text_printf(&text, "x%.0ld", (long)index);
    }
    return answer_keep(to->owner, alice_text_take(&text));
}

static const char *value_text(writer *to, const alice_value_t value, alice_style style)
{
    char *text = NULL;
    if (alice_value_kind(value) == ALICE_INFINITE)
        return "oo";
    if (to->status == ALICE_OK)
        to->status = alice_value_get_str(&text, value, style, to->asked->ctx);
    return to->status == ALICE_OK ? renamed(to, answer_keep(to->owner, text)) : "";
}

static const char *decimal_text(writer *to, const alice_value_t value)
{
    char *text = NULL;
    if (to->status == ALICE_OK)
        to->status = alice_value_get_decimal(&text, value, to->asked->digits, to->asked->ctx);
    return to->status == ALICE_OK ? answer_keep(to->owner, text) : "";
}

static const char *alloc_text(writer *to, const alice_alloc_t a)
{
    alice_text text = {0};
    add_allocation(&text, a, false);
    return answer_format(to->owner, "[%s]", answer_keep(to->owner, text.chars));
}

/* Bare symbols that sum to 1 leave the last one no freedom. */
static void add_chances(writer *to, const char *name, const alice_probs_t p, bool may_define)
{
    alice_text list = {0};
    alice_value_t chance;
    alice_value_init(chance);
    const char *text = "";
    bool are_bare = may_define && !alice_probs_has_misses(p);
    for (slong i = 0; i < alice_probs_boxes(p) && to->status == ALICE_OK; i++) {
        to->status = alice_probs_get_value(chance, p, i, to->asked->ctx);
        text = value_text(to, chance, ALICE_SHORTEST);
        are_bare &= *text == 'x' && !text[1 + strspn(text + 1, "0123456789")];
        alice_text_printf(&list, "%s%s", i ? ", " : "", text);
    }
    const char *all = answer_keep(to->owner, alice_text_take(&list));
    if (are_bare && to->status == ALICE_OK)
        alice_text_printf(&to->out, "%s = 1 - vecsum([%.*s]);\n", text,
                          (int)(strlen(all) - strlen(text) - 2), all);
    alice_text_printf(&to->out, "%s = [%s];\n", name, all);
    alice_value_clear(chance);
}

static bool shares_symbol(const alice_probs_t p, const alice_probs_t q)
{
    bool shares = false;
    for (slong i = 0; alice_probs_symbol(p, i) && alice_probs_symbols(q) > 0; i++)
        shares |= strcmp(alice_probs_symbol(p, i),
                         alice_probs_symbol(q, alice_probs_symbols(q) - 1)) == 0;
    return shares;
}

static void add_game(writer *to)
{
    const request *asked = to->asked;
    alice_text_add(&to->out, "\n\\\\ The game: the probabilities of each player's boxes.\n");
    for (slong i = 0; i < alice_probs_symbols(to->p); i++)
        alice_text_printf(&to->out, "\\\\ x%.0ld stands for %s.\n", (long)i,
                          alice_probs_symbol(to->p, i));
    add_chances(to, "p", to->p, true);
    if (asked->probs[1].impl)
        add_chances(to, "q", alice_game_probs(asked->game, 1),
                    !shares_symbol(asked->probs, asked->probs + 1));
    else
        alice_text_add(&to->out, "q = p;\n");
    if (asked->game->impl)
        alice_text_printf(&to->out, "rule = \"%s\";\n", rule_name(alice_game_rule(asked->game)));
    if (asked->game->impl && asked->alloc_count == 2)
        alice_text_printf(&to->out, "a = %s;\nb = %s;\n", alloc_text(to, asked->allocs),
                          alloc_text(to, asked->allocs + 1));
}

/* A list with an entry to a line. The entry has been begun, unless this ends the list. */
static void begin_list(writer *to, const char *comment, const char *name)
{
    alice_text_printf(&to->out, "\n\\\\ %s\n{%s = [", comment, name);
}

static alice_text *begin_entry(writer *to)
{
    alice_text_add(&to->out, to->out.chars[to->out.length - 1] == '[' ? "\n  " : ",\n  ");
    return &to->out;
}

static void end_list(writer *to)
{
    alice_text_add(&to->out, "];}\n");
}

static void add_terms(writer *to, const char *before, const char *expression, const char *after)
{
    alice_text_printf(begin_entry(to), "%s[", before);
    slong depth = 0;
    for (const char *c = expression; *c; c++) {
        depth += (*c == '(') - (*c == ')');
        if (depth == 0 && c > expression && (*c == '+' || *c == '-'))
            alice_text_add(&to->out, ", ");
        alice_text_add_char(&to->out, *c);
    }
    alice_text_printf(&to->out, "]%s", after);
}

/* The short form, and the expanded one unless GP would take long to reduce it. */
static void add_forms(writer *to, const char *before, const node *item, const char *after)
{
    size_t longest = alice_probs_symbols(to->p) > 2 ? LONGEST_IN_SEVERAL : LONGEST_IN_ONE;
    const char *brief = value_text(to, item->value, ALICE_SHORTEST);
    const char *whole =
        strlen(brief) < longest ? value_text(to, item->value, ALICE_EXPANDED) : brief;
    add_terms(to, before, brief, after);
    if (strlen(whole) < longest && strcmp(whole, brief) != 0)
        add_terms(to, before, whole, after);
}

static void add_values(writer *to, const char *subject, const node *object)
{
    for (const struct member *each = object->members; each < object->members + object->length;
         each++)
        if (each->node->kind == ALICE_NODE_VALUE)
            add_forms(to, answer_format(to->owner, "[%s\"%s\", ", subject, each->key), each->node,
                      "]");
}

static void claim_means(writer *to, const node *root)
{
    const node *row;
    begin_list(to, "The claims, as [allocation, quantity, the terms of its value].", "claims");
    for (slong i = 0; (row = alice_node_member(alice_node_get(root, "rows"), i)); i++)
        add_values(to,
                   answer_format(to->owner, "%s, ",
                                 alloc_text(to, alice_node_get(row, "allocation")->allocation)),
                   row);
    end_list(to);
}

static void claim_payoff(writer *to, const node *root)
{
    begin_list(to, "The claims about a against b, as [quantity, the terms of its value].",
               "claims");
    add_values(to, "", root);
    end_list(to);
}

static const char *point_text(writer *to, const node *at)
{
    const char *decimal = decimal_text(to, at->value);
    if (alice_value_kind(at->value) == ALICE_RATIONAL) {
        const char *exact = value_text(to, at->value, ALICE_EXPANDED);
        return answer_format(to->owner, "[x - (%s), %s, %s, \"%s\"]", exact, exact, exact, decimal);
    }
    const char *polynomial = value_text(to, at->value, ALICE_POLYNOMIAL);
    char *lower = NULL, *upper = NULL;
    if (to->status == ALICE_OK)
        to->status =
            alice_value_get_bounds(&lower, &upper, at->value, ENCLOSURE_DIGITS, to->asked->ctx);
    return to->status != ALICE_OK ? ""
                                  : answer_format(to->owner, "[%s, %s, %s, \"%s\"]", polynomial,
                                                  answer_keep(to->owner, lower),
                                                  answer_keep(to->owner, upper), decimal);
}

/* The point's place in the list, from 1, or 0 for an unbounded end. New points come in order. */
static long point_index(writer *to, const node *at)
{
    if (at->kind == ALICE_NODE_NULL)
        return 0;
    const char *text = point_text(to, at);
    for (slong i = to->point_count; i > 0; i--)
        if (strcmp(to->points[i - 1], text) == 0)
            return (long)i;
    to->points = alice_grow(to->points, to->point_count, sizeof(char *));
    to->points[to->point_count++] = text;
    return (long)to->point_count;
}

static const char *label_text(writer *to, const node *interval)
{
    const node *strategy = alice_node_get(interval, "strategy"), *play;
    if (!strategy)
        return answer_format(to->owner, "%ld", (long)alice_node_get(interval, "sign")->integer);
    alice_text text = {0};
    for (slong i = 0; (play = alice_node_member(strategy, i)); i++)
        alice_text_printf(
            &text, "%s[%s, %s]", i ? ", " : "",
            alloc_text(to, alice_node_get(play, "allocation")->allocation),
            value_text(to, alice_node_get(play, "probability")->value, ALICE_SHORTEST));
    return answer_format(to->owner, "[%s]", answer_keep(to->owner, alice_text_take(&text)));
}

static void add_pieces(writer *to, const node *root, const char *comment)
{
    const node *range = alice_node_get(root, "range"), *interval;
    const node *ends[2] = {range ? alice_node_get(range, "from") : NULL,
                           range ? alice_node_get(range, "to") : NULL};
    for (int k = 0; k < 2; k++)
        alice_text_printf(&to->out, k ? "%s];\n" : "range = [%s, ",
                          ends[k] && ends[k]->kind == ALICE_NODE_VALUE
                              ? value_text(to, ends[k]->value, ALICE_EXPANDED)
                          : k ? "oo"
                              : "-oo");
    begin_list(to, comment, "pieces");
    for (slong i = 0; (interval = alice_node_member(alice_node_get(root, "intervals"), i)); i++) {
        const node *gaps = alice_node_get(interval, "gaps"),
                   *from = alice_node_get(interval, "from");
        for (slong k = 0; from; k++) {
            const node *gap = gaps ? alice_node_member(gaps, k) : NULL;
            long first = point_index(to, from);
            long last =
                point_index(to, gap ? alice_node_get(gap, "from") : alice_node_get(interval, "to"));
            alice_text_printf(begin_entry(to), "[%ld, %ld, %s]", first, last,
                              label_text(to, interval));
            from = gap ? alice_node_get(gap, "to") : NULL;
        }
    }
    end_list(to);
    begin_list(to,
               "The points, as [minimal polynomial, lower, upper, decimal]. Point 0 is infinite.",
               "points");
    for (slong i = 0; i < to->point_count; i++)
        alice_text_add(begin_entry(to), to->points[i]);
    end_list(to);
}

static void claim_critical(writer *to, const node *root)
{
    add_pieces(to, root, "The sign of a's advantage between two points, as [from, to, sign].");
    const node *advantage = alice_node_get(root, "advantage"),
               *extrema = alice_node_get(root, "extrema"), *each;
    begin_list(to, "The terms of the advantage.", "forms");
    if (advantage)
        add_forms(to, "", advantage, "");
    end_list(to);
    begin_list(to, "All its zeros, as [point, multiplicity].", "zeros");
    for (slong i = 0; (each = alice_node_member(alice_node_get(root, "zeros"), i)); i++)
        alice_text_printf(
            begin_entry(to), "[%ld, %ld]", point_index(to, each),
            (long)alice_node_member(alice_node_get(root, "multiplicities"), i)->integer);
    end_list(to);
    begin_list(to, "All its local extrema, as [kind, point, value].", "extrema");
    for (slong i = 0; (each = alice_node_member(extrema, i)); i++)
        alice_text_printf(begin_entry(to), "[\"%s\", %s, \"%s\"]",
                          alice_node_get(each, "kind")->string,
                          point_text(to, alice_node_get(each, "at")),
                          decimal_text(to, alice_node_get(each, "value")->value));
    end_list(to);
}

static void claim_cutoffs(writer *to, const node *root)
{
    alice_text_printf(&to->out, "counters = %ld;\n",
                      (long)alice_node_get(root, "counters")->integer);
    add_pieces(to, root,
               "Optimal play between two points, as [from, to, [[allocation, chance], ...]].");
}

alice_status attach_script(answer *res, request *asked)
{
    static const struct {
        const char *command;
        void (*claim)(writer *to, const node *root);
        const char *points, *checks;
    } kinds[] = {{"expect", claim_means, "", script_expect},
                 {"payoff", claim_payoff, "", script_payoff},
                 {"critical", claim_critical, script_points, script_critical},
                 {"cutoffs", claim_cutoffs, script_points, script_cutoffs}};
    int k = 0;
    while (k < 3 && strcmp(kinds[k].command, asked->command->name) != 0)
        k++;
    writer to = {.owner = res,
                 .asked = asked,
                 .p = asked->game->impl ? alice_game_probs(asked->game, 0) : asked->probs};
    alice_text_printf(&to.out, "\\\\ The answer of alice %s to one question of '%s'.\n%s",
                      alice_version(), kinds[k].command, script_start);
    add_game(&to);
    kinds[k].claim(&to, res->root);
    alice_text_printf(&to.out,
                      "\n%s\n%s%s\\\\ The checks.\n%sprint(\"Every claim holds.\");\nquit(0);\n",
                      script_rules, kinds[k].points, *kinds[k].points ? "\n" : "", kinds[k].checks);
    res->attachment = answer_keep(res, to.out.chars);
    flint_free(to.points);
    return to.status;
}
