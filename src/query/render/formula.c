#include "query/render/formula.h"

#include <ctype.h>

#include "query/strings.h"

/* Upper estimates for Computer Modern, in digits. */
static const double sign_width = 2.5, bracket_width = 0.8, script_width = 0.85;
static const double tall_bracket_width = 1.6, sum_width = 7, name_width = 5;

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
        } else if (strncmp(text, "...", 3) == 0) {
            stop = text + 3;
            formula_add(f, "\\dots", 2.5, before);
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

void formula_add_named(formula *f, char letter, const char *subscript, const char *expression,
                       size_t length)
{
    struct definition made;
    snprintf(made.name, sizeof made.name,
             f->taken >> (letter - 'A') & 1 ? "\\mathcal{%c}_{%s}" : "%c_{%s}", letter, subscript);
    formula_add(f, made.name, name_width, JOINT_NONE);
    if (!expression)
        return;
    made.expression = copy_part(expression, length);
    f->definitions = alice_grow(f->definitions, f->definition_count, sizeof made);
    f->definitions[f->definition_count++] = made;
}

static void add_numbered(formula *f, char letter, slong number, const char *text, const char *end)
{
    char subscript[24];
    snprintf(subscript, sizeof subscript, "%ld", (long)number);
    formula_add_named(f, letter, subscript, text, end - text);
}

static void add_sum(formula *f, const char *text, const char *end, double widest, slong *names);

static formula part_of(const formula *whole, const char *text, const char *end, double widest,
                       slong *names)
{
    formula part = {.taken = whole->taken};
    formula_add(&part, "", 0, JOINT_NONE);
    add_sum(&part, text, end, widest, names);
    return part;
}

/* Appends a part as one piece with its definitions, using it up. */
static void add_unbroken(formula *f, const char *before, formula *part, double width,
                         const char *after)
{
    formula_add(f, before, width, JOINT_NONE);
    formula_add(f, part->text.chars, 0, JOINT_NONE);
    formula_add(f, after, 0, JOINT_NONE);
    for (slong i = 0; i < part->definition_count; i++) {
        f->definitions = alice_grow(f->definitions, f->definition_count, sizeof *f->definitions);
        f->definitions[f->definition_count++] = part->definitions[i];
    }
    part->definition_count = 0;
    formula_clear(part);
}

static void add_bracket(formula *f, const char *text, const char *end, double widest, slong *names)
{
    formula inner = part_of(f, text, end, INFINITY, names);
    bool tall = strstr(inner.text.chars, "\\frac") || strstr(inner.text.chars, "\\sum");
    double width = inner.width + 2 * (tall ? tall_bracket_width : bracket_width);
    if (width + 2 * sign_width + 2 <= widest) {
        add_unbroken(f, tall ? "\\biggl(" : "(", &inner, width, tall ? "\\biggr)" : ")");
        return;
    }
    formula_clear(&inner);
    add_numbered(f, 'F', ++*names, text, end);
}

static void add_product(formula *f, const char *text, const char *end, double widest, slong *names)
{
    for (const char *start = text, *stop; text < end; text = stop) {
        const char *factor = text + (text > start);
        stop = find_outside(factor, end, "*/");
        const char *close = *factor == '(' ? find_outside(factor, stop, ")") : stop;
        if (close == stop) {
            add_inline(f, text, stop);
            continue;
        }
        if (text > start)
            formula_add(f, *text == '/' ? "/" : "", *text == '/', JOINT_FACTOR);
        add_bracket(f, factor + 1, close, widest, names);
        add_inline(f, close + 1, stop);
    }
}

static void add_fraction(formula *f, const char *from[2], const char *to[2], double widest,
                         slong *names)
{
    formula parts[2];
    slong number = 0;
    widest -= sign_width + 0.5;
    for (int i = 0; i < 2; i++) {
        drop_outer_brackets(&from[i], &to[i]);
        slong before = *names;
        parts[i] = part_of(f, from[i], to[i], widest + 2 * sign_width, names);
        if (parts[i].width <= widest)
            continue;
        *names = before;
        formula_clear(parts + i);
        parts[i].taken = f->taken;
        number = number ? number : ++*names;
        add_numbered(parts + i, "ND"[i], number, from[i], to[i]);
    }
    add_unbroken(f, "\\frac{", parts, fmax(parts[0].width, parts[1].width) + 0.5, "}");
    add_unbroken(f, "{", parts + 1, 0, "}");
}

static void add_term(formula *f, const char *text, const char *end, double widest, slong *names)
{
    if (strncmp(text, "sum[", 4) == 0) {
        char sign[64];
        char *close;
        long count = strtol(text + 4, &close, 10);
        snprintf(sign, sizeof sign, "\\sum_{\\text{%ld terms}}", count);
        double width = sum_width + script_width * (double)(close - text - 5);
        formula_add(f, sign, width, JOINT_NONE);
        add_term(f, close + 2, end - 1, widest - width, names);
        return;
    }
    const char *slash = find_outside(text, end, "/");
    if (slash + 1 < end && find_outside(slash + 1, end, "*/") == end)
        add_fraction(f, (const char *[]){text, slash + 1}, (const char *[]){slash, end}, widest,
                     names);
    else
        add_product(f, text, end, widest, names);
}

static void add_sum(formula *f, const char *text, const char *end, double widest, slong *names)
{
    for (const char *term = text, *stop; term < end; term = stop) {
        const char *body = term + (*term == '+' || *term == '-');
        stop = find_outside(body, end, "+-");
        if (body > term)
            formula_add(f, *term == '+' ? "+" : "-", sign_width,
                        term > text ? JOINT_TERM : JOINT_NONE);
        add_term(f, body, stop, widest, names);
    }
}

void formula_add_expression(formula *f, const char *expression, double widest, slong *names)
{
    add_sum(f, expression, expression + strlen(expression), widest, names);
}

void formula_add_legend(formula *f, const char *legend)
{
    formula_add_text(f, "summed over the distinct terms that come of permuting ");
    for (const char *name = strchr(legend, '{'); name; name = strpbrk(name + 1, "{,")) {
        size_t length = strcspn(name + 1, ",}");
        formula_add(f, *name == '{' ? "\\{" : "", *name == '{', JOINT_TERM);
        add_inline(f, name + 1, name + 1 + length);
        formula_add(f, name[length + 1] == ',' ? "," : "\\}", 1, JOINT_NONE);
        if (name[length + 1] == '}' && name[length + 2])
            formula_add(f, "\\text{ and }", 5, JOINT_NONE);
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
