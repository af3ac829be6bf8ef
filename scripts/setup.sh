# shellcheck shell=sh
# Sourced by the other scripts: goes to the project's root, and installs and builds on request.

cd "$(dirname "$0")/.." || exit 3

BUILD_PACKAGES="gcc g++ make cmake pkg-config libc6-dev libglib2.0-dev libjansson-dev libpng-dev
    libzip-dev zlib1g-dev libcsv-dev iverilog verilator"
JOBS=$(nproc)

is_installed() {
    # A simulator or a linter built from source serves as well as Debian's.
    case $1 in
    iverilog | verilator | yosys | cmake | shellcheck) command -v "$1" >/dev/null && return ;;
    esac
    dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "There is no sudo here. As root, run: $*" >&2
        exit 3
    fi
}

# Installs those of the given Debian packages that are missing.
require_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian or Ubuntu, so nothing is installed. The build needs the likes of: $*"
        return
    fi
    missing=
    for package in "$@"; do
        is_installed "$package" || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0

    echo "Installing missing packages:$missing"
    as_root apt-get update -qq || exit 3
    # shellcheck disable=SC2086 # a list of package names
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing || exit 3
}

# Configures the folder with the remaining arguments and builds it, in silence unless that fails.
build() {
    folder=$1
    shift
    echo "Building $folder/lcdcosim"
    mkdir -p "$folder"
    if ! { cmake "$@" && cmake --build "$folder" -j "$JOBS"; } >"$folder/build.log" 2>&1; then
        cat "$folder/build.log" >&2
        exit 3
    fi
}

# shellcheck disable=SC2086 # a list of package names
require_build_packages() {
    require_packages $BUILD_PACKAGES "$@"
}
