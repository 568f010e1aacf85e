package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// target is a row of the table, for each benchmark that matches its pattern.
type target struct {
	pattern, what, yardstick string
	// The figure should be at most limit, or at least −limit if that is negative. Zero means no target.
	limit float64
}

const (
	messageOnly = "library, message only"
	flintRank   = "`fmpz_mat_rank`"
	unit        = "`fq_nmod_mul`"
	// The search's targets are in milliseconds, on a machine where this takes 2.1.
	searchUnit    = "`fmpz_mat_rank` at degree 64"
	standardWords = "one of standard words"
)

var targets = []target{
	{"Target/case=message-only/code=8", messageOnly, flintRank, 2.5},
	{"Target/case=message-only/code=16", messageOnly, flintRank, 1},
	{"Target/case=message-only/code=32", messageOnly, flintRank, 0.15},
	{"Target/case=message-only/code=64", messageOnly, flintRank, 0.05},
	{"Target/case=message-only/code=128", messageOnly, flintRank, 0.035},
	{"Target/case=message-only/code=256", messageOnly, flintRank, 0.04},
	{"Target/case=message-only/code=7x7", messageOnly, flintRank, 0.12},
	{"Target/case=one-prime", messageOnly, primeRank, 0},
	{"Target/case=library", "library", flintRank, 0},
	{"Small/case=flat/code=8", "flat arrays", primeRank, 1.5},
	{"Small/case=flat/code=16", "flat arrays", primeRank, 1},
	{"Small/case=flat/code=32", "flat arrays", primeRank, 0.8},
	{"Small/case=flat/code=3x3", "flat arrays", primeRank, 1.5},
	{"Small/case=mixed", "flat arrays, a tenth of odd words", "none odd", 2},
	{"Small/case=together", "`DecodeAll`", "each word alone", 0.4},
	{"Small/case=message-only", "`DecodeAll`, message only", "each word alone", 0.4},
	{"Small/case=arrays", "command, `.npy` in and out", primeRank, 3},
	{"Target/case=erasures", "erased rows and columns", "no erasures", 3},
	{"Directions/case=columns", "erased directions", "erased indices", 0},
	{"Target/case=memory/code=256", "peak memory", "MB", 300},
	{"Target/case=memory/code=1024", "peak memory", "MB", 500},
	{"Target/case=command/code=8", "command", flintRank, 8},
	{"Target/case=command/code=64", "command", flintRank, 0.08},
	{"Target/case=command/code=128", "command", flintRank, 0.06},
	{"Target/case=engines/code=8", "library", "exact engine", 1.0 / 25},
	{"Target/case=engines/code=32", "library", "exact engine", 1.0 / 1000},
	{"Target/case=subfield", "subfield error", "dense error", 5},
	{"Vote/case=slowest-sparse", "slowest of 20 sparse errors, order 0", "dense error", 5},
	{"Vote/case=memory/code=256", "peak memory, 20 sparse errors, order 0", "MB", 120},
	{"Vote/case=memory/code=1024", "peak memory, 511 scattered cells, order 0", "MB", 2000},
	{"Vote/case=subfield", "subfield error", "dense error", 1.6},
	{"Vote/case=over-i", "over Q(i)", "over Q", 3},
	{"Completion", "the default route", "locators alone", 0},
	{"Target/case=sparse", "sparse error", "dense error", 5},
	{"Target/case=crisscross", "crisscross error", "dense error", 5},
	{"Target/case=refused", "refusal", "decoding", 5},
	{"Target/case=beyond", "full reach", "rank t", 20},
	{"Search/case=decoded/code=64/rank=30", "search, rank 30", "% decoded", -100},
	{"Search/case=time/code=64/rank=30", "search, rank 30", searchUnit, 30 / 2.1},
	{"Search/case=decoded/code=64/rank=40", "search, rank 40", "% decoded", -99},
	{"Search/case=time/code=64/rank=40", "search, rank 40", searchUnit, 150 / 2.1},
	{"Search/case=decoded/code=64/rank=42", "search, rank 42", "% decoded", -90},
	{"Search/case=time/code=64/rank=42", "search, rank 42", searchUnit, 500 / 2.1},
	{"Search/case=decoded/code=32/rank=17", "search, rank 17", "% decoded", -95},
	{"Search/case=time/code=32/rank=17", "search, rank 17", searchUnit, 50 / 2.1},
	{"Search/case=decoded/code=gabidulin-60-10/rank=34", "search, rank 34", "% decoded", -95},
	{"Search/case=time/code=gabidulin-60-10/rank=34", "search, rank 34", searchUnit, 300 / 2.1},
	{"Search/case=decoded/code=256/rank=200", "search, rank 200", "% decoded", -90},
	{"Search/case=time/code=256/rank=200", "search, rank 200", searchUnit, 6000 / 2.1},
	{"Search/case=time/code=64/rank=50", "search, a hopeless word", searchUnit, 1000 / 2.1},
	{"Search/case=memory", "search, peak memory", "MB", 500},
	{"Target/case=entries", "10,000-bit entries", "1,000-bit entries", 20},
	{"Target/case=avx512", "AVX-512 kernels", "AVX2 kernels", 1},
	{"Target/case=portable", "portable kernels", "AVX2 kernels", 0},
	{"Target/case=jobs-library", "library, one job", "two jobs", -1.8},
	{"Target/case=jobs-command", "command, one job", "two jobs", -1.8},
	{"Target/case=set-up", "set-up and first word", "decoding", 50},
	{"Target/case=inside-flint", "exact engine", "its time in FLINT", 1.3},
	{"Uneven/case=zeros-1e100000", "zeros and one `1e100000`", "a standard word", 0},
	{"Uneven/case=zeros-1e10000", "zeros and one `1e10000`", "a standard word", 0},
	{"Uneven/case=cell-1e5000", "one cell off by `1e5000`", "a standard word", 30},
	{"Uneven/case=cell-1e308", "one cell off by `1e308`", "a standard word", 5},
	{"Uneven/case=cell-1e-308", "one cell off by `1e-308`", "a standard word", 5},
	{"Uneven/case=cell-1e12", "one cell off by `1e12`", "a standard word", 0},
	{"Uneven/case=cross", "a row and a column of 1,024-bit entries", "a standard word", 0},
	{"Uneven/case=fraction-columns", "31 columns of fractions", flintRank, 1.9},
	{"Uneven/case=fraction-rows", "31 rows of fractions", flintRank, 0},
	{"Uneven/case=coordinate", "a message with one 1,024-bit coordinate", flintRank, 0.5},
	{"Encode/case=encode", "encoding", "decoding", 1.5},
	{"Encode/case=long", "encoding, 1,000-bit message", "decoding", 1.5},
	{"Encode/case=uneven", "encoding, one 1,024-bit coordinate", "decoding", 1.5},
	{"Encode/case=corrupt", "adding an error", "decoding", 1.5},
	{"FirstWord/case=decode/code=abelian64", "set-up and first word", "seconds", 1},
	{"FirstWord/case=decode/code=abelian128", "set-up and first word", "seconds", 2},
	{"FirstWord/case=decode/code=abelian101", "set-up and first word", "seconds", 0},
	{"FirstWord/case=hamming", "set-up and first word", "seconds", 0.5},
	{"FirstWord/case=refuse", "set-up and first refusal", "seconds", 0.5},
	{"FirstWord/case=deadline", "set-up, past a deadline of 20 ms", "seconds", 0.05},
	{"FirstWord/case=memory", "peak memory", "MB", 200},
	{"Long/case=message", "command, long messages, a megabyte", standardWords, 2},
	{"Long/case=error", "command, long errors, a megabyte", standardWords, 2},
	{"Long/case=both", "command, both long, a megabyte", standardWords, 2},
	{"Long/case=message-fractions", "command, fractions in the message, a megabyte", standardWords, 2},
	{"Long/case=error-fractions", "command, fractions in the error, a megabyte", standardWords, 2},
	{"Long/case=both-fractions", "command, fractions in both, a megabyte", standardWords, 2},
	{"Long/case=encode", "encoding long messages, a megabyte", standardWords, 2},
	{"Long/case=encode-fractions", "encoding fractions, a megabyte", standardWords, 2},
	{"Cyclotomic/case=command", "command, Gabidulin [60,30], a megabyte", standardWords, 2},
	{"Cyclotomic/case=library", "Gabidulin [256,128], message only", "seconds", 0.0105},
	{"Cyclotomic/case=first-word", "set-up and first word", "seconds", 2},
	{"GaloisGroup", "Galois group of a polynomial", "seconds", 3},
	{"FiniteTarget/code=gabidulin-113-3/via=command", "command", unit, 80},
	{"FiniteTarget/code=reed-solomon-255-223/via=library", "library", unit, 18},
	{"Gabidulin/points=fixed/code=gabidulin-113-3", "library", unit, 23.7},
	{"Gabidulin/points=fixed/code=gabidulin-149-5", "library", unit, 93},
	{"Gabidulin/points=fixed/code=gabidulin-179-3", "library", unit, 140},
	{"Gabidulin/points=fixed/code=gabidulin-64-32", "library", unit, 5.4},
	{"Gabidulin/points=new", "a code on new points, and one word", unit, 133},
	{"Interleaved/case=radius", "each interleaved word, at the radius", "a single word", 1.5},
	{"Interleaved/case=reach", "each interleaved word, at the reach", "a single word at the radius", 0},
	{"Interleaved/case=growth", "each of many words, past the radius", "each of 100", 1.5},
	{"Augmented", "100,000 trials of an augmented code", "seconds", 60},
	{"FiniteCliff/case=roots", "given by its roots", "the default code", 0},
	{"FiniteCliff/case=degree-257", "GF(2^257)", "GF(2^256)", 10},
	{"FiniteCliff/case=degree-513", "GF(2^513)", "GF(2^512)", 10},
	{"FiniteCliff/case=past-zech", "GF(3^11)", "GF(3^10)", 0},
	{"FiniteCliff/case=prime-squared", "GF(65537^2)", "GF(65537)", 0},
	{"FiniteCliff/case=odd", "GF(3^64)", "GF(2^64)", 0},
	{"FiniteCliff/case=past-slots", "GF(3^257)", "GF(3^256)", 0},
	{"FiniteCliff/case=past-words", "GF(65537^65)", "GF(65537^64)", 0},
	{"LongReedSolomon/points=powers", "first word", "seconds", 2},
	{"LongReedSolomon/points=roots", "first word, given by its roots", "seconds", 2},
	{"LongReedSolomon/points=shuffled", "first word, points in no order", "seconds", 0},
	{"Table/case=time", "`protect` and `repair`, whole table", "`encoding/csv` and `strconv`", 10},
	{"Table/case=memory", "`protect` and `repair`, peak memory", "MB", 0},
}

