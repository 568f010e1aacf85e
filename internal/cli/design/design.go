// Package design chooses rank-metric codes whose words hold a matrix of a given size, and that correct
// every error of a given rank. Call [Need.OverQ] or [Need.OverFiniteField].
package design

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// Need is what a code must do. It has 2·Rank < Columns ≤ Rows ≤ check.MaxDegree.
type Need struct{ Rows, Columns, Rank int }

// Code describes a code that meets a need.
type Code struct {
	// Field is a short form, of degree Rows over the field of the matrix's entries.
	Field  string
	Family codes.Family
	// Order is that of a Reed–Muller code.
	Order                             int
	Rows, Length, Dimension, Distance int
}

// Rate returns the share of a word that carries the message.
func (c Code) Rate() float64 { return float64(c.Dimension) / float64(c.Length) }

// Radius returns the rank up to which every error is corrected.
func (c Code) Radius() int { return (c.Distance - 1) / 2 }

// File returns the text of the code's file.
func (c Code) File() string {
	if c.Family == codes.ReedMuller {
		return fmt.Sprintf(`{"field": %q, "order": %d}`, c.Field, c.Order)
	}
	return fmt.Sprintf(`{"field": %q, "family": "%v", "length": %d, "dimension": %d}`, c.Field, c.Family, c.Length, c.Dimension)
}

// gabidulin returns the code that meets the Singleton bound, over a cyclic field of the given degree.
func (n Need) gabidulin(field string, degree int) Code {
	return Code{Field: field, Family: codes.Gabidulin, Rows: degree, Length: n.Columns, Dimension: n.Columns - 2*n.Rank, Distance: 2*n.Rank + 1}
}

// OverFiniteField returns the code for matrices over GF(p^degree). Every extension of that is cyclic, so
// there is a Gabidulin code of the very size, and no code has a higher rate.
func (n Need) OverFiniteField(p uint64, degree int) Code {
	field := fmt.Sprintf("GF(%d^%d)", p, degree*n.Rows)
	if degree > 1 {
		field += fmt.Sprintf("/GF(%d^%d)", p, degree)
	}
	return n.gabidulin(field, n.Rows)
}

// maxOrder bounds the order of a generator in abelian(…). Past it, some such fields are over the work limit.
const maxOrder = 64

// OverQ returns codes for rational matrices: the smallest first, and among equals the highest rate first.
// For each number of generators of the group there is the best code of the least size, and there is a
// Gabidulin code over the least cyclotomic field of prime conductor.
func (n Need) OverQ() []Code {
	var found []Code
	if n.Rows <= maxOrder {
		found = append(found, n.gabidulin(fieldOfType([]int{n.Rows}), n.Rows))
	}
	var p cflint.Prime
	for p.Uint64() <= uint64(n.Rows) {
		p = p.Next()
	}
	if degree := int(p.Uint64()) - 1; degree <= check.MaxDegree {
		cyclotomic := n.gabidulin(fmt.Sprintf("Q(zeta%d)", degree+1), degree)
		// It replaces another cyclic field of its degree, whose automorphisms are no simpler.
		found = append(slices.DeleteFunc(found, func(c Code) bool { return c.Rows == degree }), cyclotomic)
	}
	// The next power of two has a type for every number of generators that fits in it.
	most := bits.Len(uint(n.Rows - 1))
	for generators := 2; generators <= most; generators++ {
		var candidates []Code
		for degree := n.Rows; len(candidates) == 0; degree++ {
			for _, orders := range types(degree, generators, maxOrder) {
				candidates = append(candidates, n.reedMuller(orders))
			}
		}
		found = append(found, slices.MinFunc(candidates, better))
	}
	slices.SortStableFunc(found, better)
	return found
}

func better(a, b Code) int {
	return cmp.Or(cmp.Compare(a.Rows*a.Length, b.Rows*b.Length), cmp.Compare(b.Rate(), a.Rate()), cmp.Compare(b.Distance, a.Distance))
}

// types returns the ways to write degree as a product of count orders, which fall from at most largest to at least 2.
func types(degree, count, largest int) (all [][]int) {
	if count == 0 && degree == 1 {
		return [][]int{nil}
	}
	for first := 2; count > 0 && first <= min(degree, largest); first++ {
		if degree%first == 0 {
			for _, rest := range types(degree/first, count-1, first) {
				all = append(all, append([]int{first}, rest...))
			}
		}
	}
	return all
}

// reedMuller returns the code of the given type with the highest order that corrects the rank.
func (n Need) reedMuller(orders []int) Code {
	group, _ := algebra.NewGroup(orders...) // The degree is within the limit, which is a power of two.
	size := group.Order()
	order := sort.Search(group.Degree(size-1), func(r int) bool {
		return skewring.Distance(group, skewring.ReedMuller(group, r+1)) <= 2*n.Rank
	})
	monomials := skewring.ReedMuller(group, order)
	distance := skewring.Distance(group, monomials)
	return Code{Field: fieldOfType(orders), Order: order, Rows: size, Length: size, Dimension: len(monomials), Distance: distance}
}

// fieldOfType returns the short form of a field with the given falling orders. If all are 2, it is made of
// square roots, which have the fastest arithmetic.
func fieldOfType(orders []int) string {
	var p cflint.Prime
	name, parts := "abelian", make([]string, len(orders))
	for i, order := range orders {
		if parts[i] = strconv.Itoa(order); orders[0] == 2 {
			name, parts[i], p = "Q", fmt.Sprint("sqrt", p.Uint64()), p.Next()
		}
	}
	return name + "(" + strings.Join(parts, ",") + ")"
}
