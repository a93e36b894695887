libcore_la_SOURCES += \
    src/race/binomial.c src/race/binomial.h \
    src/race/common.c \
    src/race/cost.c src/race/cost.h \
    src/race/duel.c \
    src/race/enclose.h \
    src/race/exppoly.c src/race/exppoly.h \
    src/race/formulas.c \
    src/race/hand.c src/race/hand.h \
    src/race/mean.c \
    src/race/mean_modular.c src/race/mean_modular.h \
    src/race/method.c src/race/method.h \
    src/race/pmf.c \
    src/race/problems.h \
    src/race/quadrature.c src/race/quadrature.h \
    src/race/ring.c src/race/ring.h \
    src/race/separate.c \
    src/race/separate_modular.c \
    src/race/separate_series.c \
    src/race/solo.c \
    src/race/two_box.c src/race/two_box.h \
    src/race/window.c src/race/window.h
