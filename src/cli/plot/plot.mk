alice_SOURCES += \
    src/cli/plot/kinds.h \
    src/cli/plot/options.c src/cli/plot/options.h \
    src/cli/plot/plot.c src/cli/plot/plot.h

if HAVE_CAIRO
alice_SOURCES += \
    src/cli/plot/axes.c src/cli/plot/axes.h \
    src/cli/plot/boxes.c src/cli/plot/boxes.h \
    src/cli/plot/canvas.c src/cli/plot/canvas.h \
    src/cli/plot/contours.c src/cli/plot/contours.h \
    src/cli/plot/coordinates.c src/cli/plot/coordinates.h \
    src/cli/plot/curves.c src/cli/plot/curves.h \
    src/cli/plot/figure.c src/cli/plot/figure.h \
    src/cli/plot/legend.c src/cli/plot/legend.h \
    src/cli/plot/outline.c src/cli/plot/outline.h \
    src/cli/plot/palette.c src/cli/plot/palette.h \
    src/cli/plot/plot_curves.c \
    src/cli/plot/plot_cutoffs.c \
    src/cli/plot/plot_map.c \
    src/cli/plot/plot_matrix.c \
    src/cli/plot/plot_pmf.c \
    src/cli/plot/plot_race.c \
    src/cli/plot/plot_saddle.c \
    src/cli/plot/regions.c src/cli/plot/regions.h \
    src/cli/plot/sampler.c src/cli/plot/sampler.h \
    src/cli/plot/text.c src/cli/plot/text.h \
    src/cli/plot/union.c src/cli/plot/union.h
alice_CPPFLAGS += $(CAIRO_CFLAGS) -DPANGO_LIBDIR='"$(PANGO_LIBDIR)"'
alice_LDADD += $(DL_LIBS)
endif
