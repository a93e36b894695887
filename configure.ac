AC_PREREQ([2.69])
AC_INIT([alice], [0.2.0])
AC_CONFIG_SRCDIR([include/alice.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_PROG_CXX
AM_PROG_AR
LT_INIT
AM_CONDITIONAL([BUILD_SHARED], [test "$enable_shared" = yes])
PKG_PROG_PKG_CONFIG

# Libtool's current:revision:age, which is independent of the release number.
AC_SUBST([ALICE_LIBTOOL_VERSION], [2:0:2])
AC_SUBST([ALICE_QUERY_LIBTOOL_VERSION], [0:0:0])

# Apple's compiler does not look in Homebrew's folders. They come after the user's own.
AS_CASE([$host_os], [darwin*], [
  AS_IF([alice_brew=$(brew --prefix 2>/dev/null)], [
    CPPFLAGS="$CPPFLAGS -isystem$alice_brew/include"
    LDFLAGS="$LDFLAGS -L$alice_brew/lib"])])

# The library. FLINT is probed by linking, since 2.9 has no .pc file and that of 3.0 is wrong.
AC_SEARCH_LIBS([log2], [m])
AC_SEARCH_LIBS([__gmpz_init], [gmp], [], [AC_MSG_ERROR([GMP is missing (Debian: libgmp-dev)])])
AC_SEARCH_LIBS([mpfr_init2], [mpfr], [], [AC_MSG_ERROR([MPFR is missing (Debian: libmpfr-dev)])])
AC_SEARCH_LIBS([fmpz_mpoly_factor], [flint], [],
  [AC_MSG_ERROR([FLINT 2.9 or later is missing (Debian: libflint-dev)])])

AC_DEFUN([ALICE_IF_FLINT_AT_LEAST], [AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[
#include <flint/flint.h>
#if __FLINT_RELEASE < $1
#error older
#endif
]])], [$2], [$3])])
ALICE_IF_FLINT_AT_LEAST([20900], [],
  [AC_MSG_ERROR([the headers of FLINT 2.9 or later are missing; see docs/development.md])])
ALICE_IF_FLINT_AT_LEAST([30000], [],
  [AC_SEARCH_LIBS([arb_init], [flint-arb arb], [],
    [AC_MSG_ERROR([FLINT 2 needs Arb (Debian: libflint-arb-dev)])])])
LIBS="$LIBS -pthread"
AC_SUBST([ALICE_LIBS], [$LIBS])

# The query library and the program.
PKG_CHECK_MODULES([JANSSON], [jansson], [],
  [AC_MSG_ERROR([Jansson is missing (Debian: libjansson-dev)])])
AC_CHECK_HEADERS([malloc.h malloc/malloc.h xlocale.h])
m4_include([src/cli/plot/plot.m4])
m4_include([src/cli/tables/tables.m4])

# The tests.
PKG_CHECK_MODULES([CHECK], [check], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])
# The system's own comes first, since it is the one that sees the system's SciPy and SymPy.
AC_PATH_PROG([PYTHON], [python3], [python3], [/usr/bin$PATH_SEPARATOR$PATH])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
WARNING_CFLAGS="-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes"
WARNING_CFLAGS="$WARNING_CFLAGS -Wformat=2 -Wvla -Wwrite-strings -Wundef"
# GCC 11 and 12 take an fmpq_t for its numerator once that has been used, and report overruns.
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[
#if defined __clang__ || __GNUC__ < 11 || __GNUC__ > 12
#error unaffected
#endif
]])], [WARNING_CFLAGS="$WARNING_CFLAGS -Wno-stringop-overread -Wno-stringop-overflow"])
AS_IF([test "$enable_werror" = yes], [WARNING_CFLAGS="$WARNING_CFLAGS -Werror"])
AC_SUBST([WARNING_CFLAGS])

AC_CONFIG_FILES([Makefile alice.pc:src/alice.pc.in alice-query.pc:src/alice-query.pc.in])
AC_OUTPUT
