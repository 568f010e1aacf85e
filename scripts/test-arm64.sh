#!/usr/bin/env bash
# Cross-builds for arm64 and runs tests under qemu-user, on the portable kernels and those for arm64.
# Arguments go to `go test`, in place of the packages that decode.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/debian.sh

need gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user debian-archive-keyring

# Debian 12's arm64 libraries are unpacked once into a folder. Nothing in it is installed or set up.
root=$cache/arm64
if [[ ! -e $root/.complete ]]; then
	mirror=$(debian_mirror)
	rm -rf "$root"
	mkdir -p "$root/apt"
	echo "deb [signed-by=$keyring] $mirror bookworm main" >"$root/apt/sources.list"
	arm64=(-o APT::Architecture=arm64 -o APT::Architectures=arm64)
	private_apt "$root/apt" "${arm64[@]}" update
	private_apt "$root/apt" "${arm64[@]}" install -y --download-only --no-install-recommends libflint-dev libantic-dev
	for package in "$root"/apt/archives/*.deb; do
		dpkg-deb --extract "$package" "$root"
	done
	rm -r "$root/apt"
	# The C library comes with the cross compiler; only FLINT and what it needs are taken from here.
	mkdir "$root/libraries"
	cp -P "$root"/usr/lib/aarch64-linux-gnu/lib{antic,flint,gmp,mpfr,ntl,gf2x,stdc++}.so* "$root/libraries"
	touch "$root/.complete"
fi

export GOARCH=arm64 CGO_ENABLED=1 CC=aarch64-linux-gnu-gcc
export CGO_CPPFLAGS="-idirafter $root/usr/include -idirafter $root/usr/include/aarch64-linux-gnu"
export CGO_LDFLAGS="-L$root/libraries -Wl,-rpath-link,$root/libraries"
emulator="qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH=$root/libraries"

(($#)) || set -- ./internal/arith/... ./internal/finitefield/gf2 ./internal/numberfield/lanes ./decode ./codes ./numfield ./finite ./cflint
go run -exec "$emulator" ./cmd/rankrm version
go test -exec "$emulator" -timeout 60m "$@"
