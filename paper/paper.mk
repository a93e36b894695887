EXTRA_DIST += $(srcdir)/paper/*.py $(srcdir)/paper/printed.ini $(srcdir)/paper/proofs/*.tex
script_tests += tests/cli/test_paper.py
