#include "query/check/pattern.h"

#include "query/check/doubles.h"
#include "query/check/splice.h"
#include "query/strings.h"

static seam seam_at(const pattern *part, slong k)
{
    return seam_between(part->texts[k], part->texts[k + 1], k > 0, k + 1 < part->cell_count);
}

static alice_status check_seams(const pattern *part, const char *whole, request *asked)
{
    for (slong k = 0; k < part->cell_count; k++)
        if (seam_at(part, k).fuses)
            return request_fail(asked, ALICE_INVALID,
                                "in '%.80s', {%.80s} would run together with what is next to it; "
                                "put * between them for a product, or a comma for a list",
                                whole, part->names[k]);
    return ALICE_OK;
}

alice_status pattern_init(pattern *res, const char *text, request *asked)
{
    *res = (pattern){0};
    for (const char *whole = text;; res->cell_count++) {
        size_t literal = strcspn(text, "{}");
        res->texts = alice_grow(res->texts, res->cell_count, sizeof(char *));
        res->texts[res->cell_count] = copy_part(text, literal);
        if (!text[literal])
            return check_seams(res, whole, asked);
        const char *name = text + literal + 1;
        size_t length = strcspn(name, "{}");
        if (text[literal] == '}' || name[length] != '}' || strspn(name, " ") == length)
            return request_fail(asked, ALICE_INVALID,
                                "the braces in '%.80s' do not enclose a column's name", whole);
        res->names = alice_grow(res->names, res->cell_count, sizeof(char *));
        res->names[res->cell_count] = copy_part(name, length);
        text = name + length + 1;
    }
}

void pattern_init_fixed(pattern *res, const char *text)
{
    *res = (pattern){.texts = alice_array(1, sizeof(char *))};
    res->texts[0] = alice_copy_string(text);
}

void pattern_clear(pattern *part)
{
    for (slong k = 0; k <= part->cell_count; k++)
        flint_free(part->texts[k]);
    for (slong k = 0; k < part->cell_count; k++)
        flint_free(part->names[k]);
    flint_free(part->texts);
    flint_free(part->names);
}

bool is_probs_option(const option *which)
{
    return which == &option_p || which == &option_q;
}

static alice_status fill_part(char **res, const pattern *part, char *const *cells, request *asked)
{
    alice_text text = {0};
    alice_status status = ALICE_OK;
    alice_text_add(&text, part->texts[0]);
    for (slong k = 0; k < part->cell_count && status == ALICE_OK; k++) {
        status = splice_cell(&text, cells[k], part->names[k], seam_at(part, k), asked);
        alice_text_add(&text, part->texts[k + 1]);
    }
    *res = alice_text_take(&text);
    return status;
}

alice_status fill_request(request *res, answer *owner, const pattern *parts, char *const *cells,
                          bool as_doubles)
{
    alice_status status = ALICE_OK;
    for (slong i = 0; i < res->word_count + res->given_count && status == ALICE_OK; i++) {
        slong given = i - res->word_count;
        char *text;
        status = fill_part(&text, parts + i, cells, res);
        cells += parts[i].cell_count;
        if (status == ALICE_OK && as_doubles && given < 0)
            status = round_to_doubles(&text, res);
        *(given < 0 ? &res->words[i] : &res->given[given].text) = answer_keep(owner, text);
    }
    for (slong i = 0; i < res->given_count && as_doubles && status == ALICE_OK; i++)
        if (is_probs_option(res->given[i].option)) {
            char *text = alice_copy_string(res->given[i].text);
            status = round_probabilities(&text, res->given[i].option, res);
            res->given[i].text = answer_keep(owner, text);
        }
    return status;
}
