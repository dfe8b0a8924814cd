# shellcheck shell=bash
# The Debian packages that each job needs, and a function that installs the missing ones.

build_packages=(
    g++ cmake ninja-build pkgconf qt6-base-dev qt6-svg-dev qt6-qpa-plugins qt6-wayland qt6-image-formats-plugins
    libluajit-5.1-dev libgeos-dev libproj-dev libpugixml-dev libzip-dev libxml2-dev libxslt1-dev
    libhdf5-dev libssl-dev libisal-dev libjemalloc-dev libcli11-dev nlohmann-json3-dev
    gmt-gshhg-low fonts-liberation2 fonts-dejavu-core ca-certificates
)
test_packages=(git libgtest-dev libgmock-dev libbenchmark-dev python3 librsvg2-bin hdf5-tools gdal-bin locales-all)
sanitizer_packages=(clang libclang-rt-dev llvm liblua5.1-0-dev)
lint_packages=(clang-format clang-tidy lua-check git python3)

install_missing() {
    local missing=() package as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so install the equivalents of these yourself: $*" >&2
        return
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
