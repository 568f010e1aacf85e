package bench

import (
	"math/rand/v2"
	"testing"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
)

// BenchmarkDirections compares erased columns that are dense directions with as many that are indices.
func BenchmarkDirections(b *testing.B) {
	target(b, "columns", "64 256", func(b *testing.B, s setting) (timed, timed) {
		return s.erasedColumns(b, true), s.erasedColumns(b, false)
	})
}

// erasedColumns is messageOnly for words that spend a quarter of the distance on erased columns.
func (s setting) erasedColumns(b *testing.B, directions bool) timed {
	s.rank = func(c *codes.Code[number]) int { return c.Radius() / 2 }
	w, rng := s.workload(b), rand.New(rand.NewPCG(2, 2))
	f, n := w.code.Field(), w.code.Length()
	scalars := make([]number, 16)
	for i := range scalars {
		scalars[i] = f.RandomScalar(rng, 4)
	}
	for i := range w.words {
		word := &w.words[i]
		for _, j := range rng.Perm(n)[:w.code.Distance()/4] {
			v := make([]number, n)
			if directions {
				for k := range v {
					v[k] = scalars[rng.IntN(len(scalars))]
				}
				word.ErasedColumnDirections = append(word.ErasedColumnDirections, v)
			} else {
				v[j], word.ErasedColumns = f.One(), append(word.ErasedColumns, j)
			}
			f.AddScaled(word.Elements, f.Random(rng, 8), v)
		}
	}
	return whole(1, w.decoding(b, decode.WithMessageOnly()))
}
