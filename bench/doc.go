// Package bench holds rankrm's benchmarks, and no code of its own.
//
//	go test -run '^$' -bench Degree ./bench   # one sweep; benchstat can split the names
//	make bench                                # all of them, the table of targets and the curves
//	bench/compare.sh d792f85                  # many kinds of word, against an earlier revision
//
// A sweep varies one quantity, and reports words per second and allocations. BenchmarkTarget times
// each target beside its yardstick, in alternation, and reports their ratio. docs/performance.md has
// the method and the current figures.
package bench
