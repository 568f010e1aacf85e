package format

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/coding"
	"github.com/rankrm/rankrm/internal/finitefield"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/numeral"
	"github.com/rankrm/rankrm/numfield"
)

// Element is an element of a field that a file can name.
type Element interface {
	numfield.Element | finite.Element
	fmt.Stringer
}

// field is what reading and writing need of a field.
type field[E Element] interface {
	extension() algebra.Extension[E]
	// powers returns the first n of 1, α, α², …, or all of them if n is 0. A nil α is the default one.
	powers(alpha *E, n int) ([]E, error)
	// Degree returns the number of coordinates.
	Degree() int
	// gather returns the element whose coordinates are the entries first, first + stride, … of p.list.
	gather(p *parser, first, stride int) (E, error)
	// lone returns the element that a number or an expression spells.
	lone(p *parser, text []byte) (E, error)
	// coordinates returns x's coordinates, perhaps at the end of p.digits, or an empty vector for zero.
	coordinates(p *parser, x E) rational.Vector
}

// element reads an element in any of its spellings.
func element[E Element](p *parser, f field[E]) (x E, err error) {
	p.list.Clear()
	if p.peek() != '[' {
		text, err := p.scalar()
		if err != nil {
			return x, err
		}
		return loneOrMissing(p, f, text)
	}
	n, err := p.numbers(spare(f.Degree()), p.erasedRows)
	if err != nil {
		return x, err
	}
	if n != f.Degree() {
		return x, fmt.Errorf("it has %d coordinates, the field needs %d", n, f.Degree())
	}
	return f.gather(p, 0, 1)
}

// loneOrMissing is f.lone, but takes the mark of a missing value for 0, if p allows that. A variable
// hides a mark of the same name.
func loneOrMissing[E Element](p *parser, f field[E], text []byte) (E, error) {
	x, err := f.lone(p, text)
	if err != nil && p.allowMissing && numeral.IsMissing(text) {
		var zero E
		p.list.Missing = append(p.list.Missing, wholeColumn)
		return zero, nil
	}
	return x, err
}

// noteMissing records what was missing from the element just read, which is in the given column.
func (p *parser) noteMissing(column int) {
	for _, row := range p.list.Missing {
		p.missing = append(p.missing, coding.Cell{Row: row, Column: column})
	}
}

// padded returns the element whose first coordinates are in p.list, and whose others are 0.
func padded[E Element](p *parser, f field[E]) (E, error) {
	p.list.AddZeros(f.Degree() - p.list.Len())
	return f.gather(p, 0, 1)
}

// elements appends at most the given number of a list's elements to dst, and returns how many there were.
func elements[E Element](p *parser, f field[E], dst []E, most int) (_ []E, n int, err error) {
	err = p.items(func(i int) error {
		if n++; i >= most {
			return p.skip(1)
		}
		if p.erasedColumns != nil && p.erasedColumns[i] {
			var zero E
			dst = append(dst, zero)
			return p.ignore(0)
		}
		x, err := element(p, f)
		if err != nil {
			return fmt.Errorf("element %d: %w", n, err)
		}
		p.noteMissing(i)
		dst = append(dst, x)
		return nil
	})
	return dst, n, err
}

// spare returns how many numbers are read where n belong, so that a wrong count can be named.
func spare(n int) int { return 4*n + 1<<16 }

type numberField struct {
	*numfield.Field
	tower *numberfield.Field
}

func newNumberField(f *numfield.Field) numberField {
	field, _ := inner.Field[*numberfield.Field](f)
	return numberField{f, field}
}

func (f numberField) extension() algebra.Extension[numfield.Element] { return f.Field }

func (f numberField) powers(alpha *numfield.Element, n int) ([]numfield.Element, error) {
	if alpha == nil || n == 0 {
		return nil, errors.New(`over a number field, a reed-solomon code needs "points", or "alpha" and "length"`)
	}
	var budget expr.Budget
	points := []numfield.Element{f.One()}
	for len(points) < n {
		x := f.Mul(points[len(points)-1], *alpha)
		words := 1
		if v := f.coordinates(nil, x); !v.IsSmall() {
			words += max(len(v.BigDen.Bits()), len(slices.MaxFunc(v.Big, (*big.Int).CmpAbs).Bits()))
		}
		if err := budget.Spend(float64(64 * words * f.Degree() * f.Degree())); err != nil {
			return nil, within("the powers of alpha", err)
		}
		points = append(points, x)
	}
	return points, nil
}

// room returns storage for one element, cut from one allocation for the whole word.
func (f numberField) room(p *parser) []int64 {
	n := f.Degree()
	if len(p.store) < n {
		p.store = make([]int64, n*max(p.batch, 1))
	}
	room := p.store[:n:n]
	p.store = p.store[n:]
	return room
}

func (f numberField) gather(p *parser, first, stride int) (numfield.Element, error) {
	v, err := p.list.Vector(f.room(p), first, stride)
	if err != nil {
		return numfield.Element{}, err
	}
	return numfield.Element(f.tower.Element(v)), nil
}

