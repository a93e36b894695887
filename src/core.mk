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
    src/base/parallel.c src/base/parallel.h
