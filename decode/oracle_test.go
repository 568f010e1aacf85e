package decode

import (
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
)

// The paper's Algorithms 1 and 2, with a fresh elimination for every rank. They share nothing with the
// decoders but the field.

// lowerLeft returns the paper's D(i, j): the rows from i down, and the columns up to j.
func lowerLeft[E any](d algebra.Matrix[E], i, j int) algebra.Matrix[E] {
	return d.Slice(i, d.Rows, 0, j+1)
}

// rowReduce eliminates in place, with row swaps, and returns the pivots' columns.
func rowReduce[E any](f algebra.Scalars[E], m algebra.Matrix[E]) (pivots []int) {
	for j := range m.Cols {
		top := len(pivots)
		i := top
		for i < m.Rows && f.IsZero(m.At(i, j)) {
			i++
		}
		if i == m.Rows {
			continue
		}
		inverse, err := f.Inv(m.At(i, j))
		if err != nil {
			panic(err)
		}
		for c := range m.Cols {
			m.Row(i)[c], m.Row(top)[c] = m.At(top, c), f.Mul(m.At(i, c), inverse)
		}
		for r := range m.Rows {
			for c, factor := 0, m.At(r, j); r != top && !f.IsZero(factor) && c < m.Cols; c++ {
				m.Row(r)[c] = f.Sub(m.At(r, c), f.Mul(factor, m.At(top, c)))
			}
		}
		pivots = append(pivots, j)
	}
	return pivots
}

func plainRank[E any](f algebra.Scalars[E], m algebra.Matrix[E]) int {
	return len(rowReduce(f, m.Clone()))
}

// isCandidate reports whether the three corners next to (i, j) have the same rank.
func isCandidate[E any](f algebra.Scalars[E], d algebra.Matrix[E], i, j int) bool {
	inner := plainRank(f, lowerLeft(d, i+1, j-1))
	return plainRank(f, lowerLeft(d, i, j-1)) == inner && plainRank(f, lowerLeft(d, i+1, j)) == inner
}

func isDiscrepancy[E any](f algebra.Scalars[E], d algebra.Matrix[E], i, j int) bool {
	return isCandidate(f, d, i, j) && plainRank(f, lowerLeft(d, i, j)) != plainRank(f, lowerLeft(d, i+1, j-1))
}

// candidateValue writes column j, below row i, in the columns to its left, and extends that to row i.
func candidateValue[E any](f algebra.Scalars[E], d algebra.Matrix[E], i, j int) (value E) {
	below := lowerLeft(d, i+1, j).Clone()
	for r, c := range rowReduce(f, below) {
		value = f.Add(value, f.Mul(below.At(r, j), d.At(i, c)))
	}
	return value
}

// majorityVote is Algorithm 1.
func majorityVote[E any](f algebra.Scalars[E], d algebra.Matrix[E], omega int) (winner E, ok bool) {
	var votes []E
	for j := range d.Rows - omega {
		if f.Group().Sub(omega+j, j) == omega && isCandidate(f, d, omega+j, j) {
			votes = append(votes, f.Apply(f.Group().Neg(j), candidateValue(f, d, omega+j, j)))
		}
	}
	for _, vote := range votes {
		others := slices.DeleteFunc(slices.Clone(votes), func(x E) bool { return algebra.Equal(f, x, vote) })
		if 2*len(others) < len(votes) {
			return vote, true
		}
	}
	return winner, false
}

// oracle is Algorithm 2. It returns the message and the rank of the error, if that is within the radius.
func oracle[E any](code *codes.Code[E], y algebra.Poly[E]) (message []E, rank int, ok bool) {
	f, group := code.Field(), code.Field().Group()
	d := algebra.NewMatrix[E](len(y), len(y))
	fill := func(k int, e E) {
		for j := range y {
			d.Row(group.Add(j, k))[j] = f.Apply(j, e)
		}
	}
	for k := range y {
		if group.Degree(k) > code.Order() {
			fill(k, y[k])
		}
	}
	for _, omega := range slices.Backward(code.Monomials()) {
		e, ok := majorityVote(f, d, omega)
		if !ok {
			return nil, 0, false
		}
		fill(omega, e)
		message = slices.Insert(message, 0, f.Sub(y[omega], e))
	}
	rank = plainRank(f, d)
	return message, rank, rank <= code.Radius()
}
