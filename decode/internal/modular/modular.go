package modular

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
	"github.com/rankrm/rankrm/internal/numberfield/split"
	"github.com/rankrm/rankrm/internal/pipeline"
)

const (
	// Witnesses is the number of primes in a row at which a complete method must fail before a word is
	// refused without proof.
	Witnesses = 4
	// hopeless is the number of unlucky primes in a row after which the exact engine takes over.
	hopeless = 64
	// exactTraceDegree is the largest degree at which a word is explained in exact numbers.
	exactTraceDegree = 16
)

// errUnlucky says that a prime divides something that the solver had to invert.
var errUnlucky = errors.New("unlucky prime")

// modular is the engine that solves modulo split primes (modp.go), lifts the message to Q (lift.go),
// and proves it there (prove.go). Nothing that happens modulo a prime is trusted.
type modular struct {
	code      *codes.Code[number]
	field     *numberfield.Field
	exact     engine.Engine[number] // the last resort
	form      simd.Level
	layout    *lanes.Layout
	primes    *primeList
	monomials []int
	// similar is set when the points are the product basis, so that a word's matrix is similar to that
	// of its θ-polynomial on lanes, and package lanes can go from one to the other quickly.
	similar     bool
	messageOnly bool
	// The evaluators of a message, and of a whole θ-polynomial.
	encoder, evaluator func() *evaluator
	sessions           sync.Pool
}

// New returns the modular engine of a code over a number field. The i-th prime that it tries is draw(i),
// or the field's own if draw is nil.
func New(code *codes.Code[number], draw func(ctx context.Context, i int) (*split.Prime, error), messageOnly bool) engine.Engine[number] {
	field := numberfield.Element(code.Field().One()).Field()
	if draw == nil {
		draw = field.Primes().Prime
	}
	form, _ := simd.Chosen() // New has reported a bad choice.
	e := &modular{
		code: code, field: field, exact: engine.NewExact(code), form: form, layout: lanes.NewLayout(field.Group(), field.Degree()), monomials: code.Monomials(),
		similar: code.Family() == codes.ReedMuller && field.Degree() == field.Group().Order(), messageOnly: messageOnly,
	}
	e.primes = &primeList{layout: e.layout, draw: draw, avoid: sync.OnceValue(e.denominators)}
	e.encoder = sync.OnceValue(func() *evaluator { return e.newEvaluator(e.monomials) })
	e.evaluator = sync.OnceValue(func() *evaluator { return e.newEvaluator(slices.Collect(pipeline.Indices(field.Group().Order()))) })
	return e
}

// denominators returns a common denominator of the elements that a solver may ask for.
func (e *modular) denominators() *big.Int {
	den := big.NewInt(1)
	if !e.similar {
		for _, v := range coordinates(coordinates(nil, e.code.Points()), e.code.Field().DualBasis()) {
			den = rational.LCM(den, v.Denominator())
		}
	}
	return den
}

// session is the scratch space in which one goroutine decodes one word after another.
type session struct {
	*modular
	word codes.Word[number]
	modP
	prover
	samples samples
}

func (e *modular) session(w codes.Word[number]) *session {
	s, ok := e.sessions.Get().(*session)
	if !ok {
		s = &session{modular: e, modP: newModP(e), prover: newProver(e)}
	}
	s.word = w
	s.rows = coordinates(s.rows[:0], w.Elements)
	s.fractions.Set(e.form, e.field.Degree(), s.rows)
	s.samples.reset()
	return s
}

func (e *modular) Attempt(ctx context.Context, w codes.Word[number], m solver.Method, limit int) (engine.Result[number], error) {
	s := e.session(w)
	defer e.sessions.Put(s)
	result, err := s.search(ctx, m, limit)
	if errors.Is(err, split.ErrRare) || errors.Is(err, errUnlucky) {
		return e.exact.Attempt(ctx, w, m, limit)
	}
	return result, err
}

// search takes more and more primes, until their messages lift to one that is proved, or the method
// has failed often enough. It ends, because only finitely many primes misbehave for a given word.
func (s *session) search(ctx context.Context, m solver.Method, limit int) (engine.Result[number], error) {
	patience := 1
	if m.Complete(s.code.Family()) {
		patience = Witnesses
	}
	failures, unlucky := 0, 0
	for next := 0; ; {
		first, count := next, s.samples.wanted(s.fractions.Bits())
		var err error
		if s.lot, err = s.primes.values(ctx, s.lot[:0], first, count); err != nil {
			return engine.Result[number]{}, err
		}
		s.fractions.Use(s.lot)
		for ; err == nil && next < first+count; next++ {
			err = s.sample(ctx, s.primes.embedding(next), next-first, m)
		}
		if err == nil {
			result, err := s.liftAndProve(ctx, limit)
			if !errors.Is(err, solver.ErrNotFound) {
				return result, err
			}
			// Either the answer is longer than the primes so far, or the solver has made one up.
			if s.plausible(limit) {
				failures, unlucky = 0, 0
				continue
			}
			s.samples.reset()
		}
		switch {
		case errors.Is(err, errUnlucky):
			if unlucky++; unlucky == hopeless {
				return engine.Result[number]{}, err
			}
		case err == nil || errors.Is(err, solver.ErrNotFound):
			if failures++; failures == 1 && m == solver.Paper && s.refuted(ctx) {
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

func (s *session) liftAndProve(ctx context.Context, limit int) (engine.Result[number], error) {
	message, ok, err := s.samples.lift(s.fractions.Bits())
	if err != nil {
		return engine.Result[number]{}, err
	}
	if !ok {
		return engine.Result[number]{}, solver.ErrNotFound
	}
	return s.prove(ctx, message, limit)
}

func (e *modular) Explain(ctx context.Context, w codes.Word[number], observer solver.Observer) error {
	if e.field.Degree() <= exactTraceDegree {
		return e.exact.Explain(ctx, w, observer)
	}
	s := e.session(w)
	defer e.sessions.Put(s)
	for i := range hopeless {
		var err error
		if s.lot, err = e.primes.values(ctx, s.lot[:0], i, 1); errors.Is(err, split.ErrRare) {
			break
		} else if err != nil {
			return err
		}
		s.fractions.Use(s.lot)
		observer.Start(s.lot[0])
		if err := s.trace(ctx, e.primes.embedding(i), observer); !errors.Is(err, algebra.ErrNotInvertible) {
			return err
		}
	}
	observer.Start(0)
	return e.exact.Explain(ctx, w, observer)
}
