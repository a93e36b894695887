# scripts/fuzz builds this in a folder of its own. It is the program with libFuzzer's main.
EXTRA_DIST += tests/fuzz/seeds.txt tests/fuzz/targets.c
CLEANFILES += alice-fuzz
alice-fuzz: tests/fuzz/targets.c $(alice_OBJECTS) libquery.la libcore.la
	$(AM_V_CCLD)$(LINK) -fsanitize=fuzzer $(DEFS) $(alice_CPPFLAGS) $(CPPFLAGS) \
	    $(srcdir)/tests/fuzz/targets.c \
	    $$(printf '%s\n' $(alice_OBJECTS) | grep -v 'main\.$(OBJEXT)') $(alice_LDADD) $(LIBS)

.PHONY: fuzz
fuzz:
	$(srcdir)/scripts/fuzz $(FUZZFLAGS)
