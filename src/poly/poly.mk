libcore_la_SOURCES += \
    src/poly/charpoly.c src/poly/charpoly.h \
    src/poly/dense.c src/poly/dense.h \
    src/poly/evaluate.c src/poly/evaluate.h \
    src/poly/factor.c src/poly/factor.h \
    src/poly/factored.c src/poly/factored.h \
    src/poly/fourier.c src/poly/fourier.h \
    src/poly/irreducible.c src/poly/irreducible.h \
    src/poly/isolate.c src/poly/isolate.h \
    src/poly/norm.c src/poly/norm.h \
    src/poly/root.c src/poly/root.h \
    src/poly/symbols.c src/poly/symbols.h
