package codes

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/coding/encoders"
	"github.com/rankrm/rankrm/internal/coding/polyring"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
)

// NewReedSolomon returns the code of the polynomials of degree below the dimension, evaluated at
// distinct points, of which one may be zero. The field's group plays no part. The usual points of a
// finite field are the powers of its primitive element.
//
// The codes of standards such as QR and CCSDS are given by their roots: see [NewReedSolomonFromRoots].
func NewReedSolomon[E any](field algebra.Extension[E], points []E, dimension int) (*Code[E], error) {
	c, err := startReedSolomon(field, points, dimension)
	if err != nil {
		return nil, err
	}
	return c.finishReedSolomon(encoders.ReedSolomonSpec[E]{}), nil
}

// NewGeneralizedReedSolomon is [NewReedSolomon] with each value multiplied by its point's multiplier,
// which is not zero.
func NewGeneralizedReedSolomon[E any](field algebra.Extension[E], points, multipliers []E, dimension int) (*Code[E], error) {
	c, err := startReedSolomon(field, points, dimension)
	if err != nil {
		return nil, err
	}
	if err := c.checkElements("list of multipliers", multipliers, len(points)); err != nil {
		return nil, err
	}
	if j := slices.IndexFunc(multipliers, field.IsZero); j >= 0 {
		return nil, fmt.Errorf("multiplier %d, counted from 0, is zero", j)
	}
	return c.finishReedSolomon(encoders.ReedSolomonSpec[E]{Multipliers: slices.Clone(multipliers)}), nil
}

// Roots gives a Reed–Solomon code as standards and most libraries do. A codeword is the coefficients of
// a polynomial that is divisible by the n − k factors X − Alpha^(First+i), for i from 0.
type Roots[E any] struct {
	Alpha E
	First int
	// The highest coefficient comes first, and the message is the first k elements. With LowestFirst the
	// word is reversed, so the message is its last k elements.
	LowestFirst bool
}

// NewReedSolomonFromRoots returns the systematic code with the given roots. Its length is at most the
// order of Alpha: at that order the code is cyclic, and below it shortened.
//
// Its points are the powers of Alpha, and its [Code.Syndrome] is the word's values at the roots.
func NewReedSolomonFromRoots[E any](field algebra.Extension[E], roots Roots[E], length, dimension int) (*Code[E], error) {
	if err := checkField(field); err != nil {
		return nil, err
	}
	switch {
	case !field.Contains(roots.Alpha):
		return nil, errors.New("alpha belongs to another field")
	case field.IsZero(roots.Alpha):
		return nil, errors.New("alpha is zero")
	case length < 1:
		return nil, fmt.Errorf("length %d is not positive", length)
	case length > check.MaxLength:
		return nil, check.Exceeded("the length", check.MaxLength)
	}
	_, _, finite := overFinite(field)
	if most := check.MaxExponent / length; !finite && !polyring.Bounded(field) && (roots.First < -most || roots.First > most) {
		return nil, check.Exceeded("in an infinite field, the first root's exponent times the length", check.MaxExponent)
	}
	one := field.One()
	points := polyring.Geometric(field, one, roots.Alpha, length)
	if i := slices.IndexFunc(points[1:], func(x E) bool { return algebra.Equal(field, x, one) }); i >= 0 {
		return nil, fmt.Errorf("length %d is more than %d, the order of alpha", length, i+1)
	}
	// The coefficient of Xᵉ adds (α^First)ᵉ·(αᵉ)ⁱ times itself to the value at root i.
	firstRoot, err := algebra.Pow(field, roots.Alpha, roots.First)
	if err != nil {
		return nil, err
	}
	checkWeights := polyring.Geometric(field, one, firstRoot, length)
	if !roots.LowestFirst {
		slices.Reverse(points)
		slices.Reverse(checkWeights)
	}
	c, err := newOptimal(ReedSolomon, field, points, dimension)
	if err != nil {
		return nil, err
	}
	c.finishReedSolomon(encoders.ReedSolomonSpec[E]{CheckWeights: checkWeights})
	if c.roots, c.systematic, c.evaluate = &roots, true, c.reedSolomon.CompleteFirst; roots.LowestFirst {
		c.evaluate = c.reedSolomon.CompleteLast
	}
	return c, nil
}

// Roots returns the roots of a code that [NewReedSolomonFromRoots] made.
func (c *Code[E]) Roots() (roots Roots[E], ok bool) {
	if c.orZero().roots == nil {
		return roots, false
	}
	return *c.roots, true
}

// Multipliers returns the mⱼ for which the codewords are mⱼ·f(xⱼ), at the points xⱼ. It returns nil unless
// the code is a Reed–Solomon code that was given by its multipliers or its roots.
func (c *Code[E]) Multipliers() []E {
	if !c.orZero().generalized {
		return nil
	}
	return slices.Clone(c.reedSolomon.Multipliers())
}

func startReedSolomon[E any](field algebra.Extension[E], points []E, dimension int) (*Code[E], error) {
	if err := checkField(field); err != nil {
		return nil, err
	}
	if len(points) > check.MaxLength {
		return nil, check.Exceeded("the length", check.MaxLength)
	}
	c, err := newOptimal(ReedSolomon, field, points, dimension)
	if err != nil {
		return nil, err
	}
	if i, j, found := findRepeat(field, points); found {
		return nil, fmt.Errorf("points %d and %d are equal: a Reed–Solomon code has no repeated points", i, j)
	}
	return c, nil
}

// finishReedSolomon gives c its maps, with the multipliers or check weights of spec, and returns it.
func (c *Code[E]) finishReedSolomon(spec encoders.ReedSolomonSpec[E]) *Code[E] {
	spec.Points, spec.Dimension = c.points, c.Dimension()
	if f, convert, ok := overFinite(c.field); ok {
		c.reedSolomon = convert.ReedSolomon(spec, f.ReedSolomon)
	} else {
		c.reedSolomon = encoders.NewReedSolomon(c.field, spec)
	}
	c.generalized, c.evaluate = spec.Multipliers != nil || spec.CheckWeights != nil, c.reedSolomon.Evaluate
	c.checks = func(yield func([]E) bool) {
		row := slices.Clone(c.reedSolomon.CheckWeights())
		for i := 0; i < c.Length()-c.Dimension() && yield(row); i++ {
			c.field.MulEach(row, row, c.points)
		}
	}
	return c
}

// findRepeat returns the positions of two equal elements, if there are any.
func findRepeat[E any](field algebra.Scalars[E], v []E) (i, j int, found bool) {
	// An element of our own fields has one spelling, which spares comparing every pair of a long code.
	var spell func(x E) string
	if numbered, ok := field.(interface{ Packed(E) *big.Int }); ok {
		spell = func(x E) string { return string(numbered.Packed(x).Bytes()) }
	} else if f, ok := inner.Field[*numberfield.Field](field); ok {
		spell = func(x E) string {
			num, den := f.Coordinates(inner.Slice[numberfield.Element]([]E{x})[0]).Ints()
			return fmt.Sprintf("%x/%x", num, den)
		}
	}
	if spell != nil {
		seen := make(map[string]int, len(v))
		for j, x := range v {
			key := spell(x)
			if i, repeated := seen[key]; repeated {
				return i, j, true
			}
			seen[key] = j
		}
		return 0, 0, false
	}
	for j := range v {
		if i := slices.IndexFunc(v[:j], func(x E) bool { return algebra.Equal(field, x, v[j]) }); i >= 0 {
			return i, j, true
		}
	}
	return 0, 0, false
}
