#include "cli/tables/markup.h"

#include <ctype.h>

#include "base/memory.h"
#include "query/strings.h"

enum {
    MAX_COLUMNS_SPANNED = 999
};

/* The length of the command that begins the text, if it is among the names; or else 0. */
static size_t command_among(const char *text, const char *names)
{
    if (*text != '\\')
        return 0;
    size_t length = 0;
    while (isalpha((unsigned char)text[1 + length]))
        length++;
    for (const char *name = names; *name; name += strspn(name, " ")) {
        if (strcspn(name, " ") == length && strncmp(name, text + 1, length) == 0)
            return length + 1;
        name += strcspn(name, " ");
    }
    return 0;
}

static const char *after_spaces(const char *text)
{
    return text + strspn(text, " \t");
}

/* Steps over a group in braces or brackets, if one of those in `openers` begins here. */
static const char *after_group(const char *text, const char *openers)
{
    if (!*text || !strchr(openers, *text))
        return text;
    char open = *text, close = open == '(' ? ')' : open == '[' ? ']' : '}';
    slong depth = 0;
    do {
        depth += (*text == open) - (*text == close);
        text += 1 + (*text == '\\' && text[1]);
    } while (depth > 0 && *text);
    return text;
}

static const char *after_groups(const char *text, const char *openers)
{
    for (const char *next; (next = after_group(text, openers)) > text;)
        text = next;
    return text;
}

static void add_part(alice_text *res, const char *text, size_t length)
{
    char *part = copy_part(text, length);
    alice_text_add(res, part);
    flint_free(part);
}

/* For a fraction of whole numbers. The space keeps 2\frac{1}{3} from becoming 21/3. */
static const char *add_fraction(alice_text *res, const char *text)
{
    const char *top = text + command_among(text, "frac tfrac dfrac nicefrac sfrac");
    int middle = 0, end = 0;
    if (top == text || sscanf(top, "{%*[0-9]}%n{%*[0-9]}%n", &middle, &end) != 0 || !end)
        return NULL;
    alice_text_add(res, res->length && res->chars[res->length - 1] != '-' ? " " : "");
    add_part(res, top + 1, middle - 2);
    alice_text_add(res, "/");
    add_part(res, top + middle + 1, end - middle - 2);
    return top + end;
}

/* Returns the end of the command. */
static const char *add_command(alice_text *res, const char *text)
{
    static const struct {
        const char *names, *shown;
        int hidden_groups;
    } commands[] = {{"textbf textit texttt textrm textsf emph text mathbf mathrm mathit bm "
                     "boldsymbol bf it bfseries num mbox ensuremath left right",
                     "", 0},
                    {"phantom hphantom vphantom cellcolor rowcolor textcolor color", "", 1},
                    {"multicolumn multirow", "", 2},
                    {"times cdot", "*", 0},
                    {"langle textless", "<", 0},
                    {"rangle textgreater", ">", 0},
                    {"textminus", "-", 0},
                    {"infty", "inf", 0}};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        size_t length = command_among(text, commands[i].names);
        if (length == 0)
            continue;
        alice_text_add(res, commands[i].shown);
        text = after_spaces(text + length);
        for (int k = 0; k < commands[i].hidden_groups; k++)
            text = after_group(after_group(text, "["), "{");
        return text;
    }
    const char *end = add_fraction(res, text);
    if (end)
        return end;
    if (!text[1] || !strchr("_%&#${}(),; \\", text[1])) {
        alice_text_add(res, "\\");
        return text + 1;
    }
    if (text[1] == '\\')
        alice_text_add(res, "\\\\");
    else if (!strchr("()", text[1]))
        add_part(res, strchr(",;", text[1]) ? " " : text + 1, 1);
    return text + 2;
}

char *without_latex(const char *text)
{
    alice_text res = {0};
    const char *exponent_end = NULL;
    while (*text) {
        if (*text == '\\') {
            text = add_command(&res, text);
            continue;
        }
        if (*text == '{' && res.length && res.chars[res.length - 1] == '^' && !exponent_end) {
            exponent_end = after_group(text, "{");
            alice_text_add(&res, "(");
        } else if (*text == '}' && text + 1 == exponent_end) {
            exponent_end = NULL;
            alice_text_add(&res, ")");
        } else if (!strchr("${}", *text)) {
            add_part(&res, strchr("~\t", *text) ? " " : text, 1);
        }
        text++;
    }
    return alice_text_take(&res);
}

