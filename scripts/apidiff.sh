#!/usr/bin/env bash
# Fails if a program written against the released API would no longer compile.
set -euo pipefail
cd "$(dirname "$0")/.."

released=d792f85
version=v0.0.0-20261211212107-2c960c75c82f
if ! git cat-file -e "$released^{commit}" 2>/dev/null; then
	echo "skipped: this history does not have the released commit, $released" >&2
	exit
fi
apidiff=$PWD/build/tools/apidiff-$version/apidiff
[ -x "$apidiff" ] || GOBIN=$(dirname "$apidiff") go install "golang.org/x/exp/cmd/apidiff@$version"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/released"
git archive "$released" | tar -x -C "$work/released"
# Nobody can import a program, so examples may come and go.
(cd "$work/released" && go list -f '{{if eq .Name "main"}}{{.Dir}}{{end}}' ./... | xargs -d '\n' rm -r)
module=$(go list -m)
(cd "$work/released" && "$apidiff" -m -w "$work/released.api" "$module")
"$apidiff" -m -w "$work/current.api" "$module"
changes=$("$apidiff" -m -incompatible "$work/released.api" "$work/current.api" 2> >(grep -v '^Ignoring internal' >&2))
if [[ $changes ]]; then
	printf 'These changes break programs written against %s:\n%s\n' "$released" "$changes" >&2
	exit 1
fi
