paper_files = \
    $(srcdir)/paper/*.py \
    $(srcdir)/paper/*.tex \
    $(srcdir)/paper/printed.ini \
    $(srcdir)/paper/proofs/*.tex
EXTRA_DIST += $(paper_files)

.PHONY: paper
paper: paper/alice.pdf
paper/alice.pdf: alice$(EXEEXT) $(paper_files)
	$(AM_V_GEN)$(PYTHON) -B $(srcdir)/paper/typeset.py ./alice$(EXEEXT) paper

CLEANFILES += paper/alice.pdf paper/generated/*
