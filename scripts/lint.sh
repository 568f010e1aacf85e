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

# CGO_CFLAGS would reach Go's own C too, which these warnings reject, so a wrapper picks out ours.
mkdir -p build/tools
cat >build/tools/strict-cc <<WRAPPER
#!/usr/bin/env bash
case " \$* " in
*" -I $PWD/"*" -c _cgo_"*) ;;
*" -I $PWD/"*" -c "[a-zA-Z]*.c" ") set -- "\$@" -Wall -Wextra -Werror ;;
esac
exec $(go env CC) "\$@"
WRAPPER
chmod +x build/tools/strict-cc
mapfile -t ours < <(go list -f '{{if .CgoFiles}}{{.ImportPath}}{{end}}' ./...)
CC="\"$PWD/build/tools/strict-cc\"" go build "${ours[@]}"
