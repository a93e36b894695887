pkginclude_HEADERS += include/alice/saddle.h include/alice/special.h

libcore_la_SOURCES += \
    src/algebra/beta.c src/algebra/beta.h \
    src/algebra/special/betainc.c src/algebra/special/betainc.h \
    src/algebra/special/betaincinv.c \
    src/algebra/special/connection.c src/algebra/special/connection.h \
    src/algebra/special/digamma.c src/algebra/special/digamma.h \
    src/algebra/special/gauss.c src/algebra/special/gauss.h \
    src/algebra/special/hyp2f1.c src/algebra/special/hyp2f1.h \
    src/algebra/special/hyp2f1_arb.c \
    src/algebra/special/hyp2f1_exact.c \
    src/algebra/special/series.c src/algebra/special/series.h \
    src/algebra/special/settle.c src/algebra/special/settle.h \
    src/algebra/special/tail.c src/algebra/special/tail.h \
    src/race/formulas.c \
    src/race/two_box.c src/race/two_box.h \
    src/regions/saddle/inside.c \
    src/regions/saddle/line.c \
    src/regions/saddle/reply.c src/regions/saddle/reply.h \
    src/regions/saddle/saddle.c \
    src/regions/saddle/solve.c src/regions/saddle/solve.h \
    src/regions/saddle/surface.c src/regions/saddle/surface.h

alice_SOURCES += src/cli/commands/eval.c src/cli/commands/saddle.c

unit_tests += tests/test_formulas tests/test_saddle tests/test_special
script_tests += tests/cli/test_eval.py tests/cli/test_saddle.py
