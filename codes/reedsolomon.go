package codes

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/encoders"
	"github.com/rankrm/rankrm/internal/coding/polyring"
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
	return newReedSolomonScheme(c, nil).code, nil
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
	c.multipliers = slices.Clone(multipliers)
	return newReedSolomonScheme(c, nil).code, nil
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
	}
	if err := cmp.Or(checkLength(field, length), roots.checkGrowth(field, length)); err != nil {
		return nil, err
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
	maps := newReedSolomonScheme(c, checkWeights).maps
	c.roots, c.systematic, c.evaluate = &roots, true, maps.CompleteFirst
	if roots.LowestFirst {
		c.evaluate = maps.CompleteLast
	}
	return c, nil
}

func (p parameters[E]) reedSolomon(field algebra.Extension[E]) (*Code[E], error) {
	switch k := len(p.monomials); {
	case p.roots != nil:
		return NewReedSolomonFromRoots(field, *p.roots, len(p.points), k)
	case p.multipliers != nil:
		return NewGeneralizedReedSolomon(field, p.points, p.multipliers, k)
	default:
		return NewReedSolomon(field, p.points, k)
	}
}

// Alpha returns α if this is a Reed–Solomon code whose points are 1, α, α², …, two or more of them.
func (c *Code[E]) Alpha() (alpha E, ok bool) {
	if c.Family() != ReedSolomon || c.Length() < 2 {
		return alpha, false
	}
	power := c.field.One()
	for _, x := range c.points {
		if !algebra.Equal(c.field, x, power) {
			return alpha, false
		}
		power = c.field.Mul(power, c.points[1])
	}
	return c.points[1], true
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
	s, ok := c.orZero().scheme.(reedSolomonScheme[E])
	if !ok || c.roots == nil && c.multipliers == nil {
		return nil
	}
	return slices.Clone(s.maps.Multipliers())
}

func startReedSolomon[E any](field algebra.Extension[E], points []E, dimension int) (*Code[E], error) {
	if err := checkField(field); err != nil {
		return nil, err
	}
	if err := checkLength(field, len(points)); err != nil {
		return nil, err
	}
	c, err := newOptimal(ReedSolomon, field, points, dimension)
	if err != nil {
		return nil, err
	}
	if i, j, found := c.repeatedPoint(); found {
		return nil, fmt.Errorf("points %d and %d are equal: a Reed–Solomon code has no repeated points", i, j)
	}
	return c, nil
}

// repeatedPoint returns the positions of two equal points, if there are any.
func (c *Code[E]) repeatedPoint() (i, j int, found bool) {
	// An element that has one spelling spares comparing every pair of a long code.
	spell := c.fast.Key
	if numbered, ok := c.field.(interface{ Packed(E) *big.Int }); ok {
		spell = func(x E) string { return string(numbered.Packed(x).Bytes()) }
	}
	if spell != nil {
		seen := make(map[string]int, len(c.points))
		for j, x := range c.points {
			key := spell(x)
			if i, repeated := seen[key]; repeated {
				return i, j, true
			}
			seen[key] = j
		}
		return 0, 0, false
	}
	for j, y := range c.points {
		if i := slices.IndexFunc(c.points[:j], func(x E) bool { return algebra.Equal(c.field, x, y) }); i >= 0 {
			return i, j, true
		}
	}
	return 0, 0, false
}

type reedSolomonScheme[E any] struct {
	code *Code[E]
	maps encoders.ReedSolomon[E]
}

// newReedSolomonScheme finishes a code. One that is given by its roots has check weights in place of multipliers.
func newReedSolomonScheme[E any](c *Code[E], checkWeights []E) reedSolomonScheme[E] {
	spec := encoders.ReedSolomonSpec[E]{Points: c.points, Dimension: c.Dimension(), Multipliers: c.multipliers, CheckWeights: checkWeights}
	s := reedSolomonScheme[E]{c, c.fast.Encoders.ReedSolomon(spec)}
	c.finish(s, hammingMetric[E]{c})
	return s
}

func (reedSolomonScheme[E]) name(sizes string) string { return "Reed–Solomon " + sizes }

func (s reedSolomonScheme[E]) encode(message []E) []E { return s.maps.Evaluate(message) }

func (s reedSolomonScheme[E]) complete() func([]E) []E { return s.maps.CompleteFirst }

func (s reedSolomonScheme[E]) message(codeword Word[E]) ([]E, error) {
	return s.code.ifEncodes(s.maps.Interpolate(codeword.Elements[:s.code.Dimension()]), codeword.Elements)
}

func (s reedSolomonScheme[E]) checks(yield func([]E) bool) {
	row := slices.Clone(s.maps.CheckWeights())
	for i := 0; i < s.code.Length()-s.code.Dimension() && yield(row); i++ {
		s.code.field.MulEach(row, row, s.code.points)
	}
}

func (s reedSolomonScheme[E]) syndrome(vector []E) []E { return s.maps.Syndrome(vector) }

func (s reedSolomonScheme[E]) preimage(syndrome []E) ([]E, error) {
	return s.maps.Preimage(syndrome), nil
}

func (s reedSolomonScheme[E]) dual() (*Code[E], error) {
	return NewGeneralizedReedSolomon(s.code.field, s.code.points, s.maps.CheckWeights(), s.code.Length()-s.code.Dimension())
}
