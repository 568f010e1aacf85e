package modular

import (
	"context"
	"slices"
	"strconv"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/skewring"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
)

// modSolver is stage 2: it runs the solvers on the reducer's lanes.
type modSolver struct {
	*setup
	reducer *reducer
	ring    *lanes.Reducer
	problem solver.Problem[lanes.Element]

	// A Reed–Muller solver holds no elements, and lasts as long as the worker. The others last for
	// one prime, and their elements are those of the ring up to mark.
	solvers [solver.MethodCount]solver.Solver[lanes.Element]
	mark    int

	// The word and the message proposed for it, until the next call of solve.
	image    codes.Word[lanes.Element]
	proposal []lanes.Element
}

func newModSolver(s *setup, r *reducer) *modSolver {
	return &modSolver{setup: s, reducer: r, ring: r.ring, problem: solver.NewProblem(s.code, r.ring.Ring, r.constants)}
}

// prepare builds the dual basis if the reducer's word needs it. A solver could not give up while the field does that.
func (s *modSolver) prepare(ctx context.Context) (err error) {
	if s.votes && (!s.ProductBasis || s.reducer.erased > 0) {
		_, err = s.dualBasis(ctx)
	}
	return err
}

// solve proposes the message of the reducer's word modulo the code's i-th prime.
func (s *modSolver) solve(ctx context.Context, i int, m solver.Method) (found solver.Solution[lanes.Element], err error) {
	if embedding := s.Primes.Embedding(i); s.ring.Prime() != uint64(embedding.P) || s.solvers[m] == nil {
		if !s.votes {
			clear(s.solvers[:])
		}
		s.ring.Use(embedding)
		if err := s.makeSolver(ctx, m); err != nil {
			return found, err
		}
		s.mark = s.ring.Mark()
	}
	s.ring.Release(s.mark)
	if s.image, err = s.reducer.image(i); err != nil {
		return found, err
	}
	// The vote treats a residual as zero if its first lanes are. That can be wrong; the proof over Q
	// catches it.
	s.ring.Probe(s.votes && m.Complete())
	defer s.ring.Probe(false)
	found, err = s.solvers[m].Solve(ctx, s.image, nil)
	s.proposal = found.Message
	return found, err
}

func (s *modSolver) makeSolver(ctx context.Context, m solver.Method) error {
	if s.solvers[m] != nil {
		return nil
	}
	made, err := engine.NewSolver(ctx, s.problem, m)
	if err == nil {
		s.solvers[m] = made
	}
	return err
}

// plausible reports whether the latest proposal is within the limit of the word, modulo its prime.
func (s *modSolver) plausible(limit int) bool {
	ring := s.ring.Ring
	codeword := skewring.Scatter(make([]lanes.Element, ring.Group().Order()), s.monomials, s.proposal)
	if s.image.Form == codes.Vector {
		codeword = codeword.Evaluate(ring, s.problem.Points()...)
	}
	e := engine.Subtract(ring, s.image, codes.Word[lanes.Element]{Elements: codeword})
	if e.Form == codes.Poly {
		if solver.Erased(&e) == 0 {
			return ring.PolyRank(e.Elements, limit) <= limit
		}
		e.Elements = algebra.Poly[lanes.Element](e.Elements).Evaluate(ring, s.problem.Points()...)
	}
	erasures := solver.Erasures(e)
	rows, _ := erasures.Counts()
	kept, err := erasures.Delete(ring, e.Elements, s.problem.Basis)
	return err != nil || ring.Rank(kept, limit+rows) <= limit+rows // An unlucky prime is no witness against it.
}

// refuted reports whether a known block has too large a rank modulo the latest prime. Its entries are
// free of p in their denominators, so the block has at least that rank over L.
func (s *modSolver) refuted(limit int) bool {
	if !s.votes || s.reducer.erased > 0 {
		return false
	}
	return slices.ContainsFunc(s.knownBlocks(), func(b [2][]int) bool {
		return s.ring.DicksonRank(s.image.Elements, b[0], b[1], limit) > limit
	})
}

// explain runs the paper's method modulo the code's i-th prime, and shows each value by its first lane.
func (s *modSolver) explain(ctx context.Context, i int, observer solver.Observer) error {
	clear(s.solvers[:])
	s.ring.Use(s.Primes.Embedding(i))
	observer.Start(s.ring.Prime())
	image, err := s.reducer.image(i)
	if err != nil {
		return err
	}
	text := func(x lanes.Element) string { return strconv.FormatUint(s.ring.First(x), 10) }
	return engine.Trace(ctx, s.problem, image, observer, text)
}