// table returns every figure beside its target, in Markdown.
func table(all results) string {
	var text strings.Builder
	row := func(cells ...string) { fmt.Fprintf(&text, "| %s |\n", strings.Join(cells, " | ")) }
	row("case", "code", "time a word", "against", "figure", "target", "met")
	row(slices.Repeat([]string{"---"}, 7)...)
	for _, t := range slices.Concat(targets, reedSolomonTargets) {
		for _, r := range all.matching(t.pattern) {
			figure, isRatio := r.values["ratio"]
			if !isRatio {
				figure = cmp.Or(r.values["peak-megabytes"], r.values["sec/op"])
			}
			took := ""
			if _, compared := r.values["yardstick-sec/op"]; compared {
				took = duration(r.values["sec/op"])
			}
			goal, met := t.judge(figure)
			row(t.what, r.keys["code"], took, t.yardstick, rounded(figure), goal, met)
		}
	}
	return text.String()
}

func (t target) judge(figure float64) (goal, met string) {
	verdict := map[bool]string{true: "yes", false: "**no**"}
	switch {
	case t.limit > 0:
		return "≤ " + rounded(t.limit), verdict[0 < figure && figure <= t.limit]
	case t.limit < 0:
		return "≥ " + rounded(-t.limit), verdict[figure >= -t.limit]
	default:
		return "", ""
	}
}

// rounded writes three significant digits, with no exponent.
func rounded(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func duration(seconds float64) string {
	if seconds < 1e-3 {
		return rounded(seconds*1e6) + " µs"
	}
	return rounded(seconds*1e3) + " ms"
}
