package reedmuller

import (
	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// ballot is the votes for one coefficient e_ω.
//
// At least d positions of Δ_ω hold a conjugate of e_ω (Lemma 5.12). Each of the K pivots found rules out at most
// two, and each erasure one, which leaves more than 2(t − K) candidates. At most t − K are false, so any
// 2(t − K) + 1 have a true majority (Proposition 5.22). The rest are asked only for a trace.
type ballot[E any] struct {
	wanted  int
	values  []E   // the predictions, which need not differ
	weights []int // how many candidates vote for each
	columns []int // of the candidates, in the order of their values
}

// open empties the ballot, for a sweep that may still find so many pivots.
func (b *ballot[E]) open(pivotsLeft int, trace *solver.Tracer[E]) {
	b.values, b.weights, b.columns = b.values[:0], b.weights[:0], b.columns[:0]
	b.wanted = 2*pivotsLeft + 1
	if trace != nil {
		b.wanted = trace.Field.Group().Order()
	}
}

func (b *ballot[E]) full() bool { return len(b.columns) >= b.wanted }

// propose adds a value, for which the candidates that are cast next vote.
func (b *ballot[E]) propose(value E) {
	b.values, b.weights = append(b.values, value), append(b.weights, 0)
}

func (b *ballot[E]) cast(column int) {
	b.columns = append(b.columns, column)
	b.weights[len(b.weights)-1]++
}

// count returns the value that has more than half of the votes, or ErrNotFound.
func (b *ballot[E]) count(f algebra.Field[E], omega int, trace *solver.Tracer[E]) (value E, err error) {
	winner := b.majority(f)
	if trace != nil {
		var votes []E
		first := solver.None
		for i, weight := range b.weights {
			if i == winner {
				first = len(votes)
			}
			for range weight {
				votes = append(votes, b.values[i])
			}
		}
		trace.Vote(omega, b.columns, votes, first)
	}
	if winner == solver.None {
		return value, solver.ErrNotFound
	}
	return b.values[winner], nil
}

// majority returns the index of a value that more than half of the votes equal, or None.
func (b *ballot[E]) majority(f algebra.Field[E]) int {
	// Boyer and Moore: cancelling unequal votes in pairs leaves the majority, if there is one.
	leader, lead := solver.None, 0
	for i, weight := range b.weights {
		switch {
		case lead > 0 && algebra.Equal(f, b.values[i], b.values[leader]):
			lead += weight
		case weight > lead:
			leader, lead = i, weight-lead
		default:
			lead -= weight
		}
		if 2*lead > len(b.columns) {
			return leader
		}
	}
	votes := 0
	for i, weight := range b.weights {
		if algebra.Equal(f, b.values[i], b.values[leader]) {
			votes += weight
		}
	}
	if 2*votes > len(b.columns) {
		return leader
	}
	return solver.None
}
