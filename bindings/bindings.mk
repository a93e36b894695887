# The Python and R packages are built by their own tools, against a copy of alice that is installed
# in the folder stage.
EXTRA_DIST += bindings/python bindings/R $(binding_tests) tests/bindings/staged.py
binding_tests = tests/bindings/test_r.py tests/bindings/test_python.py
stage = $(abs_builddir)/stage
.PHONY: stage stage-bindings check-bindings

stage: all
	$(AM_V_GEN)$(MAKE) $(AM_MAKEFLAGS) -s install DESTDIR='$(stage)' >/dev/null 2>stage.log \
	    || { cat stage.log; exit 1; }
	$(AM_V_at)sed 's|^\([a-z_]*\)=/|\1=$(stage)/|' alice-query.pc >'$(stage)/alice-query.pc'

# They are built from copies, so that nothing is left among the sources.
stage-bindings: stage
	rm -rf '$(stage)/bindings' '$(stage)/python' && $(MKDIR_P) '$(stage)/R'
	cp -R $(srcdir)/bindings '$(stage)' && chmod -R u+w '$(stage)/bindings'
	cd '$(stage)' && export PKG_CONFIG_PATH="$$PWD:$$PKG_CONFIG_PATH" && \
	    $(PYTHON) -m pip -q install --no-build-isolation --no-index -t python bindings/python && \
	    R CMD INSTALL -l R bindings/R

check-bindings: stage
	$(MAKE) $(AM_MAKEFLAGS) check-TESTS TESTS='$(binding_tests)' check_PROGRAMS= \
	    TEST_SUITE_LOG=test-bindings.log

CLEANFILES += stage.log test-bindings.log $(binding_tests:.py=.log) $(binding_tests:.py=.trs)
clean-local:
	rm -rf '$(stage)'
