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

label label_verbatim(const char *text, size_t most)
{
    label res = {""};
    size_t end = strnlen(text, most), length = 0;
    while (end > 0 && (text[end] & 0xC0) == 0x80) /* within a character */
        end--;
    for (size_t i = 0; i < end; i++) {
        if (text[i] == '$')
            res.text[length++] = '$';
        res.text[length++] = text[i];
    }
    return text[end] ? label_format("%s" ELLIPSIS, res.text) : res;
}

label label_allocation(const alice_alloc_t a)
{
    bool is_long = 2 * a->boxes > LONGEST_ALLOCATION;
    label counts = {""};
    for (slong i = 0, run; i < a->boxes; i += run) {
        if (strlen(counts.text) > LONGEST_ALLOCATION)
            return label_format("$<%s," ELLIPSIS ">$", counts.text);
        for (run = 1; is_long && i + run < a->boxes && a->counts[i + run] == a->counts[i];)
            run++;
        counts = label_format("%s%s%lld", counts.text, i ? "," : "", (long long)a->counts[i]);
        if (run > 1)
            counts = label_format("%s" TIMES "%lld", counts.text, (long long)run);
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

/* As in LaTeX, small Greek letters are italic and capitals upright. */
static void set_letters(typesetter *t, const char *name, size_t length)
{
    static const char greek[] =
        " alpha=α beta=β gamma=γ delta=δ epsilon=ε zeta=ζ eta=η theta=θ iota=ι kappa=κ lambda=λ"
        " mu=μ nu=ν xi=ξ pi=π rho=ρ sigma=σ tau=τ upsilon=υ phi=φ chi=χ psi=ψ omega=ω Gamma=Γ"
        " Delta=Δ Theta=Θ Lambda=Λ Xi=Ξ Pi=Π Sigma=Σ Upsilon=Υ Phi=Φ Psi=Ψ Omega=Ω";
    const char *found = strstr(greek, label_format(" %.*s=", (int)length, name).text);
    if (found)
        set_run(t, found + length + 2, strlen("α"), islower((unsigned char)*name), 0);
    else
        set_run(t, name, length, true, 0);
}

/* Returns what follows the symbol. */
static const char *set_symbol(typesetter *t, const char *text)
{
    const char *end = text;
    while (isalpha((unsigned char)*end))
        end++;
    set_letters(t, text, end - text);
    const char *script = end + (end[0] == '_' && isalnum((unsigned char)end[1]));
    while (isalnum((unsigned char)*end) || *end == '_')
        end++;
    set_run(t, script, end - script, false, -0.18);
    return end;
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
    if (isalpha((unsigned char)*text))
        return set_symbol(t, text);
    while (text[length] && !strchr("$<>-^", text[length]) && !isalpha((unsigned char)text[length]))
        length++;
    set_run(t, text, length, false, 0);
    return text + length;
}

static void set_text(typesetter *t, const char *text)
{
    bool formula = false;
    while (*text) {
        if (!formula && strncmp(text, "$$", 2) == 0) {
            set_run(t, text, 1, false, 0);
            text += 2;
        } else if (*text == '$') {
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

double text_size_within(canvas *c, const char *text, double size, double width)
{
    return fmin(size, width / fmax(1, text_width(c, text, 1)));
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
