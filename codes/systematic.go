package codes

import (
	"errors"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/encoders"
	"github.com/rankrm/rankrm/internal/finitefield"
	"github.com/rankrm/rankrm/internal/inner"
)

// Systematic returns the code with the same codewords whose message is the first k elements of its
// codeword. It takes a Gabidulin or Reed–Solomon code, and returns one that is systematic already as it is.
func (c *Code[E]) Systematic() (*Code[E], error) {
	switch {
	case c.made() != nil:
		return nil, c.made()
	case c.systematic:
		return c, nil
	case c.family == ReedMuller:
		return nil, errors.New("only Gabidulin and Reed–Solomon codes have a systematic form")
	}
	systematic := *c
	systematic.systematic, systematic.evaluate = true, c.reedSolomon.CompleteFirst
	if c.family == Gabidulin {
		systematic.evaluate = encoders.Lazily(func() encoders.LinearMap[E] {
			if f, convert, ok := overFinite(c.field); ok {
				return convert.Map(f.CompleteGabidulin(convert.In(c.points), c.Dimension()))
			}
			return encoders.CompleteGabidulin(c.field, c.points, c.Dimension())
		})
	}
	return &systematic, nil
}

// MessageStart reports whether the code is systematic, and if so the position in a codeword from which
// its message stands.
func (c *Code[E]) MessageStart() (start int, systematic bool) {
	if roots, ok := c.Roots(); ok && roots.LowestFirst {
		start = c.Length() - c.Dimension()
	}
	return start, c.orZero().systematic
}

// overFinite returns the field behind one of package finite, on which whole maps run in the back end's
// own compact elements.
func overFinite[E any](field algebra.Field[E]) (*finitefield.Field, encoders.Conversion[E, finitefield.Element], bool) {
	f, ok := inner.Field[*finitefield.Field](field)
	convert := encoders.Conversion[E, finitefield.Element]{In: inner.Slice[finitefield.Element, E], Out: inner.Slice[E, finitefield.Element]}
	return f, convert, ok
}
