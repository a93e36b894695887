pkginclude_HEADERS += include/alice/cutoffs.h
