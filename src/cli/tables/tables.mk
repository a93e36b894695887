alice_SOURCES += \
    src/cli/tables/aligned.c src/cli/tables/aligned.h \
    src/cli/tables/batch.c \
    src/cli/tables/check.c \
    src/cli/tables/header.c src/cli/tables/header.h \
    src/cli/tables/layout.c src/cli/tables/layout.h \
    src/cli/tables/lines.c src/cli/tables/lines.h \
    src/cli/tables/markup.c src/cli/tables/markup.h \
    src/cli/tables/names.c src/cli/tables/names.h \
    src/cli/tables/notation.c src/cli/tables/notation.h \
    src/cli/tables/numbered.c src/cli/tables/numbered.h \
    src/cli/tables/pipeline.c \
    src/cli/tables/reader.h \
    src/cli/tables/record.c src/cli/tables/record.h \
    src/cli/tables/report.c src/cli/tables/report.h \
    src/cli/tables/spelling.c src/cli/tables/spelling.h \
    src/cli/tables/sweep.c src/cli/tables/sweep.h \
    src/cli/tables/table.c src/cli/tables/table.h \
    src/cli/tables/template.c src/cli/tables/template.h \
    src/cli/tables/unicode.c src/cli/tables/unicode.h
alice_LDADD += $(TABLE_LIBS)
