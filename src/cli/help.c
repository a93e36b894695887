#include "cli/help.h"

#include <ctype.h>

#include "base/memory.h"
#include "cli/settings.h"
#include "query/render/render.h"
#include "query/strings.h"

enum {
    HELP_COLUMN = 28
};

static const char purpose[] = "exact, certified answers about Hankin's liability allocation game";

static const char the_game[] =
    "Each player puts counters in boxes. A throw picks box i with probability p_i and removes one "
    "counter from it, if it has any. The first to clear all her boxes wins. An allocation is "
    "written 2,1,0, or with repeats 2x3,0x8, or by the boxes' labels 7=3,6=2.";

static const struct {
    const char *typed, *meaning;
} probability_forms[] = {
    {"0.7,0.2,0.1  3/4,1/4", "exactly these rationals, which must sum to 1"},
    {"6:3:1", "weights"},
    {"0.4  p", "two boxes, x and 1-x"},
    {"1/8x4,1/2", "a number repeated"},
    {"2d6  d6+d8  d6-d6", "the outcomes of dice"},
    {"uniform:6  zipf:4", "equal boxes; weights 1/i"},
    {"observed:14,4,2", "unknown probabilities, from counts of earlier throws"},
    {"dirichlet:15,5,3", "the same, by their Dirichlet parameters"},
    {"p,1-p  1:x:x^2", "polynomials that sum to 1, or symbolic weights"},
    {"p1,p2,p3", "symbols that are understood to sum to 1"},
    {"@FILE  weights:@FILE:2", "a list, or a row or a column of a table"},
    {NULL, NULL}};

static const char exit_statuses[] = "0 answered; 1 check or verify found something wrong; 2 bad "
                                    "input; 3 past a limit, or undecided.";

/* Help and the manual page have one structure, which each sets in its own way. */
typedef struct {
    alice_text *out;
    bool is_roff;
} page;

static void write_roff(alice_text *out, const char *text)
{
    alice_text_add(out, "\\&");
    for (; *text; text++) {
        const char *escape = *text == '-'    ? "\\-"
                             : *text == '\\' ? "\\e"
                             : *text == '\'' ? "\\(aq"
                             : *text == '^'  ? "\\(ha"
                             : *text == '\n' ? "\n.br\n\\&"
                                             : NULL;
        if (escape)
            alice_text_add(out, escape);
        else
            alice_text_add_char(out, *text);
    }
    alice_text_add_char(out, '\n');
}

static void heading(page to, const char *text)
{
    if (!to.is_roff) {
        alice_text_printf(to.out, "\n%s:\n", text);
        return;
    }
    alice_text_add(to.out, ".SH ");
    for (; *text; text++)
        alice_text_add_char(to.out, toupper((unsigned char)*text));
    alice_text_add_char(to.out, '\n');
}

static void paragraph(page to, const char *text)
{
    alice_text_add(to.out, to.is_roff ? ".PP\n" : "  ");
    if (to.is_roff)
        write_roff(to.out, text);
    else
        write_wrapped(to.out, text, 2);
}

static void command_line(page to, const char *arguments)
{
    alice_text_add(to.out, to.is_roff ? ".PP\n.B alice\n" : "  alice ");
    if (to.is_roff)
        write_roff(to.out, arguments);
    else
        alice_text_printf(to.out, "%s\n", arguments);
}

static void entry(page to, const char *term, const char *meaning, int width)
{
    if (to.is_roff) {
        alice_text_add(to.out, ".TP\n.B ");
        write_roff(to.out, term + strspn(term, " "));
        write_roff(to.out, meaning);
        return;
    }
    int used = alice_text_printf(to.out, "  %s", term);
    if (used + 2 > width) {
        alice_text_add_char(to.out, '\n');
        used = 0;
    }
    alice_text_printf(to.out, "%*s", width - used, "");
    write_wrapped(to.out, meaning, width);
}

