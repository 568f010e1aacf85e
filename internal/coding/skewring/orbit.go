// Package skewring computes with θ-polynomials over any [algebra.Field]: the conjugates of a vector, the dual of a
// Gabidulin code's points, and sets of monomials. It validates nothing.
package skewring

import (
	"iter"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/collect"
)

// Theta returns the generator θ of a group that has at most one.
func Theta(group *algebra.Group) int { return 1 % group.Order() }

// Conjugates returns the matrix whose row i is gⁱ(first).
func Conjugates[E any](f algebra.Field[E], first []E, g, rows int) algebra.Matrix[E] {
	m := algebra.NewMatrix[E](rows, len(first))
	copy(m.Data, first)
	for i := 1; i < rows; i++ {
		f.ApplyEach(m.Row(i), g, m.Row(i-1))
	}
	return m
}

// Orbit is the matrix of [Conjugates], whose row i is gⁱ(first). If that is too large to keep, each use
// computes its rows again. It is immutable.
type Orbit[E any] struct {
	field   algebra.Field[E]
	first   []E
	g, rows int
	table   algebra.Matrix[E] // empty if it is not kept
}

// NewOrbit returns the matrix with the given number of rows. Nothing may change first afterwards.
func NewOrbit[E any](f algebra.Field[E], first []E, g, rows int) *Orbit[E] {
	o := &Orbit[E]{field: f, first: first, g: g, rows: rows}
	if rows*len(first) <= collect.TableRoom(f) {
		o.table = Conjugates(f, first, g, rows)
	}
	return o
}

// Rows yields count rows, from row from on, with a step of 1 or −1. Each is valid until the next.
func (o *Orbit[E]) Rows(from, count, step int) iter.Seq2[int, []E] {
	return func(yield func(int, []E) bool) {
		group := o.field.Group()
		var row []E
		for i := from; i != from+count*step; i += step {
			switch {
			case o.table.Rows > 0:
				row = o.table.Row(i)
			case row == nil:
				power := 0
				for range from {
					power = group.Add(power, o.g)
				}
				row = slices.Clone(o.first)
				o.field.ApplyEach(row, power, row)
			case step > 0:
				o.field.ApplyEach(row, o.g, row)
			default:
				o.field.ApplyEach(row, group.Neg(o.g), row)
			}
			if !yield(i, row) {
				return
			}
		}
	}
}

// SubDots subtracts from each dst[i] the dot product of v and row from + i.
func (o *Orbit[E]) SubDots(dst, v []E, from int) {
	if o.table.Rows > 0 {
		o.field.SubDots(dst, o.table.Slice(from, from+len(dst), 0, len(v)), algebra.Repeat(v, len(dst)))
		return
	}
	for i, row := range o.Rows(from, len(dst), 1) {
		dst[i-from] = o.field.Sub(dst[i-from], o.field.Dot(row, v))
	}
}

// Combine returns the sum of all the rows, each times its own factor.
func (o *Orbit[E]) Combine(factors []E) []E {
	sum := make([]E, len(o.first))
	if o.table.Rows > 0 {
		o.field.AddRows(sum, factors, o.table)
		return sum
	}
	for i, row := range o.Rows(0, o.rows, 1) {
		o.field.AddScaled(sum, factors[i], row)
	}
	return sum
}
