libcore_la_SOURCES += \
    src/game/alloc.c src/game/alloc.h \
    src/game/alloc_parse.c \
    src/game/dirichlet.c src/game/dirichlet.h \
    src/game/domain.c src/game/domain.h \
    src/game/expression.c src/game/expression.h \
    src/game/families.c src/game/families.h \
    src/game/game.c \
    src/game/labels.c \
    src/game/law.c src/game/law.h \
    src/game/listing.c \
    src/game/probs.c src/game/probs.h \
    src/game/probs_parse.c \
    src/game/rounded.c src/game/rounded.h \
    src/game/signs.c src/game/signs.h \
    src/game/text.c src/game/text.h
