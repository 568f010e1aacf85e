// Package nfelem is the exact engine's field. A number is FLINT's nf_elem, a polynomial in one primitive
// element of L, and each element of G acts by a precomputed matrix.
//
// [Open] an arena for one word, copy its numbers in with [Arena.In], compute, copy the answer out with
// [Arena.Out], and close the arena.
package nfelem

import (
	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
)

// Element is g(x), for the number x in a slot of an [Arena]. Applying g is put off until the element
// is an operand, since many conjugates never are. The zero value is 0.
type Element struct {
	slot cflint.Slot
	g    int32
}

// Arena is a number field whose elements all live until it is closed. It serves one goroutine.
type Arena struct {
	field      *numberfield.Field
	tables     *numberfield.Tables
	store      *cflint.Arena
	conjugates map[Element]cflint.Slot
	// sums and factors are the arguments of AddDots. They are kept only to reuse their memory.
	sums, factors []cflint.Slot
}

var _ algebra.Field[Element] = (*Arena)(nil)

// Open returns an empty arena, which the caller must close. The first one for a field builds its tables.
func Open(f *numberfield.Field) (*Arena, error) {
	tables := f.Tables()
	field, err := tables.Field()
	if err != nil {
		return nil, err
	}
	store, err := field.NewArena()
	if err != nil {
		return nil, err
	}
	return &Arena{field: f, tables: tables, store: store, conjugates: map[Element]cflint.Slot{}}, nil
}

// Close frees every element.
func (f *Arena) Close() { f.store.Close() }

// must panics on the misuse of an arena: a closed one, or elements of another.
func must(err error) {
	if err != nil {
		panic("nfelem: " + err.Error())
	}
}

// In copies elements into the arena.
func (f *Arena) In(v []numberfield.Element) []Element {
	slots, err := f.store.Load(f.field.Rationals(v), f.tables.ToPower)
	must(err)
	elements := make([]Element, len(v))
	for i, slot := range slots {
		elements[i].slot = slot
	}
	return elements
}

// Out copies elements out of the arena.
func (f *Arena) Out(v []Element) []numberfield.Element {
	vectors, err := f.store.Store(f.appendSlots(nil, v...), f.tables.FromPower)
	must(err)
	elements := make([]numberfield.Element, len(v))
	for i, x := range vectors {
		elements[i] = f.field.Element(rational.FromBig(x.Num, x.Den))
	}
	return elements
}

// appendSlots appends the slot that holds each element's value. Conjugates are computed here, once each.
func (f *Arena) appendSlots(slots []cflint.Slot, v ...Element) []cflint.Slot {
	for _, a := range v {
		slot, known := a.slot, a.g == 0
		if !known {
			slot, known = f.conjugates[a]
		}
		if !known {
			var err error
			slot, err = f.store.Apply(f.tables.Galois[a.g](), a.slot)
			must(err)
			f.conjugates[a] = slot
		}
		slots = append(slots, slot)
	}
	return slots
}

// combine adds to each dst[i], or subtracts, the sum over k < length of the products of factors(i, k).
// If overwrite, dst starts at zero.
func (f *Arena) combine(dst []Element, overwrite, subtract bool, length int, factors func(i, k int) (a, b Element)) {
	f.sums, f.factors = f.sums[:0], f.factors[:0]
	for i, start := range dst {
		if overwrite {
			start = Element{}
		}
		f.sums = f.appendSlots(f.sums, start)
		for k := range length {
			a, b := factors(i, k)
			if f.IsZero(a) || f.IsZero(b) {
				a, b = Element{}, Element{}
			}
			f.factors = f.appendSlots(f.factors, a, b)
		}
	}
	must(f.store.AddDots(f.sums, f.factors, subtract))
	for i, slot := range f.sums {
		dst[i] = Element{slot: slot}
	}
}

// multiplyAdd returns a ± b·c.
func (f *Arena) multiplyAdd(a, b, c Element, subtract bool) Element {
	if f.IsZero(b) {
		return a
	}
	dst := []Element{a}
	f.combine(dst, false, subtract, 1, func(_, _ int) (_, _ Element) { return b, c })
	return dst[0]
}

// Group returns G.
func (f *Arena) Group() *algebra.Group { return f.field.Group() }

// One returns 1.
func (*Arena) One() Element { return Element{slot: cflint.SlotOne} }

// IsZero reports whether a = 0.
func (*Arena) IsZero(a Element) bool { return a.slot == cflint.SlotZero }

// Add returns a + b.
func (f *Arena) Add(a, b Element) Element { return f.multiplyAdd(a, b, f.One(), false) }

// Sub returns a − b.
func (f *Arena) Sub(a, b Element) Element { return f.multiplyAdd(a, b, f.One(), true) }

// Mul returns a·b.
func (f *Arena) Mul(a, b Element) Element { return f.multiplyAdd(Element{}, a, b, false) }

// Inv returns 1/a, or algebra.ErrNotInvertible.
func (f *Arena) Inv(a Element) (Element, error) {
	if f.IsZero(a) {
		return Element{}, algebra.ErrNotInvertible
	}
	slot, err := f.store.Inv(a.slot)
	must(err)
	return Element{slot, a.g}, nil // 1/g(x) = g(1/x)
}

// Apply returns g(a), and does no arithmetic yet.
func (f *Arena) Apply(g int, a Element) Element {
	if a.slot > cflint.SlotOne {
		a.g = int32(f.Group().Add(g, int(a.g)))
	}
	return a
}

// Dot implements algebra.Field.
func (f *Arena) Dot(a, b []Element) Element {
	dst := make([]Element, 1)
	f.combine(dst, true, false, len(a), func(_, k int) (_, _ Element) { return a[k], b[k] })
	return dst[0]
}

// SubDots implements algebra.Field.
func (f *Arena) SubDots(dst []Element, a, b algebra.Matrix[Element]) {
	f.combine(dst, false, true, a.Cols, func(i, k int) (_, _ Element) { return a.At(i, k), b.At(i, k) })
}

// AddScaled implements algebra.Field.
func (f *Arena) AddScaled(dst []Element, c Element, a []Element) {
	f.combine(dst, false, false, 1, func(i, _ int) (_, _ Element) { return c, a[i] })
}

// AddRows implements algebra.Field.
func (f *Arena) AddRows(dst, c []Element, m algebra.Matrix[Element]) {
	f.combine(dst, false, false, len(c), func(i, k int) (_, _ Element) { return c[k], m.At(k, i) })
}

// Scale implements algebra.Field.
func (f *Arena) Scale(dst []Element, c Element, a []Element) {
	f.combine(dst, true, false, 1, func(i, _ int) (_, _ Element) { return c, a[i] })
}

// MulEach implements algebra.Field.
func (f *Arena) MulEach(dst, a, b []Element) {
	f.combine(dst, true, false, 1, func(i, _ int) (_, _ Element) { return a[i], b[i] })
}

// ApplyEach implements algebra.Field.
func (f *Arena) ApplyEach(dst []Element, g int, a []Element) {
	for i := range dst {
		dst[i] = f.Apply(g, a[i])
	}
}
