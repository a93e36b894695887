#include "query/render/translate.h"

#include <ctype.h>

/* The words of each language, and the names that the exported code uses. */
static const char python_words[] =
    " False None True and as assert async await break class continue def del elif else except"
    " finally for from global if import in is lambda nonlocal not or pass raise return try while"
    " with yield betainc binomial float int math max min ";
static const char r_words[] = " FALSE Inf NA NA_character_ NA_complex_ NA_integer_ NA_real_ NULL"
                              " NaN TRUE break choose else for function if in next pbeta pmax"
                              " repeat while ";
static const char c_words[] =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl const"
    " constexpr continue default delete do double else enum explicit export extern false float for"
    " friend goto i386 if inline int linux long math_errhandling mutable namespace new not not_eq"
    " nullptr operator or or_eq private protected public register restrict return short signed"
    " sizeof static static_assert struct switch template this thread_local throw true try typedef"
    " typeid typename typeof typeof_unqual union unix unsigned using virtual void volatile while "
    "xor"
    " xor_eq betainc binomial floor fmax fmin pow I ";

/* The algebra systems have thousands of names, and gain more, so these list the free ones. */
static const char free_in_gp[] = " alpha beta delta epsilon iota kappa lambda mu nu xi pi rho tau"
                                 " upsilon phi chi ";
static const char free_in_sympy[] = " alpha delta epsilon eta theta iota kappa mu nu xi rho sigma"
                                    " tau upsilon phi chi psi omega ";

static bool is_among(const char *name, const char *words)
{
    size_t length = strlen(name);
    for (const char *at = words; (at = strstr(at, name)); at++)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

bool is_reserved(const char *name, format language)
{
    size_t length = strlen(name);
    bool is_marked = name[length - 1] == '_';
    bool is_letter = 1 + strspn(name + 1, "0123456789_") == length;
    switch (language) {
    case FORMAT_PYTHON:
        return is_among(name, python_words);
    case FORMAT_R:
        return is_among(name, r_words);
    case FORMAT_C: /* the macros of headers begin with two capitals, or M_ */
        return is_among(name, c_words) ||
               (!is_marked && isupper((unsigned char)name[0]) &&
                (isupper((unsigned char)name[1]) || strncmp(name, "M_", 2) == 0));
    case FORMAT_GP:
        return !is_marked && (is_letter ? is_among(name, " I O ") : !is_among(name, free_in_gp));
    case FORMAT_SYMPY:
        return !is_marked &&
               (is_letter ? is_among(name, " C E E1 I N O Q S ") : !is_among(name, free_in_sympy));
    default: /* in Mathematica _ makes a pattern, and its own names begin with a capital */
        return strchr(name, '_') || (isupper((unsigned char)name[0]) &&
                                     (!is_letter || is_among(name, " C D E I K N O ")));
    }
}

bool symbol_names_has(const symbol_names *names, const char *name)
{
    for (slong i = 0; i < names->length; i++)
        if (strcmp(names->at[i].typed, name) == 0 ||
            (names->at[i].safe && strcmp(names->at[i].safe, name) == 0))
            return true;
    return false;
}

static void make_safe(symbol_names *names, slong index)
{
    format language = names->asked->format;
    const char *typed = names->at[index].typed;
    alice_text safe = {0};
    if (!is_reserved(typed, language)) {
        names->at[index].safe = alice_copy_string(typed);
        return;
    }
    bool is_mathematica = language == FORMAT_MATHEMATICA;
    alice_text_add(&safe, is_mathematica && isupper((unsigned char)*typed) ? "cap" : "");
    for (const char *c = typed; *c; c++)
        if (*c != '_' || !is_mathematica)
            alice_text_add_char(&safe, *c);
    while (symbol_names_has(names, safe.chars) || is_reserved(safe.chars, language))
        alice_text_add_char(&safe, is_mathematica ? 'x' : '_');
    request_note(names->asked, "the symbol %s is written %s", typed, safe.chars);
    names->at[index].safe = safe.chars;
}

static slong add_name(symbol_names *names, const char *name, size_t length)
{
    for (slong i = 0; i < names->length; i++)
        if (strncmp(names->at[i].typed, name, length) == 0 && !names->at[i].typed[length])
            return i;
    names->at = alice_grow(names->at, names->length, sizeof *names->at);
    names->at[names->length] =
        (struct symbol_name){memcpy(alice_array((slong)length + 1, 1), name, length), NULL};
    return names->length++;
}

void symbol_names_init(symbol_names *res, const answer *result, request *asked)
{
    *res = (symbol_names){.asked = asked};
    for (int player = 0; player < 2 && asked->probs[player].impl; player++)
        for (slong i = 0; i < alice_probs_symbols(asked->probs + player); i++) {
            const char *name = alice_probs_symbol(asked->probs + player, i);
            add_name(res, name, strlen(name));
        }
    res->first_count = res->length;
    const node *counts = alice_node_get(result->root, "holds_from");
    for (slong i = 0; counts && i < counts->length; i++)
        add_name(res, counts->members[i].key, strlen(counts->members[i].key));
    res->count_end = res->length;
    for (slong i = 0; i < res->length; i++)
        make_safe(res, i);
}

void symbol_names_clear(symbol_names *names)
{
    for (slong i = 0; i < names->length; i++) {
        flint_free(names->at[i].typed);
        flint_free(names->at[i].safe);
    }
    flint_free(names->at);
}

slong symbol_names_find(symbol_names *names, const alice_syntax *name)
{
    slong index = add_name(names, name->text, name->length);
    if (!names->at[index].safe)
        make_safe(names, index);
    return index;
}

alice_status parse_cell(alice_syntax **tree, char **text, const node *cell, form wanted,
                        request *asked)
{
    alice_status status = cell_text(text, cell, wanted, asked);
    *tree = status == ALICE_OK ? alice_syntax_parse(*text) : NULL;
    if (status == ALICE_OK && !*tree)
        return request_fail(asked, ALICE_LIMIT,
                            "'%.40s' is nested too deeply to translate; use --format expr", *text);
    return status;
}
