// Package counting wraps a field so that it counts the operations done in it.
package counting

import (
	"math/rand/v2"
	"sync/atomic"

	"github.com/rankrm/rankrm/algebra"
)

// Counts is a number of operations in L.
type Counts struct {
	// Arithmetic counts sums, differences, products and inverses.
	Arithmetic int64
	// Automorphisms counts the applications of an element of G.
	Automorphisms int64
}

// Field is an [algebra.Extension] whose loops run one counted operation at a time. What it does as a
// vector space over K is not counted.
type Field[E any] struct {
	algebra.Loops[E]
	space[E]
	scalars *scalars[E]
}

type space[E any] interface {
	Basis() []E
	DualBasis() []E
	Rank(v []E) int
	Contains(a E) bool
	Random(rng *rand.Rand, bits int) E
	RandomScalar(rng *rand.Rand, bits int) E
}

// Wrap returns a counting view of f.
func Wrap[E any](f algebra.Extension[E]) *Field[E] {
	s := &scalars[E]{Scalars: f}
	return &Field[E]{Loops: algebra.Loops[E]{Scalars: s}, space: f, scalars: s}
}

// Take returns the counts since the last call.
func (f *Field[E]) Take() Counts {
	return Counts{Arithmetic: f.scalars.arithmetic.Swap(0), Automorphisms: f.scalars.automorphisms.Swap(0)}
}

type scalars[E any] struct {
	algebra.Scalars[E]
	arithmetic, automorphisms atomic.Int64
}

func (s *scalars[E]) Add(a, b E) E       { s.arithmetic.Add(1); return s.Scalars.Add(a, b) }
func (s *scalars[E]) Sub(a, b E) E       { s.arithmetic.Add(1); return s.Scalars.Sub(a, b) }
func (s *scalars[E]) Mul(a, b E) E       { s.arithmetic.Add(1); return s.Scalars.Mul(a, b) }
func (s *scalars[E]) Inv(a E) (E, error) { s.arithmetic.Add(1); return s.Scalars.Inv(a) }
func (s *scalars[E]) Apply(g int, a E) E { s.automorphisms.Add(1); return s.Scalars.Apply(g, a) }
