/* Cairo brings some twenty libraries with it, and linking them would slow the start of every
 * command by a quarter. So it is loaded when a picture is asked for. */
#include "cli/plot/canvas.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <dlfcn.h>

#include "base/memory.h"

#ifndef CAIRO_LIBDIR
#define CAIRO_LIBDIR "/usr/lib"
#endif

/* clang-format off */
#define EACH_FUNCTION(X) \
    X(arc) X(clip) X(close_path) X(create) X(debug_reset_static_data) X(destroy) X(fill) \
    X(font_options_create) X(font_options_destroy) X(font_options_set_antialias) \
    X(font_options_set_hint_metrics) X(font_options_set_hint_style) X(image_surface_create) \
    X(line_to) X(move_to) X(new_path) X(new_sub_path) X(pdf_surface_create_for_stream) \
    X(pdf_surface_restrict_to_version) X(pdf_surface_set_metadata) X(rectangle) X(restore) \
    X(rotate) X(save) X(scale) X(select_font_face) X(set_dash) X(set_fill_rule) \
    X(set_font_options) X(set_font_size) X(set_line_join) X(set_line_width) X(set_source_rgb) \
    X(show_text) X(status) X(status_to_string) X(stroke) X(surface_destroy) X(surface_finish) \
    X(surface_status) X(surface_write_to_png_stream) X(svg_surface_create_for_stream) \
    X(svg_surface_set_document_unit) X(text_extents) X(translate)
/* clang-format on */

#define DECLARE(name) __typeof__(cairo_##name) *(name);
#define LOCATE(name) {"cairo_" #name, &cairo.name},

static struct {
    void *library;
    EACH_FUNCTION(DECLARE)
} cairo;

struct canvas {
    cairo_surface_t *surface;
    cairo_t *cr;
    const char *font;
    FILE *png;
};

alice_status canvas_load(request *asked)
{
    static const char *const files[] = {CAIRO_LIBDIR "/libcairo.2.dylib",
                                        CAIRO_LIBDIR "/libcairo.so.2", "libcairo.so.2"};
    static const struct {
        const char *name;
        void *slot;
    } functions[] = {EACH_FUNCTION(LOCATE)};
    for (size_t i = 0; i < sizeof files / sizeof *files && !cairo.library; i++)
        cairo.library = dlopen(files[i], RTLD_LAZY);
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        void *address = cairo.library ? dlsym(cairo.library, functions[i].name) : NULL;
        if (!address)
            return request_fail(asked, ALICE_INVALID,
                                "drawing needs Cairo 1.16 or later (Debian: libcairo2): %s",
                                dlerror());
        memcpy(functions[i].slot, &address, sizeof address);
    }
    return ALICE_OK;
}

/* Empties the font caches, which leak checkers would otherwise report. */
void canvas_unload(void)
{
    cairo.debug_reset_static_data();
    void *address = dlsym(cairo.library, "FcFini");
    void (*finish_fontconfig)(void);
    memcpy(&finish_fontconfig, &address, sizeof address);
    if (address)
        finish_fontconfig();
}

/* A failure stays on the stream, and output_close reports it with its cause. */
static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned length)
{
    fwrite(bytes, 1, length, stream);
    return CAIRO_STATUS_SUCCESS;
}

static double pixels(double points, const page *paper)
{
    return ceil(points * paper->dpi / 72 - 1e-6);
}

static cairo_surface_t *make_surface(const page *paper, FILE *stream)
{
    if (!stream)
        return cairo.image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
    if (paper->medium == MEDIUM_PNG)
        return cairo.image_surface_create(CAIRO_FORMAT_RGB24, (int)pixels(paper->width, paper),
                                          (int)pixels(paper->height, paper));
    cairo_surface_t *surface;
    if (paper->medium == MEDIUM_SVG) {
        surface =
            cairo.svg_surface_create_for_stream(write_bytes, stream, paper->width, paper->height);
        cairo.svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
        return surface;
    }
    surface = cairo.pdf_surface_create_for_stream(write_bytes, stream, paper->width, paper->height);
    /* The newest version that pdfLaTeX includes without a warning. */
    cairo.pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_5);
    cairo.pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    return surface;
}

/* Hinting would make the layout depend on the resolution. */
static void disable_hinting(canvas *c)
{
    cairo_font_options_t *options = cairo.font_options_create();
    cairo.font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo.font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo.font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo.set_font_options(c->cr, options);
    cairo.font_options_destroy(options);
}

static double probe_font(canvas *c, const char *family)
{
    c->font = family;
    return canvas_text_width(c, "Wig 10", (type_style){.size = 100});
}

