package codes

import (
	"context"
	"errors"
	"slices"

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

// interpolate returns the polynomial that has the first k of the values, and subtracts its values from them all.
func (c *Code[E]) interpolate(values []E) ([]E, error) {
	newton := coding.Newton[E]{Field: c.field, Points: c.points, Skew: c.family == Gabidulin}
	return newton.Interpolate(context.Background(), values, c.Dimension())
}

func (c *Code[E]) allZero(v []E) bool {
	return !slices.ContainsFunc(v, func(x E) bool { return !c.field.IsZero(x) })
}
