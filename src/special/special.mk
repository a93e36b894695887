libcore_la_SOURCES += \
    src/special/beta.c src/special/beta.h \
    src/special/beta_large.c src/special/beta_large.h \
    src/special/betainc.c src/special/betainc.h \
    src/special/betaincinv.c \
    src/special/connection.c src/special/connection.h \
    src/special/gamma.c src/special/gamma.h \
    src/special/gauss.c src/special/gauss.h \
    src/special/hyp2f1.c \
    src/special/hyp2f1_arb.c \
    src/special/hyp2f1_exact.c \
    src/special/hyp2f1_methods.h \
    src/special/logit.c src/special/logit.h \
    src/special/negbin.c src/special/negbin.h \
    src/special/poisson.c src/special/poisson.h \
    src/special/rational.c src/special/rational.h \
    src/special/series.c src/special/series.h \
    src/special/settle.c src/special/settle.h \
    src/special/tail.c src/special/tail.h \
    src/special/trapezoid.c src/special/trapezoid.h
