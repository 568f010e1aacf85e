// Package modular is the engine that decodes over a number field modulo split primes, and proves its
// answer over Q. It is exact: nothing that happens modulo a prime is trusted.
//
// A word passes four stages, which are types of their own:
//
//  1. [reducer] takes it modulo a prime p, to lanes.
//  2. [shortcut] or [modSolver] proposes its message modulo p.
//  3. [lifter] combines the proposals of several primes into a message over Q.
//  4. [prover] encodes that message, and proves the rank of the error.
//
// A [worker] has one of each, and loops over the primes.
package modular

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/reedmuller"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/evaluate"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
	"github.com/rankrm/rankrm/internal/numberfield/split"
	"github.com/rankrm/rankrm/internal/pipeline"
	"github.com/rankrm/rankrm/numfield"
)

type number = numfield.Element

// exactTraceDegree is the largest degree at which a word is explained in exact numbers.
const exactTraceDegree = 16

// setup is what is known of the code. It lives as long as the engine, and all workers share it.
type setup struct {
	code      *codes.Code[number]
	monomials []int
	*evaluate.Points
	// votes is set for a code that the vote decodes: a Reed–Muller or monomial one.
	votes bool
	// ProductBasis is set for such a code with K = Q, whose points are the product basis.
	ProductBasis bool
	messageOnly  bool
	// The plans to evaluate a message, and a whole θ-polynomial.
	messagePlan, polyPlan *evaluate.Plan
	// What only some words need, built when first asked for.
	dualBasis   func(context.Context) ([]number, error)
	knownBlocks func() [][2][]int
}

type modular struct {
	*setup
	exact   engine.Engine[number] // the last resort
	workers sync.Pool
}

// New returns the modular engine of a code over a number field. It takes its primes from draw, or from
// the field if that is nil.
func New(code *codes.Code[number], draw lanes.Draw, messageOnly bool) engine.Engine[number] {
	field, _ := inner.Field[*numberfield.Field](code.Field())
	s := &setup{
		code: code, votes: engine.Votes(code), monomials: code.Monomials(), messageOnly: messageOnly,
		Points:       evaluate.NewPoints(field, inner.Slice[numberfield.Element](code.Points()), draw),
		ProductBasis: engine.Votes(code) && field.Degree() == field.Group().Order(),
	}
	s.messagePlan, s.polyPlan = s.Plan(s.monomials), s.Plan(slices.Collect(pipeline.Indices(field.Group().Order())))
	s.dualBasis = pipeline.Once(code.Field().DualBasis)
	s.knownBlocks = sync.OnceValue(func() [][2][]int { return reedmuller.KnownBlocks(field.Group(), s.monomials, code.Radius()) })
	return &modular{setup: s, exact: engine.NewExact(code)}
}

// worker returns an idle worker, for the caller to put back in the pool.
func (e *modular) worker() *worker {
	if w, ok := e.workers.Get().(*worker); ok {
		return w
	}
	return newWorker(e.setup)
}

func (e *modular) Attempt(ctx context.Context, w codes.Word[number], m solver.Method, limit int) (result engine.Result[number], err error) {
	worker := e.worker()
	err = worker.decode(ctx, &result, &w, m, limit)
	if !worker.heavy() { // The storage for a heavy word is not worth keeping.
		e.workers.Put(worker)
	}
	switch {
	case err == nil:
		return result, nil
	case outOfPrimes(err):
		return e.exact.Attempt(ctx, w, m, limit)
	default:
		return engine.Result[number]{}, err
	}
}

func (e *modular) Explain(ctx context.Context, w codes.Word[number], observer solver.Observer) error {
	if e.Field.Degree() > exactTraceDegree {
		worker := e.worker()
		defer e.workers.Put(worker)
		if err := worker.explain(ctx, w, observer); !outOfPrimes(err) {
			return err
		}
		observer.Start(0)
	}
	return e.exact.Explain(ctx, w, observer)
}

// outOfPrimes reports whether a worker gave up because it found no prime that it could use.
func outOfPrimes(err error) bool { return errors.Is(err, split.ErrRare) || unlucky(err) }

// unlucky reports whether a prime divides something that had to be inverted.
func unlucky(err error) bool { return errors.Is(err, algebra.ErrNotInvertible) }
