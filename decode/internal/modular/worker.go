package modular

import (
	"context"
	"errors"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

const (
	// Witnesses is the number of primes in a row at which a complete method must fail before a word is
	// refused without proof.
	Witnesses = 4
	// maxUnluckyPrimes is the number of unlucky primes in a row after which the exact engine takes over.
	maxUnluckyPrimes = 64
)

// worker decodes one word after another, on one goroutine at a time. Its stages keep their storage
// from word to word.
type worker struct {
	*setup
	reducer *reducer
	solver  *modSolver
	lifter  lifter
	prover  *prover
}

func newWorker(s *setup) *worker {
	r := newReducer(s)
	return &worker{setup: s, reducer: r, solver: newModSolver(s, r), lifter: lifter{word: &r.fractions}, prover: newProver(s)}
}

// search takes more and more primes, until their messages lift to one that is proved, or the method
// has failed often enough. It ends, because only finitely many primes misbehave for a given word.
func (w *worker) search(ctx context.Context, word codes.Word[number], m solver.Method, limit int) (engine.Result[number], error) {
	w.reducer.setWord(word)
	w.lifter.reset()
	patience := 1
	if m.Complete(w.code.Family()) {
		patience = Witnesses
	}
	failures, unluckyPrimes := 0, 0
	for next := 0; ; {
		end := next + w.lifter.wanted(w.reducer.wordBits())
		err := w.reducer.setPrimes(ctx, next, end)
		for ; err == nil && next < end; next++ {
			err = w.sample(ctx, next, m)
		}
		if err == nil {
			result, err := w.liftAndProve(ctx, word, limit)
			if !errors.Is(err, solver.ErrNotFound) {
				return result, err
			}
			// Either the answer is longer than the primes so far, or the solver's proposal is false.
			if w.solver.plausible(limit) {
				failures, unluckyPrimes = 0, 0
				continue
			}
			w.lifter.reset()
		}
		switch {
		case unlucky(err):
			if unluckyPrimes++; unluckyPrimes == maxUnluckyPrimes {
				return engine.Result[number]{}, err
			}
		case err == nil || errors.Is(err, solver.ErrNotFound):
			if failures++; failures == 1 && m == solver.Paper && w.solver.refuted(ctx) {
				return engine.Result[number]{}, solver.ErrTooFar
			}
			if failures == patience {
				return engine.Result[number]{}, solver.ErrNotFound
			}
		default:
			return engine.Result[number]{}, err
		}
	}
}

// sample reduces and solves the word modulo the i-th prime, and gives the message to the lifter.
func (w *worker) sample(ctx context.Context, i int, m solver.Method) error {
	found, err := w.solver.solve(ctx, i, m)
	if errors.Is(err, solver.ErrTooFar) && w.code.Family() != codes.ReedMuller {
		return solver.ErrNotFound
	} else if err != nil {
		return err
	}
	ring := w.reducer.ring
	ring.Out(&ring.Grid, found.Message)
	w.lifter.add(ring.Prime(), path{found.Rank, found.Pivots}, &ring.Grid)
	return nil
}

func (w *worker) liftAndProve(ctx context.Context, word codes.Word[number], limit int) (engine.Result[number], error) {
	message, ok, err := w.lifter.lift(w.reducer.wordBits())
	if err != nil {
		return engine.Result[number]{}, err
	}
	if !ok {
		return engine.Result[number]{}, solver.ErrNotFound
	}
	return w.prover.prove(ctx, word, message, limit)
}

// explain runs the paper's method modulo the first prime that is not unlucky.
func (w *worker) explain(ctx context.Context, word codes.Word[number], observer solver.Observer) (err error) {
	w.reducer.setWord(word)
	for i := range maxUnluckyPrimes {
		if err = w.reducer.setPrimes(ctx, i, i+1); err == nil {
			err = w.solver.explain(ctx, i, observer)
		}
		if !unlucky(err) {
			break
		}
	}
	return err
}
