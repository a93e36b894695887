libcore_la_SOURCES += \
    src/lp/equalise.c src/lp/equalise.h \
    src/lp/float_lp.c src/lp/float_lp.h \
    src/lp/lp.c src/lp/lp.h
