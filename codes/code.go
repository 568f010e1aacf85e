package codes

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/coding/encoders"
)

// Family is a kind of code.
type Family int

// The families. Reed–Solomon codes use the Hamming metric, the others the rank metric.
const (
	ReedMuller Family = iota
	Gabidulin
	ReedSolomon
)

// String returns the family's name as a code file spells it.
func (f Family) String() string {
	return nameOf(f, []string{"reed-muller", "gabidulin", "reed-solomon"})
}

func nameOf[T ~int](value T, names []string) string {
	if value < 0 || int(value) >= len(names) {
		return fmt.Sprintf("%T(%d)", value, int(value))
	}
	return names[value]
}

// Code is an L-linear code: the values, at fixed points, of the polynomials with given monomials.
// It is immutable and safe for concurrent use. Make one with a constructor of this package: a nil or
// zero Code has length 0, and those of its methods that can fail return an error.
type Code[E any] struct {
	family    Family
	field     algebra.Extension[E]
	points    []E
	monomials []int
	order     int
	distance  int
	// evaluate returns the codeword of a message.
	evaluate func(message []E) []E
	// checks yields the rows of the parity-check matrix, which a long code could not hold all at once.
	// Each is valid until the next.
	checks iter.Seq[[]E]
	// dualPoints returns the dual of the points, when they are a basis of L over K.
	dualPoints func() []E
	skew       skewMaps[E] // of a rank-metric code
	systematic bool
	// A Reed–Solomon code has these. It is generalized if it has multipliers, which roots imply.
	reedSolomon encoders.ReedSolomon[E]
	generalized bool
	roots       *Roots[E]
}

// checkField refuses a field that no constructor made.
func checkField[E any](field algebra.Extension[E]) error {
	if field == nil || field.Group() == nil || field.Group().Order() == 0 {
		return errors.New("the field is nil, or was not made by a constructor")
	}
	return nil
}

// made refuses a code that no constructor made.
func (c *Code[E]) made() error {
	if c.Field() == nil {
		return check.ErrNoCode
	}
	return nil
}

// orZero lets the methods that cannot fail read a nil Code as the zero one.
func (c *Code[E]) orZero() *Code[E] {
	if c == nil {
		return new(Code[E])
	}
	return c
}

// String names the code, as in "Gabidulin [14,6,9]", with its length, dimension and distance.
func (c *Code[E]) String() string {
	size := fmt.Sprintf("[%d,%d,%d]", c.Length(), c.Dimension(), c.Distance())
	switch {
	case c.made() != nil:
		return "no code"
	case c.family == Gabidulin:
		return "Gabidulin " + size
	case c.family == ReedSolomon:
		return "Reed–Solomon " + size
	}
	orders := strings.NewReplacer("[", "(", " ", ",", "]", ")").Replace(fmt.Sprint(c.field.Group().Type()))
	return fmt.Sprintf("Reed–Muller %s of order %d and type %s", size, c.order, orders)
}

// Family returns the kind of code.
func (c *Code[E]) Family() Family { return c.orZero().family }

// Field returns L.
func (c *Code[E]) Field() algebra.Extension[E] { return c.orZero().field }

// Length returns the number of evaluation points, which is N for a Reed–Muller code.
func (c *Code[E]) Length() int { return len(c.orZero().points) }

// Dimension returns k, the number of elements in a message.
func (c *Code[E]) Dimension() int { return len(c.orZero().monomials) }

// Order returns the largest degree of a monomial: r for a Reed–Muller code, and k − 1 otherwise.
func (c *Code[E]) Order() int { return c.orZero().order }

// Distance returns the minimum distance d.
func (c *Code[E]) Distance() int { return c.orZero().distance }

// Radius returns t = ⌊(d−1)/2⌋. Every error of weight at most t can be corrected.
func (c *Code[E]) Radius() int { return (c.Distance() - 1) / 2 }

// Points returns the evaluation points.
func (c *Code[E]) Points() []E { return slices.Clone(c.orZero().points) }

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

// Monomials returns the code's monomials in increasing order: elements of G, or for a Reed–Solomon code
// exponents of x. Unless the code is systematic, a message is their coefficients.
func (c *Code[E]) Monomials() []int { return slices.Clone(c.orZero().monomials) }

// Generator returns the k×n generator matrix, whose product with a message is its codeword.
func (c *Code[E]) Generator() algebra.Matrix[E] {
	m := algebra.NewMatrix[E](c.Dimension(), c.Length())
	for i := range m.Rows {
		unit := make([]E, m.Rows)
		unit[i] = c.field.One()
		copy(m.Row(i), c.evaluate(unit))
	}
	return m
}

// ParityCheck returns an (n−k)×n matrix whose kernel is the code.
func (c *Code[E]) ParityCheck() algebra.Matrix[E] {
	h := algebra.Matrix[E]{Cols: c.Length(), Stride: c.Length()}
	if c.made() != nil {
		return h
	}
	for row := range c.checks {
		h.Data, h.Rows = append(h.Data, row...), h.Rows+1
	}
	return h
}

// Encode returns the codeword of a message, as a vector.
func (c *Code[E]) Encode(message []E) (Word[E], error) {
	if err := c.checkElements("message", message, c.Dimension()); err != nil {
		return Word[E]{}, err
	}
	return Word[E]{Elements: c.evaluate(message)}, nil
}

// Syndrome returns the product of the parity-check matrix and a word. It ignores erasure marks.
func (c *Code[E]) Syndrome(w Word[E]) ([]E, error) {
	w, err := c.Convert(w, Vector)
	if err != nil {
		return nil, err
	}
	if c.skew.modular && c.Length() == c.field.Group().Order() {
		return c.absentCoefficients(w.Elements), nil
	}
	if c.family == ReedSolomon {
		return c.reedSolomon.Syndrome(w.Elements), nil
	}
	syndrome := make([]E, 0, c.Length()-c.Dimension())
	for row := range c.checks {
		syndrome = append(syndrome, c.field.Dot(row, w.Elements))
	}
	return syndrome, nil
}

// Contains reports whether a word is a codeword.
func (c *Code[E]) Contains(w Word[E]) (bool, error) {
	syndrome, err := c.Syndrome(w)
	if err != nil {
		return false, err
	}
	return c.allZero(syndrome), nil
}
