package solver

import (
	"context"

	"github.com/rankrm/rankrm/codes"
)

// Together solves several words of one problem at once, past the radius, if their joined error is a typical one of
// rank up to the limit. The words are as [Solver] requires, and are polynomials if their family votes. It is safe
// for concurrent use if its field is.
type Together[E any] func(ctx context.Context, words []codes.Word[E], layout codes.Layout, limit int) (Shared[E], error)

// Shared is what a [Together] proposes.
type Shared[E any] struct {
	// Messages holds the words' messages, one after another. In the Hamming metric it is nil, and Wrong lists the
	// positions at which any word is wrong.
	Messages []E
	Wrong    []int
	Rank     int
}