static void describe_option(page to, const option *each)
{
    char letter[5] = "    ", term[120];
    if (each->letter)
        snprintf(letter, sizeof letter, "-%c, ", each->letter);
    snprintf(term, sizeof term, "%s--%s%s%s", letter, each->name, each->argument ? " " : "",
             each->argument ? each->argument : "");
    entry(to, term, each->help, HELP_COLUMN);
}

static void list_options(page to, const option *const *options)
{
    for (; *options; options++)
        describe_option(to, *options);
}

static void list_commands(page to, const command *const *list)
{
    heading(to, "Commands");
    for (; *list; list++)
        entry(to, (*list)->name, (*list)->summary, 12);
}

static void describe_program(page to, const command *const *commands)
{
    heading(to, to.is_roff ? "Description" : "The game");
    paragraph(to, the_game);
    list_commands(to, commands);
    heading(to, "Probabilities");
    for (int i = 0; probability_forms[i].typed; i++)
        entry(to, probability_forms[i].typed, probability_forms[i].meaning, HELP_COLUMN);
    heading(to, "Options of every command");
    list_options(to, common_options);
    heading(to, "Exit status");
    paragraph(to, exit_statuses);
}

void write_help(alice_text *out, const command *const *commands, const request *asked)
{
    page to = {out, false};
    const command *topic = asked->command;
    if (!topic) {
        alice_text_printf(out, "alice: %s\n", purpose);
        heading(to, "Usage");
        command_line(to, "COMMAND [OPTIONS] [ALLOCATIONS]");
        command_line(to, "COMMAND --help");
        describe_program(to, commands);
        heading(to, "Example");
        command_line(to, payoff_command.example);
        return;
    }
    alice_text_printf(out, "%s: %s\n", topic->name, topic->summary);
    heading(to, "Usage");
    command_line(to, topic->usage);
    if (topic->subcommands)
        list_commands(to, topic->subcommands);
    heading(to, "Options");
    list_options(to, options_of(topic).each);
    list_options(to, options_of(asked->parent).each);
    for (const option *const *each = common_options; *each; each++)
        if (topic->formats || (*each != &option_format && *each != &option_field))
            describe_option(to, *each);
    if (topic->formats) {
        heading(to, "Formats");
        paragraph(to, names_of_formats(topic->formats).text);
    }
    heading(to, "Example");
    command_line(to, topic->example);
}

static void describe_commands(page to, const command *const *list, const char *parent)
{
    for (; list && *list; list++) {
        const command *each = *list;
        alice_text_printf(to.out, ".SS %s%s%s\n", parent, *parent ? " " : "", each->name);
        command_line(to, each->usage);
        paragraph(to, each->summary);
        list_options(to, options_of(each).each);
        if (each->formats)
            entry(to, "Formats", names_of_formats(each->formats).text, 0);
        alice_text_add(to.out, ".TP\n.B Example\nalice\n");
        write_roff(to.out, each->example);
        describe_commands(to, each->subcommands, each->name);
    }
}

void write_manual(alice_text *out, const command *const *commands)
{
    page to = {out, true};
    alice_text_printf(out, ".TH ALICE 1 \"\" \"alice %s\"\n.nh\n.ad l\n.SH NAME\nalice \\- %s\n",
                      alice_version(), purpose);
    heading(to, "Synopsis");
    command_line(to, "COMMAND [OPTIONS] [ALLOCATIONS]");
    describe_program(to, commands);
    heading(to, "The commands in detail");
    describe_commands(to, commands, "");
}

void write_version(alice_text *out)
{
#if __FLINT_RELEASE >= 30000
    const char *arb = "as part of FLINT";
#else
    const char *arb = arb_version;
#endif
    alice_text_printf(out, "alice %s\nFLINT %s, Arb %s, GMP %s, MPFR %s\n", alice_version(),
                      flint_version, arb, gmp_version, mpfr_get_version());
}
