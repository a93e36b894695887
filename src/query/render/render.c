#include "query/render/render.h"

#include <strings.h>

#include "query/field.h"

/* In the order of the bits of `format`. */
static const struct {
    const char *name;
    alice_status (*render)(alice_text *out, const answer *result, request *asked);
    unsigned parts;
} formats[] = {{"text", render_text, PART_LAYOUT},
               {"json", render_json, PART_TREE},
               {"csv", render_csv, PART_LAYOUT},
               {"latex", render_latex, PART_LAYOUT},
               {"expr", render_expr, PART_MAIN},
               {"nfg", render_nfg, PART_MAIN | PART_NUMBERS},
               {"lrs", render_lrs, PART_MAIN | PART_NUMBERS | PART_SMALL},
               {"python", render_code, PART_TREE},
               {"r", render_code, PART_TREE},
               {"c", render_code, PART_TREE},
               {"gp", render_dialect, PART_MAIN},
               {"sympy", render_dialect, PART_MAIN},
               {"mathematica", render_dialect, PART_MAIN},
               {NULL, NULL, 0}};

const char *format_name(int index)
{
    return formats[index].name;
}

format_names names_of_formats(unsigned set)
{
    format_names names = {""};
    size_t length = 0;
    for (int i = 0; formats[i].name; i++)
        if (set >> i & 1)
            length += snprintf(names.text + length, sizeof names.text - length, "%s%s",
                               length == 0     ? ""
                               : set >> i == 1 ? " or "
                                               : ", ",
                               formats[i].name);
    return names;
}

alice_status find_format(format *res, const char *name, request *asked)
{
    unsigned offered = asked->command->formats;
    for (int i = 0; formats[i].name; i++)
        if (offered >> i & 1 && strcasecmp(name, formats[i].name) == 0) {
            *res = (format)(1 << i);
            return ALICE_OK;
        }
    if (!offered)
        return request_fail(asked, ALICE_INVALID, "this command takes no --format");
    return request_fail(asked, ALICE_INVALID, "--format '%.80s' is not offered; %s writes %s", name,
                        asked->command->name, names_of_formats(offered).text);
}

void want_format(request *asked, format wanted)
{
    asked->parts |= formats[__builtin_ctz(wanted)].parts;
}

alice_status render(alice_text *out, const answer *result, const char *field, request *asked)
{
    if (field && !(asked->format & FORMATS_OF_FIELDS))
        return request_fail(
            asked, ALICE_INVALID,
            "a field is written as expr or latex, as code, or for an algebra system");
    if (field)
        return render_field(out, result, field, asked);
    int index = __builtin_ctz(asked->format);
    if (formats[index].parts & ~asked->parts & ~PART_MAIN)
        return request_fail(asked, ALICE_INVALID, "the query did not want the format %s",
                            formats[index].name);
    bool had_style = asked->has_style;
    alice_status status = prepare_forms(result, asked);
    if (status == ALICE_OK)
        status = formats[index].render(out, result, asked);
    asked->has_style = had_style;
    return status;
}
