# shellcheck shell=bash
# What the other scripts share: installing Debian packages, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)

# Installs the missing packages of the named groups of scripts/packages.txt. Returns 1, after
# naming them, if there are some that it cannot install.
install_packages() {
    local group wanted=() missing=() listed package as_root=()
    for group in "$@"; do
        read -ra listed < <(sed -n "s/^$group: *//p" "$root/scripts/packages.txt" | xargs)
        wanted+=("${listed[@]}")
    done
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        echo "alice needs what Debian calls: ${wanted[*]}" >&2
        return 0
    fi
    for package in "${wanted[@]}"; do
        # Arb is part of FLINT 3, and has no package of its own beside it.
        if [[ $package == libflint-arb-dev && -e /usr/include/flint/arb.h ]]; then continue; fi
        if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} == 0)); then return 0; fi
    echo "Installing missing packages: ${missing[*]}" >&2
    if ((EUID != 0)); then as_root=(sudo); fi
    "${as_root[@]}" apt-get update >&2 </dev/null || true
    if apt-cache show libflint-dev 2>/dev/null | grep -q '^Version: 3'; then
        read -ra missing <<<"${missing[*]/libflint-arb-dev/}"
    fi
    if ! "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends "${missing[@]}" >&2 </dev/null; then
        echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
        return 1
    fi
}

# configure_in FOLDER [OPTION...] configures a build folder, unless that has been done.
configure_in() {
    local folder=$root/$1
    shift
    if [[ ! -x $root/configure ]]; then (cd "$root" && autoreconf -i) >&2; fi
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
