package codes

import (
	"context"
	"errors"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/encoders"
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
	message, rest, err := c.splitSkew(codeword)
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

// splitSkew writes a rank-metric word as the codeword of a message plus a rest, which is zero if the word
// is a codeword.
func (c *Code[E]) splitSkew(w Word[E]) (message, rest []E, err error) {
	if !c.hasPolyForm() {
		// Interpolation takes the first k values, and subtracts its polynomial's values from them all.
		rest = slices.Clone(w.Elements)
		message, err = encoders.Newton[E]{Field: c.field, Points: c.points, Skew: true}.Interpolate(context.Background(), rest, c.Dimension())
		return message, rest, err
	}
	poly, err := c.Convert(Word[E]{Form: w.Form, Elements: w.Elements}, Poly)
	if err != nil {
		return nil, nil, err
	}
	message, rest = make([]E, c.Dimension()), slices.Clone(poly.Elements)
	for i, g := range c.monomials {
		message[i], rest[g] = rest[g], message[i]
	}
	return message, rest, nil
}

func (c *Code[E]) allZero(v []E) bool {
	return !slices.ContainsFunc(v, func(x E) bool { return !c.field.IsZero(x) })
}
