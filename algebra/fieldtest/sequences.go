package fieldtest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/degenerate"
)

// Agree checks f against a second, plainer implementation of the same field. convert maps an element
// of plain to the equal element of f.
//
// Both run the same random sequences of operations, on operands that are mostly 0, ±1, monomials, small
// fractions and each other's negatives. Sums of those cancel, which exposes shortcuts for special values,
// and scratch space that one operation leaves dirty for the next.
func Agree[E, P any](t *testing.T, f algebra.Field[E], plain algebra.Extension[P], convert func(P) E) {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 2))
	agree(suite[E]{t: t, f: f, rng: rng}, plain, degenerate.New(plain, rng), convert, 120)
}

// sequences is [Agree] with f's own scalar operations as the plain field.
func (s suite[E]) sequences() {
	monomials := []E{s.f.One(), s.random(s.rng), s.random(s.rng)}
	if x, ok := s.f.(algebra.Extension[E]); ok {
		monomials = x.Basis()
	}
	agree(s, s.f, degenerate.Over(s.f, monomials, s.rng), func(x E) E { return x }, 30)
}

func agree[E, P any](s suite[E], plain algebra.Field[P], draw degenerate.Source[P], convert func(P) E, sequences int) {
	s.t.Helper()
	for seed := range uint64(sequences) {
		inputs := draw.Vector(4)
		want := runSequence(algebra.Loops[P]{Scalars: plain}, seed, len(inputs), func(i int) P { return inputs[i] })
		got := runSequence(s.f, seed, len(inputs), func(i int) E { return convert(inputs[i]) })
		// Comparing is an operation too, and might clean up after a faulty one, so it comes last.
		for i, x := range got.results {
			if expected := convert(want.results[i]); !algebra.Equal(s.f, expected, x) {
				s.equal(expected, x, fmt.Sprintf("result %d of %s, from the inputs %v", i, strings.Join(got.steps, ", "), inputs))
			}
		}
	}
}

// A sequence is a short random program and its results. Its choices depend on the seed alone and never
// on a value, so that two fields run the same program.
type sequence[E any] struct {
	f      algebra.Field[E]
	rng    *rand.Rand
	inputs int
	// input converts an input anew at each use, so that conversions are part of the program.
	input   func(i int) E
	steps   []string
	results []E
}

func runSequence[E any](f algebra.Field[E], seed uint64, inputs int, input func(i int) E) *sequence[E] {
	q := &sequence[E]{f: f, rng: rand.New(rand.NewPCG(seed, 0)), inputs: inputs, input: input}
	// Results feed later steps, so in an infinite field a longer program would make huge numbers.
	for range 8 {
		name, results := q.step()
		q.steps, q.results = append(q.steps, name), append(q.results, results...)
	}
	return q
}

// operand returns an input, or one time in four an earlier result.
func (q *sequence[E]) operand() E {
	if len(q.results) > 0 && q.rng.IntN(4) == 0 {
		return q.results[q.rng.IntN(len(q.results))]
	}
	return q.input(q.rng.IntN(q.inputs))
}

// vectors returns two vectors of length 4. Half of the time their first two products cancel, and
// half of the time their last two.
func (q *sequence[E]) vectors() (a, b []E) {
	for range 2 {
		x, y := q.operand(), q.operand()
		if q.rng.IntN(2) == 0 {
			a, b = append(a, x, y), append(b, y, algebra.Neg(q.f, x))
		} else {
			a, b = append(a, x, q.operand()), append(b, y, q.operand())
		}
	}
	return a, b
}

// step runs one random operation.
func (q *sequence[E]) step() (name string, results []E) {
	f, g := q.f, q.rng.IntN(q.f.Group().Order())
	a, b := q.vectors()
	square := func(v []E) algebra.Matrix[E] { return algebra.Matrix[E]{Rows: 2, Cols: 2, Stride: 2, Data: v} }
	dst := []E{q.operand(), q.operand()}
	switch q.rng.IntN(12) {
	case 0:
		return "Add", []E{f.Add(a[0], b[1])}
	case 1:
		return "Sub", []E{f.Sub(a[1], b[0])}
	case 2:
		return "Mul", []E{f.Mul(a[0], b[0])}
	case 3:
		inverse, err := f.Inv(q.input(q.rng.IntN(q.inputs)))
		if err != nil {
			return "Inv, refused", make([]E, 1)
		}
		return "Inv", []E{inverse}
	case 4:
		return "Apply", []E{f.Apply(g, a[0])}
	case 5:
		return "Dot", []E{f.Dot(a, b)}
	case 6:
		f.SubDots(dst, square(a), square(b))
		return "SubDots", dst
	case 7:
		f.AddRows(dst, a[:2], square(b).Transpose())
		return "AddRows", dst
	case 8:
		dst[0] = f.Mul(a[1], b[1])
		f.AddScaled(dst, a[0], b[:2])
		return "AddScaled", dst
	case 9:
		f.Scale(dst, a[0], b[:2])
		return "Scale", dst
	case 10:
		f.MulEach(dst, a[:2], b[:2])
		return "MulEach", dst
	default:
		f.ApplyEach(dst, g, a[:2])
		return "ApplyEach", dst
	}
}
