package solver

import (
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// Observer is told what a solver does with one word.
type Observer interface {
	// Start begins a run, and forgets any earlier one. The modulus is zero if the run is exact.
	Start(modulus uint64)
	// Matrix gives the index of the coefficient at each position of the matrix to be completed, and for
	// each coefficient its name and whether the word gives it away.
	Matrix(entries [][]int, names []string, known []bool)
	// Pivot gives a position where the rank grows. For an erasure, the row or the column is None.
	Pivot(row, column int)
	// Vote gives the recovery of the coefficient on the diagonal Δ_ω. The candidate in columns[c] voted
	// for values[choices[c]]. The winner is an index into values, or None.
	Vote(omega int, columns, choices []int, values []string, winner int)
	// Minor says that the latest vote cancelled a minor of that size, whose top right corner voted.
	Minor(size int)
}

// Tracer is a solver's end of an [Observer]. On a nil Tracer its methods do nothing.
type Tracer[E any] struct {
	Observer Observer
	Field    algebra.Field[E]
	Text     func(E) string
	size     int
}

// Matrix reports the layout of the matrix, as [Observer] says.
func (t *Tracer[E]) Matrix(entries [][]int, names []string, known []bool) {
	if t != nil {
		t.size = len(entries)
		t.Observer.Matrix(entries, names, known)
	}
}

// Dickson reports the layout of a G-Dickson matrix.
func (t *Tracer[E]) Dickson(group *algebra.Group, unknown []bool) {
	if t == nil {
		return
	}
	n := group.Order()
	entries, names, known := make([][]int, n), make([]string, n), make([]bool, n)
	for i := range n {
		entries[i], names[i], known[i] = make([]int, n), group.Monomial(i), !unknown[i]
		for j := range n {
			entries[i][j] = group.Sub(i, j)
		}
	}
	t.Matrix(entries, names, known)
}

// Pivot reports a position where the rank grows.
func (t *Tracer[E]) Pivot(i, j int) {
	if t != nil {
		t.Observer.Pivot(i, j)
	}
}

// Vote reports the votes cast from the given columns of the diagonal Δ_ω, and the index of one that won.
func (t *Tracer[E]) Vote(omega int, columns []int, votes []E, winner int) {
	if t == nil {
		return
	}
	var distinct []E
	var values []string
	choices := make([]int, len(votes))
	for c, vote := range votes {
		choices[c] = slices.IndexFunc(distinct, func(x E) bool { return algebra.Equal(t.Field, x, vote) })
		if choices[c] < 0 {
			choices[c], distinct, values = len(distinct), append(distinct, vote), append(values, t.Text(vote))
		}
	}
	if winner != None {
		winner = choices[winner]
	}
	t.Observer.Vote(omega, columns, choices, values, winner)
}

// Corner reports the column of the pivot in each of the bottom rows, from the last one up, or None.
func (t *Tracer[E]) Corner(columns []int) {
	for a, column := range columns {
		if t != nil && column != None {
			t.Pivot(t.size-1-a, column)
		}
	}
}

// Minor reports the minor, of size rank + 1, that gave the i-th coefficient from the top.
func (t *Tracer[E]) Minor(i, rank int, value E) {
	if t != nil {
		t.Vote(t.size-1-i, []int{rank}, []E{value}, 0)
		t.Observer.Minor(rank + 1)
	}
}
