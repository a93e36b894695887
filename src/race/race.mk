libcore_la_SOURCES += \
    src/race/distribution.c \
    src/race/enclose.h \
    src/race/field/endings.c src/race/field/endings.h \
    src/race/field/endings_exppoly.c \
    src/race/field/endings_powers.c \
    src/race/field/endings_quadrature.c \
    src/race/field/field.c src/race/field/field.h \
    src/race/field/methods.h \
    src/race/field/problem.c src/race/field/problem.h \
    src/race/field/round.c src/race/field/round.h \
    src/race/field/rounds_exppoly.c \
    src/race/field/rounds_series.c \
    src/race/field/standing.c src/race/field/standing.h \
    src/race/formulas.c \
    src/race/many_players.c src/race/many_players.h \
    src/race/method.c src/race/method.h \
    src/race/methods/cdf.c src/race/methods/cdf.h \
    src/race/methods/cdf_block.c src/race/methods/cdf_block.h \
    src/race/methods/common.c \
    src/race/methods/cost.c src/race/methods/cost.h \
    src/race/methods/exppoly.c src/race/methods/exppoly.h \
    src/race/methods/leading.c src/race/methods/leading.h \
    src/race/methods/mean.c \
    src/race/methods/mean_modular.c src/race/methods/mean_modular.h \
    src/race/methods/pmf.c \
    src/race/methods/powers.c src/race/methods/powers.h \
    src/race/methods/powers_cdf.c src/race/methods/powers_cdf.h \
    src/race/methods/quadrature.c src/race/methods/quadrature.h \
    src/race/methods/separate.c \
    src/race/methods/separate_modular.c \
    src/race/methods/separate_series.c \
    src/race/methods/separate_sums.h \
    src/race/methods/separate_upset.c \
    src/race/methods/tilt.c src/race/methods/tilt.h \
    src/race/methods/two_box.c src/race/methods/two_box.h \
    src/race/occupied.c src/race/occupied.h \
    src/race/one_player.c \
    src/race/outputs.c src/race/outputs.h \
    src/race/problems.h \
    src/race/sums/common.c \
    src/race/sums/mean.c \
    src/race/sums/pmf.c \
    src/race/sums/separate.c \
    src/race/sums/subsets.c src/race/sums/subsets.h \
    src/race/sums/sums.h \
    src/race/symbolic.c src/race/symbolic.h \
    src/race/two_players.c
