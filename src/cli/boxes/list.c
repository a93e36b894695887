#include "cli/boxes/list.h"

#include <ctype.h>
#include <stdarg.h>

#include "cli/tables/spelling.h"
#include "query/check/number.h"

static void box_list_drop_labels(box_list *list)
{
    for (slong i = 0; i < list->count; i++) {
        flint_free(list->entries[i].label);
        list->entries[i].label = NULL;
    }
}

void box_list_clear(box_list *list)
{
    box_list_drop_labels(list);
    for (slong i = 0; i < list->count; i++)
        flint_free(list->entries[i].value);
    flint_free(list->entries);
    list->entries = NULL;
    list->count = 0;
}

void box_list_add(box_list *list, const char *value, const char *label, slong line)
{
    list->entries = alice_grow(list->entries, list->count, sizeof *list->entries);
    list->entries[list->count++] =
        (box_entry){alice_copy_string(value), label ? alice_copy_string(label) : NULL, line};
}

alice_status box_list_fail(const box_list *list, slong line, const char *text, ...)
{
    char cause[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, text);
    vsnprintf(cause, sizeof cause, text, arguments);
    va_end(arguments);
    return request_fail(list->asked, ALICE_INVALID, "%.200s, line %ld: %s", list->file, (long)line,
                        cause);
}

cell_kind kind_of_cell(const char *cell)
{
    if (!*cell)
        return CELL_EMPTY;
    char *copy = alice_copy_string(cell);
    number x;
    number_init(&x);
    respell(copy, ROLE_NUMBER, MARK_POINT | MARK_DECLARED);
    alice_status status = number_read(&x, copy);
    cell_kind kind = status == ALICE_INVALID                         ? CELL_TEXT
                     : status != ALICE_OK || x.kind == NUMBER_FINITE ? CELL_NUMBER
                                                                     : CELL_MISSING;
    number_clear(&x);
    flint_free(copy);
    return kind;
}

