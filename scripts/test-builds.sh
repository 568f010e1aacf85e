#!/usr/bin/env bash
# Builds and runs rankrm in the awkward places where people build it. Arguments choose among the cases
# below, and the default is all of them. It needs Debian with FLINT installed.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/debian.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# Go refuses a cgo flag that has a bracket, so no flag may name the folder.
copy="$work/rankrm (1)"
mkdir "$copy"
git ls-files -z --cached --others --exclude-standard | tar --null -T - --ignore-failed-read -c | tar -x -C "$copy"
GOFLAGS="$(go env GOFLAGS) -buildvcs=false -trimpath"
export GOFLAGS
# A case that cannot reuse the first build compiles our Go unoptimised, in a third of the time. What it tries is the C.
module=$(go list -m)
anew="$GOFLAGS '-gcflags=$module/...=-N -l -dwarf=false'"

# The exact engine is the one that needs nf_elem.
exact=(decode --engine exact --code samples/sqrt235.json samples/sqrt235.csv)

folder() { (cd "$copy" && go build -o bin/rankrm ./cmd/rankrm && bin/rankrm "${exact[@]}"); }

vendored() {
	local user="$work/user (1)"
	mkdir "$user"
	# vendor/modules.txt cannot hold a path with a space.
	ln -s "$copy" "$work/module"
	cp go.sum scripts/probe/main.go "$user"
	sed "1s|.*|module user|" go.mod >"$user/go.mod"
	(cd "$user" && go mod edit -require "$module@v0.0.0" -replace "$module=$work/module" && go mod vendor && GOFLAGS=$anew go run .)
}

# Like a Mac: clang, with FLINT and GMP under /opt/homebrew and nowhere else. They are moved there in a
# mount namespace that ends with the run, so the system is not changed.
homebrew() {
	command -v clang >/dev/null || need clang
	if ! as_root unshare --mount true; then
		echo "skipped: this machine allows no mount namespace" >&2
		return
	fi
	go list -deps ./cmd/rankrm >/dev/null
	local caches=(GOMODCACHE="$(go env GOMODCACHE)" GOCACHE="$work/cache")
	((EUID != 0)) || caches[1]=GOCACHE=$(go env GOCACHE)
	as_root unshare --mount env PATH="$PATH" GOFLAGS="$anew" CC=clang "${caches[@]}" \
		bash -s -- "$work" "$copy" "$(gcc -print-multiarch)" "${exact[@]}" <<'INSIDE'
set -euo pipefail
shopt -s nullglob
work=$1 copy=$2 arch=$3
shift 3
trap 'chown -R --reference="$work" "$work"' EXIT
mkdir "$work/layers"
mount -t tmpfs tmpfs "$work/layers"
for folder in /opt /usr/include "/usr/lib/$arch"; do
	layer=$work/layers/${folder##*/}
	mkdir -p "$layer"/{upper,work}
	mount -t overlay overlay -o "lowerdir=$folder,upperdir=$layer/upper,workdir=$layer/work" "$folder"
done
mkdir -p /opt/homebrew/{include,lib}
mv /usr/include/{flint,mpfr.h,antic*} "/usr/include/$arch/gmp.h" /opt/homebrew/include
mv "/usr/lib/$arch"/lib{flint,antic}.* /opt/homebrew/lib
# The compiler itself runs on GMP, so only what the linker looks for can go.
cp -P "/usr/lib/$arch"/libgmp.so* /opt/homebrew/lib
rm -f "/usr/lib/$arch"/libgmp.{so,a}
cd "$copy"
make demo </dev/null
bin/rankrm "$@"
INSIDE
}

# FLINT 3 in a prefix, as docs/install.md describes it. On Debian 12 the system has FLINT 2 and Antic too,
# and neither may be loaded. The prefix is $FLINT3_PREFIX, or else conda-forge's build.
prefix() {
	local prefix=${FLINT3_PREFIX:-$cache/flint3}
	if [[ ! -e $prefix/include/flint/nf_elem.h ]]; then
		if ! command -v micromamba >/dev/null; then
			echo "skipped: set FLINT3_PREFIX, or install micromamba" >&2
			return
		fi
		micromamba create --yes --quiet --prefix "$prefix" --channel conda-forge 'libflint>=3'
	fi
	(
		export GOFLAGS=$anew CGO_CPPFLAGS=-I$prefix/include CGO_LDFLAGS="-L$prefix/lib -Wl,-rpath,$prefix/lib"
		cd "$copy"
		go build -o bin/rankrm ./cmd/rankrm
		[[ $(bin/rankrm version) == *"FLINT  3."* ]] || die "the command does not run on FLINT 3"
		LD_DEBUG=files LD_DEBUG_OUTPUT=$work/loaded bin/rankrm "${exact[@]}"
		if grep -h 'file=libantic' "$work"/loaded.* >&2; then die "Antic was loaded beside FLINT 3"; fi
		go test -short ./cflint ./finite ./internal/numberfield ./internal/numberfield/construct ./decode/internal/nfelem >&2
		go test -run TestReleasedFiles ./internal/cli >&2
	)
}

(($#)) || set -- folder vendored prefix homebrew
for name; do
	echo "-- $name"
	"$name" >/dev/null
done
