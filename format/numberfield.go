package format

import (
	"errors"
	"fmt"
	"strings"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/codefile"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/shortform"
	"github.com/rankrm/rankrm/numfield"
)

func (d *description) buildOverNumberField() (*codes.Code[numfield.Element], error) {
	var f *numfield.Field
	code, err := buildCode(d, func() (_ field[numfield.Element], err error) {
		if f, err = d.field.openNumberField(); err != nil {
			return nil, err
		}
		return newNumberField(f), nil
	})
	if f == nil {
		return nil, err
	}
	return code, blameTrivialGroup[numfield.Element](err, codefile.Metric[numfield.Element](d.family), f)
}

func (d *fieldDescription) openNumberField() (*numfield.Field, error) {
	switch {
	case d.short != "":
		f, err := numfield.Parse(d.over(d.short))
		if errors.Is(err, shortform.ErrUnknownForm) {
			err = fmt.Errorf("%w; a finite field is GF(256), GF(2^8) or GF(2^18)/GF(8)", err)
		}
		return f, err
	case d.subfield != "":
		return numfield.Parse(d.over("NumberField([" + strings.Join(d.polynomials, ",") + "])"))
	case d.wholeGroup:
		return numfield.Galois(d.polynomials...)
	default:
		return numfield.New(d.polynomials, d.automorphisms)
	}
}

// blameTrivialGroup adds the likely cause to an error about a code or its word, if that is a field given
// without its automorphisms.
func blameTrivialGroup[E Element](err error, metric codes.Metric, field algebra.Extension[E]) error {
	if err == nil || metric != codes.RankMetric {
		return err
	}
	f, ok := inner.Field[*numberfield.Field](field)
	if !ok || f.CheckGroup() == nil {
		return err
	}
	return fmt.Errorf("%w; %w", err, f.CheckGroup())
}
