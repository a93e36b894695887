pkginclude_HEADERS += include/alice/cutoffs.h

libcore_la_SOURCES += \
    src/regions/cutoffs.c \
    src/regions/cutoffs_beta.c \
    src/regions/cutoffs_methods.h \
    src/regions/cutoffs_result.c src/regions/cutoffs_result.h \
    src/regions/cutoffs_span.c src/regions/cutoffs_span.h \
    src/regions/cutoffs_strategy.c src/regions/cutoffs_strategy.h \
    src/regions/cutoffs_sweep.c \
    src/regions/cutoffs_table.c src/regions/cutoffs_table.h

alice_SOURCES += src/cli/commands/cutoffs.c src/cli/commands/cutoffs.h

unit_tests += tests/test_cutoffs
script_tests += tests/cli/test_cutoffs.py
EXTRA_DIST += paper/proofs/cutoffs.tex
