libquery_la_SOURCES += \
    src/query/answer.c src/query/answer.h \
    src/query/check/columns.c src/query/check/columns.h \
    src/query/check/doubles.c src/query/check/doubles.h \
    src/query/check/judge.c src/query/check/judge.h \
    src/query/check/number.c src/query/check/number.h \
    src/query/check/pattern.c src/query/check/pattern.h \
    src/query/check/splice.c src/query/check/splice.h \
    src/query/check/trial.c src/query/check/trial.h \
    src/query/command.h \
    src/query/commands.c src/query/commands.h \
    src/query/commands/best.c \
    src/query/commands/boundary.c \
    src/query/commands/cdf.c \
    src/query/commands/critical.c \
    src/query/commands/cutoffs.c src/query/commands/cutoffs.h \
    src/query/commands/eval.c \
    src/query/commands/expect.c \
    src/query/commands/map.c src/query/commands/map.h \
    src/query/commands/matrix.c \
    src/query/commands/optimal.c src/query/commands/optimal.h \
    src/query/commands/payoff.c \
    src/query/commands/players.c src/query/commands/players.h \
    src/query/commands/pmf.c \
    src/query/commands/quantile.c \
    src/query/commands/race.c \
    src/query/commands/reply.c \
    src/query/commands/saddle.c \
    src/query/commands/solve.c \
    src/query/commands/trusting.c src/query/commands/trusting.h \
    src/query/commands/verify.c \
    src/query/commands/within.c src/query/commands/within.h \
    src/query/field.c src/query/field.h \
    src/query/general.c src/query/general.h \
    src/query/inputs.c src/query/inputs.h \
    src/query/lists.c src/query/lists.h \
    src/query/options.c src/query/options.h \
    src/query/outcomes.c src/query/outcomes.h \
    src/query/phrases.c src/query/phrases.h \
    src/query/query.c \
    src/query/render/code.c \
    src/query/render/csv.c \
    src/query/render/dialects.c \
    src/query/render/expr.c \
    src/query/render/formats.h \
    src/query/render/forms.c src/query/render/forms.h \
    src/query/render/formula.c src/query/render/formula.h \
    src/query/render/json.c \
    src/query/render/languages.c src/query/render/languages.h \
    src/query/render/latex.c \
    src/query/render/latex_arrays.c src/query/render/latex_arrays.h \
    src/query/render/latex_cell.c src/query/render/latex_cell.h \
    src/query/render/latex_equations.c src/query/render/latex_equations.h \
    src/query/render/latex_general.c src/query/render/latex_general.h \
    src/query/render/render.c src/query/render/render.h \
    src/query/render/solvers.c \
    src/query/render/statements.c src/query/render/statements.h \
    src/query/render/text.c \
    src/query/render/translate.c src/query/render/translate.h \
    src/query/request.c src/query/request.h \
    src/query/script/checks.c src/query/script/checks.h \
    src/query/script/script.c src/query/script/script.h \
    src/query/script/size.c \
    src/query/statement.c src/query/statement.h \
    src/query/strings.c src/query/strings.h \
    src/query/suggest.c src/query/suggest.h \
    src/query/walk.c

# As with base/memory.c, libalice does not export it.
libalice_query_la_SOURCES += src/base/syntax.c