func (f numberField) lone(p *parser, text []byte) (numfield.Element, error) {
	if err := p.list.AddText(text); errors.Is(err, numeral.ErrSyntax) {
		p.list.Decimal = p.list.Decimal || slices.Contains(text, '.')
		return f.ParseElement(string(text))
	} else if err != nil {
		return numfield.Element{}, err
	}
	return padded(p, f)
}

func (numberField) coordinates(_ *parser, x numfield.Element) rational.Vector {
	return numberfield.Element(x).Vector()
}

type finiteField struct{ *finite.Field }

func (f finiteField) extension() algebra.Extension[finite.Element] { return f.Field }

func (f finiteField) powers(alpha *finite.Element, n int) ([]finite.Element, error) {
	if alpha == nil {
		field, _ := inner.Field[*finitefield.Field](f.Field)
		generator, err := field.DefaultAlpha()
		if err != nil {
			return nil, err
		}
		alpha = (*finite.Element)(&generator)
	}
	return f.Powers(*alpha, n)
}

func (f finiteField) gather(p *parser, first, stride int) (finite.Element, error) {
	p.residues = slices.Grow(p.residues[:0], f.Degree())[:f.Degree()]
	if p.list.Naturals(p.residues, first, stride) {
		return f.FromCoordinates(p.residues)
	}
	modulus := f.Characteristic()
	for i := range p.residues {
		var ok bool
		if p.residues[i], ok = residue(p.list.At(first+i*stride).Reduced(), modulus); !ok {
			return finite.Element{}, fmt.Errorf("coordinate %d has a denominator that is zero modulo %d", i+1, modulus)
		}
	}
	return f.FromCoordinates(p.residues)
}

// residue returns x modulo a prime, unless that divides its denominator.
func residue(x numeral.Number, prime uint64) (uint64, bool) {
	if x.Den == 1 && x.Num >= 0 {
		return uint64(x.Num) % prime, true
	} else if x.Den == 1 {
		return prime - uint64(-x.Num)%prime, true
	}
	num, den := x.Ints()
	modulus := new(big.Int).SetUint64(prime)
	inverse := new(big.Int).ModInverse(den, modulus)
	if inverse == nil {
		return 0, false
	}
	return inverse.Mod(inverse.Mul(inverse, num), modulus).Uint64(), true
}

func (f finiteField) lone(p *parser, text []byte) (finite.Element, error) {
	if numeral.SetHex(&p.packed, text) {
		return f.FromPacked(&p.packed)
	}
	x, err := numeral.Parse(text, &p.list.Budget)
	if err != nil && !errors.Is(err, numeral.ErrSyntax) {
		return finite.Element{}, err
	}
	if err != nil || slices.Contains(text, '/') {
		return f.ParseElement(string(text))
	}
	p.list.Decimal = p.list.Decimal || x.Decimal
	if x = x.Reduced(); x.Den == 1 && x.Num >= 0 {
		return f.FromPackedUint64(uint64(x.Num))
	}
	if num, den := x.Ints(); num.Sign() > 0 && den.BitLen() == 1 {
		return f.FromPacked(num)
	}
	return finite.Element{}, fmt.Errorf("%s is not a packed element, which is an integer from 0 up; a number inside a list of coordinates is reduced modulo %d",
		expr.Quote(string(text)), f.Characteristic())
}

func (f finiteField) coordinates(p *parser, x finite.Element) rational.Vector {
	p.residues = f.AppendCoordinates(p.residues[:0], x)
	if f.Characteristic() > math.MaxInt64 {
		num := make([]*big.Int, len(p.residues))
		for i, c := range p.residues {
			num[i] = new(big.Int).SetUint64(c)
		}
		return rational.FromBig(num, big.NewInt(1))
	}
	start := len(p.digits)
	for _, c := range p.residues {
		p.digits = append(p.digits, int64(c))
	}
	return rational.Vector{Small: p.digits[start:], Den: 1}
}

// packedUint64 returns the packed form of x, which must fit.
func (f finiteField) packedUint64(p *parser, x finite.Element) (packed uint64) {
	p.residues = f.AppendCoordinates(p.residues[:0], x)
	prime := f.Characteristic()
	for _, c := range slices.Backward(p.residues) {
		packed = packed*prime + c
	}
	return packed
}

// appendPacked writes x as one integer. In characteristic 2, one that needs quotes is in hexadecimal.
func (f finiteField) appendPacked(dst []byte, p *parser, x finite.Element, quote bool) []byte {
	prime := f.Characteristic()
	if f.Degree()*bits.Len64(prime-1) <= 53 {
		return numeral.Append(dst, numeral.Number{Num: int64(f.packedUint64(p, x)), Den: 1}, quote)
	}
	packed := f.Packed(x)
	switch {
	case packed.BitLen() <= 53 || !quote:
		return packed.Append(dst, 10)
	case prime == 2:
		return append(packed.Append(append(dst, `"0x`...), 16), '"')
	}
	return append(packed.Append(append(dst, '"'), 10), '"')
}
