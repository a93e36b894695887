pkginclude_HEADERS += \
    include/alice/context.h \
    include/alice/critical.h \
    include/alice/game.h \
    include/alice/race.h \
    include/alice/types.h \
    include/alice/value.h

libcore_la_SOURCES += \
    src/base/context.c src/base/context.h \
    src/base/flint_compat.h \
    src/base/memory.c src/base/memory.h \
    src/base/parallel.c src/base/parallel.h \
    src/algebra/algebraic.c src/algebra/algebraic.h \
    src/algebra/closed_form.c src/algebra/closed_form.h \
    src/algebra/decimal.c src/algebra/decimal.h \
    src/algebra/factor.c src/algebra/factor.h \
    src/algebra/fraction.c src/algebra/fraction.h \
    src/algebra/isolate.c src/algebra/isolate.h \
    src/algebra/norm.c src/algebra/norm.h \
    src/algebra/print.c src/algebra/print.h \
    src/algebra/root.c src/algebra/root.h \
    src/algebra/shorten.c src/algebra/shorten.h \
    src/algebra/symbols.c src/algebra/symbols.h \
    src/algebra/value.c src/algebra/value.h \
    src/algebra/value_read.c \
    src/algebra/value_text.c \
    src/game/alloc.c src/game/alloc.h \
    src/game/domain.c src/game/domain.h \
    src/game/expression.c src/game/expression.h \
    src/game/game.c \
    src/game/listing.c \
    src/game/probs.c src/game/probs.h \
    src/game/probs_parse.c \
    src/game/text.c src/game/text.h \
    src/race/binomial.c src/race/binomial.h \
    src/race/common.c \
    src/race/cost.c src/race/cost.h \
    src/race/duel.c \
    src/race/enclose.h \
    src/race/exppoly.c src/race/exppoly.h \
    src/race/hand.c src/race/hand.h \
    src/race/mean.c \
    src/race/method.c src/race/method.h \
    src/race/pmf.c \
    src/race/poisson.c src/race/poisson.h \
    src/race/problems.h \
    src/race/quadrature.c src/race/quadrature.h \
    src/race/ring.c src/race/ring.h \
    src/race/separate.c \
    src/race/separate_series.c \
    src/race/solo.c \
    src/race/window.c src/race/window.h \
    src/regions/critical.c

unit_tests += tests/test_critical tests/test_game tests/test_race tests/test_roots tests/test_values
