# Pictures. The program loads Cairo only when it draws, so it needs Cairo's headers and folder.
AC_ARG_WITH([cairo], [AS_HELP_STRING([--without-cairo], [build without the plot command])], [],
  [with_cairo=check])
have_cairo=no
AS_IF([test "$with_cairo" != no], [
  PKG_CHECK_MODULES([CAIRO], [cairo >= 1.16 cairo-pdf cairo-png cairo-svg], [have_cairo=yes], [
    AS_IF([test "$with_cairo" = yes],
      [AC_MSG_ERROR([Cairo 1.16 or later is missing (Debian: libcairo2-dev)])],
      [AC_MSG_WARN([without Cairo 1.16 or later (Debian: libcairo2-dev) there is no plot command])])
  ])
])
AS_IF([test "$have_cairo" = yes], [
  AC_DEFINE([HAVE_CAIRO], [1], [Define to 1 to draw pictures.])
  PKG_CHECK_VAR([CAIRO_LIBDIR], [cairo], [libdir])
  AC_CHECK_FUNC([dlopen], [], [AC_SUBST([DL_LIBS], [-ldl])])
])
AM_CONDITIONAL([HAVE_CAIRO], [test "$have_cairo" = yes])
