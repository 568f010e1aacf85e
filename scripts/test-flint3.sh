#!/usr/bin/env bash
# Runs the tests against FLINT 3, in a Debian 13 root that is made once and kept. Needs root or sudo.
# Arguments go to `go test`, in place of ./...
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/debian.sh

root=$cache/trixie
if [[ ! -e $root/.complete ]]; then
	need debootstrap debian-archive-keyring
	mirror=$(debian_mirror)
	mkdir -p "$cache"
	as_root rm -rf --one-file-system "$root"
	as_root debootstrap --variant=minbase --keyring="$keyring" --include=libflint-dev,gcc,libc6-dev,make \
		trixie "$root" "$mirror"
	as_root touch "$root/.complete"
fi

# Inside there is no network. The toolchain, its modules and the source are lent read-only, in a mount
# namespace that ends with the run.
go list -deps -test ./... >/dev/null
as_root unshare --mount bash -s -- "$root" "$(go env GOROOT)" "$(go env GOMODCACHE)" "$PWD" "${@:-./...}" <<'INSIDE'
set -euo pipefail
root=$1
lend() {
	mkdir -p "$root$2"
	mount --bind -o ro "$1" "$root$2"
}
lend "$2" /opt/go
lend "$3" /opt/modules
lend "$4" /opt/rankrm
mount --rbind /proc "$root/proc"
mount --rbind /dev "$root/dev"
shift 4
exec chroot "$root" env -i --chdir=/opt/rankrm HOME=/root PATH=/opt/go/bin:/usr/bin:/bin \
	GOMODCACHE=/opt/modules GOPROXY=off GOFLAGS=-buildvcs=false \
	sh -c 'scripts/install-flint.sh && go run ./cmd/rankrm version && go test "$@"' sh "$@" </dev/null
INSIDE
