# shellcheck shell=bash
# What the other scripts share: installing Debian packages, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)

# Runs a command, and shows what it printed only if it fails.
quietly() {
    local log status=0
    log=$("$@" 2>&1 </dev/null) || status=$?
    if ((status != 0)); then printf '%s\n' "$log" >&2; fi
    return "$status"
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Whether the compiler finds a FLINT that will do, with the user's flags or those of the last build.
has_flint() {
    local flags=${CPPFLAGS:-$(sed -n 's/^CPPFLAGS = //p' "$root/build/Makefile" 2>/dev/null)}
    # shellcheck disable=SC2086 # the flags are several words
    printf '%s\n' '#include <flint/flint.h>' '#if __FLINT_RELEASE < 20900' '#error' \
        '#elif __FLINT_RELEASE < 30000' '#include <arb.h>' '#endif' |
        ${CC:-cc} $flags -E - >/dev/null 2>&1
}

refuse_old_flint() {
    cat >&2 <<END
alice needs FLINT 2.9 or later, and this system offers only $1. Nothing has been installed.
Get a later one, from conda-forge or from its source, and say where it is:

    conda create -p "\$HOME/flint" -c conda-forge libflint
    export CPPFLAGS="-isystem\$HOME/flint/include"
    export LDFLAGS="-L\$HOME/flint/lib -Wl,-rpath,\$HOME/flint/lib"

Then run this script again.
END
}

# Installs the missing packages of the named groups of scripts/packages.txt. Returns 1, after
# naming them, if there are some that it cannot install. The lists are strings, since bash 3.2
# takes an empty array for an unset one.
install_packages() {
    local group wanted="" missing="" package flint
    for group in "$@"; do
        wanted+=" $(sed -n "s/^$group: *//p" "$root/scripts/packages.txt" | xargs)"
    done
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        echo "alice needs what Debian calls:$wanted" >&2
        return 0
    fi
    for package in $wanted; do
        if [[ $package == libflint* ]]; then
            has_flint || missing+=" $package"
        elif [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=" $package"
        fi
    done
    if [[ -z $missing ]]; then return 0; fi
    quietly as_root apt-get update || true
    flint=$(LC_ALL=C apt-cache policy libflint-dev | sed -n 's/^ *Candidate: //p')
    if [[ $missing == *libflint* && $flint == 2.[0-8].* ]]; then
        refuse_old_flint "${flint%%-*}"
        return 1
    fi
    # Arb is part of FLINT 3, and has no package of its own beside it.
    if [[ $flint != 2.* ]]; then missing=${missing/ libflint-arb-dev/}; fi
    echo "Installing missing packages:$missing" >&2
    # shellcheck disable=SC2086 # the list is several words
    if ! quietly as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends $missing; then
        echo "Could not install them. As root, run: apt-get install$missing" >&2
        return 1
    fi
}

# configure_in FOLDER [OPTION...] configures a build folder, unless that has been done.
configure_in() {
    local folder=$root/$1
    shift
    if [[ ! -x $root/configure ]]; then (cd "$root" && autoreconf -i) >&2 || return; fi
    if [[ ! -f $folder/Makefile ]]; then
        mkdir -p "$folder"
        (cd "$folder" && ../configure --disable-static "$@") >&2
    fi
}

# make_in FOLDER [TARGET...]
make_in() {
    local folder=$root/$1
    shift
    make --no-print-directory -C "$folder" -j "$cores" "$@"
}
