libcore_la_SOURCES += \
    src/lp/float_lp.c src/lp/float_lp.h \
    src/lp/lp.c src/lp/lp.h
