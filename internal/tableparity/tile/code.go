package tile

import (
	"context"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/coding/skewring"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/numfield"
)

type element = numfield.Element

// field is Q(ζₚ), with conversions between its elements and the columns of a tile.
type field struct{ *numfield.Field }

// elements cuts a vector into the elements whose coordinates it holds.
func (f field) elements(v rational.Vector) []element {
	own, _ := inner.Field[*numberfield.Field](f.Field)
	parts := rational.Cut(nil, v.Clone(), v.Denominator(), f.Degree())
	list := make([]element, len(parts))
	for i, part := range parts {
		list[i] = element(own.Element(part))
	}
	return list
}

// join undoes elements.
func (f field) join(list []element) rational.Vector {
	parts := make([]rational.Vector, len(list))
	for i, x := range list {
		parts[i] = numberfield.Element(x).Vector()
	}
	return rational.Join(parts, f.Degree())
}

// code is the Gabidulin code whose syndromes the tiles of one degree store.
type code struct {
	field
	// Row i of units is the word whose syndrome is 1 at i and 0 elsewhere.
	units   algebra.Matrix[element]
	decoder *decode.Decoder[element]
}

// newCode builds the code from d, the dual of the basis 1, ζ, …, for which Σ θᵃ(dⱼ)·θⁱ(ζʲ) is 1 if
// a = i and 0 otherwise. So the conjugates θᵃ(d) below the number of checks are the units, and the
// others span the code.
func newCode(f field, checks int) (*code, error) {
	rows := skewring.Conjugates(f, f.DualBasis(), skewring.Theta(f.Group()), checks+1)
	c, err := codes.NewGabidulin(f.Field, rows.Row(checks), f.Degree()-checks)
	if err != nil {
		return nil, err
	}
	return &code{f, rows.Slice(0, checks, 0, f.Degree()), decode.New(c)}, nil
}

// damage returns the columns of the error with the given syndrome, or a [*decode.TooFarError]. Every
// word with that syndrome is the error plus a codeword.
func (c *code) damage(ctx context.Context, syndrome []element, erased lines) ([]element, error) {
	word := codes.Word[element]{Elements: make([]element, c.Degree()), ErasedRows: erased.rows, ErasedColumns: erased.columns}
	c.AddRows(word.Elements, syndrome, c.units)
	result, err := c.decoder.Decode(ctx, word)
	return result.Error.Elements, err
}

func (r *Repairer) field(degree int) (field, error) {
	if _, built := r.fields[degree]; !built {
		f, err := numfield.Cyclotomic(degree + 1)
		if err != nil {
			return field{}, err
		}
		r.fields[degree] = field{f}
	}
	return r.fields[degree], nil
}

func (r *Repairer) code(degree int) (*code, error) {
	if c := r.codes[degree]; c != nil {
		return c, nil
	}
	f, err := r.field(degree)
	if err == nil {
		r.codes[degree], err = newCode(f, 2*r.rank)
	}
	return r.codes[degree], err
}
