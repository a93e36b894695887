#include "query/render/formula.h"

#include <ctype.h>

#include "query/strings.h"

/* Upper estimates for Computer Modern, in digits. */
static const double sign_width = 2.5, bracket_width = 0.8, script_width = 0.85;

enum {
    DIGITS_IN_PIECE = 5
};

void formula_clear(formula *f)
{
    for (slong i = 0; i < f->definition_count; i++)
        flint_free(f->definitions[i].expression);
    flint_free(f->definitions);
    flint_free(f->text.chars);
    flint_free(f->pieces);
    *f = (formula){0};
}

void formula_add(formula *f, const char *latex, double width, joint before)
{
    if (before != JOINT_NONE || f->length == 0) {
        f->pieces = alice_grow(f->pieces, f->length, sizeof *f->pieces);
        f->pieces[f->length++] = (formula_piece){f->text.length, 0, before};
    }
    f->pieces[f->length - 1].width += width;
    f->width += width;
    alice_text_add(&f->text, latex);
}

static double letter_width(char c)
{
    return strchr("mwMW%@&#", c) ? 2.2 : isupper((unsigned char)c) ? 1.8 : 1.2;
}

static void add_character(formula *f, char c, double width)
{
    formula_add(f, (char[]){c, '\0'}, width, JOINT_NONE);
}

static void add_digits(formula *f, const char *digits, size_t length, joint before)
{
    for (size_t i = 0; i < length; i++) {
        if (i % DIGITS_IN_PIECE == 0)
            formula_add(f, "", 0, i ? JOINT_DIGITS : before);
        add_character(f, digits[i], 1);
    }
}

static void add_script(formula *f, char mark, const char *text, size_t length)
{
    add_character(f, mark, 0.1);
    formula_add(f, length > 1 ? "{" : "", 0, JOINT_NONE);
    for (size_t i = 0; i < length; i++) {
        formula_add(f, text[i] == '_' ? "\\" : "", 0, JOINT_NONE);
        add_character(f, text[i], isdigit((unsigned char)text[i]) ? script_width : 1.6);
    }
    formula_add(f, length > 1 ? "}" : "", 0, JOINT_NONE);
}

static bool is_greek(const char *name, size_t length)
{
    static const char letters[] =
        " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
        " upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ";
    char word[16];
    if (length > 8)
        return false;
    snprintf(word, sizeof word, " %.*s ", (int)length, name);
    return strstr(letters, word) != NULL;
}

/* p1 and p_1 have a subscript, alpha is Greek, and a longer name is set as one word. */
static void add_symbol(formula *f, const char *name, size_t length, joint before)
{
    size_t stem = 0;
    while (stem < length && isalpha((unsigned char)name[stem]))
        stem++;
    bool greek = is_greek(name, stem), is_word = !greek && stem != 1;
    formula_add(f, greek ? "\\" : is_word ? "\\,\\mathit{" : "", greek ? 1.7 : is_word, before);
    for (size_t i = 0; i < stem; i++)
        add_character(f, name[i], greek ? 0 : letter_width(name[i]));
    size_t script = stem + (stem + 1 < length && name[stem] == '_');
    formula_add(f, is_word ? "}" : greek && script == length ? " " : "", 0, JOINT_NONE);
    if (script < length)
        add_script(f, '_', name + script, length - script);
}

static const char *skip(const char *text, const char *end, bool letters)
{
    while (text < end && (isdigit((unsigned char)*text) ||
                          (letters ? isalpha((unsigned char)*text) || *text == '_' : *text == '.')))
        text++;
    return text;
}

/* Plain brackets, unlike \left and \right, may span lines. */
static void add_inline(formula *f, const char *text, const char *end)
{
    joint next = JOINT_NONE;
    for (const char *start = text, *stop; text < end; text = stop) {
        joint before = next;
        next = JOINT_NONE;
        stop = text + 1;
        if (isdigit((unsigned char)*text)) {
            stop = skip(text, end, false);
            if (before == JOINT_FACTOR)
                formula_add(f, "\\cdot", 1.5, JOINT_NONE);
            add_digits(f, text, stop - text, before);
        } else if (isalpha((unsigned char)*text) || *text == '_') {
            stop = skip(text, end, true);
            add_symbol(f, text, stop - text, before);
        } else if (*text == '^') {
            stop = skip(stop, end, false);
            add_script(f, '^', text + 1, stop - text - 1);
        } else if (*text == '*') {
            next = JOINT_FACTOR;
        } else if (*text == '+' || *text == '-') {
            bool is_binary = text > start && text[-1] != '(';
            formula_add(f, *text == '+' ? "+" : "-", sign_width, is_binary ? JOINT_TERM : before);
        } else if (*text != ' ') {
            formula_add(f, (char[]){*text, '\0'}, strchr("()", *text) ? bracket_width : 2.7,
                        before);
        }
    }
}

/* The first of these characters outside brackets, or `end`. */
static const char *find_outside(const char *text, const char *end, const char *wanted)
{
    for (slong depth = 0; text < end; text++) {
        depth += (*text == '(') - (*text == ')');
        if (depth == 0 && strchr(wanted, *text))
            break;
    }
    return text;
}

static void drop_outer_brackets(const char **text, const char **end)
{
    if (**text == '(' && find_outside(*text, *end, ")") == *end - 1) {
        ++*text;
        --*end;
    }
}

