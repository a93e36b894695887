libcore_la_SOURCES += \
    src/value/algebraic.c src/value/algebraic.h \
    src/value/closed_form.c src/value/closed_form.h \
    src/value/closed_text.c src/value/closed_text.h \
    src/value/decimal.c src/value/decimal.h \
    src/value/fraction.c src/value/fraction.h \
    src/value/general_form.c src/value/general_form.h \
    src/value/nearest.c \
    src/value/poles.c src/value/poles.h \
    src/value/power_sum.c src/value/power_sum.h \
    src/value/precision.h \
    src/value/print.c src/value/print.h \
    src/value/ring.c src/value/ring.h \
    src/value/shorten.c src/value/shorten.h \
    src/value/source.c src/value/source.h \
    src/value/sum.c src/value/sum.h \
    src/value/sum_read.c \
    src/value/sum_short.c \
    src/value/sum_text.c src/value/sum_text.h \
    src/value/terms.c src/value/terms.h \
    src/value/value.c src/value/value.h \
    src/value/value_read.c \
    src/value/value_text.c
