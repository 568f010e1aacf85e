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
	r.rows = r.rows[:0]
	for _, a := range v {
		r.rows = append(r.rows, f.Coordinates(a))
		for _, c := range scalars[1:] {
			r.rows = append(r.rows, f.Mul(a, c).vector)
		}
	}
	rank, err := r.prover.Rank(ctx, r.rows, f.degree, limit*len(scalars))
	return (rank + len(scalars) - 1) / len(scalars), err
}
