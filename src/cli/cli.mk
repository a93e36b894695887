alice_SOURCES += \
    src/cli/answer.c src/cli/answer.h \
    src/cli/certificate.c src/cli/certificate.h \
    src/cli/command.h \
    src/cli/commands.c src/cli/commands.h \
    src/cli/commands/batch.c \
    src/cli/commands/best.c \
    src/cli/commands/boundary.c \
    src/cli/commands/check.c \
    src/cli/commands/critical.c \
    src/cli/commands/cutoffs.c src/cli/commands/cutoffs.h \
    src/cli/commands/eval.c \
    src/cli/commands/expect.c \
    src/cli/commands/map.c src/cli/commands/map.h \
    src/cli/commands/matrix.c \
    src/cli/commands/optimal.c src/cli/commands/optimal.h \
    src/cli/commands/payoff.c \
    src/cli/commands/pmf.c \
    src/cli/commands/saddle.c \
    src/cli/commands/solve.c \
    src/cli/commands/verify.c \
    src/cli/field.c src/cli/field.h \
    src/cli/game.c src/cli/game.h \
    src/cli/heap.c src/cli/heap.h \
    src/cli/help.c src/cli/help.h \
    src/cli/inputs.c src/cli/inputs.h \
    src/cli/main.c \
    src/cli/options.c src/cli/options.h \
    src/cli/output.c src/cli/output.h \
    src/cli/phrases.c src/cli/phrases.h \
    src/cli/render.h \
    src/cli/render/csv.c \
    src/cli/render/expr.c \
    src/cli/render/forms.c src/cli/render/forms.h \
    src/cli/render/formula.c src/cli/render/formula.h \
    src/cli/render/json.c \
    src/cli/render/latex.c src/cli/render/latex.h \
    src/cli/render/latex_arrays.c \
    src/cli/render/latex_equations.c \
    src/cli/render/render.c \
    src/cli/render/solvers.c \
    src/cli/render/text.c \
    src/cli/request.c src/cli/request.h \
    src/cli/runtime.c src/cli/runtime.h \
    src/cli/settings.c src/cli/settings.h \
    src/cli/strings.c src/cli/strings.h \
    src/cli/suggest.c src/cli/suggest.h

# The program writes its own manual page, from the declarations of its commands.
nodist_man_MANS = alice.1
CLEANFILES += alice.1
alice.1: alice$(EXEEXT)
	$(AM_V_GEN)./alice$(EXEEXT) --man-page >$@.new && mv $@.new $@

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = src/cli/alice.bash
