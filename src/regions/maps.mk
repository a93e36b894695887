pkginclude_HEADERS += include/alice/boundary.h include/alice/map.h

libcore_la_SOURCES += \
    src/regions/boundary.c \
    src/regions/boundary_bernstein.c src/regions/boundary_bernstein.h \
    src/regions/boundary_bulge.c \
    src/regions/boundary_chord.c src/regions/boundary_chord.h \
    src/regions/boundary_curve.c src/regions/boundary_curve.h \
    src/regions/boundary_shape.c \
    src/regions/map.c \
    src/regions/map_bounds.c src/regions/map_bounds.h \
    src/regions/map_cell.c src/regions/map_cell.h \
    src/regions/map_cover.c src/regions/map_cover.h \
    src/regions/map_grid.c src/regions/map_grid.h \
    src/regions/map_triangle.c src/regions/map_triangle.h

alice_SOURCES += \
    src/cli/commands/boundary.c \
    src/cli/commands/map.c src/cli/commands/map.h

unit_tests += tests/test_boundary tests/test_map
script_tests += tests/cli/test_maps.py
EXTRA_DIST += paper/proofs/maps.tex
