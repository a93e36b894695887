# Tables. Only the program links these libraries.
alice_libs_before=$LIBS
LIBS=
AC_SEARCH_LIBS([csv_parse], [csv], [], [AC_MSG_ERROR([libcsv is missing (Debian: libcsv-dev)])])
# GNU libiconv's header renames iconv_open, so the probe includes it, and sees Cairo's folders as
# the program will.
alice_cppflags_before=$CPPFLAGS
CPPFLAGS="$CPPFLAGS $JANSSON_CFLAGS $CAIRO_CFLAGS"
alice_csv_libs=$LIBS
alice_has_iconv=no
AC_MSG_CHECKING([for iconv])
alice_folders=$($PKG_CONFIG --libs-only-L cairo jansson 2>/dev/null)
for alice_iconv in "" "$alice_folders -liconv"; do
  LIBS="$alice_csv_libs $alice_iconv"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <iconv.h>]], [[return !iconv_open("", "");]])],
    [alice_has_iconv=yes; break])
done
AC_MSG_RESULT([$alice_has_iconv])
AS_IF([test "$alice_has_iconv" = no], [AC_MSG_ERROR([iconv is missing])])
CPPFLAGS=$alice_cppflags_before
AC_SUBST([TABLE_LIBS], [$LIBS])
LIBS=$alice_libs_before
