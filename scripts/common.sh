# What ./run, ./run-tests and .ci/run share: the system packages, and how to install them and build.
# Everything here prints to standard error only, so that standard output belongs to lotflow.
# shellcheck shell=bash disable=SC2034

# Debian 12 and Ubuntu 22.04 or later have all of these.
build_packages=(g++ cmake ninja-build libboost-dev libcli11-dev libfmt-dev libtbb-dev libyaml-cpp-dev nlohmann-json3-dev
                libjs-chart.js libpugixml-dev libzip-dev)
deb_packages=(dpkg-dev file)
# ./run uses these if they are there, and does not install them.
mpi_packages=(libopenmpi-dev openmpi-bin)
test_packages=(catch2 librapidcheck-dev libpagmo-dev libbenchmark-dev python3-jsonschema python3-yaml groff-base
               graphviz python3-openpyxl "${deb_packages[@]}" "${mpi_packages[@]}")
# Ubuntu has Chromium only as a snap. The tests of the reports say so if they find none.
if grep -qsx ID=debian /etc/os-release; then test_packages+=(chromium); fi
fuzz_packages=(clang libclang-rt-dev llvm)
lint_packages=(clang-format clang-tidy nodejs node-typescript node-chart.js python3-venv)
# From PyPI, since Debian 12 has no ruff, and an old mypy.
python_linters=(ruff==0.17.8 mypy==1.18.2)

root=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd -P)
cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

# say TEXT...
say() { printf '%s\n' "$*" >&2; }

# fail TEXT...: ends the script with status 1.
fail() {
    say "$@"
    exit 1
}

# has COMMAND: whether it is on the path.
has() { command -v "$1" >/dev/null; }

# install_packages PACKAGE...: installs those that are missing. Without apt it only notes them for explain_failure.
install_packages() {
    needed_packages=("$@")
    has apt-get && has dpkg-query || return 0

    local installed package missing=() as_root=()
    installed=$'\n'$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
    for package in "$@"; do
        [[ $installed == *$'\n'"$package installed"* ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    local advice="As root, run: apt-get update && apt-get install ${missing[*]}"
    if ((EUID != 0)); then
        has sudo || fail "Packages are missing, and there is no sudo. $advice"
        as_root=(sudo)
    fi
    say "Installing ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
    # One broken package source fails the update, though the others may have all that we need.
    "${apt[@]}" update </dev/null >&2 || true
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2 ||
        fail "Could not install the packages. $advice"
}

# explain_failure: ends the script after a failed build.
explain_failure() {
    has apt-get && fail "The build failed."
    fail "The build failed. This system has no apt-get, so install its equivalents of these Debian packages:" \
        $'\n ' "${needed_packages[@]}"
}

# configure PRESET FOLDER: FOLDER is the preset's binaryDir.
configure() {
    local cache=$root/$2/CMakeCache.txt
    # CMake refuses a cache from before the checkout moved, or one made for another generator.
    if [[ -f $cache ]] && ! is_configured "$2"; then rm -rf -- "$cache" "$root/$2/CMakeFiles"; fi
    cmake -S "$root" --preset "$1" --log-level=WARNING </dev/null >&2 || explain_failure
}

# is_configured FOLDER: whether Ninja can build this checkout there.
is_configured() {
    [[ -f $root/$1/build.ninja ]] && grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$root/$1/CMakeCache.txt"
}

# build FOLDER TARGET: silent when there is nothing to do.
build() {
    cmake --build "$root/$1" --target "$2" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$cores}" </dev/null |
        while IFS= read -r line; do
            [[ $line == *'Re-checking globbed directories'* || $line == 'ninja: no work to do.' ]] || say "$line"
        done || explain_failure
}

# exclusively FOLDER COMMAND...: runs COMMAND while no other of these scripts builds in FOLDER.
exclusively() {
    mkdir -p -- "$root/$1"
    {
        if has flock; then flock 9; fi
        "${@:2}"
    } 9>"$root/$1/.lock"
}
