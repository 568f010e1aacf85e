package main

import (
	"fmt"
	"strings"
)

// headline is a row of docs/performance.md: one benchmark, beside the peer that it was timed in turns with.
type headline struct{ pattern, words, how, peer string }

const (
	degree8   = "degree 8, order 1, rank 1"
	degree64  = "degree 64, order 1, rank 15"
	degree256 = "degree 256, order 2, rank 31"
	bytes255  = "Reed–Solomon (255,223), 16 errors"
	primeRank = "`nmod_mat_rank`"
)

var headlines = []headline{
	{"Small/case=flat/code=8", degree8, "`Flat`", primeRank},
	{"Small/case=arrays/code=8", degree8, "the command, on `.npy`", primeRank},
	{"Target/case=message-only/code=8", degree8, "`Decode`", flintRank},
	{"Small/case=flat/code=16", "degree 16, order 1, rank 3", "`Flat`", primeRank},
	{"Small/case=flat/code=32", "degree 32, order 1, rank 7", "`Flat`", primeRank},
	{"Target/case=message-only/code=64", degree64, "`Decode`", flintRank},
	{"Target/case=one-prime/code=64", degree64, "`Decode`", primeRank},
	{"Target/case=command/code=64", degree64, "the command, on JSON", flintRank},
	{"Target/case=message-only/code=256", degree256, "`Decode`", flintRank},
	{"Target/case=one-prime/code=256", degree256, "`Decode`", primeRank},
	{"Target/case=one-prime/code=1024", "degree 1,024, order 2, rank 127", "`Decode`", primeRank},
	{"Target/case=message-only/code=7x7", "type (7,7), order 4, rank 10", "`Decode`", flintRank},
	{"Gabidulin/points=fixed/code=gabidulin-113-3", "Gabidulin [113,3] over GF(2¹²⁷), rank 55", "`Decode`", "one " + unit},
	{"Gabidulin/points=new", "the same, on new points", "a new code, and `Decode`", "one " + unit},
	{"Libfec/via=flat/code=reed-solomon-255-223", bytes255, "`Flat`", "libfec"},
	{"Libfec/via=decode/code=reed-solomon-255-223", bytes255, "`Decode` on bytes", "libfec"},
	{"Libfec/via=command", bytes255, "the command, with `--binary`", "libfec"},
	{"Libfec/via=flat/code=reed-solomon-204-188", "Reed–Solomon (204,188), 8 errors", "`Flat`", "libfec"},
	{"Libfec/via=flat/code=reed-solomon-26-16", "Reed–Solomon (26,16), 5 errors", "`Flat`", "libfec"},
	{"Libfec/via=flat/code=reed-solomon-544-514", "Reed–Solomon (544,514) over GF(2¹⁰), 15 errors", "`Flat`", "libfec"},
}

// headlineTable returns those rows in Markdown.
func headlineTable(all results) string {
	var text strings.Builder
	text.WriteString("| code and error | decoded by | µs a word | peer | our time ÷ the peer's |\n| --- | --- | --- | --- | --- |\n")
	for _, h := range headlines {
		for _, r := range all.matching(h.pattern) {
			fmt.Fprintf(&text, "| %s | %s | %s | %s | %s |\n", h.words, h.how, rounded(r.values["µs/op"]), h.peer, rounded(r.values["ratio"]))
		}
	}
	return text.String()
}
