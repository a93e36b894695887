# A unit test tests/test_NAME is built from tests/test_NAME.c.
AM_CPPFLAGS += $(CHECK_CFLAGS)
check_LTLIBRARIES = tests/libsupport.la
tests_libsupport_la_SOURCES = \
    tests/support/oracle.c tests/support/oracle.h \
    tests/support/support.c tests/support/support.h
LDADD = tests/libsupport.la libcore.la $(CHECK_LIBS)

script_tests += tests/cli/test_published.py tests/test_install.py tests/test_layers.py
check_PROGRAMS += $(unit_tests)
TESTS = $(unit_tests) $(script_tests)
TEST_EXTENSIONS = .py
PY_LOG_COMPILER = $(PYTHON) -B
AM_TESTS_ENVIRONMENT = export ALICE='$(abs_builddir)/alice$(EXEEXT)' ALICE_MAKE='$(MAKE)' \
    ALICE_CC='$(CC) $(CFLAGS)' ALICE_CXX='$(CXX) $(CFLAGS)';
EXTRA_DIST += $(script_tests) tests/cli/harness.py
