# A unit test tests/test_NAME is built from tests/test_NAME.c.
AM_CPPFLAGS += $(CHECK_CFLAGS)
check_LTLIBRARIES = tests/libsupport.la
tests_libsupport_la_SOURCES = \
    tests/support/oracle.c tests/support/oracle.h \
    tests/support/scores.c tests/support/scores.h \
    tests/support/support.c tests/support/support.h \
    tests/support/urn.c tests/support/urn.h
LDADD = tests/libsupport.la libcore.la $(CHECK_LIBS)
tests_test_query_LDADD = libquery.la $(LDADD) $(JANSSON_LIBS)

unit_tests = \
    tests/test_balls \
    tests/test_boundary \
    tests/test_critical \
    tests/test_cutoffs \
    tests/test_formulas \
    tests/test_game \
    tests/test_general \
    tests/test_kernels \
    tests/test_lp \
    tests/test_map \
    tests/test_near \
    tests/test_query \
    tests/test_questions \
    tests/test_race \
    tests/test_race_bounds \
    tests/test_roots \
    tests/test_saddle \
    tests/test_search \
    tests/test_solve \
    tests/test_special \
    tests/test_tree \
    tests/test_threads \
    tests/test_unknown \
    tests/test_values \
    tests/test_verify \
    tests/test_walk

script_tests = \
    tests/cli/test_check.py \
    tests/cli/test_clients.py \
    tests/cli/test_closed_forms.py \
    tests/cli/test_commands.py \
    tests/cli/test_cutoffs.py \
    tests/cli/test_docs.py \
    tests/cli/test_eval.py \
    tests/cli/test_export.py \
    tests/cli/test_formats.py \
    tests/cli/test_frame.py \
    tests/cli/test_games.py \
    tests/cli/test_general.py \
    tests/cli/test_maps.py \
    tests/cli/test_optimal.py \
    tests/cli/test_paper.py \
    tests/cli/test_plot.py \
    tests/cli/test_published.py \
    tests/cli/test_questions.py \
    tests/cli/test_release.py \
    tests/cli/test_saddle.py \
    tests/cli/test_script.py \
    tests/cli/test_tables.py \
    tests/cli/test_unknown.py \
    tests/cli/test_verify.py \
    tests/test_install.py \
    tests/test_layers.py \
    tests/test_scripts.py

check_PROGRAMS = $(unit_tests)
TESTS = $(unit_tests) $(script_tests)
TEST_EXTENSIONS = .py
PY_LOG_COMPILER = $(PYTHON) -B $(srcdir)/tests/run_script.py
AM_TESTS_ENVIRONMENT = export ALICE='$(abs_builddir)/alice$(EXEEXT)' ALICE_MAKE='$(MAKE)' \
    ALICE_CC='$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)' ALICE_CXX='$(CXX) $(CFLAGS)';
EXTRA_DIST += $(script_tests) tests/run_script.py tests/cli/harness.py tests/data tests/release
