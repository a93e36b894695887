#include "query/render/formats.h"

#include "cli/settings.h"
#include "query/field.h"

alice_status render(FILE *out, const answer *result, request *asked)
{
    const char *field = request_option(asked, &option_field);
    if (field)
        return render_field(out, result, field, asked);
    switch (asked->format) {
    case FORMAT_JSON:
        return render_json(out, result, asked);
    case FORMAT_CSV:
        return render_csv(out, result, asked);
    case FORMAT_LATEX:
        return render_latex(out, result, asked);
    case FORMAT_EXPR:
        return render_expr(out, result, asked);
    case FORMAT_NFG:
        return render_nfg(out, result, asked);
    case FORMAT_LRS:
        return render_lrs(out, result, asked);
    default:
        return render_text(out, result, asked);
    }
}
