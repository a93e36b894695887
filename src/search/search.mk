pkginclude_HEADERS += include/alice/search.h

libcore_la_SOURCES += \
    src/algebra/lp.c src/algebra/lp.h
