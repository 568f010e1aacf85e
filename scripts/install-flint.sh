#!/bin/sh
# Makes sure that rankrm builds and runs: it needs FLINT 3, or 2.9 with Antic. Does nothing if it does.
set -eu
cd "$(dirname "$0")/.."

have() { command -v "$1" >/dev/null 2>&1; }

# ready builds and runs a small program as make would, and keeps what that printed.
ready() { output=$(scripts/with-flint.sh "${GO:-go}" run ./scripts/probe 2>&1); }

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

if ! have "${GO:-go}"; then
	echo "install-flint.sh: install Go first, from https://go.dev/dl/" >&2
	exit 1
fi
if ready; then
	exit 0
fi
# A module that cannot be fetched is no reason to install anything.
"${GO:-go}" list -deps ./scripts/probe >/dev/null
echo "Installing FLINT." >&2
install >&2 || give_up "the package manager failed."
if ! ready; then
	echo "$output" >&2
	give_up "a program that uses FLINT still does not build; the system's FLINT may be older than 2.9."
fi
