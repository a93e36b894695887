/* A row is a name, and then a count for each box or one cell with the whole allocation. There may
 * be a header, row numbers before the names, and a last column headed as a total. */
#include "cli/boxes/players_file.h"

#include <strings.h>

#include "cli/boxes/sheet.h"
#include "query/answer.h"
#include "query/commands/players.h"
#include "query/inputs.h"

static const char name_headings[] =
    " name names player players student students pupil pupils team teams group id who box boxes ";

typedef struct {
    box_list file; /* for its messages */
    const alice_probs_struct *p;
    const sheet_row *header, *body; /* the header may be NULL */
    slong height, width;
    slong name, end; /* the column of names, and the one after the allocation */
    bool is_whole;   /* an allocation is one cell */
    slong *box;      /* by column */
} roster;

/* The value of "2" or "2.0", or else -1. */
static slong count_in(const char *cell)
{
    size_t digits = strspn(cell, "0123456789");
    const char *rest = cell + digits;
    if (*rest == '.')
        rest += 1 + strspn(rest + 1, "0");
    return digits > 0 && digits < 10 && !*rest ? strtol(cell, NULL, 10) : -1;
}

static bool is_allocation(const char *cell)
{
    return strpbrk(cell, "0123456789") && (strpbrk(cell, ",=") || strchr("<([{0123456789", *cell));
}

/* A header may leave out the first columns, as R's do. */
static const char *heading_at(const roster *self, slong index)
{
    return self->header ? row_cell(self->header, index - self->width + self->header->text.count)
                        : "";
}

/* R writes X7 for the heading 7. */
static slong box_named(const alice_probs_t p, const char *heading)
{
    size_t prefix =
        strncasecmp(heading, "box", 3) == 0 ? 3 + strspn(heading + 3, " _.") : *heading == 'X';
    for (int pass = 0; pass < 2; pass++, heading += pass == 1 ? prefix : 0)
        for (slong i = 0; alice_probs_label(p, i); i++)
            if (strcmp(alice_probs_label(p, i), heading) == 0)
                return i;
    return -1;
}

/* What the first row holds after its first cell. */
typedef struct {
    bool has_word; /* a heading for the names, or none at all, is at its start */
    bool has_text, all_text;
    bool are_labels, ascend, are_distinct;
} row_traits;

static row_traits traits_of(const sheet_row *row, const alice_probs_t p)
{
    const char *start = row_cell(row, 0);
    row_traits res = {
        !*start || is_one_of(start, name_headings), false, true, row->text.count > 2, true, true};
    for (slong j = 1; j < row->text.count; j++) {
        const char *cell = row_cell(row, j);
        bool is_text = kind_of_cell(cell) == CELL_TEXT && !is_allocation(cell);
        bool is_name =
            j == 1 && row->text.count > 2 && count_in(start) >= 0; /* after a row number */
        res.has_word |= j == 1 && is_one_of(cell, name_headings);
        res.has_text |= is_text && !is_name;
        res.all_text &= is_text;
        res.are_labels &= box_named(p, cell) >= 0;
        res.ascend &= j == 1 || count_in(cell) == count_in(row_cell(row, j - 1)) + 1;
        for (slong k = 1; k < j; k++)
            res.are_distinct &= strcmp(cell, row_cell(row, k)) != 0;
    }
    res.are_labels &= res.are_distinct;
    return res;
}

/* Boxes are often named by numbers, so a header can look like a player; and a player with a slip in
 * her row can look like a header. */
static alice_status find_header(roster *self, const sheet *table)
{
    const sheet_row *first = table->rows;
    row_traits row = traits_of(first, self->p);
    bool is_short = table->count > 1 && first->text.count < table->rows[1].text.count;
    bool may_head = row.has_word || row.has_text || row.are_labels || is_short;
    bool must_head =
        row.are_distinct &&
        (row.has_word ? row.has_text || row.are_labels || row.ascend
                      : row.all_text || (is_short && box_named(self->p, row_cell(first, 0)) >= 0));
    if (may_head && !must_head)
        return box_list_fail(&self->file, first->text.line,
                             "this may be a header or a player; begin the file with a header of "
                             "'name' and the boxes' labels, and give every row as many cells");
    if (must_head && !row.has_word && !row.are_labels)
        request_note(self->file.asked, "%.200s: line %ld is taken as the header", self->file.file,
                     (long)first->text.line);
    self->header = must_head ? first : NULL;
    self->body = first + must_head;
    self->height = table->count - must_head;
    return self->height > 0 ? ALICE_OK
                            : box_list_fail(&self->file, first->text.line, "no player follows");
}

