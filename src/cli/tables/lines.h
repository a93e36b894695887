/* A file as lines of UTF-8, whatever its encoding and line ends, with room to look ahead.
 * The rows of a LaTeX tabular come with tabs between their cells, and knitr's output without its
 * leading ##. */
#ifndef CLI_TABLES_LINES_H
#define CLI_TABLES_LINES_H

#include <iconv.h>

#include "cli/tables/markup.h"
#include "query/request.h"

enum {
    MAX_LINE_BYTES = 1 << 20,
    MAX_LOOKAHEAD = 256,
    BLOCK_BYTES = 1 << 16
};

typedef struct {
    const char *name; /* for messages */
    int descriptor;
    iconv_t wide, legacy; /* from UTF-16 or UTF-32, and from Windows-1252 */
    bool is_wide, has_legacy, at_end, after_return;
    size_t unit; /* bytes in a wide code unit */

    char raw[BLOCK_BYTES]; /* read, and not yet decoded */
    size_t raw_length;
    char *bytes; /* decoded, and not yet cut into lines */
    size_t start, length;

    char *ahead[MAX_LOOKAHEAD];
    slong taken, count; /* the lines dropped so far, and those now held in `ahead` */

    const char *prefix; /* of each line of a program's output, or NULL */
    latex_state latex;
    bool is_tabular[MAX_LOOKAHEAD];
    slong undressed; /* the lines so far that have lost their prefix and their LaTeX */

    /* Why the lines ended early, if they did. */
    alice_status status;
    char message[MESSAGE_SIZE];
} line_reader;

/* "-" is standard input. Close the reader only if this succeeds. */
alice_status lines_open(line_reader **res, const char *path, request *asked);
void lines_close(line_reader *in);

/* Line number taken + index + 1. NULL past the end, or past MAX_LOOKAHEAD. */
const char *lines_peek(line_reader *in, slong index);
void lines_drop(line_reader *in, slong count);

/* Whether a line that has been peeked at is a row of a tabular. */
bool lines_is_tabular(const line_reader *in, slong index);

/* Whether the next line can be had without waiting for input. */
bool lines_ready(const line_reader *in);

/* Passes on the reason for an early end. */
alice_status lines_status(const line_reader *in, request *asked);

#endif
