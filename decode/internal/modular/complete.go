package modular

import (
	"context"

	"github.com/rankrm/rankrm/decode/internal/completion"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// completionPrimes is the number of primes after which the completion hands over to the vote. They lift a
// message whose numerators and denominators are each as long as the word's entries.
func completionPrimes(wordBits int) int { return 2*expected(wordBits) + 2 }

// shortcut is stage 2 by the completion, for a code that votes and has K = Q. Modulo a prime the error is
// one matrix T of low rank, of which each lane of the Dickson matrix is a permutation. So it completes
// T once, where a solver on lanes would do so N times.
type shortcut struct {
	reducer   *reducer
	completer *completion.Completer
	ranker    modvec.Ranker

	// The error's matrix T and the message's coordinates, until the next call of solve.
	matrix  *modvec.Grid
	message modvec.Grid
}

func newShortcut(s *setup, r *reducer) *shortcut {
	return &shortcut{reducer: r, completer: completion.New(s.Field.Group(), s.Primes.Layout.Sums(), s.monomials), message: modvec.Grid{Level: s.Level}}
}

// solve proposes the message of the reducer's word modulo the code's i-th prime, and returns the rank of
// its error, border included. The error's weight must be at most limit.
func (c *shortcut) solve(ctx context.Context, i, limit int) (rank int, err error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	embedding := c.reducer.Primes.Embedding(i)
	if c.matrix, err = c.reducer.matrix(i, embedding); err != nil {
		return 0, err
	}
	limit += c.reducer.erased
	rank, ok := c.completer.Complete(&c.message, c.matrix, embedding.P, embedding.V, limit)
	switch {
	case rank > limit:
		return rank, solver.ErrTooFar
	case !ok:
		return rank, solver.ErrNotFound
	}
	c.reducer.forgetMatrix()
	return rank, nil
}

// plausible reports whether the latest proposal is within the limit of the word, modulo its prime.
func (c *shortcut) plausible(limit int) bool {
	limit += c.reducer.erased
	return c.ranker.Grid(c.matrix, limit) <= limit
}