static bool has_row_numbers(const roster *self)
{
    slong start = count_in(row_cell(self->body, 0));
    bool numbered = self->width > 2 && (start == 0 || start == 1);
    for (slong i = 0; i < self->height && numbered; i++)
        numbered = count_in(row_cell(self->body + i, 0)) == start + i &&
                   kind_of_cell(row_cell(self->body + i, 1)) == CELL_TEXT;
    return numbered;
}

static alice_status find_columns(roster *self)
{
    self->width = self->body->text.count;
    for (const sheet_row *row = self->body; row < self->body + self->height; row++)
        if (row->text.count != self->width)
            return box_list_fail(&self->file, row->text.line,
                                 "there are %ld cells, but the first player has %ld; put quotes "
                                 "around a name or an allocation with spaces or commas",
                                 (long)row->text.count, (long)self->width);
    self->name = has_row_numbers(self);
    slong headings = self->header ? self->header->text.count : self->width;
    if (headings > self->width || headings < self->width - 1)
        return box_list_fail(&self->file, self->header->text.line,
                             "there are %ld headings for %ld columns", (long)headings,
                             (long)self->width);
    self->end = self->width - names_total(heading_at(self, self->width - 1));
    self->is_whole = self->end == self->name + 2 && alice_probs_boxes(self->p) > 1 &&
                     box_named(self->p, heading_at(self, self->name + 1)) < 0;
    if (kind_of_cell(row_cell(self->body, self->name)) == CELL_NUMBER &&
        !is_one_of(heading_at(self, self->name), name_headings))
        return box_list_fail(&self->file, self->body->text.line,
                             "a row must begin with the player's name; if the names are numbers, "
                             "head their column 'name'");
    return ALICE_OK;
}

/* Columns go by their headings if the boxes have labels, and otherwise in order. */
static alice_status match_boxes(roster *self)
{
    slong first = self->name + 1, boxes = alice_probs_boxes(self->p);
    bool by_label = self->header && alice_probs_label(self->p, 0);
    self->box = alice_array(self->width, sizeof *self->box);
    if (!by_label && self->end - first != boxes)
        return box_list_fail(&self->file, self->body->text.line,
                             "there are %ld counts after the name, but %ld boxes",
                             (long)(self->end - first), (long)boxes);
    for (slong j = first; j < self->end; j++) {
        const char *heading = heading_at(self, j);
        self->box[j] = by_label ? box_named(self->p, heading) : j - first;
        bool repeats = false;
        for (slong k = first; k < j; k++)
            repeats |= self->box[k] == self->box[j];
        if (self->box[j] < 0 || repeats)
            return box_list_fail(&self->file, self->header->text.line,
                                 self->box[j] < 0 ? "no box has the label '%.80s'"
                                                  : "two columns are for the box '%.80s'",
                                 heading);
    }
    return ALICE_OK;
}

/* Into an allocation that has the right number of boxes. An empty cell is 0, and is reported. */
static alice_status read_counts(alice_alloc_t res, bool *has_gap, const roster *self,
                                const sheet_row *row)
{
    request *asked = self->file.asked;
    if (self->is_whole) {
        alice_status status =
            alice_alloc_read(res, row_cell(row, self->name + 1), self->p, asked->ctx);
        return status == ALICE_OK
                   ? status
                   : box_list_fail(&self->file, row->text.line, "%s", request_message(asked));
    }
    memset(res->counts, 0, res->boxes * sizeof(slong));
    for (slong j = self->name + 1; j < self->end; j++) {
        const char *cell = row_cell(row, j);
        *has_gap |= !*cell;
        if (*cell && (res->counts[self->box[j]] = count_in(cell)) < 0)
            return box_list_fail(&self->file, row->text.line, "'%.80s' is not a number of counters",
                                 cell);
    }
    return ALICE_OK;
}

static void add_player(loaded_players *res, const char *name, const alice_alloc_t a)
{
    alice_text counts = {0};
    add_allocation(&counts, a, false);
    item_list *list = &res->allocations;
    list->each = alice_grow(list->each, list->count, sizeof(char *));
    list->each[list->count++] = alice_text_take(&counts);
    add_quoted_name(&res->names, name);
}

