/* Vectors as programs print them, which show their own shape. */
#ifndef CLI_BOXES_PRINTED_H
#define CLI_BOXES_PRINTED_H

#include "cli/boxes/sheet.h"

/* Each adds no box unless the file is of its kind. */

/* R's "[1] 0.7 0.2", and its names above their values, over any number of lines. */
alice_status read_r_vector(box_list *res, const workbook *book);
alice_status read_named_vector(box_list *res, const workbook *book);

/* c(0.7, 0.3), array([0.7, 0.3]), {"north": 14, "south": 4} and the like, and 6:3:1. */
alice_status read_literal(box_list *res, const workbook *book);

#endif
