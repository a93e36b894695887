libcore_la_SOURCES += \
    src/game/alloc.c src/game/alloc.h \
    src/game/domain.c src/game/domain.h \
    src/game/expression.c src/game/expression.h \
    src/game/game.c \
    src/game/listing.c \
    src/game/probs.c src/game/probs.h \
    src/game/probs_parse.c \
    src/game/signs.c src/game/signs.h \
    src/game/text.c src/game/text.h
