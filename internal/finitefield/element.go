package finitefield

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/check"
)

// Element is an immutable element of a [Field]. The zero value is 0 in every field, and is the only
// form of 0, so == compares elements.
type Element struct {
	field *Field
	data  string // the memory of the fastest back end's element
}

// String returns a as a polynomial in the field's variables, highest term first.
func (a Element) String() string {
	if a.field == nil {
		return "0"
	}
	return formatTerms(a.field.AppendCoordinates(nil, a), func(i int) (factors []string) {
		for _, v := range a.field.variables {
			factors = append(factors, v.power(i/v.stride%v.degree())...)
		}
		return factors
	})
}

// formatTerms writes a non-zero sum of coefficients times monomials.
func formatTerms(coefficients []uint64, monomial func(i int) (factors []string)) string {
	var terms []string
	for i, c := range slices.Backward(coefficients) {
		if c == 0 {
			continue
		}
		factors := monomial(i)
		if c != 1 || len(factors) == 0 {
			factors = slices.Insert(factors, 0, fmt.Sprint(c))
		}
		terms = append(terms, strings.Join(factors, "*"))
	}
	return strings.Join(terms, " + ")
}

// arithmetic is the fastest [Extension], on Elements. Its coordinates are the back end's.
type arithmetic interface {
	algebra.Field[Element]
	Rank(v []Element) int
	fromCoordinates(c []uint64) Element
	coordinates(dst []uint64, a Element)
}

// adapter implements arithmetic on a back end whose elements have the type B. Each call converts its
// operands once, however long they are.
type adapter[B comparable] struct{ x *Extension[B] }

func (f adapter[B]) fromCoordinates(c []uint64) Element  { return f.x.store(f.x.FromCoordinates(c)) }
func (f adapter[B]) coordinates(dst []uint64, a Element) { f.x.Coordinates(dst, f.x.load(a)) }

func (f adapter[B]) Group() *algebra.Group          { return f.x.Group() }
func (f adapter[B]) One() Element                   { return f.x.store(f.x.One()) }
func (adapter[B]) IsZero(a Element) bool            { return a.field == nil }
func (f adapter[B]) Add(a, b Element) Element       { return f.x.store(f.x.Add(f.x.load(a), f.x.load(b))) }
func (f adapter[B]) Sub(a, b Element) Element       { return f.x.store(f.x.Sub(f.x.load(a), f.x.load(b))) }
func (f adapter[B]) Mul(a, b Element) Element       { return f.x.store(f.x.Mul(f.x.load(a), f.x.load(b))) }
func (f adapter[B]) Apply(g int, a Element) Element { return f.x.store(f.x.Apply(g, f.x.load(a))) }
func (f adapter[B]) Dot(a, b []Element) Element {
	check.SameLength(len(a), len(b))
	return f.x.store(f.x.Dot(f.x.Import(a), f.x.Import(b)))
}
func (f adapter[B]) Rank(v []Element) int { return f.x.Rank(f.x.Import(v)) }

func (f adapter[B]) Inv(a Element) (Element, error) {
	inverse, err := f.x.Inv(f.x.load(a))
	return f.x.store(inverse), err
}

// update converts start, lets loop change it in place, and converts the result into dst.
func (f adapter[B]) update(dst, start []Element, loop func(v []B)) {
	check.SameLength(len(dst), len(start))
	v := f.x.Import(start)
	loop(v)
	f.x.storeAll(dst, v)
}

func (f adapter[B]) SubDots(dst []Element, a, b algebra.Matrix[Element]) {
	check.SameLength(len(dst), a.Rows, b.Rows)
	check.SameLength(a.Cols, b.Cols)
	f.update(dst, dst, func(v []B) { f.x.SubDots(v, f.matrix(a, len(v)), f.matrix(b, len(v))) })
}

func (f adapter[B]) AddScaled(dst []Element, c Element, a []Element) {
	check.SameLength(len(dst), len(a))
	f.update(dst, dst, func(v []B) { f.x.AddScaled(v, f.x.load(c), f.x.Import(a)) })
}

func (f adapter[B]) AddRows(dst, c []Element, m algebra.Matrix[Element]) {
	check.SameLength(len(dst), m.Cols)
	check.SameLength(len(c), m.Rows)
	f.update(dst, dst, func(v []B) { f.x.AddRows(v, f.x.Import(c), f.matrix(m, len(c))) })
}

func (f adapter[B]) Scale(dst []Element, c Element, a []Element) {
	f.update(dst, a, func(v []B) { f.x.Scale(v, f.x.load(c), v) })
}

func (f adapter[B]) MulEach(dst, a, b []Element) {
	check.SameLength(len(dst), len(b))
	f.update(dst, a, func(v []B) { f.x.MulEach(v, v, f.x.Import(b)) })
}

func (f adapter[B]) ApplyEach(dst []Element, g int, a []Element) {
	f.update(dst, a, func(v []B) { f.x.ApplyEach(v, g, v) })
}

// matrix imports the first rows of m.
func (f adapter[B]) matrix(m algebra.Matrix[Element], rows int) algebra.Matrix[B] {
	if m.Stride == 0 && rows > 0 {
		return algebra.Repeat(f.x.Import(m.Row(0)), rows)
	}
	imported := algebra.NewMatrix[B](rows, m.Cols)
	for i := range rows {
		f.x.loadAll(imported.Row(i), m.Row(i))
	}
	return imported
}
