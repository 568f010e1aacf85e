#!/bin/sh
# Makes sure that cgo can build against FLINT: version 3, or 2.9 with Antic. Does nothing if it can.
set -eu

# Homebrew's folders are searched, as in cflint/link.go.
flags=
if [ "$(uname -s)" = Darwin ]; then
	flags="-I/opt/homebrew/include -I/usr/local/include -L/opt/homebrew/lib -L/usr/local/lib"
fi

have() { command -v "$1" >/dev/null 2>&1; }

# links LIBRARY...: succeeds if a program that uses nf_elem compiles and links.
links() {
	work=$(mktemp -d)
	cat >"$work/probe.c" <<'PROBE'
#include <gmp.h>
#include <flint/flint.h>
#if __FLINT_RELEASE >= 30000
#include <flint/nf_elem.h>
#elif __FLINT_RELEASE >= 20900
#include <antic/nf_elem.h>
#else
#error FLINT is older than 2.9
#endif
int main(void) { nf_elem_init(0, 0); return 0; }
PROBE
	status=0
	# shellcheck disable=SC2086 # The flags are lists of words.
	${CC:-cc} ${CGO_CPPFLAGS:-} ${CGO_CFLAGS:-} ${CGO_LDFLAGS:-} $flags -o "$work/probe" "$work/probe.c" "$@" \
		>/dev/null 2>&1 || status=1
	rm -r "$work"
	return $status
}

ready() { links -lflint -lgmp || links -lantic -lflint -lgmp; }

give_up() {
	cat >&2 <<MESSAGE
install-flint.sh: $1
Install a C compiler, and FLINT 3 (or FLINT 2.9 and Antic) with its headers and GMP's:
  Debian 13, Ubuntu 24.04   apt-get install gcc libc6-dev libflint-dev
  Debian 12                 apt-get install gcc libc6-dev libflint-dev libantic-dev
  Fedora                    dnf install gcc flint-devel
  Arch                      pacman -S gcc flint
  macOS                     brew install flint
For a FLINT built from source, see docs/install.md.
MESSAGE
	exit 1
}

as_root() {
	if [ "$(id -u)" -eq 0 ]; then
		"$@"
	elif have sudo; then
		sudo "$@"
	else
		give_up "installing needs root, and there is no sudo."
	fi
}

apt_install() {
	as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

install() {
	if have apt-get; then
		# One unreachable source need not stop the installation.
		as_root apt-get update -qq || true
		apt_install gcc libc6-dev libflint-dev && { ready || apt_install libantic-dev; }
	elif have dnf; then
		as_root dnf install -y gcc flint-devel && { ready || as_root dnf install -y antic-devel; }
	elif have pacman; then
		as_root pacman -S --needed --noconfirm gcc flint
	elif have brew; then
		brew install flint
	else
		give_up "found none of apt-get, dnf, pacman and brew."
	fi
}

if ready; then
	exit 0
fi
echo "Installing FLINT." >&2
install >&2 || give_up "the package manager failed."
ready || give_up "a program that uses FLINT still does not build; the system's FLINT may be older than 2.9."
