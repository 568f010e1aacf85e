package modular

import (
	"context"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
)

// reducer is stage 1: it takes a word to the lanes of one prime after another.
type reducer struct {
	*setup
	ring *lanes.Reducer

	// These last for one word.
	word      codes.Word[number]
	rows      []rational.Vector
	fractions modvec.Fractions

	// The primes by which the word is being reduced, and the index in the code's list of the first.
	primeBatch []uint64
	first      int

	elements []lanes.Element // of the latest image
}

func newReducer(s *setup) *reducer {
	return &reducer{setup: s, ring: lanes.NewReducer(s.Level, s.Primes.Layout), elements: make([]lanes.Element, s.code.Length())}
}

func (r *reducer) setWord(w codes.Word[number]) {
	r.word, r.rows = w, numberfield.AppendVectors(r.rows[:0], w.Elements)
	r.fractions.Set(r.Level, r.Field.Degree(), r.rows)
}

// wordBits returns the length of the word's longest numerator plus that of its longest denominator.
func (r *reducer) wordBits() int { return r.fractions.Bits() }

// setPrimes announces that the word is to be reduced by the code's primes from first up to end.
func (r *reducer) setPrimes(ctx context.Context, first, end int) (err error) {
	r.first = first
	if r.primeBatch, err = r.Primes.Values(ctx, r.primeBatch[:0], first, end-first); err == nil {
		r.fractions.Use(r.primeBatch)
	}
	return err
}

// constants returns the images of some of the code's own elements, whose denominators the primes avoid.
func (r *reducer) constants(v []number) []lanes.Element {
	images, _ := r.ring.Reduce(numberfield.AppendVectors(nil, v))
	return images
}

// image returns the word modulo the code's i-th prime, which the ring must be using. The image of a
// Reed–Muller word is always its θ-polynomial. It is valid until the ring is released.
func (r *reducer) image(i int) (codes.Word[lanes.Element], error) {
	lucky, grid := true, &r.ring.Grid
	image := solver.ConvertWord(r.word, r.elements, func(direction []number) []lanes.Element {
		images, ok := r.ring.Reduce(numberfield.AppendVectors(nil, direction))
		lucky = lucky && ok
		return images
	})
	if !lucky || !r.fractions.Load(grid, i-r.first) {
		return image, algebra.ErrNotInvertible
	}
	if image.Form == codes.Vector && r.ProductBasis {
		r.ring.Interpolate(r.elements, grid)
		image.Form = codes.Poly
		return image, nil
	}
	r.ring.In(r.elements, grid)
	if image.Form == codes.Vector && r.code.Family() == codes.ReedMuller {
		copy(r.elements, algebra.Interpolate(r.ring.Ring, r.constants(r.code.Field().DualBasis()), r.elements))
		image.Form = codes.Poly
	}
	return image, nil
}
