#include "cli/plot/figure.h"

#include <strings.h>

#include "cli/output.h"
#include "cli/plot/boxes.h"
#include "cli/plot/options.h"
#include "cli/settings.h"
#include "query/inputs.h"

enum {
    MARGIN = 3,
    TITLE_HEIGHT = 17,
    LONGEST_TITLE = 1000,
    LEAST_WIDTH = 144,
    LEAST_HEIGHT = 72,
    LONGEST_SIDE = 3600,
    MAX_SIDE_PIXELS = 12000
};

static bool ends_with(const char *text, const char *end)
{
    size_t length = strlen(text), tail = strlen(end);
    return length >= tail && strcasecmp(text + length - tail, end) == 0;
}

static alice_status read_medium(medium *res, request *asked)
{
    static const char *const endings[] = {
        [MEDIUM_SVG] = ".svg", [MEDIUM_PDF] = ".pdf", [MEDIUM_PNG] = ".png"};
    for (*res = MEDIUM_SVG; request_option(asked, &option_output) && *res <= MEDIUM_PNG; ++*res)
        if (ends_with(request_option(asked, &option_output), endings[*res]))
            return ALICE_OK;
    return request_fail(asked, ALICE_INVALID,
                        "a plot needs -o FILE, with a name that ends in .svg, .pdf or .png");
}

/* Reads a length, and steps past it. `unit` is left alone if none is written. */
static double read_length(const char **text, double *unit)
{
    static const struct {
        const char *name;
        double points;
    } units[] = {{"in", 72}, {"cm", 72 / 2.54}, {"mm", 72 / 25.4}, {"pt", 1}};
    size_t length = strspn(*text, "0123456789.");
    label number = label_format("%.*s", (int)length, *text);
    char *end;
    double res = strtod(number.text, &end);
    *text += end - number.text;
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (strncmp(*text, units[i].name, 2) == 0) {
            *unit = units[i].points;
            *text += 2;
            break;
        }
    }
    return res;
}

static alice_status read_size(page *res, request *asked)
{
    const char *typed = request_option(asked, &option_size), *text = typed ? typed : "5in";
    double width_unit = 0, height_unit = 0;
    res->width = read_length(&text, &width_unit);
    bool has_height = *text == 'x';
    if (has_height) {
        text++;
        res->height = read_length(&text, &height_unit);
        res->height *= height_unit;
    }
    res->width *= width_unit > 0 ? width_unit : height_unit;
    if (*text || res->width < LEAST_WIDTH || (has_height && res->height < LEAST_HEIGHT) ||
        fmax(res->width, res->height) > LONGEST_SIDE)
        return request_fail(asked, ALICE_INVALID,
                            "--size '%.60s': give a width such as 5in, or both sides such as "
                            "12x8cm, from 2x1in to 50x50in",
                            typed);
    return ALICE_OK;
}

static alice_status read_text(const char **res, request *asked, const option *which, size_t most)
{
    *res = request_option(asked, which);
    if (*res && strlen(*res) > most)
        return request_fail(asked, ALICE_INVALID, "--%s is longer than %zu bytes", which->name,
                            most);
    return ALICE_OK;
}

alice_status figure_read(figure *res, request *asked)
{
    *res = (figure){.paper.font = request_option(asked, &option_font)};
    slong dpi = 300;
    alice_status status = read_medium(&res->paper.medium, asked);
    if (status == ALICE_OK)
        status = read_size(&res->paper, asked);
    if (status == ALICE_OK && request_option(asked, &option_dpi))
        status = read_count(&dpi, asked, &option_dpi, 10, 2400);
    res->paper.dpi = dpi;
    if (status == ALICE_OK)
        status = read_text(&res->title, asked, &option_title, LONGEST_TITLE);
    for (int i = 0; i < 2 && status == ALICE_OK; i++)
        status = read_text(res->axis_names + i, asked, i ? &option_y_label : &option_x_label,
                           LONGEST_NAME);
    return status;
}

void figure_name_axes(label *x, label *y, const figure *f)
{
    for (int i = 0; i < 2; i++)
        if (f->axis_names[i])
            *(i ? y : x) = label_verbatim(f->axis_names[i], LONGEST_NAME);
}

/* The title is the user's text, so it is set as it stands. */
static void draw_title(canvas *c, const char *title, double width)
{
    type_style style = {LARGE_TYPE + 1, false, BLACK};
    style.size *= fmin(1, (width - 2 * MARGIN) / fmax(1, canvas_text_width(c, title, style)));
    canvas_text(c, title, (point){(width - canvas_text_width(c, title, style)) / 2, MARGIN + 10},
                style);
}

/* Rehearses the drawing until its legend has room, and settles the height of the page. */
static alice_status lay_out(rectangle *area, page *paper, double aspect, drawing draw,
                            const void *data, request *asked)
{
    canvas *c = canvas_open(paper, NULL);
    double reserved, needed = 0;
    do {
        reserved = needed;
        area->bottom = paper->height > 0 ? paper->height - MARGIN - reserved
                                         : area->top + aspect * (area->right - area->left);
        if (area->bottom - area->top < LEAST_HEIGHT - 2 * MARGIN)
            break;
        legend key = {0};
        draw(c, *area, &key, data);
        note_boxes(&key, asked);
        needed = legend_height(c, &key, paper->width);
        legend_clear(&key);
    } while (needed > reserved && paper->height > 0);
    if (paper->height == 0)
        paper->height = ceil(area->bottom + needed + MARGIN);

    alice_status status = canvas_close(c, asked);
    if (status == ALICE_OK && area->bottom - area->top < LEAST_HEIGHT - 2 * MARGIN)
        return request_fail(asked, ALICE_INVALID,
                            "the legend and title leave no room to draw; give a larger --size");
    if (status == ALICE_OK && paper->medium == MEDIUM_PNG &&
        fmax(paper->width, paper->height) * paper->dpi / 72 > MAX_SIDE_PIXELS)
        return request_fail(asked, ALICE_LIMIT,
                            "a PNG has at most %d pixels on a side; lower --dpi or --size, or "
                            "write a PDF",
                            MAX_SIDE_PIXELS);
    return status;
}

alice_status figure_write(const figure *f, double aspect, drawing draw, const void *data,
                          request *asked)
{
    alice_status status = canvas_load(asked);
    if (status != ALICE_OK)
        return status;
    page paper = f->paper;
    rectangle area = {MARGIN, MARGIN + (f->title ? TITLE_HEIGHT : 0), paper.width - MARGIN, 0};
    output out;
    status = lay_out(&area, &paper, aspect, draw, data, asked);
    if (status == ALICE_OK)
        status = output_open(&out, request_option(asked, &option_output), asked);
    if (status == ALICE_OK) {
        canvas *c = canvas_open(&paper, out.stream);
        legend key = {0};
        if (f->title)
            draw_title(c, f->title, paper.width);
        draw(c, area, &key, data);
        note_boxes(&key, asked);
        legend_draw(c, &key, area.bottom, paper.width);
        legend_clear(&key);
        status = output_close(&out, canvas_close(c, asked), asked);
    }
    return status;
}
