// Package lanes computes in a number field modulo a split prime p. There an element is the list of
// its values under all the embeddings into F_p, its lanes: products are lane by lane, and the Galois
// group permutes the lanes.
//
// Lanes come in orbits of N. If lane 0 of an orbit is the embedding φ, its lane h is φ∘h. So lane h of
// g(x) is lane h + g of x.
//
// Make one [Layout] for a field, and from it an [Embedding] for each prime; [Primes] keeps a list of those.
// A [Ring] then computes modulo one of them at a time, and [Ring.In] and [Ring.Out] convert coordinates.
package lanes

import (
	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// Element is an element of a [Ring], valid until the ring is reset or released past it.
type Element = modvec.Handle

// Layout is what the rings of one field share. It is immutable.
type Layout struct {
	group  *algebra.Group
	degree int
	shifts *modvec.Shifts
	// natural lists the lanes of the first orbit in their own order.
	natural []int
}

// NewLayout returns the layout for a field with the given group and degree over Q.
func NewLayout(group *algebra.Group, degree int) *Layout {
	n := group.Order()
	source := func(g, lane int) int { return lane - lane%n + group.Add(g, lane%n) }
	l := &Layout{group: group, degree: degree, shifts: modvec.NewShifts(n, degree, source)}
	for h := range n {
		l.natural = append(l.natural, h)
	}
	return l
}

// Ring stands in for the field as an [algebra.Field]. It is not one: an element that is zero in some
// lanes but not all has no inverse, which marks p as unlucky. A Ring serves one goroutine at a time.
type Ring struct {
	*Layout
	*modvec.Arena
	embedding *Embedding
	grid      modvec.Grid
	ranker    modvec.Ranker
}

// NewRing returns a ring with no prime yet.
func NewRing(level simd.Level, layout *Layout) *Ring {
	return &Ring{Layout: layout, Arena: modvec.NewArena(level, layout.shifts), grid: modvec.Grid{Level: level}}
}

// Use forgets all elements, and moves to another prime.
func (r *Ring) Use(e *Embedding) {
	r.embedding = e
	r.Reset(e.P)
}

// Embedding returns the one in use.
func (r *Ring) Embedding() *Embedding { return r.embedding }

// Group implements [algebra.Field].
func (r *Ring) Group() *algebra.Group { return r.group }

// One implements [algebra.Field].
func (*Ring) One() Element { return modvec.One }

// IsZero implements [algebra.Field].
func (*Ring) IsZero(a Element) bool { return a.Slot == 0 }

// Add implements [algebra.Field].
func (r *Ring) Add(a, b Element) Element { return r.fused(a, modvec.Add, b, modvec.One) }

// Sub implements [algebra.Field].
func (r *Ring) Sub(a, b Element) Element { return r.fused(a, modvec.Subtract, b, modvec.One) }

// Mul implements [algebra.Field].
func (r *Ring) Mul(a, b Element) Element { return r.fused(Element{}, modvec.Set, a, b) }

// fused returns base + a·b, base − a·b or a·b, as the mode says.
func (r *Ring) fused(base Element, mode modvec.Mode, a, b Element) Element {
	dst := []Element{base}
	r.Combine(dst, mode, 1, each([]Element{a}), each([]Element{b}))
	return dst[0]
}

// Inv implements [algebra.Field].
func (r *Ring) Inv(a Element) (Element, error) {
	inverse, ok := r.Invert(a)
	if !ok {
		return inverse, algebra.ErrNotInvertible
	}
	return inverse, nil
}

// Apply implements [algebra.Field]. It moves no lane: the kernels permute as they read.
func (r *Ring) Apply(g int, a Element) Element {
	if a.Slot > modvec.One.Slot {
		a.G = uint32(r.group.Add(g, int(a.G)))
	}
	return a
}

// ApplyEach implements [algebra.Field].
func (r *Ring) ApplyEach(dst []Element, g int, a []Element) {
	for i := range dst {
		dst[i] = r.Apply(g, a[i])
	}
}

// Dot implements [algebra.Field].
func (r *Ring) Dot(a, b []Element) Element {
	dst := []Element{{}}
	r.Combine(dst, modvec.Set, len(a), shared(a), shared(b))
	return dst[0]
}

// SubDots implements [algebra.Field].
func (r *Ring) SubDots(dst []Element, a, b algebra.Matrix[Element]) {
	r.Combine(dst, modvec.Subtract, a.Cols,
		modvec.Operand{Data: a.Data, Row: a.Stride, Term: 1}, modvec.Operand{Data: b.Data, Row: b.Stride, Term: 1})
}

// AddScaled implements [algebra.Field].
func (r *Ring) AddScaled(dst []Element, c Element, a []Element) {
	r.Combine(dst, modvec.Add, 1, shared([]Element{c}), each(a))
}

// AddRows implements [algebra.Field].
func (r *Ring) AddRows(dst, c []Element, m algebra.Matrix[Element]) {
	r.Combine(dst, modvec.Add, len(c), shared(c), modvec.Operand{Data: m.Data, Row: 1, Term: m.Stride})
}

// Scale implements [algebra.Field].
func (r *Ring) Scale(dst []Element, c Element, a []Element) {
	r.Combine(dst, modvec.Set, 1, shared([]Element{c}), each(a))
}

// MulEach implements [algebra.Field].
func (r *Ring) MulEach(dst, a, b []Element) { r.Combine(dst, modvec.Set, 1, each(a), each(b)) }

// each gives every row its own factor, and shared gives all rows the same list of factors.
func each(v []Element) modvec.Operand   { return modvec.Operand{Data: v, Row: 1} }
func shared(v []Element) modvec.Operand { return modvec.Operand{Data: v, Term: 1} }
