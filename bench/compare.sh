#!/usr/bin/env bash
# Runs BenchmarkGeneral on an earlier revision and on this tree, in turns, and compares them with benchstat.
#
#   bench/compare.sh REVISION [PATTERN]
#
# COUNT is the number of turns, and BENCHTIME the length of each. Degree 1,024 runs only if PATTERN is kind=largest.
set -euo pipefail
cd "$(dirname "$0")/.."
revision=${1:?usage: bench/compare.sh REVISION [PATTERN]}
select=(-test.bench "General/${2:-.}")
[[ ${2:-} == *largest* ]] || select+=(-test.skip General/kind=largest)

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
git archive "$revision" | tar -x -C "$work"
rm -f "$work"/bench/*_test.go
cp bench/{general,workload}_test.go "$work/bench"
(cd "$work" && go test -c -o before.test ./bench)
go test -c -o "$work/after.test" ./bench
GOBIN=$work go install "golang.org/x/perf/cmd/benchstat@$(go list -m -f '{{.Version}}' golang.org/x/perf)"

cd "$work"
for _ in $(seq "${COUNT:-6}"); do
	for side in before after; do
		"./$side.test" -test.run '^$' "${select[@]}" -test.benchtime "${BENCHTIME:-100ms}" >>"$side"
	done
done
./benchstat -filter .unit:cpu-sec/op before after