static void add_fraction(formula *f, const char *from[2], const char *to[2], double widest,
                         slong *names)
{
    formula parts[2];
    memset(parts, 0, sizeof parts);
    for (int i = 0; i < 2; i++) {
        drop_outer_brackets(&from[i], &to[i]);
        formula_add(&parts[i], "", 0, JOINT_NONE);
        add_inline(&parts[i], from[i], to[i]);
    }
    double width = fmax(parts[0].width, parts[1].width) + 0.5;
    bool named = width + sign_width > widest;
    *names += named;
    formula_add(f, "\\frac", named ? 5 : width, JOINT_NONE);
    for (int i = 0; i < 2; i++) {
        const char *latex = parts[i].text.chars;
        if (named) {
            f->definitions =
                alice_grow(f->definitions, f->definition_count, sizeof *f->definitions);
            struct definition *made = &f->definitions[f->definition_count++];
            snprintf(made->name, sizeof made->name, "%c_{%ld}", "ND"[i], (long)*names);
            made->expression = copy_part(from[i], to[i] - from[i]);
            latex = made->name;
        }
        add_character(f, '{', 0);
        formula_add(f, latex, 0, JOINT_NONE);
        add_character(f, '}', 0);
        formula_clear(&parts[i]);
    }
}

void formula_add_expression(formula *f, const char *expression, double widest, slong *names)
{
    const char *end = expression + strlen(expression);
    for (const char *term = expression, *stop; term < end; term = stop) {
        const char *body = term + (*term == '+' || *term == '-');
        stop = find_outside(body, end, "+-");
        if (body > term)
            formula_add(f, *term == '+' ? "+" : "-", sign_width,
                        term > expression ? JOINT_TERM : JOINT_NONE);
        const char *slash = find_outside(body, stop, "/");
        if (slash + 1 < stop && find_outside(slash + 1, stop, "*/") == stop)
            add_fraction(f, (const char *[]){body, slash + 1}, (const char *[]){slash, stop},
                         widest, names);
        else
            add_inline(f, body, stop);
    }
}

void formula_add_decimal(formula *f, const char *decimal)
{
    if (*decimal == '-')
        add_character(f, *decimal++, 1.6);
    if (strcmp(decimal, "inf") == 0) {
        formula_add(f, "\\infty", 2, JOINT_NONE);
        return;
    }
    size_t length = strcspn(decimal, "e");
    add_digits(f, decimal, length, JOINT_NONE);
    if (decimal[length]) {
        const char *exponent = decimal + length + 1 + (decimal[length + 1] == '+');
        formula_add(f, "\\times10", sign_width + 2, JOINT_TERM);
        add_script(f, '^', exponent, strlen(exponent));
    }
}

void formula_add_allocation(formula *f, const alice_alloc_t a)
{
    formula_add(f, "\\langle ", bracket_width, JOINT_NONE);
    for (slong i = 0; i < a->boxes; i++) {
        char count[24];
        int length = snprintf(count, sizeof count, "%ld", (long)a->counts[i]);
        formula_add(f, count, length, i ? JOINT_TERM : JOINT_NONE);
        formula_add(f, i + 1 < a->boxes ? "," : "\\rangle", 0.9, JOINT_NONE);
    }
}

static const char *text_escape(char c)
{
    static const char special[] = "\\{}$&#%_^~<>|";
    static const char *const escapes[] = {"\\textbackslash{}",
                                          "\\{",
                                          "\\}",
                                          "\\$",
                                          "\\&",
                                          "\\#",
                                          "\\%",
                                          "\\_",
                                          "\\^{}",
                                          "\\~{}",
                                          "\\textless{}",
                                          "\\textgreater{}",
                                          "\\textbar{}"};
    const char *found = strchr(special, c);
    return found ? escapes[found - special] : iscntrl((unsigned char)c) ? " " : NULL;
}

void formula_add_text(formula *f, const char *text)
{
    for (const char *start = text; *text;) {
        formula_add(f, "\\text{", 0, text > start ? JOINT_TERM : JOINT_NONE);
        do {
            const char *escape = text_escape(*text);
            if (escape)
                formula_add(f, escape, 1.7, JOINT_NONE);
            else
                add_character(f, *text, letter_width(*text) - 0.1);
        } while (*text++ != ' ' && *text);
        add_character(f, '}', 0);
    }
}

slong formula_line_end(const formula *f, slong start, double width)
{
    /* The last break of each kind that fits. The gentlest is taken, if it fills enough. */
    slong last[JOINT_DIGITS + 1] = {0}, end = start + 1;
    for (double used = f->pieces[start].width; end < f->length; end++) {
        if (used >= width / 4)
            last[f->pieces[end].before] = end;
        used += f->pieces[end].width;
        if (used > width)
            return last[JOINT_TERM]     ? last[JOINT_TERM]
                   : last[JOINT_FACTOR] ? last[JOINT_FACTOR]
                                        : end;
    }
    return end;
}

void formula_write(alice_text *out, const formula *f, slong start, slong end)
{
    if (start == end)
        return;
    size_t from = f->pieces[start].start;
    size_t to = end < f->length ? f->pieces[end].start : f->text.length;
    alice_text_add_part(out, f->text.chars + from, to - from);
}

static const char *keep_formula(answer *res, formula *f)
{
    const char *latex = answer_keep(res, alice_text_take(&f->text));
    formula_clear(f);
    return latex;
}

const char *answer_latex(answer *res, const char *expression)
{
    formula f = {0};
    slong names = 0;
    formula_add_expression(&f, expression, INFINITY, &names);
    return keep_formula(res, &f);
}

const char *answer_alloc_latex(answer *res, const alice_alloc_t a)
{
    formula f = {0};
    formula_add_allocation(&f, a);
    return keep_formula(res, &f);
}
