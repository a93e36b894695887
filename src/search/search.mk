pkginclude_HEADERS += \
    include/alice/certificate.h \
    include/alice/search.h \
    include/alice/verify.h

libcore_la_SOURCES += \
    src/algebra/lp.c src/algebra/lp.h \
    src/game/certificate.c \
    src/search/best.c \
    src/search/boxes.c src/search/boxes.h \
    src/search/certify.c \
    src/search/common.c \
    src/search/guide.c src/search/guide.h \
    src/search/lanes.h \
    src/search/match.c src/search/match.h \
    src/search/mean.c \
    src/search/poisson.c src/search/poisson.h \
    src/search/reply.c src/search/reply.h \
    src/search/restricted.c src/search/restricted.h \
    src/search/results.c src/search/results.h \
    src/search/separate.c \
    src/search/solve.c \
    src/search/tree.c src/search/tree.h \
    src/search/unique.c src/search/unique.h \
    src/search/walk.c src/search/walk.h \
    src/verify/bounds.c src/verify/bounds.h \
    src/verify/cover.c src/verify/cover.h \
    src/verify/verify.c

alice_SOURCES += \
    src/cli/certificate.c src/cli/certificate.h \
    src/cli/commands/best.c \
    src/cli/commands/optimal.c src/cli/commands/optimal.h \
    src/cli/commands/solve.c \
    src/cli/commands/verify.c

unit_tests += tests/test_lp tests/test_search
script_tests += tests/cli/test_optimal.py tests/cli/test_verify.py
EXTRA_DIST += tests/data/certificate-v1.json
