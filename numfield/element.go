package numfield

import (
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/notation"
)

// Element is an immutable element of a number field, which may be copied and shared freely. The zero
// value is 0 in every field.
type Element numberfield.Element

// Equal reports whether a and b are the same element of the same field.
func (a Element) Equal(b Element) bool { return numberfield.Element(a).Equal(numberfield.Element(b)) }

// String returns an expression that [Field.ParseElement] reads back, such as 1 - 3/4*b + a*b.
func (a Element) String() string { return numberfield.Element(a).String() }

// Radicals returns a for people to read. In a field of square roots of integers that is of the form
// 1 - (3/4)√3 + √6; in any other it is [Element.String].
func (a Element) Radicals() string { return numberfield.Element(a).Radicals() }

// ParseElement reads an expression in the variables, with + - * / ^ and parentheses. Decimals are
// read exactly.
func (f *Field) ParseElement(text string) (Element, error) {
	a, err := notation.ParseElement(f.inner, text)
	return Element(a), err
}
