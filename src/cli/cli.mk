alice_SOURCES += \
    src/cli/arguments.c src/cli/arguments.h \
    src/cli/ask.c src/cli/ask.h \
    src/cli/exit.c src/cli/exit.h \
    src/cli/failure.c src/cli/failure.h \
    src/cli/heap.c src/cli/heap.h \
    src/cli/help.c src/cli/help.h \
    src/cli/main.c \
    src/cli/output.c src/cli/output.h \
    src/cli/runtime.c src/cli/runtime.h \
    src/cli/settings.c src/cli/settings.h

# The program writes its own manual page, from the declarations of its commands.
nodist_man_MANS = alice.1
CLEANFILES += alice.1
alice.1: alice$(EXEEXT)
	$(AM_V_GEN)./alice$(EXEEXT) --man-page >$@.new && mv $@.new $@

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = src/cli/alice.bash
