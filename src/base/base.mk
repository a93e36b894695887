libcore_la_SOURCES += \
    src/base/context.c src/base/context.h \
    src/base/flint_compat.h \
    src/base/memory.c src/base/memory.h \
    src/base/parallel.c src/base/parallel.h \
    src/base/syntax.c src/base/syntax.h \
    src/base/vectorised.h
