#!/usr/bin/env bash
# Runs every fuzz target of the module, each for the time or count given (as go test -fuzztime).
set -euo pipefail
cd "$(dirname "$0")/.."
budget=${1:?usage: scripts/fuzz.sh 30s}

grep -rEo --include='*_test.go' --exclude-dir=build '^func Fuzz\w+' . | sort | while IFS=: read -r file declaration; do
	go test -run '^$' -fuzz "^${declaration#func }\$" -fuzztime "$budget" "$(dirname "$file")"
done