/* Cairo replaces a missing family silently, which shows only in the widths. */
static const char *default_font(canvas *c)
{
    const char *like_latex = "Latin Modern Roman";
    double missing = probe_font(c, "no such family");
    return probe_font(c, like_latex) != missing ? like_latex : "serif";
}

canvas *canvas_open(const page *paper, FILE *stream)
{
    canvas *c = alice_array(1, sizeof *c);
    c->surface = make_surface(paper, stream);
    c->cr = cairo.create(c->surface);
    if (paper->medium == MEDIUM_PNG && stream) {
        c->png = stream;
        cairo.scale(c->cr, paper->dpi / 72, paper->dpi / 72);
    }
    cairo.set_fill_rule(c->cr, CAIRO_FILL_RULE_EVEN_ODD);
    cairo.set_line_join(c->cr, CAIRO_LINE_JOIN_ROUND);
    disable_hinting(c);
    c->font = paper->font ? paper->font : default_font(c);
    path_rectangle(c, (rectangle){0, 0, paper->width + 72, paper->height + 72});
    canvas_fill(c, WHITE);
    return c;
}

alice_status canvas_close(canvas *c, request *asked)
{
    cairo_status_t status = cairo.status(c->cr);
    cairo.destroy(c->cr);
    if (!status && c->png)
        status = cairo.surface_write_to_png_stream(c->surface, write_bytes, c->png);
    cairo.surface_finish(c->surface);
    if (!status)
        status = cairo.surface_status(c->surface);
    cairo.surface_destroy(c->surface);
    flint_free(c);
    if (!status)
        return ALICE_OK;
    return request_fail(asked, status == CAIRO_STATUS_NO_MEMORY ? ALICE_LIMIT : ALICE_INVALID,
                        "cannot draw the figure: %s", cairo.status_to_string(status));
}

void path_move(canvas *c, point to)
{
    cairo.move_to(c->cr, to.x, to.y);
}

void path_line(canvas *c, point to)
{
    cairo.line_to(c->cr, to.x, to.y);
}

void path_close(canvas *c)
{
    cairo.close_path(c->cr);
}

void path_circle(canvas *c, point centre, double radius)
{
    cairo.new_sub_path(c->cr);
    cairo.arc(c->cr, centre.x, centre.y, radius, 0, 2 * M_PI);
    path_close(c);
}

void path_rectangle(canvas *c, rectangle r)
{
    cairo.rectangle(c->cr, r.left, r.top, r.right - r.left, r.bottom - r.top);
}

static void set_colour(canvas *c, colour paint)
{
    cairo.set_source_rgb(c->cr, (paint >> 16) / 255.0, (paint >> 8 & 255) / 255.0,
                         (paint & 255) / 255.0);
}

void canvas_fill(canvas *c, colour paint)
{
    set_colour(c, paint);
    cairo.fill(c->cr);
}

void canvas_stroke(canvas *c, pen with)
{
    static const double lengths[DASH_PATTERNS][4] = {
        {0}, {4.5, 2, 4.5, 2}, {1.1, 1.5, 1.1, 1.5}, {5, 1.6, 1.1, 1.6}};
    set_colour(c, with.ink);
    cairo.set_line_width(c->cr, with.width);
    cairo.set_dash(c->cr, lengths[with.dashes], with.dashes ? 4 : 0, 0);
    cairo.stroke(c->cr);
}

void canvas_clip(canvas *c)
{
    cairo.save(c->cr);
    cairo.clip(c->cr);
}

void canvas_shift(canvas *c, point origin, double angle)
{
    cairo.save(c->cr);
    cairo.translate(c->cr, origin.x, origin.y);
    cairo.rotate(c->cr, -angle);
}

void canvas_restore(canvas *c)
{
    cairo.restore(c->cr);
}

void canvas_segment(canvas *c, point from, point to, pen with)
{
    path_move(c, from);
    path_line(c, to);
    canvas_stroke(c, with);
}

static void set_font(canvas *c, type_style style)
{
    cairo.select_font_face(c->cr, c->font,
                           style.italic ? CAIRO_FONT_SLANT_ITALIC : CAIRO_FONT_SLANT_NORMAL,
                           CAIRO_FONT_WEIGHT_NORMAL);
    cairo.set_font_size(c->cr, style.size);
}

double canvas_text_width(canvas *c, const char *text, type_style style)
{
    cairo_text_extents_t extents;
    set_font(c, style);
    cairo.text_extents(c->cr, text, &extents);
    return extents.x_advance;
}

void canvas_text(canvas *c, const char *text, point at, type_style style)
{
    set_font(c, style);
    set_colour(c, style.ink);
    path_move(c, at);
    cairo.show_text(c->cr, text);
    cairo.new_path(c->cr);
}
