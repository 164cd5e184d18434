# Installs Debian packages, for tools/quickstart and the CI steps to source.
# shellcheck shell=sh

is_installed() {
    # A package can be known under several architectures, so there may be several lines.
    dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

apt_as_root() {
    set -- env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@"
    if [ "$(id -u)" -ne 0 ]; then set -- sudo "$@"; fi
    "$@"
}

# need_packages PACKAGE... installs those that are missing. Without apt it can only name them.
need_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian or Ubuntu. Install what your system calls these packages: $*"
        return 0
    fi

    for package; do
        shift
        is_installed "$package" || set -- "$@" "$package"
    done
    if [ $# -eq 0 ]; then return 0; fi

    if [ "$(id -u)" -ne 0 ] && ! command -v sudo >/dev/null; then
        echo "Packages are missing and there is no sudo. As root, run: apt-get install $*" >&2
        return 1
    fi
    echo "Installing missing packages: $*"
    # The package lists may be absent or stale. One broken source need not stop the install.
    apt_as_root update || echo "apt-get update failed; trying with the lists at hand." >&2
    apt_as_root install --yes --no-install-recommends "$@" >/dev/null
}
