#include "query/commands.h"

#include "query/render/render.h"
#include "query/suggest.h"

const command *const *query_commands(void)
{
    /* In the order of the help. */
    static const command *const list[] = {&expect_command,   &pmf_command,      &cdf_command,
                                          &quantile_command, &payoff_command,   &race_command,
                                          &matrix_command,   &critical_command, &best_command,
                                          &reply_command,    &solve_command,    &verify_command,
                                          &cutoffs_command,  &saddle_command,   &boundary_command,
                                          &map_command,      &eval_command,     NULL};
    return list;
}

alice_status find_command(const command **res, const command *const *list, const char *name,
                          request *asked)
{
    suggestion meant = {.typed = name};
    for (; *list && strcmp((*list)->name, name) != 0; list++)
        suggestion_consider(&meant, (*list)->name);
    if (*list)
        *res = *list;
    else if (meant.best)
        request_set_message(asked, "unknown command '%.80s'; did you mean '%s'?", name, meant.best);
    else
        request_set_message(asked, "unknown command '%.80s'", name);
    return *list ? ALICE_OK : ALICE_INVALID;
}

const command *alice_command_at(slong index)
{
    const command *const *each = query_commands();
    while (*each && index-- != 0)
        each++;
    return *each;
}

const char *alice_command_name(const command *which)
{
    return which->name;
}

const char *alice_command_summary(const command *which)
{
    return which->summary;
}

const char *alice_command_usage(const command *which)
{
    return which->usage;
}

const char *alice_command_example(const command *which)
{
    return which->example;
}

const option *alice_command_option(const command *which, slong index)
{
    option_list own = options_of(which);
    for (const option *const *each = own.each; *each; each++)
        if (index-- == 0)
            return *each;
    static const option *const shared[] = {&option_digits, &option_decimal_only, &option_form};
    return index >= 0 && index < (slong)(sizeof shared / sizeof(option *)) ? shared[index] : NULL;
}

const char *alice_command_format(const command *which, slong index)
{
    int bit = 0;
    while (format_name(bit) && !(which->formats >> bit & 1 && index-- == 0))
        bit++;
    return format_name(bit);
}
