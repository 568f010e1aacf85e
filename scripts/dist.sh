#!/usr/bin/env bash
# Packs the command into dist/, with the shared libraries that it needs, their licences and their source.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/debian.sh

scripts/install-flint.sh
need dpkg-dev git

name=rankrm-$(git describe --tags --always --dirty)-linux-$(go env GOARCH)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
top=$work/$name
mkdir -p "$top"/{bin,lib,licenses,source} "$work/apt" dist

# The old kind of search path, unlike the new, also serves the libraries' own dependencies.
# shellcheck disable=SC2016 # The loader expands $ORIGIN.
go build -trimpath -ldflags '-s -w -extldflags "-Wl,--disable-new-dtags,-rpath,$ORIGIN/../lib"' \
	-o "$top/bin/rankrm" ./cmd/rankrm
cp LICENSE "$top"
for extra in README.md docs; do
	[[ ! -e $extra ]] || cp -r "$extra" "$top"
done

# On FLINT 2 the command loads Antic at run time, so ldd does not list it.
antic=
if [[ $("$top/bin/rankrm" version) == *"FLINT  2."* ]]; then
	antic=$("$(go env CC)" -print-file-name=libantic.so.0)
fi

# Every library goes in, but for the C and C++ runtimes.
sources=()
while read -r soname path; do
	file=$(realpath "$path")
	package=$(dpkg-query --search "$file" "${file#/usr}" 2>/dev/null | sed -n '1s/: .*//p') || true
	[[ $package ]] || die "$file is not from a package, so its source cannot be included"
	cp "$file" "$top/lib/$soname"
	cp "/usr/share/doc/${package%:*}/copyright" "$top/licenses/${package%:*}.txt"
	sources+=("$(dpkg-query -W -f '${source:Package}=${source:Version}' "$package")")
done < <(ldd "$top/bin/rankrm" | awk '$2 == "=>" && $1 !~ /^lib(c|m|dl|pthread|resolv|gcc_s|stdc\+\+)\.so/ { print $1, $3 }'
	[[ ! $antic ]] || echo "libantic.so.0 $antic")
((${#sources[@]})) || die "found no shared library in the command"
cp /usr/share/common-licenses/{LGPL-2.1,LGPL-3,GPL-2,GPL-3} "$top/licenses"

# The Go modules that are linked in ask for their notices too.
cp "$(go env GOROOT)/LICENSE" "$top/licenses/go.txt"
go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/rankrm | sort -u |
	while read -r module folder; do
		find "$folder" -type f \( -ipath '*/licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) ! -name '*.go' \
			-exec cat {} + >"$top/licenses/${module//\//_}.txt"
	done

# The exact source of each library, from the distribution's own repositories.
# shellcheck disable=SC2016 # apt expands the format.
listed() { apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' "Origin: $(dpkg-vendor --query Vendor)"; }
[[ $(listed) ]] || as_root apt-get update -qq || true
listed | sort -u >"$work/apt/sources.list"
private_apt "$work/apt" update
(cd "$top/source" && private_apt "$work/apt" source --download-only "${sources[@]}" >/dev/null)

# A library under the GPL asks for the source of the program too.
go mod vendor -o "$work/vendor"
git ls-files -z | tar --null -czf "$top/source/rankrm.tar.gz" --transform 's,^,rankrm/,' -T - -C "$work" vendor

cat >"$top/NOTICE" <<NOTICE
Run bin/rankrm, and keep lib/ beside bin/. It needs $(getconf GNU_LIBC_VERSION) or later, and libstdc++.

rankrm is under the MIT licence, in LICENSE, and its source is in source/. It uses these libraries,
unchanged:

$(printf '  %s\n' "${sources[@]}")

They are under the GNU Lesser General Public License or the GNU General Public License. licenses/ has
each one's terms and copyright holders, and source/ has its complete source, which dpkg-source -x unpacks.
They are linked dynamically: to use your own build of one, replace its file in lib/, or delete the file
to use the system's. You may reverse-engineer rankrm to debug such changes.
NOTICE

"$top/bin/rankrm" version >&2
tar -C "$work" --owner=0 --group=0 -czf "dist/$name.tar.gz" "$name"
echo "dist/$name.tar.gz"
