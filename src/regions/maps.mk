pkginclude_HEADERS += include/alice/boundary.h include/alice/map.h
