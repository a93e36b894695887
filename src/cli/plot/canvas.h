/* A page to draw on, measured in points from its top left corner. Only canvas.c knows Cairo and
 * Pango. */
#ifndef CLI_PLOT_CANVAS_H
#define CLI_PLOT_CANVAS_H

#include "query/request.h"

typedef struct {
    double x, y;
} point;

typedef struct {
    double left, top, right, bottom;
} rectangle;

/* 0xRRGGBB. */
typedef unsigned colour;

enum {
    BLACK = 0x000000,
    GREY = 0x777777,
    PALE_GREY = 0xE4E4E4,
    WHITE = 0xFFFFFF,
    DASH_PATTERNS = 4
};

typedef struct {
    colour ink;
    double width;
    int dashes; /* 0 is solid */
} pen;

typedef enum {
    MEDIUM_SVG,
    MEDIUM_PDF,
    MEDIUM_PNG
} medium;

typedef struct {
    medium medium;
    double width, height;
    double dpi;       /* of a PNG */
    const char *font; /* NULL for the default */
} page;

typedef struct canvas canvas;

/* Loads the libraries. Call it before the rest. */
alice_status canvas_load(request *asked);

/* A white page. Without a stream it only serves to measure. */
canvas *canvas_open(const page *paper, FILE *stream);

/* Finishes the file, and reports any failure since canvas_open. A missing font or character gets a
 * note. */
alice_status canvas_close(canvas *c, request *asked);

/* These add to the path. A line with no point before it is a move. */
void path_move(canvas *c, point to);
void path_line(canvas *c, point to);
void path_close(canvas *c);
void path_circle(canvas *c, point centre, double radius);
void path_rectangle(canvas *c, rectangle r);

/* These use the path up. The inside is decided by the even-odd rule. */
void canvas_fill(canvas *c, colour paint);
void canvas_stroke(canvas *c, pen with);
void canvas_clip(canvas *c);

/* Moves the origin, and turns the axes anticlockwise by `angle` radians. */
void canvas_shift(canvas *c, point origin, double angle);

/* Undoes the last canvas_clip or canvas_shift. */
void canvas_restore(canvas *c);

void canvas_segment(canvas *c, point from, point to, pen with);

typedef struct {
    double size;
    bool italic;
    colour ink;
} type_style;

/* UTF-8 text, which starts on the baseline at `at`. */
double canvas_text_width(canvas *c, const char *text, type_style style);
void canvas_text(canvas *c, const char *text, point at, type_style style);

#endif
