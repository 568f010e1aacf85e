package codes

import (
	"context"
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
	if c.systematic || c.family == ReedSolomon {
		return c.readMessage(codeword)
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

// readMessage takes the message from k elements of a codeword, and checks the others against it.
func (c *Code[E]) readMessage(codeword Word[E]) ([]E, error) {
	vector, err := c.Convert(Word[E]{Form: codeword.Form, Elements: codeword.Elements}, Vector)
	if err != nil {
		return nil, err
	}
	start, systematic := c.MessageStart()
	message := slices.Clone(vector.Elements[start : start+c.Dimension()])
	if !systematic {
		message = c.reedSolomon.Interpolate(message)
	}
	if !slices.EqualFunc(c.evaluate(message), vector.Elements, func(x, y E) bool { return algebra.Equal(c.field, x, y) }) {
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

// interpolate returns the θ-polynomial that has the first k of the values, and subtracts its values from them all.
func (c *Code[E]) interpolate(values []E) ([]E, error) {
	newton := coding.Newton[E]{Field: c.field, Points: c.points, Skew: true}
	return newton.Interpolate(context.Background(), values, c.Dimension())
}

func (c *Code[E]) allZero(v []E) bool {
	return !slices.ContainsFunc(v, func(x E) bool { return !c.field.IsZero(x) })
}
