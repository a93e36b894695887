pkginclude_HEADERS += \
    include/alice/boundary.h \
    include/alice/certificate.h \
    include/alice/certificate_json.h \
    include/alice/context.h \
    include/alice/critical.h \
    include/alice/cutoffs.h \
    include/alice/distribution.h \
    include/alice/game.h \
    include/alice/general.h \
    include/alice/map.h \
    include/alice/players.h \
    include/alice/query.h \
    include/alice/race.h \
    include/alice/reply.h \
    include/alice/saddle.h \
    include/alice/search.h \
    include/alice/special.h \
    include/alice/types.h \
    include/alice/value.h \
    include/alice/verify.h

include src/base/base.mk
include src/poly/poly.mk
include src/value/value.mk
include src/special/special.mk
include src/lp/lp.mk
include src/game/game.mk
include src/race/race.mk
include src/race/general/general.mk
include src/certificate/certificate.mk
include src/search/search.mk
include src/regions/regions.mk
