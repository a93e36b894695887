/* Cairo and Pango bring some thirty libraries with them, and linking those would slow the start of
 * every command. So they are loaded when a picture is asked for. */
#include "cli/plot/canvas.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <dlfcn.h>
#include <pango/pangocairo.h>
#include <strings.h>

#include "base/memory.h"

#ifndef PANGO_LIBDIR
#define PANGO_LIBDIR "/usr/lib"
#endif

/* clang-format off */
#define EACH_OF_CAIRO(X) \
    X(cairo, arc) X(cairo, clip) X(cairo, close_path) X(cairo, create) X(cairo, destroy) \
    X(cairo, fill) X(cairo, font_options_create) X(cairo, font_options_destroy) \
    X(cairo, font_options_set_antialias) X(cairo, font_options_set_hint_metrics) \
    X(cairo, font_options_set_hint_style) X(cairo, image_surface_create) X(cairo, line_to) \
    X(cairo, move_to) X(cairo, new_path) X(cairo, new_sub_path) \
    X(cairo, pdf_surface_create_for_stream) X(cairo, pdf_surface_restrict_to_version) \
    X(cairo, pdf_surface_set_metadata) X(cairo, rectangle) X(cairo, restore) X(cairo, rotate) \
    X(cairo, save) X(cairo, scale) X(cairo, set_dash) X(cairo, set_fill_rule) \
    X(cairo, set_line_join) X(cairo, set_line_width) X(cairo, set_source_rgb) X(cairo, status) \
    X(cairo, status_to_string) X(cairo, stroke) X(cairo, surface_destroy) \
    X(cairo, surface_finish) X(cairo, surface_status) X(cairo, surface_write_to_png_stream) \
    X(cairo, svg_surface_create_for_stream) X(cairo, svg_surface_set_document_unit) \
    X(cairo, translate)
#define EACH_OF_PANGO(X) \
    X(pango, cairo_context_set_font_options) X(pango, cairo_font_map_get_default) \
    X(pango, cairo_show_layout_line) X(pango, context_list_families) \
    X(pango, context_set_base_dir) \
    X(pango, context_set_language) X(pango, context_set_round_glyph_positions) \
    X(pango, font_description_free) X(pango, font_description_new) \
    X(pango, font_description_set_absolute_size) X(pango, font_description_set_family) \
    X(pango, font_description_set_style) X(pango, font_family_get_name) \
    X(pango, font_map_create_context) X(pango, language_from_string) X(pango, layout_get_context) \
    X(pango, layout_get_line_readonly) X(pango, layout_get_size) \
    X(pango, layout_get_unknown_glyphs_count) X(pango, layout_new) \
    X(pango, layout_set_font_description) X(pango, layout_set_single_paragraph_mode) \
    X(pango, layout_set_auto_dir) X(pango, layout_set_text)
#define EACH_OF_GLIB(X) X(g, free) X(g, object_unref) X(g, utf8_validate)
/* clang-format on */

#define DECLARE(library, name) __typeof__(library##_##name) *(name);
#define LOCATE(library, name) {#library "_" #name, &(library).name},

static struct {
    EACH_OF_CAIRO(DECLARE)
} cairo;

static struct {
    EACH_OF_PANGO(DECLARE)
} pango;

static struct {
    EACH_OF_GLIB(DECLARE)
} g;

/* Text is laid out at this one size and then scaled, so that widths are in proportion. */
enum {
    LAYOUT_SIZE = 256
};

struct canvas {
    cairo_surface_t *surface;
    cairo_t *cr;
    PangoLayout *layout;
    const char *font;
    FILE *png;
    bool is_rehearsal, has_bad_text;
    const char *missing_font;
    alice_text incomplete; /* the texts with a character that no font has */
};

/* Pango's threads may use Fontconfig's caches until the program ends, so those cannot be freed,
 * and a leak checker cannot follow the offsets in them. GLib's locks are hidden from a checker of
 * threads. The sanitizers look for these functions by name. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define TELL_SANITIZER(name, text)                                                                 \
    __attribute__((visibility("default"))) const char *name(void);                                 \
    const char *name(void)                                                                         \
    {                                                                                              \
        return text;                                                                               \
    }
TELL_SANITIZER(__lsan_default_suppressions, "leak:libfontconfig")
TELL_SANITIZER(__lsan_default_options, "print_suppressions=0")
TELL_SANITIZER(__tsan_default_suppressions, "race:libfontconfig\nrace:libglib-2\nrace:libpango")
#endif

alice_status canvas_load(request *asked)
{
    /* This library brings the others with it. */
    static const char *const files[] = {PANGO_LIBDIR "/libpangocairo-1.0.0.dylib",
                                        PANGO_LIBDIR "/libpangocairo-1.0.so.0",
                                        "libpangocairo-1.0.so.0"};
    static const struct {
        const char *name;
        void *slot;
    } functions[] = {EACH_OF_CAIRO(LOCATE) EACH_OF_PANGO(LOCATE) EACH_OF_GLIB(LOCATE)};
    void *library = NULL;
    for (size_t i = 0; i < sizeof files / sizeof *files && !library; i++)
        library = dlopen(files[i], RTLD_LAZY);
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        void *address = library ? dlsym(library, functions[i].name) : NULL;
        if (!address)
            return request_fail(asked, ALICE_INVALID,
                                "drawing needs Cairo 1.16 and Pango 1.44, or later (Debian: "
                                "libpangocairo-1.0-0): %s",
                                dlerror());
        memcpy(functions[i].slot, &address, sizeof address);
    }
    return ALICE_OK;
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

