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
	"github.com/rankrm/rankrm/internal/coding/rebase"
	"github.com/rankrm/rankrm/internal/finitefield"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/memory"
	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// finiteField is the [field] of a code over a finite field.
type finiteField struct {
	*finite.Field
	change *rebase.Change[finite.Element]
}

func (f finiteField) extension() algebra.Extension[finite.Element] { return f.Field }

func (f finiteField) powers(alpha *finite.Element, n int) ([]finite.Element, error) {
	// The code would refuse them too, but only after they had been computed.
	if err := memory.CheckCode(n, f.ElementBytes()); err != nil {
		return nil, err
	}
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

func (f finiteField) fromEntries(p *parser, first, stride int) (finite.Element, error) {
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

func (f finiteField) parseText(p *parser, text []byte) (finite.Element, error) {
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
	x = x.Reduced()
	if x.Den == 1 && x.Num >= 0 {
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
