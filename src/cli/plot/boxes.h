/* What a figure says about the boxes of its game. */
#ifndef CLI_PLOT_BOXES_H
#define CLI_PLOT_BOXES_H

#include "cli/plot/legend.h"

/* The name of a box, which must have one. */
label label_box(const alice_probs_t p, slong box);

/* Lists the labels of the probabilities that were read, and with --show-game their values. */
void note_boxes(legend *key, const request *asked);

#endif
