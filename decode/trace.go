package decode

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
)

// Trace records how the paper's decoder treated one word.
type Trace struct {
	// Entries is the error's Dickson matrix, or its counterpart for a Reed–Solomon code. Entries[i][j]
	// is the index of the coefficient that stands there, up to conjugation.
	Entries [][]int
	// Names has the monomial of each coefficient, and Known tells whether the word gave it away.
	Names []string
	Known []bool
	// Pivots and Steps are in the order in which they were found. They stop where the decoder gave up.
	Pivots []Pivot
	Steps  []Step
	// Modulus is zero if the values are exact. Otherwise the decoder ran modulo this prime, and each
	// value is shown by its image under one embedding.
	Modulus uint64
}

// Pivot is a position where the rank grows: a discrepancy, in the paper's words.
type Pivot struct {
	Row, Column int
	// After is the number of steps that were taken before it was found.
	After int
}

// Step is the recovery of one unknown coefficient.
type Step struct {
	Coefficient int
	// Candidates are the positions that voted. The cyclic families have one, the corner of the minor.
	Candidates []Candidate
	// Values are the distinct votes, and Winner is the index of the one with a strict majority, or −1.
	Values []string
	Winner int
	// Rows and Columns span the minor that was cancelled, in the cyclic families.
	Rows, Columns []int
}

// Candidate is a position that voted, and the index of its vote in [Step.Values].
type Candidate struct{ Row, Column, Value int }

// Explain runs the paper's decoder on w and reports what it did, whether or not it found a codeword.
// Its error is that of a malformed word, of too many erasures, or the context's.
func (d *Decoder[E]) Explain(ctx context.Context, w codes.Word[E]) (*Trace, error) {
	w, _, err := d.admit(ctx, w)
	if err != nil {
		return nil, err
	}
	trace := new(Trace)
	if err := d.runner.explain(ctx, w, trace); err != nil && !refused(err) {
		return nil, err
	}
	return trace, nil
}

// tracer is the hook through which a solver fills a Trace. On a nil tracer its methods do nothing.
type tracer[E any] struct {
	*Trace
	field algebra.Field[E]
	text  func(E) string
}

// dickson records the layout of a G-Dickson matrix.
func (t *tracer[E]) dickson(group *algebra.Group, unknown []bool) {
	if t == nil {
		return
	}
	for i := range group.Order() {
		row := make([]int, group.Order())
		for j := range row {
			row[j] = group.Sub(i, j)
		}
		t.Entries = append(t.Entries, row)
		t.Names = append(t.Names, group.Monomial(i))
		t.Known = append(t.Known, !unknown[i])
	}
}

func (t *tracer[E]) pivot(i, j int) {
	if t != nil {
		t.Pivots = append(t.Pivots, Pivot{Row: i, Column: j, After: len(t.Steps)})
	}
}

// vote records the votes cast from the given columns of the diagonal Δ_ω, and which of them won.
func (t *tracer[E]) vote(omega int, columns []int, votes []E, winner int) {
	if t == nil {
		return
	}
	step := Step{Coefficient: omega, Winner: none}
	var distinct []E
	for c, vote := range votes {
		value := slices.IndexFunc(distinct, func(x E) bool { return algebra.Equal(t.field, x, vote) })
		if value < 0 {
			value, distinct = len(distinct), append(distinct, vote)
			step.Values = append(step.Values, t.text(vote))
		}
		if c == winner {
			step.Winner = value
		}
		step.Candidates = append(step.Candidates, Candidate{Row: omega + columns[c], Column: columns[c], Value: value})
	}
	t.Steps = append(t.Steps, step)
}
