package modular

import (
	"context"
	"errors"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/memory"
)

const (
	// Witnesses is the number of primes in a row at which a complete method must fail before a word is
	// refused without proof.
	Witnesses = 4
	// maxUnluckyPrimes is the number of unlucky primes in a row after which the exact engine takes over.
	maxUnluckyPrimes = 64
	// memoryPerByte is about how many copies of a long word are alive while it is proved.
	memoryPerByte = 6
	// heavyBytes is the size of a word whose storage is not worth keeping for the next.
	heavyBytes = 1 << 24
)

// worker decodes one word after another, on one goroutine at a time. Its stages keep their storage
// from word to word.
type worker struct {
	*setup
	reducer    *reducer
	solver     *modSolver
	shortcut   *shortcut // nil if it does not serve the code
	completing bool      // whether the proposals are the completion's
	lifter     lifter
	prover     *prover
}

func newWorker(s *setup) *worker {
	r := newReducer(s)
	w := &worker{setup: s, reducer: r, solver: newModSolver(s, r), lifter: lifter{word: &r.received}, prover: newProver(s)}
	if s.ProductBasis {
		w.shortcut = newShortcut(s, r)
	}
	return w
}

// heavy reports whether the latest word, or the lanes that it took, are too large to keep storage for.
func (w *worker) heavy() bool {
	return w.reducer.bytes() >= heavyBytes || w.reducer.ring.Bytes() >= 4*heavyBytes
}

// decode finds a codeword by a method, after a bounded try of the completion where that serves. The result
// means nothing if there is an error.
func (w *worker) decode(ctx context.Context, result *engine.Result[number], word *codes.Word[number], m solver.Method, limit int) error {
	w.reducer.setWord(word, true)
	held, err := memory.Word.Reserve(ctx, "the word", memoryPerByte*w.reducer.bytes())
	if err != nil {
		return err
	}
	defer held.Release()
	w.completing = m == solver.Quick && w.shortcut != nil
	if w.completing {
		err = w.search(ctx, result, m, limit)
		if err == nil || errors.Is(err, solver.ErrTooFar) || ctx.Err() != nil {
			return err
		}
		*result, w.completing = engine.Result[number]{}, false
	}
	forSolver, err := w.solver.prepare(ctx, m, limit)
	if err != nil {
		return err
	}
	defer forSolver.Release()
	return w.search(ctx, result, m, limit)
}

// search takes more and more primes, until their messages lift to one that is proved, or the method
// has failed often enough.
//
// A solver on lanes follows, at all primes but finitely many, the steps that it would take in L. Its proposals
// are then the images of one message, which is plausible only if it is right, so the search ends. The completion
// has no such twin in L: it can propose, at every prime, a plausible matrix that is the image of nothing. So it
// gets a fixed number of primes, whatever it finds.
func (w *worker) search(ctx context.Context, result *engine.Result[number], m solver.Method, limit int) error {
	w.lifter.reset()
	failures, unluckyPrimes := 0, 0
	for next := 0; ; {
		if w.completing && next >= completionPrimes(w.reducer.bits()) {
			return solver.ErrNotFound
		}
		end := next + w.lifter.wanted(w.reducer.bits())
		err := w.reducer.setPrimes(ctx, next, end)
		for ; err == nil && next < end; next++ {
			err = w.sample(ctx, next, m, limit)
		}
		if err == nil {
			err = w.liftAndProve(ctx, result, limit)
			if !errors.Is(err, solver.ErrNotFound) {
				result.Route.Completed, result.Route.Primes = w.completing, next
				return err
			}
			// Either the answer is longer than the primes so far, or the solver's proposal is false.
			bits := w.reducer.bits()
			if w.lifter.underWay(bits) || w.completing && w.lifter.nearlyThere(bits) || w.plausible(limit) {
				failures, unluckyPrimes = 0, 0
				continue
			}
			w.lifter.reset()
		}
		switch {
		case unlucky(err):
			unluckyPrimes++
			if unluckyPrimes == maxUnluckyPrimes {
				return err
			}
		case errors.Is(err, solver.ErrNotFound) && !w.completing:
			failures++
			if failures == 1 && m.Complete() && w.solver.refuted(limit) {
				return solver.ErrTooFar
			}
			if failures == Witnesses || !m.Complete() {
				return solver.ErrNotFound
			}
		default:
			return err
		}
	}
}

// sample reduces and solves the word modulo the i-th prime, and gives the message to the lifter.
func (w *worker) sample(ctx context.Context, i int, m solver.Method, limit int) error {
	if w.completing {
		rank, err := w.shortcut.solve(ctx, i, limit)
		if err == nil {
			w.lifter.add(w.reducer.prime(i), path{rank: rank}, &w.shortcut.message)
		}
		return err
	}
	found, err := w.solver.solve(ctx, i, m)
	if errors.Is(err, solver.ErrTooFar) && !w.votes {
		return solver.ErrNotFound
	} else if err != nil {
		return err
	}
	ring := w.reducer.ring
	ring.Out(&ring.Grid, found.Message)
	w.lifter.add(ring.Prime(), path{found.Rank, found.Pivots}, &ring.Grid)
	return nil
}

// plausible reports whether the latest proposal is within the limit of the word, modulo its prime.
func (w *worker) plausible(limit int) bool {
	if w.completing {
		return w.shortcut.plausible(limit)
	}
	return w.solver.plausible(limit)
}

func (w *worker) liftAndProve(ctx context.Context, result *engine.Result[number], limit int) error {
	message, ok, err := w.lifter.lift(w.reducer.bits())
	if err != nil {
		return err
	}
	if !ok {
		return solver.ErrNotFound
	}
	return w.prover.prove(ctx, result, &w.reducer.received, message, limit)
}

// explain runs the paper's method modulo the first prime that is not unlucky.
func (w *worker) explain(ctx context.Context, word codes.Word[number], observer solver.Observer) (err error) {
	w.reducer.setWord(&word, false)
	held, err := w.solver.prepare(ctx, solver.Paper, (w.code.Distance()-1-w.reducer.erased)/2)
	if err != nil {
		return err
	}
	defer held.Release()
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
