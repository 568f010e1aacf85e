package codes

import (
	"errors"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding"
)

// ErrNotCodeword is the error of asking for the message of a word that is not in the code.
var ErrNotCodeword = errors.New("the word is not a codeword")

// Message undoes [Code.Encode]. It corrects nothing and ignores erasure marks: for any word but a
// codeword it returns [ErrNotCodeword].
func (c *Code[E]) Message(codeword Word[E]) ([]E, error) {
	if err := c.Check(codeword); err != nil {
		return nil, err
	}
	find := c.interpolate
	if c.hasPolyForm() {
		poly, err := c.Convert(Word[E]{Form: codeword.Form, Elements: codeword.Elements}, Poly)
		if err != nil {
			return nil, err
		}
		codeword, find = poly, c.pickCoefficients
	}
	rest := slices.Clone(codeword.Elements)
	message, err := find(rest)
	if err != nil {
		return nil, err
	}
	if !c.allZero(rest) {
		return nil, ErrNotCodeword
	}
	return message, nil
}

// pickCoefficients moves the coefficients of the code's monomials out of a θ-polynomial.
func (c *Code[E]) pickCoefficients(poly []E) ([]E, error) {
	message := make([]E, c.Dimension())
	for i, g := range c.monomials {
		message[i], poly[g] = poly[g], message[i]
	}
	return message, nil
}

// interpolate returns the polynomial of degree below k, in x or in θ, that has the first k of the
// values, and subtracts its values from them all.
//
// This is Newton's method. With X for x or θ, the monic polynomial Nᵢ of degree i vanishes at the first
// i points, so a multiple of it puts value i right and spoils none before. Then Nᵢ₊₁ = (X − λ)·Nᵢ, for
// the λ that makes it vanish at point i as well.
func (c *Code[E]) interpolate(values []E) ([]E, error) {
	f, k := c.field, c.Dimension()
	// timesX sets dst to the values of X·N from those of N. In X·N, twist acts on N's coefficients.
	newtonValues, twist := slices.Repeat([]E{f.One()}, len(values)), 0
	timesX := func(dst, v []E) { f.MulEach(dst, v, c.points) }
	if c.family == Gabidulin {
		newtonValues, twist = c.Points(), coding.Theta(f.Group())
		timesX = func(dst, v []E) { f.ApplyEach(dst, twist, v) }
	}
	polynomial, newton, nextValues := make([]E, k), []E{f.One()}, make([]E, len(values))
	for i := range k {
		inverse, err := f.Inv(newtonValues[i])
		if err != nil {
			return nil, err
		}
		factor := f.Mul(values[i], inverse)
		f.AddScaled(polynomial[:i+1], factor, newton)
		f.AddScaled(values[i:], algebra.Neg(f, factor), newtonValues[i:])

		timesX(nextValues, newtonValues)
		minusLambda := algebra.Neg(f, f.Mul(nextValues[i], inverse))
		f.AddScaled(nextValues, minusLambda, newtonValues)
		next := make([]E, i+2)
		f.ApplyEach(next[1:], twist, newton)
		f.AddScaled(next[:i+1], minusLambda, newton)
		newton, newtonValues, nextValues = next, nextValues, newtonValues
	}
	return polynomial, nil
}

func (c *Code[E]) allZero(v []E) bool {
	return !slices.ContainsFunc(v, func(x E) bool { return !c.field.IsZero(x) })
}
