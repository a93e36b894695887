alice_SOURCES += \
    src/cli/boxes/columns.c src/cli/boxes/columns.h \
    src/cli/boxes/heading.c src/cli/boxes/heading.h \
    src/cli/boxes/layout.c src/cli/boxes/layout.h \
    src/cli/boxes/list.c src/cli/boxes/list.h \
    src/cli/boxes/players_file.c src/cli/boxes/players_file.h \
    src/cli/boxes/printed.c src/cli/boxes/printed.h \
    src/cli/boxes/probs_file.c src/cli/boxes/probs_file.h \
    src/cli/boxes/sheet.c src/cli/boxes/sheet.h
