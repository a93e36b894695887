alice_SOURCES += \
    src/cli/commands/batch.c \
    src/cli/commands/check.c \
    src/cli/tables/doubles.c src/cli/tables/doubles.h \
    src/cli/tables/header.c src/cli/tables/header.h \
    src/cli/tables/judge.c src/cli/tables/judge.h \
    src/cli/tables/lines.c src/cli/tables/lines.h \
    src/cli/tables/number.c src/cli/tables/number.h \
    src/cli/tables/pipeline.c \
    src/cli/tables/probs_file.c src/cli/tables/probs_file.h \
    src/cli/tables/query.c src/cli/tables/query.h \
    src/cli/tables/record.c src/cli/tables/record.h \
    src/cli/tables/report.c src/cli/tables/report.h \
    src/cli/tables/spelling.c src/cli/tables/spelling.h \
    src/cli/tables/sweep.c src/cli/tables/sweep.h \
    src/cli/tables/table.c src/cli/tables/table.h \
    src/cli/tables/unicode.c src/cli/tables/unicode.h
alice_LDADD += $(TABLE_LIBS)

script_tests += tests/cli/test_check.py tests/cli/test_tables.py
EXTRA_DIST += examples/check_r.R examples/check_scipy.py

# scripts/fuzz builds this in a folder of its own. It is the program with libFuzzer's main.
EXTRA_DIST += tests/fuzz/seeds.txt tests/fuzz/targets.c
CLEANFILES += alice-fuzz
alice-fuzz: tests/fuzz/targets.c $(alice_OBJECTS) libcore.la
	$(AM_V_CCLD)$(LINK) -fsanitize=fuzzer $(DEFS) $(alice_CPPFLAGS) $(CPPFLAGS) \
	    $(srcdir)/tests/fuzz/targets.c \
	    $$(printf '%s\n' $(alice_OBJECTS) | grep -v 'main\.$(OBJEXT)') $(alice_LDADD) $(LIBS)

.PHONY: fuzz
fuzz:
	$(srcdir)/scripts/fuzz $(FUZZFLAGS)
