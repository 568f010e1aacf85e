#!/usr/bin/env bash
# Runs go vet and golangci-lint on all the Go code, and compiles the C with warnings as errors.
set -euo pipefail
cd "$(dirname "$0")/.."

version=2.15.0
linter=$(go env GOPATH)/bin/golangci-lint
if ! "$linter" version 2>/dev/null | grep -qF "version $version "; then
	linter=$PWD/build/tools/golangci-lint-$version/golangci-lint
	[ -x "$linter" ] || GOBIN=$(dirname "$linter") go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$version"
fi

go vet ./...
"$linter" run ./...
# Only our packages get the flags. The stubs that cgo writes have a parameter that some do not use.
mapfile -t ours < <(go list -f '{{if .CgoFiles}}{{.ImportPath}}{{end}}' ./...)
go build runtime/cgo
CGO_CFLAGS="-O2 -Wall -Wextra -Werror" go build "${ours[@]}"
