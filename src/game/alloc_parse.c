/* Reading allocations: counts in order, or by label. */
#include "base/memory.h"
#include "game/alloc.h"
#include "game/expression.h"
#include "game/text.h"

static bool is_operator(char c)
{
    return c && strchr("+-*/^", c);
}

/* A count ends at a comma, a semicolon, a repeat, or a space that is not within arithmetic. */
static const char *count_end(const char *text)
{
    const char *at = text;
    for (slong depth = 0; *at && *at != ',' && *at != ';'; at++) {
        const char *next = alice_skip_spaces(at);
        bool joins = at > text && (is_operator(at[-1]) || (is_operator(*next) && next[1] == ' '));
        if (depth == 0 && ((next > at && !joins) || alice_is_repeat(text, at)))
            break;
        depth += (*at == '(') - (*at == ')');
        at = FLINT_MAX(at, next - 1);
    }
    return at;
}

static bool has_name(const char *text)
{
    while (*text && !alice_is_letter(*text))
        text++;
    return *text;
}

/* Reads the count at `*text` and steps over it. One past the limit stands for any larger. */
static bool read_count(slong *res, alice_named_counts *named, const char **text, alice_ctx_t ctx)
{
    const char *start = *text, *end = *text = count_end(start);
    if (alice_read_digits(res, start, ALICE_MAX_COUNTERS) == end)
        return end > start;
    char *typed = memcpy(alice_array(end - start + 1, 1), start, end - start);
    fmpq_t x;
    fmpq_init(x);
    /* 10-3x2 could repeat the 3 or the difference. */
    bool is_plain = !(*end == 'x' && end[-1] != ')' && strpbrk(typed, "+-")) && !strchr(typed, '%');
    bool is_number = is_plain && alice_fmpq_set_str(x, typed, ctx) == ALICE_OK;
    bool is_whole = is_number && fmpz_is_one(fmpq_denref(x)) && fmpq_sgn(x) >= 0;
    *res = fmpq_cmp_ui(x, ALICE_MAX_COUNTERS) > 0 ? ALICE_MAX_COUNTERS + 1
           : is_whole                             ? fmpz_get_si(fmpq_numref(x))
                                                  : 0;
    fmpq_clear(x);
    char *spelt = alice_transliterate(typed);
    flint_free(typed);
    if (!named || !is_plain || is_number || !has_name(spelt)) {
        flint_free(spelt);
        return is_whole;
    }
    *res = ~named->length;
    named->texts = alice_grow(named->texts, named->length, sizeof(char *));
    named->texts[named->length++] = spelt;
    return true;
}

/* Steps over what separates two counts. False unless another count follows, or the text ends. */
static bool skip_separator(const char **text)
{
    const char *end = *text, *next = alice_skip_spaces(end);
    bool is_marked = *next == ',' || *next == ';';
    *text = is_marked ? alice_skip_spaces(next + 1) : next;
    return is_marked ? **text != '\0' : next > end || !*next;
}

static alice_status read_in_order(alice_alloc_t res, alice_named_counts *named, const char *text,
                                  alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    slong total = 0;
    do {
        slong count, times = 1;
        bool is_read = read_count(&count, named, &text, ctx);
        if (is_read && *text == 'x')
            text = alice_read_digits(&times, text + 1, ALICE_MAX_BOXES);
        if (!is_read || times == 0 || !skip_separator(&text))
            return alice_fail(ctx, ALICE_INVALID,
                              "box %ld needs a whole number of counters, 0 or more, as in 2,1,0",
                              (long)res->boxes + 1);
        status = alice_check_counters(total += FLINT_MAX(count, 0) * times, ctx);
        if (status == ALICE_OK)
            status = alice_check_boxes(res->boxes + times, ctx);
        for (; status == ALICE_OK && times > 0; times--) {
            res->counts = alice_grow(res->counts, res->boxes, sizeof *res->counts);
            res->counts[res->boxes++] = count;
        }
    } while (status == ALICE_OK && *text);
    return status;
}

/* The box whose label and "=" start the text, or -1. A label may hold any sign, so the longest
 * that fits is taken. */
static slong find_box(const char **rest, const char *text, const alice_probs_t p)
{
    slong found = -1;
    *rest = text;
    for (slong i = 0; i < p->impl->boxes; i++) {
        const char *label = p->impl->labels[i];
        size_t length = strlen(label);
        const char *end = strncmp(text, label, length) == 0
                              ? alice_after(alice_skip_spaces(text + length), "=")
                              : NULL;
        if (end && end > *rest) {
            *rest = end;
            found = i;
        }
    }
    return found;
}

static alice_status refuse_label(const char *text, const alice_probs_t p, alice_ctx_t ctx)
{
    alice_text labels = {0};
    for (slong i = 0; i < p->impl->boxes; i++) {
        alice_text_add(&labels, i ? ", " : "");
        alice_text_add(&labels, p->impl->labels[i]);
    }
    alice_ctx_set_message(ctx, "no label and = begins '%s'; the labels are %s",
                          alice_quote(text).chars, alice_quote(labels.chars).chars);
    flint_free(labels.chars);
    return ALICE_INVALID;
}

static alice_status read_by_label(alice_alloc_t res, alice_named_counts *named, const char *text,
                                  const alice_probs_struct *p, alice_ctx_t ctx)
{
    if (!p || !p->impl->labels)
        return alice_fail(ctx, ALICE_INVALID,
                          "the boxes have no labels; name them with --labels, or give the counts "
                          "in order, as in 2,1,0");
    res->boxes = p->impl->boxes;
    res->counts = alice_array(2 * res->boxes, sizeof *res->counts);
    slong *times_named = res->counts + res->boxes;
    while (*text) {
        slong box = find_box(&text, text, p);
        if (box < 0)
            return refuse_label(text, p, ctx);
        alice_excerpt label = alice_quote(p->impl->labels[box]);
        if (times_named[box]++)
            return alice_fail(ctx, ALICE_INVALID, "box '%s' is named twice", label.chars);
        if (!read_count(res->counts + box, named, &text, ctx) || !skip_separator(&text))
            return alice_fail(ctx, ALICE_INVALID,
                              "box '%s' needs a whole number of counters, 0 or more", label.chars);
    }
    slong total = 0;
    for (slong i = 0; i < res->boxes; i++)
        total += FLINT_MAX(res->counts[i], 0);
    return alice_check_counters(total, ctx);
}

alice_status alice_alloc_read_named(alice_alloc_t a, alice_named_counts *named, const char *text,
                                    const alice_probs_t p, alice_ctx_t ctx)
{
    char *inside = alice_unwrap(text);
    alice_alloc_t made;
    alice_alloc_init(made);
    alice_status status = alice_check_nesting(text, ctx);
    if (status == ALICE_OK)
        status = strchr(inside, '=') ? read_by_label(made, named, inside, p, ctx)
                                     : read_in_order(made, named, inside, ctx);
    if (status == ALICE_OK)
        alice_alloc_set_counts(a, made->counts, made->boxes);
    else
        alice_ctx_set_message(ctx, "allocation '%s': %s", alice_quote(text).chars,
                              alice_ctx_message(ctx));
    alice_alloc_clear(made);
    flint_free(inside);
    return status;
}

alice_status alice_alloc_read(alice_alloc_t a, const char *text, const alice_probs_t p,
                              alice_ctx_t ctx)
{
    return alice_alloc_read_named(a, NULL, text, p, ctx);
}

alice_status alice_alloc_set_str(alice_alloc_t a, const char *text, alice_ctx_t ctx)
{
    return alice_alloc_read(a, text, NULL, ctx);
}
