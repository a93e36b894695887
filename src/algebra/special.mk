pkginclude_HEADERS += include/alice/saddle.h include/alice/special.h

libcore_la_SOURCES += \
    src/algebra/beta.c src/algebra/beta.h \
    src/race/two_box.c src/race/two_box.h
