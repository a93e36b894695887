# Pictures. The program loads Cairo and Pango only when it draws, so it needs their headers and
# folder.
AC_ARG_WITH([cairo], [AS_HELP_STRING([--without-cairo], [build without the plot command])], [],
  [with_cairo=check])
have_cairo=no
AS_IF([test "$with_cairo" != no], [
  PKG_CHECK_MODULES([CAIRO], [cairo >= 1.16 cairo-pdf cairo-png cairo-svg pangocairo >= 1.44],
    [have_cairo=yes], [
    wanted="Cairo 1.16 and Pango 1.44, or later (Debian: libcairo2-dev libpango1.0-dev)"
    AS_IF([test "$with_cairo" = yes],
      [AC_MSG_ERROR([--with-cairo needs $wanted])],
      [AC_MSG_WARN([there is no plot command without $wanted])])
  ])
])
AS_IF([test "$have_cairo" = yes], [
  AC_DEFINE([HAVE_CAIRO], [1], [Define to 1 to draw pictures.])
  PKG_CHECK_VAR([PANGO_LIBDIR], [pangocairo], [libdir])
  AC_CHECK_FUNC([dlopen], [], [AC_SUBST([DL_LIBS], [-ldl])])
])
AM_CONDITIONAL([HAVE_CAIRO], [test "$have_cairo" = yes])
