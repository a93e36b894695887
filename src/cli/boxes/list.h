/* The boxes that a file gives, as cells, and the checks that hold however they were laid out. */
#ifndef CLI_BOXES_LIST_H
#define CLI_BOXES_LIST_H

#include "query/request.h"

typedef struct {
    char *value, *label; /* the label may be NULL */
    slong line;
} box_entry;

typedef struct {
    const char *file; /* for messages */
    request *asked;
    bool are_weights;
    bool scale_matters; /* they are counts or Dirichlet parameters */
    bool sums_to_one;   /* they must, which can confirm a reading */
    bool has_points;    /* the layout shows that a point is the decimal mark */
    bool may_end_in_total;
    box_entry *entries;
    slong count;
} box_list;

void box_list_clear(box_list *list);
void box_list_add(box_list *list, const char *value, const char *label, slong line);

/* Refuses the file, naming a line of it. */
alice_status box_list_fail(const box_list *list, slong line, const char *text, ...)
    __attribute__((format(printf, 3, 4)));

/* Rewrites each value as the library reads it, and takes out a total. Refuses a value that is no
 * weight or has two readings, a total that is wrong, and labels that do not tell boxes apart. */
alice_status box_list_settle(box_list *list);

/* For a settled list. It only chooses among readings; the library checks the sum exactly. */
bool box_list_is_near_one(const box_list *list);

typedef enum {
    CELL_EMPTY,
    CELL_NUMBER,
    CELL_MISSING, /* NA, Inf and their kin */
    CELL_TEXT
} cell_kind;

/* Takes text from plain_characters. */
cell_kind kind_of_cell(const char *cell);

/* Whether the text is one of these words, which spaces enclose, in any case. */
bool is_one_of(const char *text, const char *words);

bool names_total(const char *label);

#endif
