package main

import (
	"cmp"
	"fmt"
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
	flintRank = "`fmpz_mat_rank`"
	unit      = "`fq_nmod_mul`"
)

var targets = []target{
	{"Target/case=library/code=8", "library", flintRank, 0},
	{"Target/case=library/code=16", "library", flintRank, 0},
	{"Target/case=library/code=32", "library", flintRank, 0.4},
	{"Target/case=library/code=64", "library", flintRank, 0.08},
	{"Target/case=library/code=128", "library", flintRank, 0.08},
	{"Target/case=library/code=256", "library", flintRank, 0.12},
	{"Target/case=library/code=7x7", "library", flintRank, 0.4},
	{"Target/case=message-only", "library, message only", flintRank, 0},
	{"Target/case=memory", "peak memory", "MB", 300},
	{"Target/case=command", "command", flintRank, 0.2},
	{"Target/case=engines/code=8", "library", "exact engine", 1.0 / 25},
	{"Target/case=engines/code=32", "library", "exact engine", 1.0 / 1000},
	{"Target/case=subfield", "subfield error", "dense error", 5},
	{"Target/case=sparse", "sparse error", "dense error", 5},
	{"Target/case=crisscross", "crisscross error", "dense error", 5},
	{"Target/case=refused", "refusal", "decoding", 5},
	{"Target/case=beyond", "full reach", "rank t", 20},
	{"Target/case=entries", "10,000-bit entries", "1,000-bit entries", 20},
	{"Target/case=avx2", "AVX2 kernels", "IFMA kernels", 3},
	{"Target/case=portable", "portable kernels", "IFMA kernels", 0},
	{"Target/case=jobs-library", "library, one job", "two jobs", -1.8},
	{"Target/case=jobs-command", "command, one job", "two jobs", -1.8},
	{"Target/case=set-up", "set-up and first word", "decoding", 50},
	{"Target/case=inside-flint", "exact engine", "its time in FLINT", 1.3},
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
	{"GaloisGroup", "Galois group of a polynomial", "seconds", 3},
	{"FiniteTarget/code=gabidulin-113-3/via=library", "library", unit, 50},
	{"FiniteTarget/code=gabidulin-113-3/via=command", "command", unit, 80},
	{"FiniteTarget/code=gabidulin-64-32/via=library", "library", unit, 20},
	{"FiniteTarget/code=reed-solomon-255-223/via=library", "library", unit, 18},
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

// table returns the targets and their figures in Markdown.
func table(all results) string {
	var text strings.Builder
	text.WriteString("| case | code | time a word | against | figure | target | met |\n| --- | --- | --- | --- | --- | --- | --- |\n")
	for _, t := range targets {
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
			fmt.Fprintf(&text, "| %s | %s | %s | %s | %s | %s | %s |\n", t.what, r.keys["code"], took, t.yardstick, rounded(figure), goal, met)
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
