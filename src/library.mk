pkginclude_HEADERS += \
    include/alice/boundary.h \
    include/alice/certificate.h \
    include/alice/context.h \
    include/alice/critical.h \
    include/alice/cutoffs.h \
    include/alice/game.h \
    include/alice/map.h \
    include/alice/race.h \
    include/alice/saddle.h \
    include/alice/search.h \
    include/alice/special.h \
    include/alice/types.h \
    include/alice/value.h \
    include/alice/verify.h

libcore_la_SOURCES += \
    src/base/context.c src/base/context.h \
    src/base/flint_compat.h \
    src/base/memory.c src/base/memory.h \
    src/base/parallel.c src/base/parallel.h \
    src/base/vectorised.h

libcore_la_SOURCES += \
    src/algebra/algebraic.c src/algebra/algebraic.h \
    src/algebra/beta.c src/algebra/beta.h \
    src/algebra/charpoly.c src/algebra/charpoly.h \
    src/algebra/closed_form.c src/algebra/closed_form.h \
    src/algebra/decimal.c src/algebra/decimal.h \
    src/algebra/dense.c src/algebra/dense.h \
    src/algebra/factor.c src/algebra/factor.h \
    src/algebra/fourier.c src/algebra/fourier.h \
    src/algebra/fraction.c src/algebra/fraction.h \
    src/algebra/irreducible.c src/algebra/irreducible.h \
    src/algebra/isolate.c src/algebra/isolate.h \
    src/algebra/lp.c src/algebra/lp.h \
    src/algebra/norm.c src/algebra/norm.h \
    src/algebra/poles.c src/algebra/poles.h \
    src/algebra/power_sum.c src/algebra/power_sum.h \
    src/algebra/print.c src/algebra/print.h \
    src/algebra/residues.c src/algebra/residues.h \
    src/algebra/root.c src/algebra/root.h \
    src/algebra/shorten.c src/algebra/shorten.h \
    src/algebra/special/betainc.c src/algebra/special/betainc.h \
    src/algebra/special/betaincinv.c \
    src/algebra/special/connection.c src/algebra/special/connection.h \
    src/algebra/special/digamma.c src/algebra/special/digamma.h \
    src/algebra/special/gamma.c src/algebra/special/gamma.h \
    src/algebra/special/gauss.c src/algebra/special/gauss.h \
    src/algebra/special/hyp2f1.c src/algebra/special/hyp2f1.h \
    src/algebra/special/hyp2f1_arb.c \
    src/algebra/special/hyp2f1_exact.c \
    src/algebra/special/logit.c src/algebra/special/logit.h \
    src/algebra/special/rational.c src/algebra/special/rational.h \
    src/algebra/special/series.c src/algebra/special/series.h \
    src/algebra/special/settle.c src/algebra/special/settle.h \
    src/algebra/special/tail.c src/algebra/special/tail.h \
    src/algebra/symbols.c src/algebra/symbols.h \
    src/algebra/value.c src/algebra/value.h \
    src/algebra/value_read.c \
    src/algebra/value_text.c

libcore_la_SOURCES += \
    src/game/alloc.c src/game/alloc.h \
    src/game/certificate.c \
    src/game/domain.c src/game/domain.h \
    src/game/expression.c src/game/expression.h \
    src/game/game.c \
    src/game/listing.c \
    src/game/probs.c src/game/probs.h \
    src/game/probs_parse.c \
    src/game/signs.c src/game/signs.h \
    src/game/text.c src/game/text.h

libcore_la_SOURCES += \
    src/race/binomial.c src/race/binomial.h \
    src/race/common.c \
    src/race/cost.c src/race/cost.h \
    src/race/duel.c \
    src/race/enclose.h \
    src/race/exppoly.c src/race/exppoly.h \
    src/race/formulas.c \
    src/race/hand.c src/race/hand.h \
    src/race/mean.c \
    src/race/method.c src/race/method.h \
    src/race/mean_modular.c src/race/mean_modular.h \
    src/race/pmf.c \
    src/race/poisson.c src/race/poisson.h \
    src/race/problems.h \
    src/race/quadrature.c src/race/quadrature.h \
    src/race/ring.c src/race/ring.h \
    src/race/separate.c \
    src/race/separate_modular.c \
    src/race/separate_series.c \
    src/race/solo.c \
    src/race/two_box.c src/race/two_box.h \
    src/race/window.c src/race/window.h

