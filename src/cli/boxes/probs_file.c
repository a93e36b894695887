#include "cli/boxes/probs_file.h"

#include <strings.h>
#include <sys/stat.h>

#include "cli/boxes/layout.h"
#include "cli/boxes/printed.h"
#include "cli/tables/unicode.h"

static const char weights_prefix[] = "weights:";
static const char *const count_prefixes[] = {"observed:", "dirichlet:"};

static bool begins_with(const char *argument, const char *prefix)
{
    return strncasecmp(argument, prefix, strlen(prefix)) == 0;
}

/* The prefix that says what the numbers are, or "". */
static const char *prefix_of(const char *argument)
{
    for (int i = 0; i < 2; i++)
        if (begins_with(argument, count_prefixes[i]))
            return count_prefixes[i];
    return begins_with(argument, weights_prefix) ? weights_prefix : "";
}

static const char *after_prefix(const char *argument)
{
    return argument + strlen(prefix_of(argument));
}

bool names_probs_file(const char *argument)
{
    return *after_prefix(argument) == '@';
}

static alice_status read_table(box_list *res, sheet *table, const char *chosen)
{
    alice_status status = read_layout(res, table, chosen);
    return status == ALICE_OK ? box_list_settle(res) : status;
}

/* 1,14 is two cells or one decimal. A header decides, or a sum of 1, or that all are below 1. */
static alice_status read_either(box_list *res, workbook *book, const char *chosen)
{
    sheet *as_cells = book->readings, *as_marks = as_cells + 1;
    if (has_whole_header(as_cells))
        return read_table(res, as_cells, chosen);
    bool is_headed = has_whole_header(as_marks) && !is_numbered(as_cells), below_one = true;
    box_list other = *res;
    alice_status other_status = read_table(&other, as_marks, chosen);
    for (slong i = 0; i < other.count; i++)
        below_one &= other.entries[i].value[0] == '0';
    bool is_possible = other_status == ALICE_OK &&
                       (res->sums_to_one ? box_list_is_near_one(&other) : other.count > 1);
    alice_status status = read_table(res, as_cells, chosen);
    bool is_rival = res->sums_to_one ? status == ALICE_OK && box_list_is_near_one(res) : !below_one;
    if (is_headed || (is_possible && !is_rival) ||
        (below_one && other.count > 1 && status != ALICE_OK)) {
        box_list_clear(res);
        status = read_table(res, as_marks, chosen);
    } else if (is_possible) {
        status = box_list_fail(
            res, other.entries->line,
            "the file is ambiguous, since its commas may separate columns or be "
            "decimal marks; put a header such as box,count above it, or use decimal points");
    }
    box_list_clear(&other);
    return status;
}

static alice_status read_boxes(box_list *res, const char *path, const char *chosen)
{
    static alice_status (*const printed[])(box_list *, const workbook *) = {
        read_r_vector, read_literal, read_named_vector};
    workbook book;
    alice_status status = workbook_read(&book, path, res->asked);
    for (int i = 0; i < (chosen ? 2 : 3) && status == ALICE_OK && res->count == 0; i++) {
        res->has_points = true;
        status = printed[i](res, &book);
    }
    if (status == ALICE_OK && res->count > 0)
        status = chosen ? request_fail(res->asked, ALICE_INVALID,
                                       "%.200s is one list, with no column '%.80s'; leave that out",
                                       res->file, chosen)
                        : box_list_settle(res);
    else if (status == ALICE_OK)
        status = book.reading_count == 2 ? read_either(res, &book, chosen)
                                         : read_table(res, book.readings, chosen);
    workbook_clear(&book);
    return status;
}

/* As -p and --labels take them. A lone probability makes two boxes, which its label does not name.
 */
static void write_options(char **probabilities, char **labels, const box_list *list,
                          const char *prefix)
{
    alice_text values = {0}, names = {0};
    alice_text_add(&values, list->are_weights && !*prefix ? weights_prefix : prefix);
    for (slong i = 0; i < list->count; i++) {
        const char *label = list->count > 1 || !list->sums_to_one ? list->entries[i].label : NULL;
        alice_text_add(&values, i ? "," : "");
        alice_text_add(&values, list->entries[i].value);
        if (!label)
            continue;
        for (alice_text_add(&names, i ? ",\"" : "\""); *label; label++)
            alice_text_add(&names, *label == '"' ? "\"\"" : (char[]){*label, '\0'});
        alice_text_add(&names, "\"");
    }
    *probabilities = alice_text_take(&values);
    *labels = names.chars;
}

