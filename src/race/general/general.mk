libcore_la_SOURCES += \
    src/race/general/counts.c src/race/general/counts.h \
    src/race/general/excess.c \
    src/race/general/expansion.c src/race/general/expansion.h \
    src/race/general/factors.c src/race/general/factors.h \
    src/race/general/formulas.h \
    src/race/general/general.c \
    src/race/general/integrals.c \
    src/race/general/player.c src/race/general/player.h \
    src/race/general/separate.c \
    src/race/general/sum.c src/race/general/sum.h \
    src/race/general/term.c src/race/general/term.h
