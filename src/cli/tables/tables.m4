# Tables. Only the program links these libraries.
alice_libs_before=$LIBS
LIBS=
AC_SEARCH_LIBS([csv_parse], [csv], [], [AC_MSG_ERROR([libcsv is missing (Debian: libcsv-dev)])])
AC_SEARCH_LIBS([iconv_open], [iconv], [], [AC_MSG_ERROR([iconv is missing])])
AC_SUBST([TABLE_LIBS], [$LIBS])
LIBS=$alice_libs_before
