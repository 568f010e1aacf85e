package numberfield

import (
	"context"
	"sync"

	"github.com/rankrm/rankrm/internal/arith/rankproof"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// Ranker is the scratch space of [Field.ProveRank]. It serves one goroutine at a time.
type Ranker struct {
	prover  rankproof.Prover
	rows    []rational.Vector
	stacked []int64
	// multiples holds the rows that are products, if they fit machine words.
	multiples []int64
}

// NewRanker returns a Ranker that runs the given kernels.
func NewRanker(level simd.Level) *Ranker { return &Ranker{prover: rankproof.Prover{Level: level}} }

var rankers = sync.Pool{New: func() any {
	level, _ := simd.Chosen() // Every level gives the same rank.
	return NewRanker(level)
}}

// Rank returns the dimension over K of the span of v.
func (f *Field) Rank(v []Element) int {
	r := rankers.Get().(*Ranker)
	defer rankers.Put(r)
	return must(f.ProveRank(context.Background(), r, v, len(v)))
}

// ProveRank is Rank, but stops at limit + 1, or with the context's error.
//
// The span of v over K is the span over Q of the products of v and a basis of K, and if its dimension over K is
// r, that over Q is r·[K:Q]. The rank over Q of v alone would not tell r.
func (f *Field) ProveRank(ctx context.Context, r *Ranker, v []Element, limit int) (int, error) {
	scalars := f.scalars()
	r.setMultiples(f, v, scalars[1:])
	rank, err := r.prover.Rank(ctx, r.rows, f.degree, limit*len(scalars))
	return (rank + len(scalars) - 1) / len(scalars), err
}

// setMultiples makes the rows each element of v, followed by its products with the factors.
func (r *Ranker) setMultiples(f *Field, v, factors []Element) {
	products, measured := sum{Field: f}, make([]operand, len(factors))
	for i, c := range factors {
		measured[i] = f.measure(c)
	}
	r.rows, r.multiples = r.rows[:0], r.multiples[:0]
	for _, a := range v {
		r.rows = append(r.rows, f.Coordinates(a))
		if len(factors) == 0 {
			continue
		}
		x := f.measure(a)
		for i := range measured {
			if x.terms > 0 && a.vector.IsSmall() {
				r.multiples = append(r.multiples, f.zero.Small...)
				products.startIn(r.multiples[len(r.multiples)-f.degree:])
			}
			products.add(&measured[i], &x)
			r.rows = append(r.rows, products.take().vector)
		}
	}
}
