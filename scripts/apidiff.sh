#!/usr/bin/env bash
# Fails if a program written against a released API would no longer compile. testdata/ has a folder for each release.
set -euo pipefail
cd "$(dirname "$0")/.."

version=v0.0.0-20261211212107-2c960c75c82f
apidiff=$PWD/build/tools/apidiff-$version/apidiff
module=$(go list -m)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

status=0
for folder in testdata/*/; do
	released=$(basename "$folder")
	if ! git cat-file -e "$released^{commit}" 2>/dev/null; then
		echo "skipped: this history does not have the released commit $released" >&2
		continue
	fi
	[ -x "$apidiff" ] || GOBIN=$(dirname "$apidiff") go install "golang.org/x/exp/cmd/apidiff@$version"
	[ -e "$work/current.api" ] || "$apidiff" -m -w "$work/current.api" "$module"
	mkdir "$work/$released"
	git archive "$released" | tar -x -C "$work/$released"
	# Nobody can import a program, so examples may come and go.
	(cd "$work/$released" && go list -f '{{if eq .Name "main"}}{{.Dir}}{{end}}' ./... | xargs -d '\n' rm -r)
	(cd "$work/$released" && "$apidiff" -m -w "$work/$released.api" "$module")
	changes=$("$apidiff" -m -incompatible "$work/$released.api" "$work/current.api" 2> >(grep -v '^Ignoring internal' >&2))
	if [[ $changes ]]; then
		printf 'These changes break programs written against %s:\n%s\n' "$released" "$changes" >&2
		status=1
	fi
done
exit "$status"
