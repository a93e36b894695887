libcore_la_SOURCES += \
    src/regions/approach.c src/regions/approach.h \
    src/regions/balls/advantage.c src/regions/balls/advantage.h \
    src/regions/balls/family.c src/regions/balls/family.h \
    src/regions/balls/model.c src/regions/balls/model.h \
    src/regions/balls/stretches.c src/regions/balls/stretches.h \
    src/regions/balls/zero.c src/regions/balls/zero.h \
    src/regions/boundary/bernstein.c src/regions/boundary/bernstein.h \
    src/regions/boundary/boundary.c \
    src/regions/boundary/chord.c src/regions/boundary/chord.h \
    src/regions/boundary/curve.c src/regions/boundary/curve.h \
    src/regions/boundary/deviation.c \
    src/regions/boundary/shape.c \
    src/regions/boundary/ternary_form.c src/regions/boundary/ternary_form.h \
    src/regions/critical.c \
    src/regions/cutoffs/beta.c \
    src/regions/cutoffs/cell.c src/regions/cutoffs/cell.h \
    src/regions/cutoffs/cutoffs.c \
    src/regions/cutoffs/equation.c src/regions/cutoffs/equation.h \
    src/regions/cutoffs/march.c \
    src/regions/cutoffs/methods.h \
    src/regions/cutoffs/pfaffian.c src/regions/cutoffs/pfaffian.h \
    src/regions/cutoffs/result.c src/regions/cutoffs/result.h \
    src/regions/cutoffs/rivals.c src/regions/cutoffs/rivals.h \
    src/regions/cutoffs/span.c src/regions/cutoffs/span.h \
    src/regions/cutoffs/station.c src/regions/cutoffs/station.h \
    src/regions/cutoffs/strategy.c src/regions/cutoffs/strategy.h \
    src/regions/cutoffs/sweep.c \
    src/regions/cutoffs/table.c src/regions/cutoffs/table.h \
    src/regions/cutoffs/twins.c src/regions/cutoffs/twins.h \
    src/regions/ends.h \
    src/regions/map/bounds.c src/regions/map/bounds.h \
    src/regions/map/cell.c src/regions/map/cell.h \
    src/regions/map/estimate.c src/regions/map/estimate.h \
    src/regions/map/lattice.c src/regions/map/lattice.h \
    src/regions/map/map.c \
    src/regions/map/subdivision.c src/regions/map/subdivision.h \
    src/regions/map/triangle.c src/regions/map/triangle.h \
    src/regions/range.c src/regions/range.h \
    src/regions/saddle/inside.c \
    src/regions/saddle/line.c \
    src/regions/saddle/points.h \
    src/regions/saddle/reply.c src/regions/saddle/reply.h \
    src/regions/saddle/saddle.c \
    src/regions/saddle/set.c src/regions/saddle/set.h \
    src/regions/saddle/solve.c src/regions/saddle/solve.h \
    src/regions/saddle/surface.c src/regions/saddle/surface.h