/* Hinting would make the layout depend on the resolution, and the user's language on the locale. */
static PangoLayout *make_layout(void)
{
    PangoContext *context = pango.font_map_create_context(pango.cairo_font_map_get_default());
    cairo_font_options_t *options = cairo.font_options_create();
    cairo.font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo.font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo.font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango.cairo_context_set_font_options(context, options);
    cairo.font_options_destroy(options);
    pango.context_set_round_glyph_positions(context, false);
    pango.context_set_language(context, pango.language_from_string("en"));
    pango.context_set_base_dir(context, PANGO_DIRECTION_LTR);
    PangoLayout *layout = pango.layout_new(context);
    g.object_unref(context);
    pango.layout_set_single_paragraph_mode(layout, true);
    pango.layout_set_auto_dir(layout, false); /* the pieces of a label go from left to right */
    return layout;
}

static double probe_font(canvas *c, const char *family)
{
    c->font = family;
    return canvas_text_width(c, "Wig 10", (type_style){.size = 100});
}

/* A missing family is replaced silently. One that is not listed may still be another name for a
 * font, which shows only in the widths. */
static bool has_font(canvas *c, const char *family)
{
    PangoFontFamily **families;
    int count;
    bool listed = strcasecmp(family, "sans-serif") == 0;
    pango.context_list_families(pango.layout_get_context(c->layout), &families, &count);
    for (int i = 0; i < count; i++)
        listed = listed || strcasecmp(pango.font_family_get_name(families[i]), family) == 0;
    (g.free)(families);
    return listed || probe_font(c, family) != probe_font(c, "no such family");
}

/* A character that one family lacks is taken from the next, or else from any that has it. */
static void choose_font(canvas *c, const char *wanted)
{
    if (wanted && !(g.utf8_validate(wanted, -1, NULL) && has_font(c, wanted)))
        c->missing_font = wanted;
    c->font = wanted && !c->missing_font ? wanted : "Latin Modern Roman,Latin Modern Math,serif";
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
    c->is_rehearsal = !stream;
    c->layout = make_layout();
    choose_font(c, paper->font);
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
    g.object_unref(c->layout);
    if (c->missing_font && !c->is_rehearsal)
        request_note(asked, "the font '%.80s' is not installed, so the default is used",
                     c->missing_font);
    if (c->incomplete.length > 0)
        request_note(asked,
                     "no installed font has every character of %s; a box with its code stands for "
                     "each that is missing",
                     c->incomplete.chars);
    bool has_bad_text = c->has_bad_text;
    flint_free(c->incomplete.chars);
    flint_free(c);
    if (has_bad_text)
        return request_fail(asked, ALICE_INVALID, "the title or a label is not valid UTF-8");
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

/* The text is never read as markup. */
static void lay_out_text(canvas *c, const char *text, type_style style)
{
    PangoFontDescription *font = pango.font_description_new();
    pango.font_description_set_family(font, c->font);
    pango.font_description_set_style(font, style.italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
    pango.font_description_set_absolute_size(font, LAYOUT_SIZE * PANGO_SCALE);
    pango.layout_set_font_description(c->layout, font);
    pango.font_description_free(font);
    bool is_valid = g.utf8_validate(text, -1, NULL);
    c->has_bad_text = c->has_bad_text || !is_valid;
    pango.layout_set_text(c->layout, is_valid ? text : "", -1);
}

double canvas_text_width(canvas *c, const char *text, type_style style)
{
    int width;
    lay_out_text(c, text, style);
    pango.layout_get_size(c->layout, &width, NULL);
    return width * style.size / (LAYOUT_SIZE * PANGO_SCALE);
}

static void record_incomplete(canvas *c, const char *text)
{
    if (c->is_rehearsal || c->incomplete.length > 200)
        return;
    alice_text_add(&c->incomplete, c->incomplete.length > 0 ? ", '" : "'");
    alice_text_add(&c->incomplete, text);
    alice_text_add(&c->incomplete, "'");
}

void canvas_text(canvas *c, const char *text, point at, type_style style)
{
    if (!*text || !(style.size > 0))
        return;
    lay_out_text(c, text, style);
    if (pango.layout_get_unknown_glyphs_count(c->layout) > 0)
        record_incomplete(c, text);
    canvas_shift(c, at, 0);
    cairo.scale(c->cr, style.size / LAYOUT_SIZE, style.size / LAYOUT_SIZE);
    set_colour(c, style.ink);
    cairo.set_dash(c->cr, NULL, 0, 0); /* for the box of a missing character */
    path_move(c, (point){0, 0});
    pango.cairo_show_layout_line(c->cr, pango.layout_get_line_readonly(c->layout, 0));
    cairo.new_path(c->cr);
    canvas_restore(c);
}