bool is_one_of(const char *text, const char *words)
{
    char word[32];
    if (!*text || strchr(text, ' ') ||
        snprintf(word, sizeof word, " %s ", text) >= (int)sizeof word)
        return false;
    for (char *c = word; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return strstr(words, word) != NULL;
}

bool names_total(const char *label)
{
    static const char totals[] =
        " total totals subtotal totaal totale totali totalt sum summe suma somme "
        "somma soma gesamt insgesamt gesamtergebnis overall ";
    char *words = alice_copy_string(label), *rest;
    bool found = is_one_of(
        label, " all (all) <all> _all_ __all__ margin \u03a3 \u2211 \u5408\u8ba1 \u5408\u8a08 ");
    for (char *word = strtok_r(words, " :*()_", &rest); word;
         word = strtok_r(NULL, " :*()_", &rest))
        found |= is_one_of(word, totals);
    flint_free(words);
    return found;
}

/* The decimal mark, declared if no reading of it could change the game. */
static unsigned find_marks(const box_list *list)
{
    unsigned marks = 0;
    bool scales_alike = !list->scale_matters, has_commas = false;
    for (slong i = 0; i < list->count; i++) {
        const char *value = list->entries[i].value;
        marks |= mark_shown(value, ROLE_NUMBER);
        /* A mark that comes twice groups thousands. */
        marks |= strchr(value, ',') != strrchr(value, ',')   ? MARK_POINT
                 : strchr(value, '.') != strrchr(value, '.') ? MARK_COMMA
                                                             : 0;
        has_commas |= strchr(value, ',') != NULL;
        scales_alike &= needs_mark(value, ROLE_NUMBER) &&
                        !strchr(value, ',') == !strchr(list->entries->value, ',');
    }
    /* Thousands would be no probabilities. */
    if (!marks && (scales_alike || list->sums_to_one ||
                   (list->has_points && !has_commas && !list->scale_matters)))
        marks = has_commas ? MARK_COMMA : MARK_POINT;
    return marks == MARK_POINT || marks == MARK_COMMA ? marks | MARK_DECLARED : marks;
}

static alice_status read_value(number *res, box_entry *entry, unsigned marks, const box_list *list)
{
    char *value = entry->value;
    if (!(marks & MARK_DECLARED) && needs_mark(value, ROLE_NUMBER))
        return box_list_fail(list, entry->line,
                             "'%.80s' is ambiguous, since its mark may group thousands; leave the "
                             "mark out if it does, or else write '%.80s0'",
                             value, value);
    char *typed = alice_copy_string(value);
    alice_status status =
        respell(value, ROLE_NUMBER, marks) ? number_read(res, value) : ALICE_INVALID;
    if (status == ALICE_LIMIT)
        box_list_fail(list, entry->line, "the exponent of '%.80s' is past the limit", typed);
    else if (!*typed)
        status = box_list_fail(list, entry->line,
                               "a box has no number; write 0 if it is never thrown, or remove it");
    else if (status != ALICE_OK || res->kind != NUMBER_FINITE)
        status = box_list_fail(list, entry->line,
                               "'%.80s' is not a number; correct it, or remove it if it is no box",
                               typed);
    else if (fmpq_sgn(res->value) < 0)
        status = box_list_fail(list, entry->line, "'%.80s' is negative", typed);
    flint_free(typed);
    if (status == ALICE_OK && value[strspn(value, "0123456789./%")]) {
        entry->value = res->is_hex || fmpq_is_zero(res->unit) ? fmpq_get_str(NULL, 10, res->value)
                                                              : number_plain_decimal(res);
        flint_free(value);
    }
    return status;
}

/* Whether entry `index` is the sum of the others, to within the rounding of any decimals. */
static bool is_sum_of_others(const number *values, slong count, slong index)
{
    fmpq_t miss, slack;
    fmpq_init(miss);
    fmpq_init(slack);
    for (slong i = 0; i < count; i++) {
        (i == index ? fmpq_sub : fmpq_add)(miss, miss, values[i].value);
        if (fmpq_cmp_ui(values[i].unit, 1) < 0)
            fmpq_add(slack, slack, values[i].unit);
    }
    fmpq_abs(miss, miss);
    fmpq_div_2exp(slack, slack, 1);
    /* A sum of doubles may be off in the last digits that it shows. */
    fmpq_t noise;
    fmpq_init(noise);
    fmpq_div_2exp(noise, values[index].value, 45);
    bool is_sum =
        fmpq_cmp(miss, slack) <= 0 || (!fmpq_is_zero(slack) && fmpq_cmp(miss, noise) <= 0);
    fmpq_clear(noise);
    fmpq_clear(miss);
    fmpq_clear(slack);
    return is_sum;
}

/* Whether the last label stands out from the others, by being blank or the only word. */
static bool ends_oddly(const box_list *list)
{
    const box_entry *last = list->entries + list->count - 1;
    bool odd = list->count > 2 && last->label && kind_of_cell(last->label) != CELL_NUMBER;
    for (const box_entry *each = list->entries; odd && each < last; each++)
        odd =
            each->label && (*last->label ? kind_of_cell(each->label) == CELL_NUMBER : *each->label);
    return odd;
}

static alice_status take_out_total(box_list *list, const number *values)
{
    static const char statistics[] = " mean average avg median std sd stdev variance subtotal ";
    slong last = list->count - 1, total = -1;
    for (slong i = 0; i <= last; i++) {
        const box_entry *each = list->entries + i;
        if (!each->label)
            continue;
        if (is_one_of(each->label, statistics))
            return box_list_fail(list, each->line,
                                 "'%.80s' looks like no box; remove it, or rename it if it is one",
                                 each->label);
        if (names_total(each->label) && (total >= 0 || !is_sum_of_others(values, list->count, i)))
            return box_list_fail(list, each->line,
                                 "'%.80s' is not the sum of the other boxes; correct it, or rename "
                                 "it if it is a box",
                                 each->label);
        total = names_total(each->label) ? i : total;
    }
    /* Small weights, as in 1, 1, 2, 4, often end in their sum by chance. */
    bool is_odd = total < 0 && ends_oddly(list);
    bool is_suspect =
        total < 0 && list->may_end_in_total && !list->sums_to_one && last >= 3 &&
        (fmpq_cmp_ui(values[last].value, 10) >= 0 || fmpq_is_one(values[last].value)) &&
        !(list->entries[last].label && kind_of_cell(list->entries[last].label) == CELL_NUMBER);
    if ((is_odd || is_suspect) && is_sum_of_others(values, list->count, last)) {
        if (!is_odd || *list->entries[last].label)
            return box_list_fail(
                list, list->entries[last].line,
                "the last number is the sum of the others; if it is a total, remove it or "
                "label it Total, and if it is a box, write the numbers as a list in brackets");
        total = last;
    }
    if (total >= 0) {
        flint_free(list->entries[total].value);
        flint_free(list->entries[total].label);
        memmove(list->entries + total, list->entries + total + 1,
                (last - total) * sizeof *list->entries);
        list->count--;
    }
    return ALICE_OK;
}

static alice_status check_labels(const box_list *list)
{
    const box_entry *first = list->entries;
    for (const box_entry *each = first; each < first + list->count; each++) {
        if (!each->label != !first->label || (each->label && !*each->label))
            return box_list_fail(list, (each->label && *each->label ? first : each)->line,
                                 "the box of '%.80s' has no label, though others do; give it one",
                                 (each->label && *each->label ? first : each)->value);
        for (const char *c = each->label; c && *c; c++)
            if (iscntrl((unsigned char)*c))
                return box_list_fail(list, each->line,
                                     "the label '%.80s' has a control character; remove it",
                                     each->label);
        if (each->label && (*each->label == '#') != (*first->label == '#'))
            return box_list_fail(list, (*each->label == '#' ? each : first)->line,
                                 "a row that begins with # may be a box or a comment; remove the "
                                 "#, or put a space after it");
        for (const box_entry *earlier = first; each->label && earlier < each; earlier++)
            if (*earlier->label == *each->label && strcmp(earlier->label, each->label) == 0)
                return box_list_fail(list, each->line,
                                     "the label '%.80s' is on line %ld too; add up the two, or "
                                     "rename one",
                                     each->label, (long)earlier->line);
    }
    return ALICE_OK;
}

alice_status box_list_settle(box_list *list)
{
    slong count = list->count;
    if (count == 0)
        return request_fail(list->asked, ALICE_INVALID, "%.200s holds no numbers", list->file);
    if (count > ALICE_MAX_BOXES + 1)
        return request_fail(list->asked, ALICE_LIMIT,
                            "%.200s is too large; there are at most %d boxes", list->file,
                            ALICE_MAX_BOXES);
    /* R's names for the rows and columns of a matrix are no labels. */
    if (list->entries->label && is_one_of(list->entries->label, " [1,] [,1] "))
        box_list_drop_labels(list);
    unsigned marks = find_marks(list);
    number *values = alice_array(count, sizeof *values);
    alice_status status = ALICE_OK;
    slong percentages = 0, zeros = 0;
    for (slong i = 0; i < count; i++) {
        box_entry *each = list->entries + i;
        bool is_percentage = strchr(each->value, '%');
        number_init(values + i);
        if (status == ALICE_OK)
            status = read_value(values + i, each, marks, list);
        if (status == ALICE_OK && is_percentage && list->scale_matters)
            status = box_list_fail(list, each->line,
                                   "a percentage does not say how many throws were seen; give the "
                                   "counts themselves");
        percentages += is_percentage;
        zeros += !is_percentage && fmpq_is_zero(values[i].value);
        if (status == ALICE_OK && !list->sums_to_one && percentages > 0 && percentages + zeros <= i)
            status =
                box_list_fail(list, each->line,
                              "some numbers are percentages and some are not; write them alike");
    }
    if (status == ALICE_OK)
        status = take_out_total(list, values);
    for (slong i = 0; i < count; i++)
        number_clear(values + i);
    flint_free(values);
    return status == ALICE_OK ? check_labels(list) : status;
}

bool box_list_is_near_one(const box_list *list)
{
    number x;
    number_init(&x);
    double sum = 0;
    for (slong i = 0; i < list->count; i++)
        if (number_read(&x, list->entries[i].value) == ALICE_OK)
            sum += fmpq_get_d(x.value);
    number_clear(&x);
    return fabs(sum - 1) < 1e-4 || (list->count == 1 && sum <= 1);
}
