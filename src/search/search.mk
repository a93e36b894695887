libcore_la_SOURCES += \
    src/search/anchors.c src/search/anchors.h \
    src/search/best.c \
    src/search/boxes.c src/search/boxes.h \
    src/search/candidates.c src/search/candidates.h \
    src/search/certify.c \
    src/search/chances.h \
    src/search/classes.c src/search/classes.h \
    src/search/common.c \
    src/search/crowd.c \
    src/search/cursor.c src/search/cursor.h \
    src/search/grid.c src/search/grid.h \
    src/search/heuristic.c src/search/heuristic.h \
    src/search/kernel.h \
    src/search/late.c \
    src/search/likeliest.c src/search/likeliest.h \
    src/search/list.c src/search/list.h \
    src/search/mean.c \
    src/search/mean_unknown.c \
    src/search/payoff_grid.c src/search/payoff_grid.h \
    src/search/poisson.c src/search/poisson.h \
    src/search/reply.c src/search/reply.h \
    src/search/restricted.c src/search/restricted.h \
    src/search/results.c src/search/results.h \
    src/search/separate.c \
    src/search/share.c \
    src/search/shift.c src/search/shift.h \
    src/search/shortlist.c src/search/shortlist.h \
    src/search/simd.h \
    src/search/solve.c src/search/solve.h \
    src/search/solver.c src/search/solver.h \
    src/search/strategy.c src/search/strategy.h \
    src/search/suffixes.c src/search/suffixes.h \
    src/search/tree.c src/search/tree.h \
    src/search/two_boxes.c src/search/two_boxes.h \
    src/search/unique.c src/search/unique.h \
    src/search/walk.c src/search/walk.h \
    src/search/within.c