static bool is_file(const char *path)
{
    struct stat about;
    return stat(path, &about) == 0 && !S_ISDIR(about.st_mode);
}

static alice_status check_probs(const char *text, request *asked)
{
    alice_probs_t p;
    alice_probs_init(p);
    alice_status status = alice_probs_read(
        p, text, request_option(asked, &option_misses) ? ALICE_READ_MISSES : 0, asked->ctx);
    alice_probs_clear(p);
    return status;
}

static alice_status load(char **probabilities, char **labels, const char *argument, request *asked)
{
    const char *at = after_prefix(argument), *prefix = prefix_of(argument);
    char *path = alice_copy_string(at + 1), *chosen = NULL;
    /* The name of a column may have colons too. */
    for (char *colon = path + strlen(path); !is_file(at + 1) && !chosen && --colon > path;) {
        if (*colon != ':')
            continue;
        *colon = '\0';
        if (is_file(path) || !strchr(path, ':'))
            chosen = plain_characters(colon + 1);
        else
            *colon = ':';
    }
    box_list list = {.file = strcmp(path, "-") == 0 ? "standard input" : path,
                     .asked = asked,
                     .are_weights = at != argument,
                     .scale_matters = at != argument && prefix != weights_prefix,
                     .sums_to_one = at == argument && !request_option(asked, &option_misses)};
    alice_status status = read_boxes(&list, path, chosen);
    if (status == ALICE_OK && list.are_weights && list.count < 2)
        status = request_fail(asked, ALICE_INVALID, "%.200s holds fewer than two %s", list.file,
                              list.scale_matters ? "numbers" : "weights");
    if (status == ALICE_OK) {
        write_options(probabilities, labels, &list, prefix);
        status = check_probs(*probabilities, asked);
        if (status != ALICE_OK)
            request_set_message(asked, "%.200s: %s%s%.200s", list.file, request_message(asked),
                                list.are_weights || status != ALICE_INVALID
                                    ? ""
                                    : "; for this file, that is weights:",
                                list.are_weights || status != ALICE_INVALID ? "" : argument);
    }
    box_list_clear(&list);
    flint_free(chosen);
    flint_free(path);
    return status;
}

/* The name of a file, typed without its @, may even pass for a symbol. */
static alice_status notice_bare_name(const char *argument, const option *which, request *asked)
{
    const char *name = after_prefix(argument);
    char *path = alice_copy_string(name), *colon = strrchr(path, ':'), *dot = strrchr(path, '.');
    if (colon && dot && dot < colon)
        *colon = '\0';
    bool exists = strlen(path) > 2 && is_file(path);
    bool is_likely = dot && is_one_of(dot, " .csv .tsv .txt .dat .json .xlsx ");
    flint_free(path);
    if (!exists && !is_likely)
        return ALICE_OK;
    char advice[MESSAGE_SIZE / 2];
    snprintf(advice, sizeof advice, "to read the file, write %s %.*s@%.200s", label_of(which).text,
             (int)(name - argument), argument, name);
    if (strchr(name, '/') || check_probs(argument, asked) != ALICE_OK)
        return request_fail(asked, ALICE_INVALID, "%s", advice);
    request_note(asked, "'%.80s' is taken as typed; %s", name, advice);
    return ALICE_OK;
}

alice_status load_probs_files(loaded_files *res, request *asked)
{
    for (int player = 0; player < 2; player++) {
        const option *which = player ? &option_q : &option_p;
        const option *names = player ? &option_q_labels : &option_labels;
        const char *argument = request_option(asked, which);
        if (!argument)
            continue;
        alice_status status =
            names_probs_file(argument)
                ? load(res->probabilities + player, res->labels + player, argument, asked)
                : notice_bare_name(argument, which, asked);
        if (status != ALICE_OK)
            return request_fail(asked, status, "%s: %s", label_of(which).text,
                                request_message(asked));
        if (!res->probabilities[player])
            continue;
        request_set_option(asked, which, res->probabilities[player]);
        request_set_option(asked, &option_show_game, "");
        if (res->labels[player] && !request_option(asked, names))
            request_set_option(asked, names, res->labels[player]);
    }
    return ALICE_OK;
}

void loaded_files_clear(loaded_files *files)
{
    for (int player = 0; player < 2; player++) {
        flint_free(files->probabilities[player]);
        flint_free(files->labels[player]);
    }
}
