package decode

import (
	"context"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// Trace records how the paper's decoder treated one word.
type Trace struct {
	// Entries is the error's Dickson matrix, or its counterpart for a Reed–Solomon code. Entries[i][j]
	// is the index of the coefficient that stands there, up to conjugation.
	Entries [][]int
	// Names has the monomial of each coefficient, and Known tells whether the word shows it directly,
	// as it does outside the code's monomials.
	Names []string
	Known []bool
	// Pivots and Steps are in the order in which they were found. They stop where the decoder gave up.
	Pivots []Pivot
	Steps  []Step
	// ErasurePivots are those that the vote puts in before it starts, one for each erasure of a
	// Reed–Muller word. Each has a Row and the Column −1, or a Column and the Row −1.
	ErasurePivots []Pivot
	// Modulus is zero if the values are exact. Otherwise the decoder ran modulo this prime, and each
	// value is shown by its image under one embedding.
	Modulus uint64
	// Voted is set if the decoder was the majority vote, and not one minor at a time. Transposed is set if it ran
	// on the transposed word, as it does for the dual of a monomial code.
	Voted, Transposed bool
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
	_, err := d.admit(ctx, &w)
	if err != nil {
		return nil, err
	}
	trace := new(Trace)
	if err := d.runner.Explain(ctx, w, recorder{trace}); err != nil && !solver.Refused(err) {
		return nil, err
	}
	family := engine.FamilyOf[E](d.code.Family())
	trace.Voted, trace.Transposed = family.Votes, family.Transposed
	return trace, nil
}

// recorder is the observer that fills a Trace.
type recorder struct{ *Trace }

func (r recorder) Start(modulus uint64) { *r.Trace = Trace{Modulus: modulus} }

func (r recorder) Matrix(entries [][]int, names []string, known []bool) {
	r.Entries, r.Names, r.Known = entries, names, known
}

func (r recorder) Pivot(row, column int) {
	if row == solver.None || column == solver.None {
		r.ErasurePivots = append(r.ErasurePivots, Pivot{Row: row, Column: column})
		return
	}
	r.Pivots = append(r.Pivots, Pivot{Row: row, Column: column, After: len(r.Steps)})
}

func (r recorder) Vote(omega int, columns, choices []int, values []string, winner int) {
	step := Step{Coefficient: omega, Values: values, Winner: winner}
	for c, j := range columns {
		step.Candidates = append(step.Candidates, Candidate{Row: omega + j, Column: j, Value: choices[c]})
	}
	r.Steps = append(r.Steps, step)
}

func (r recorder) Minor(size int) {
	step := &r.Steps[len(r.Steps)-1]
	for c := range size {
		step.Rows, step.Columns = append(step.Rows, step.Candidates[0].Row+c), append(step.Columns, c)
	}
}
