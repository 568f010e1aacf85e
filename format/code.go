package format

import (
	"fmt"
	"io"
	"os"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/codefile"
	"github.com/rankrm/rankrm/internal/text/charset"
	"github.com/rankrm/rankrm/numfield"
)

// Code is the code of a code file. Exactly one member is set, by the kind of its field.
type Code struct {
	Number *codes.Code[numfield.Element]
	Finite *codes.Code[finite.Element]
}

// LoadCode builds the code that the named file describes.
func LoadCode(path string) (Code, error) {
	file, err := os.Open(path)
	if err != nil {
		return Code{}, err
	}
	defer file.Close() //nolint:errcheck // It was only read.
	code, err := ReadCode(file)
	if err != nil {
		return Code{}, fmt.Errorf("%s: %w", path, err)
	}
	return code, nil
}

// ReadCode builds the code that the text of a code file describes.
func ReadCode(r io.Reader) (Code, error) {
	r, err := charset.NewReader(r)
	if err != nil {
		return Code{}, err
	}
	text, err := io.ReadAll(io.LimitReader(r, check.MaxLineBytes+1))
	if err != nil {
		return Code{}, err
	}
	if len(text) > check.MaxLineBytes {
		return Code{}, check.Exceeded("the length of a code file in bytes", check.MaxLineBytes)
	}
	d, err := readDescription(text)
	if err != nil {
		return Code{}, err
	}
	return d.build()
}

// within names the place of an error, if there is one.
func within(place string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", place, err)
}

func (d *description) build() (code Code, err error) {
	if d.field.isFinite() {
		code.Finite, err = buildCode(d, d.field.openFinite)
	} else {
		code.Number, err = d.buildOverNumberField()
	}
	return code, err
}

func buildCode[E Element](d *description, open func() (field[E], error)) (*codes.Code[E], error) {
	return codefile.Build(d, func() (codefile.Source[E], error) {
		if err := d.field.checkSubfield(); err != nil {
			return nil, within("field", err)
		}
		f, err := open()
		return source[E]{d, f}, within("field", err)
	})
}