libcore_la_SOURCES += \
    src/search/best.c \
    src/search/boxes.c src/search/boxes.h \
    src/search/certify.c \
    src/search/common.c \
    src/search/cursor.c src/search/cursor.h \
    src/search/grid.c src/search/grid.h \
    src/search/guide.c src/search/guide.h \
    src/search/kernel.h \
    src/search/lanes.h \
    src/search/list.c src/search/list.h \
    src/search/match.c src/search/match.h \
    src/search/mean.c \
    src/search/outline.c src/search/outline.h \
    src/search/poisson.c src/search/poisson.h \
    src/search/reply.c src/search/reply.h \
    src/search/restricted.c src/search/restricted.h \
    src/search/results.c src/search/results.h \
    src/search/rival.c src/search/rival.h \
    src/search/rough_lp.c src/search/rough_lp.h \
    src/search/rungs.h \
    src/search/separate.c \
    src/search/shortlist.c src/search/shortlist.h \
    src/search/solve.c \
    src/search/strategy.c src/search/strategy.h \
    src/search/tree.c src/search/tree.h \
    src/search/unique.c src/search/unique.h \
    src/search/walk.c src/search/walk.h

libcore_la_SOURCES += \
    src/verify/bounds.c src/verify/bounds.h \
    src/verify/cover.c src/verify/cover.h \
    src/verify/factors.c src/verify/factors.h \
    src/verify/question.c src/verify/question.h \
    src/verify/threshold.c src/verify/threshold.h \
    src/verify/verify.c

libcore_la_SOURCES += \
    src/regions/boundary/bernstein.c src/regions/boundary/bernstein.h \
    src/regions/boundary/boundary.c \
    src/regions/boundary/bulge.c \
    src/regions/boundary/chord.c src/regions/boundary/chord.h \
    src/regions/boundary/curve.c src/regions/boundary/curve.h \
    src/regions/boundary/form.c src/regions/boundary/form.h \
    src/regions/boundary/shape.c \
    src/regions/critical.c \
    src/regions/cutoffs/beta.c \
    src/regions/cutoffs/cutoffs.c \
    src/regions/cutoffs/equation.c src/regions/cutoffs/equation.h \
    src/regions/cutoffs/methods.h \
    src/regions/cutoffs/result.c src/regions/cutoffs/result.h \
    src/regions/cutoffs/span.c src/regions/cutoffs/span.h \
    src/regions/cutoffs/strategy.c src/regions/cutoffs/strategy.h \
    src/regions/cutoffs/sweep.c \
    src/regions/cutoffs/table.c src/regions/cutoffs/table.h \
    src/regions/map/bounds.c src/regions/map/bounds.h \
    src/regions/map/cell.c src/regions/map/cell.h \
    src/regions/map/cover.c src/regions/map/cover.h \
    src/regions/map/estimate.c src/regions/map/estimate.h \
    src/regions/map/grid.c src/regions/map/grid.h \
    src/regions/map/map.c \
    src/regions/map/triangle.c src/regions/map/triangle.h \
    src/regions/saddle/identify.c src/regions/saddle/identify.h \
    src/regions/saddle/inside.c \
    src/regions/saddle/line.c \
    src/regions/saddle/reply.c src/regions/saddle/reply.h \
    src/regions/saddle/saddle.c \
    src/regions/saddle/set.c src/regions/saddle/set.h \
    src/regions/saddle/solve.c src/regions/saddle/solve.h \
    src/regions/saddle/surface.c src/regions/saddle/surface.h