/* Steps over rules, captions and the like, and follows the environments that they open. */
static const char *after_layout(latex_state *state, const char *text)
{
    for (size_t length;; state->is_latex = true) {
        text = after_spaces(text);
        if ((length = command_among(text, "begin end"))) {
            char name[16] = "";
            (void)sscanf(text + length, "{%15[a-z]", name);
            if (strstr(name, "tabu") || strstr(name, "tblr") || strstr(name, "matrix") ||
                strcmp(name, "longtable") == 0 || strcmp(name, "array") == 0)
                state->in_tabular = text[1] == 'b';
            text = after_groups(text + length, "{[");
        } else if ((length = command_among(text, "endfirsthead endhead"))) {
            state->in_second_head = command_among(text, "endfirsthead") > 0;
            text += length;
        } else if ((length = command_among(text, "caption label cline cmidrule documentclass "
                                                 "usepackage noalign"))) {
            text = after_group(after_groups(text + length + (text[length] == '*'), "[("), "{");
        } else if ((length = command_among(text, "hline toprule midrule bottomrule addlinespace "
                                                 "endfoot endlastfoot centering small "
                                                 "footnotesize"))) {
            text = after_group(text + length, "[");
        } else {
            return text;
        }
    }
}

/* The next & or the row's end: its \\, a comment, or the end of the tabular or the line. A percent
 * sign straight after a digit was surely meant to show. */
static const char *cell_end(const char *text)
{
    for (const char *start = text; *text && *text != '&'; text += 1 + (*text == '\\' && text[1]))
        if (strncmp(text, "\\\\", 2) == 0 || command_among(text, "end tabularnewline") ||
            (*text == '%' && (text == start || !isdigit((unsigned char)text[-1]))))
            break;
    return text;
}

static void add_cell(alice_text *res, const char *text, const char *end)
{
    char *typed = copy_part(text, end - text), *shown = without_latex(typed);
    const char *first = after_spaces(typed);
    size_t length = command_among(first, "multicolumn");
    long span = length && first[length] == '{' ? strtol(first + length + 1, NULL, 10) : 1;
    /* A long table says at the foot of each page that it is continued. */
    alice_text_add(res, length && strstr(shown, "ontinued") ? "" : shown);
    for (long i = 1; i < span && span <= MAX_COLUMNS_SPANNED; i++)
        alice_text_add(res, "\t");
    flint_free(typed);
    flint_free(shown);
}

char *tabular_row(latex_state *state, const char *line)
{
    if (!state->is_latex && !strpbrk(line, "\\%"))
        return NULL;
    state->is_latex |= strncmp(line, "% latex table", 13) == 0;
    latex_state before = *state;
    const char *text = after_layout(state, line);
    if (state->is_latex && (!*text || *text == '%' || state->in_second_head))
        return alice_copy_string("");

    alice_text row = {0};
    const char *end = cell_end(text);
    bool has_cells = *end == '&';
    for (; *end == '&'; end = cell_end(text = end + 1)) {
        add_cell(&row, text, end);
        alice_text_add(&row, "\t");
    }
    add_cell(&row, text, end);
    size_t ending = strncmp(end, "\\\\", 2) == 0 ? 2 : command_among(end, "tabularnewline");
    latex_state after = *state;
    const char *rest =
        after_layout(&after, after_group(end + ending + (ending && end[ending] == '*'), "["));
    bool is_all = !*rest || *rest == '%';
    /* Rows may have been copied without their tabular. */
    if (!state->in_tabular && !(has_cells && ending && is_all)) {
        *state = before;
        flint_free(row.chars);
        return NULL;
    }
    if (!state->in_tabular)
        state->is_latex = state->in_tabular = true;
    else
        *state = after;
    /* A second row on the line stays as it is, to be refused. */
    alice_text_add(&row, is_all ? "" : "\t");
    alice_text_add(&row, is_all ? "" : end);
    return alice_text_take(&row);
}
