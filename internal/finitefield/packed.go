package finitefield

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// FromUint64 returns the element whose coordinates are the digits of n in base p, lowest first.
func (f *Field) FromUint64(n uint64) (Element, error) {
	if f.size.IsUint64() && n >= f.size.Uint64() {
		return Element{}, f.tooLarge(fmt.Sprint(n))
	}
	if f.fromBits != nil {
		return f.fromBits(n, nil), nil
	}
	c, p := make([]uint64, f.degree), f.residues.p
	for i := 0; n > 0; i++ {
		c[i], n = n%p, n/p
	}
	return f.fromProduct(c), nil
}

// FromPacked is FromUint64 for an integer of any size.
func (f *Field) FromPacked(n *big.Int) (Element, error) {
	switch {
	case n == nil || n.Sign() < 0:
		return Element{}, errors.New("a packed element must be an integer that is not negative")
	case n.IsUint64():
		return f.FromUint64(n.Uint64())
	case n.Cmp(f.size) >= 0:
		return Element{}, f.tooLarge(fmt.Sprintf("of %d bits", n.BitLen()))
	case f.fromBits != nil:
		return f.fromBits(uint64(n.Bits()[0]), n.Bits()[1:]), nil
	}
	c := make([]uint64, f.degree)
	if f.residues.p == 2 {
		for i := range c {
			c[i] = uint64(n.Bit(i))
		}
		return f.fromProduct(c), nil
	}
	rest, p, digit := new(big.Int).Set(n), new(big.Int).SetUint64(f.residues.p), new(big.Int)
	for i := range c {
		rest.QuoRem(rest, p, digit)
		c[i] = digit.Uint64()
	}
	return f.fromProduct(c), nil
}

func (f *Field) tooLarge(number string) error {
	size := fmt.Sprintf("%d^%d", f.residues.p, f.degree)
	if f.size.IsUint64() {
		size = f.size.String()
	}
	return fmt.Errorf("the packed element %s is not below the field's size, %s", number, size)
}

// Packed returns the integer whose digits in base p are the coordinates of a.
func (f *Field) Packed(a Element) *big.Int {
	c := f.AppendCoordinates(nil, a)
	if f.residues.p == 2 {
		words := make([]big.Word, (len(c)+63)/64)
		for i, bit := range c {
			words[i/64] |= big.Word(bit) << (i % 64)
		}
		return new(big.Int).SetBits(words)
	}
	n, p, digit := new(big.Int), new(big.Int).SetUint64(f.residues.p), new(big.Int)
	for _, x := range slices.Backward(c) {
		n.Add(n.Mul(n, p), digit.SetUint64(x))
	}
	return n
}
