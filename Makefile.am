ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -I$(srcdir)/include -I$(srcdir)/src $(JANSSON_CFLAGS)
# The rounding bounds of the searches count each operation, so none may be fused.
AM_CFLAGS = -std=gnu11 -pthread -fvisibility=hidden -ffp-contract=off -ftree-vectorize $(WARNING_CFLAGS)

include_HEADERS = include/alice.h
pkginclude_HEADERS =
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = alice.pc alice-query.pc

# The program and the tests link the objects directly, which makes them real executables and
# lets the tests reach hidden functions.
noinst_LTLIBRARIES = libcore.la libquery.la
libcore_la_SOURCES =
libquery_la_SOURCES =
lib_LTLIBRARIES = libalice.la libalice-query.la
libalice_la_SOURCES =
libalice_la_LIBADD = libcore.la
libalice_la_LDFLAGS = -version-info $(ALICE_LIBTOOL_VERSION) -no-undefined
# libalice does not export its arrays and strings, so this library has a copy.
libalice_query_la_SOURCES = src/base/memory.c
libalice_query_la_LIBADD = libquery.la libalice.la $(JANSSON_LIBS)
libalice_query_la_LDFLAGS = -version-info $(ALICE_QUERY_LIBTOOL_VERSION) -no-undefined
if BUILD_SHARED
# Its inner names have no prefix, and an archive could not hide them.
libalice_query_la_LDFLAGS += -shared
endif

bin_PROGRAMS = alice
alice_SOURCES =
alice_CPPFLAGS = $(AM_CPPFLAGS)
alice_LDADD = libquery.la libcore.la $(JANSSON_LIBS)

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
include bindings/bindings.mk
include paper/paper.mk
include tests/tests.mk
include tests/fuzz/fuzz.mk

EXTRA_PROGRAMS = bench/empty
bench_empty_LDADD =
CLEANFILES += bench/empty$(EXEEXT) bindings.log

bench: alice$(EXEEXT) bench/empty$(EXEEXT)
	$(MAKE) $(AM_MAKEFLAGS) stage-bindings >bindings.log 2>&1 \
	    || echo 'The Python and R packages were not built; see bindings.log.' >&2
	PYTHONPATH='$(stage)/python' R_LIBS='$(stage)/R' \
	    ALICE_EMPTY='$(abs_builddir)/bench/empty$(EXEEXT)' \
	    $(PYTHON) -B $(srcdir)/bench/run.py ./alice$(EXEEXT) $(BENCHFLAGS)

dist-hook:
	find $(distdir) -name __pycache__ -prune -exec rm -rf {} +
