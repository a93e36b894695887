#include "cli/plot/text.h"

#include <ctype.h>
#include <stdarg.h>

#define MINUS "\u2212"
#define ELLIPSIS "\u2026"

enum {
    LONGEST_ALLOCATION = 40
};

label label_format(const char *text, ...)
{
    label res;
    va_list arguments;
    va_start(arguments, text);
    vsnprintf(res.text, sizeof res.text, text, arguments);
    va_end(arguments);
    return res;
}

label label_allocation(const alice_alloc_t a)
{
    label counts = {""};
    for (slong i = 0; i < a->boxes; i++) {
        if (strlen(counts.text) > LONGEST_ALLOCATION)
            return label_format("$<%s," ELLIPSIS ">$", counts.text);
        counts = label_format("%s%s%lld", counts.text, i ? "," : "", (long long)a->counts[i]);
    }
    return label_format("$<%s>$", counts.text);
}

/* Sets text along the x axis, or only measures it. */
typedef struct {
    canvas *c;
    double size;
    colour ink;
    bool visible;
    double x;
} typesetter;

/* `rise` is in ems. Raised or lowered text is smaller. */
static void set_run(typesetter *t, const char *text, size_t length, bool italic, double rise)
{
    label run = label_format("%.*s", (int)length, text);
    type_style style = {t->size * (rise != 0 ? 0.72 : 1), italic, t->ink};
    if (t->visible)
        canvas_text(t->c, run.text, (point){t->x, -rise * t->size}, style);
    t->x += canvas_text_width(t->c, run.text, style);
}

/* Few text fonts have angle brackets. */
static void set_bracket(typesetter *t, bool opening)
{
    double em = t->size, tip = opening ? 0.09 : 0.27, ends = 0.36 - tip;
    if (t->visible) {
        path_move(t->c, (point){t->x + ends * em, -0.76 * em});
        path_line(t->c, (point){t->x + tip * em, -0.28 * em});
        path_line(t->c, (point){t->x + ends * em, 0.2 * em});
        canvas_stroke(t->c, (pen){t->ink, 0.045 * em, 0});
    }
    t->x += 0.36 * em;
}

/* Sets the first item of a formula, and returns what follows it. */
static const char *set_item(typesetter *t, const char *text)
{
    static const char digits[] = "0123456789";
    size_t length = 0;
    if (*text == '<' || *text == '>') {
        set_bracket(t, *text == '<');
        return text + 1;
    }
    if (*text == '-' || *text == '^') {
        bool raised = *text == '^';
        text += raised;
        if (*text == '-') {
            set_run(t, MINUS, strlen(MINUS), false, raised ? 0.4 : 0);
            text++;
        }
        length = raised ? strspn(text, digits) : 0;
        set_run(t, text, length, false, 0.4);
        return text + length;
    }
    while (isalpha((unsigned char)text[length]))
        length++;
    if (length > 0) {
        set_run(t, text, length, true, 0);
        text += length;
        length = strspn(text, digits);
        set_run(t, text, length, false, -0.18);
        return text + length;
    }
    while (text[length] && !strchr("$<>-^", text[length]) && !isalpha((unsigned char)text[length]))
        length++;
    set_run(t, text, length, false, 0);
    return text + length;
}

static void set_text(typesetter *t, const char *text)
{
    bool formula = false;
    while (*text) {
        if (*text == '$') {
            formula = !formula;
            text++;
        } else if (formula) {
            text = set_item(t, text);
        } else {
            size_t length = strcspn(text, "$");
            set_run(t, text, length, false, 0);
            text += length;
        }
    }
}

double text_width(canvas *c, const char *text, double size)
{
    typesetter t = {c, size, BLACK, false, 0};
    set_text(&t, text);
    return t.x;
}

void text_draw(canvas *c, const char *text, placement where)
{
    double drop = 0.3 * where.size;
    point baseline = {where.at.x + drop * sin(where.angle), where.at.y + drop * cos(where.angle)};
    typesetter t = {c, where.size, where.ink, true, -where.align * text_width(c, text, where.size)};
    canvas_shift(c, baseline, where.angle);
    set_text(&t, text);
    canvas_restore(c);
}
