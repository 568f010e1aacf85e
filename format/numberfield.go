package format

import (
	"errors"
	"fmt"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/shortform"
	"github.com/rankrm/rankrm/numfield"
)

func (d *description) buildOverNumberField() (code Code, err error) {
	var f *numfield.Field
	switch {
	case d.short != "":
		if f, err = numfield.Parse(d.short); errors.Is(err, shortform.ErrUnknownForm) {
			err = fmt.Errorf("%w; a finite field is GF(256), GF(2^8) or GF(2^18)/GF(8)", err)
		}
	case d.wholeGroup:
		f, err = numfield.Galois(d.polynomials...)
	default:
		f, err = numfield.New(d.polynomials, d.automorphisms)
	}
	if err != nil {
		return code, within("field", err)
	}
	code.Number, err = buildCode(d, newNumberField(f))
	return code, blameTrivialGroup[numfield.Element](err, d.family, f)
}

// blameTrivialGroup adds the likely cause to an error about a code or its word, if that is a field given
// without its automorphisms.
func blameTrivialGroup[E Element](err error, family codes.Family, field algebra.Extension[E]) error {
	f, ok := inner.Field[*numberfield.Field](field)
	if err == nil || family == codes.ReedSolomon || !ok || f.CheckGroup() == nil {
		return err
	}
	return fmt.Errorf("%w; %w", err, f.CheckGroup())
}