/* An empty cell may be a count that was forgotten. It passes for 0 if the totals then agree. */
static alice_status read_rows(loaded_players *res, const roster *self)
{
    slong boxes = alice_probs_boxes(self->p), least = WORD_MAX, most = 0, gap_line = 0;
    alice_alloc_t a = {{alice_array(boxes, sizeof(slong)), boxes}};
    alice_status status = ALICE_OK;
    for (const sheet_row *row = self->body; row < self->body + self->height && status == ALICE_OK;
         row++) {
        const char *name = row_cell(row, self->name), *stated = row_cell(row, self->end);
        bool has_gap = false;
        slong total = 0;
        status = read_counts(a, &has_gap, self, row);
        for (slong i = 0; i < a->boxes; i++)
            total += a->counts[i];
        if (status == ALICE_OK && (!*name || names_total(name)))
            status = box_list_fail(&self->file, row->text.line,
                                   *name ? "a total is no player; remove that row"
                                         : "the player has no name");
        if (status == ALICE_OK && self->end < self->width && count_in(stated) != total)
            status = box_list_fail(&self->file, row->text.line,
                                   "the counts sum to %ld, but the total is '%.80s'", (long)total,
                                   stated);
        if (has_gap && self->end == self->width && gap_line == 0)
            gap_line = row->text.line;
        least = FLINT_MIN(least, total);
        most = FLINT_MAX(most, total);
        add_player(res, name, a);
    }
    alice_alloc_clear(a);
    if (status == ALICE_OK && gap_line > 0 && (least < most || most == 0))
        return box_list_fail(
            &self->file, gap_line,
            "a cell is empty, and the players have from %ld to %ld counters; write "
            "0 for an empty box",
            (long)least, (long)most);
    if (status == ALICE_OK && least < most)
        request_note(self->file.asked, "%.200s: the players have from %ld to %ld counters",
                     self->file.file, (long)least, (long)most);
    return status;
}

static alice_status read_roster(loaded_players *res, sheet *table, const char *path, request *asked)
{
    roster self = {
        .file = {.file = strcmp(path, "-") == 0 ? "standard input" : path, .asked = asked},
        .p = asked->probs};
    if (table->count == 0)
        return request_fail(asked, ALICE_INVALID, "%.200s has no players", self.file.file);
    for (slong i = 0; i < table->count; i++) {
        record *row = &table->rows[i].text;
        record_join_brackets(row, table->separator);
        if (table->separator == '|' && row->count > 1 && !*row->cells[row->count - 1])
            record_remove(row, row->count - 1);
    }
    alice_status status = find_header(&self, table);
    if (status == ALICE_OK)
        status = find_columns(&self);
    if (status == ALICE_OK && !self.is_whole)
        status = match_boxes(&self);
    if (status == ALICE_OK)
        status = read_rows(res, &self);
    flint_free(self.box);
    return status;
}

alice_status load_players_file(loaded_players *res, request *asked)
{
    bool takes_names = false, has_file = false;
    for (const option *const *each = asked->command->options; each && *each; each++)
        takes_names |= *each == &option_names;
    for (slong i = 0; i < asked->word_count; i++)
        has_file |= *asked->words[i] == '@';
    if (!takes_names || !has_file)
        return ALICE_OK;
    if (asked->word_count > 1 || request_option(asked, &option_names))
        return request_fail(asked, ALICE_INVALID,
                            "a file gives all the players and their names, so give no others");
    alice_status status = read_probs(asked, 0);
    if (status != ALICE_OK)
        return status;
    const char *path = *asked->words + 1;
    workbook book;
    status = workbook_read(&book, path, asked);
    if (status == ALICE_OK)
        status = read_roster(res, book.readings, path, asked);
    workbook_clear(&book);
    if (status != ALICE_OK)
        return status;
    asked->word_count = 0;
    for (slong i = 0; i < res->allocations.count; i++)
        request_add_word(asked, res->allocations.each[i]);
    request_set_option(asked, &option_names, res->names.chars);
    return ALICE_OK;
}

void loaded_players_clear(loaded_players *players)
{
    item_list_clear(&players->allocations);
    flint_free(players->names.chars);
}
