#!/bin/sh
# Times libfec and rankrm in turns on Reed–Solomon (255,223) with 16 errors, and prints lines that
# benchstat reads. It needs libfec (Debian: libfec-dev). Usage: bench/peers/libfec.sh [TURNS]
set -eu

turns=${1:-3}
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if ! ${CC:-cc} -O2 -Wall -Wextra -o "$work/libfec" peers/libfec.c -lfec -lm; then
	echo "cannot build against libfec: install libfec-dev" >&2
	exit 2
fi
go test -c -o "$work/rankrm.test" .

while [ "$turns" -gt 0 ]; do
	"$work/libfec"
	"$work/rankrm.test" -test.run '^$' -test.bench '^BenchmarkFiniteCode$/reed-solomon' >"$work/output"
	grep '^Benchmark.*ns/op' "$work/output"
	turns=$((turns - 1))
done
