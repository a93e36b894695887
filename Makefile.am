ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -I$(srcdir)/include -I$(srcdir)/src
# The rounding bounds of the searches count each operation, so none may be fused.
AM_CFLAGS = -std=gnu11 -pthread -fvisibility=hidden -ffp-contract=off -ftree-vectorize $(WARNING_CFLAGS)

include_HEADERS = include/alice.h
pkginclude_HEADERS =
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = alice.pc

# The program and the tests link the objects directly, which makes them real executables and
# lets the tests reach hidden functions.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
lib_LTLIBRARIES = libalice.la
libalice_la_SOURCES =
libalice_la_LIBADD = libcore.la
libalice_la_LDFLAGS = -version-info $(ALICE_LIBTOOL_VERSION) -no-undefined

bin_PROGRAMS = alice
alice_SOURCES =
alice_CPPFLAGS = $(AM_CPPFLAGS) $(JANSSON_CFLAGS)
alice_LDADD = libcore.la $(JANSSON_LIBS)

# Naming the folder bench here would run the target of that name.
EXTRA_DIST = README.md $(srcdir)/bench/*.py bench/peers docs examples scripts
CLEANFILES =
.PHONY: bench

include src/library.mk
include src/certificate/json/json.mk
include src/query/query.mk
include src/cli/cli.mk
include src/cli/boxes/boxes.mk
include src/cli/tables/tables.mk
include src/cli/plot/plot.mk
include paper/paper.mk
include tests/tests.mk
include tests/fuzz/fuzz.mk

EXTRA_PROGRAMS = bench/empty
bench_empty_LDADD =
CLEANFILES += bench/empty$(EXEEXT)

bench: alice$(EXEEXT) bench/empty$(EXEEXT)
	ALICE_EMPTY='$(abs_builddir)/bench/empty$(EXEEXT)' \
	    $(PYTHON) -B $(srcdir)/bench/run.py ./alice$(EXEEXT) $(BENCHFLAGS)

dist-hook:
	find $(distdir) -name __pycache__ -prune -exec rm -rf {} +
