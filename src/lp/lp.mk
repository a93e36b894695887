libcore_la_SOURCES += \
    src/lp/lp.c src/lp/lp.h \
    src/lp/rough_lp.c src/lp/rough_lp.h
