package finite

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/rankrm/rankrm/internal/finitefield"
	"github.com/rankrm/rankrm/internal/inner"
)

// Field is a finite field L with a subfield K. It implements [algebra.Extension], is immutable, and is
// safe for concurrent use. Make one with [GF], [Parse] or [New].
type Field struct {
	link
	inner *finitefield.Field
}

// Element is an immutable element of the [Field] that made it, and of no other, even an equal one.
// The zero value is 0 in every field. Elements may be compared with ==, and used as keys of a map.
type Element finitefield.Element

// String returns a as an expression that [Field.ParseElement] reads back.
func (a Element) String() string { return finitefield.Element(a).String() }

// Equal reports whether a and b are the same element of the same field.
func (a Element) Equal(b Element) bool { return a == b }

// GF returns the field with p^degree elements, over F_p, with the Frobenius map as θ. Its variable a
// is a root of the Conway polynomial if FLINT 2.9's table has one, and otherwise of the monic
// irreducible polynomial with the least packed integer. A prime field has no variable.
func GF(p uint64, degree int) (*Field, error) { return wrap(finitefield.Standard(p, degree, 1)) }

// New returns the field that the roots of some polynomials generate over F_p. Each polynomial is
// monic and irreducible, in a variable of its own, and their degrees are coprime.
//
// Each automorphism is a generator of the group, and maps the variables that it moves to expressions
// for their images. If their orders are not coprime, independent generators are chosen for the group that
// they generate. With none, the generator is the Frobenius map.
func New(characteristic uint64, polynomials []string, automorphisms []map[string]string) (*Field, error) {
	return wrap(finitefield.New(characteristic, polynomials, automorphisms))
}

func wrap(f *finitefield.Field, err error) (*Field, error) {
	if err != nil {
		return nil, err
	}
	field := &Field{inner: f}
	field.link = field.newLink()
	return field, nil
}

func element(a finitefield.Element, err error) (Element, error) { return Element(a), err }

// String returns the field's size and polynomials, such as "GF(13)", "GF(2^3) with a^3 + a + 1 = 0", or
// "GF(2^4)/GF(2^2) with a^4 + a + 1 = 0" where K is larger than F_p.
func (f *Field) String() string {
	if f.Group() == nil {
		return "no field"
	}
	gf := func(degree int) string {
		if degree == 1 {
			return fmt.Sprintf("GF(%d)", f.Characteristic())
		}
		return fmt.Sprintf("GF(%d^%d)", f.Characteristic(), degree)
	}
	name := gf(f.Degree())
	if base := f.Degree() / f.Group().Order(); base > 1 {
		name += "/" + gf(base)
	}
	if polynomials := f.Polynomials(); len(polynomials) > 0 {
		name += " with " + strings.Join(polynomials, " = ") + " = 0"
	}
	return name
}

// Size returns the number of elements.
func (f *Field) Size() *big.Int {
	p := new(big.Int).SetUint64(f.Characteristic())
	return p.Exp(p, big.NewInt(int64(f.Degree())), nil)
}

// Characteristic returns p.
func (f *Field) Characteristic() uint64 { return f.inner.Characteristic() }

// Degree returns the degree over F_p. The degree over K is the order of the group.
func (f *Field) Degree() int { return f.inner.Degree() }

// Variables returns the names of the variables.
func (f *Field) Variables() []string { return f.inner.Variables() }

// Polynomials returns the polynomial of each variable, as [New] takes them.
func (f *Field) Polynomials() []string { return f.inner.Polynomials() }

// Automorphisms returns the generators of the group, as [New] takes them.
func (f *Field) Automorphisms() []map[string]string { return f.inner.Automorphisms() }

// ParseElement reads an expression in the variables, such as "a^3 + 2*a - 1", whose integers are
// reduced modulo p. A lone integer, such as "29" or "0x1d", is a packed element.
func (f *Field) ParseElement(text string) (Element, error) {
	return element(f.inner.ParseElement(text))
}

// FromCoordinates returns the element with the given coordinates, which it reduces modulo p.
func (f *Field) FromCoordinates(c []uint64) (Element, error) {
	return element(f.inner.FromCoordinates(c))
}

// AppendCoordinates appends the coordinates of a to dst.
func (f *Field) AppendCoordinates(dst []uint64, a Element) []uint64 {
	return f.inner.AppendCoordinates(dst, finitefield.Element(a))
}

// FromPackedUint64 returns the element with the given packed form, which must be below the field's size.
func (f *Field) FromPackedUint64(packed uint64) (Element, error) {
	return element(f.inner.FromUint64(packed))
}

// FromPacked is [Field.FromPackedUint64] for an integer of any size.
func (f *Field) FromPacked(packed *big.Int) (Element, error) {
	return element(f.inner.FromPacked(packed))
}

// Packed returns the packed form of a.
func (f *Field) Packed(a Element) *big.Int { return f.inner.Packed(finitefield.Element(a)) }

// MultiplicativeGenerator returns the generator of the non-zero elements whose packed form is least.
// Unless the modulus is a Conway polynomial that means factoring their number, and it returns an error
// if a few seconds of work are not enough.
func (f *Field) MultiplicativeGenerator() (Element, error) {
	return element(f.inner.MultiplicativeGenerator())
}

// PrimitiveElement is [Field.MultiplicativeGenerator].
//
// Deprecated: use MultiplicativeGenerator. In package numfield, a primitive element is something else.
func (f *Field) PrimitiveElement() (Element, error) { return f.MultiplicativeGenerator() }

// Powers returns 1, α, …, αⁿ⁻¹, the usual points of a Reed–Solomon code, or an error if they are not
// distinct. If n is 0 it returns all the powers of α.
func (f *Field) Powers(alpha Element, n int) ([]Element, error) {
	powers, err := f.inner.Powers(finitefield.Element(alpha), n)
	return inner.Slice[Element](powers), err
}
