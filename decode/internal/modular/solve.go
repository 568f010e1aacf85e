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
	"github.com/rankrm/rankrm/internal/memory"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
)

// modSolver is stage 2: it runs the solvers on the reducer's lanes.
type modSolver struct {
	*setup
	reducer *reducer
	ring    *lanes.Reducer
	problem solver.Problem[lanes.Element]

	// A solver that votes keeps no element from word to word, and lasts as long as the worker. The others last for
	// one prime, and their elements are those of the ring up to mark.
	solvers [solver.MethodCount]solver.Solver[lanes.Element]
	mark    int
	room    int // the elements that the latest word may need

	// The word and the message proposed for it, until the next call of solve.
	image    codes.Word[lanes.Element]
	proposal []lanes.Element
}

func newModSolver(s *setup, r *reducer) *modSolver {
	problem := solver.NewProblem(s.code, r.ring.Ring, r.constants)
	problem.OnlyPolys = true
	return &modSolver{setup: s, reducer: r, ring: r.ring, problem: problem}
}

// prepare reserves the memory to solve the reducer's word by a method. It also builds the dual basis if the word needs
// it, since a solver could not give up while the field does that.
func (s *modSolver) prepare(ctx context.Context, m solver.Method, limit int) (held memory.Reservation, err error) {
	if !s.votes {
		return held, nil
	}
	if !s.ProductBasis || s.reducer.erased > 0 {
		if _, err := s.dualBasis(ctx); err != nil {
			return held, err
		}
	}
	s.room = s.elementsFor(m, limit)
	return memory.Solver.Reserve(ctx, "the vote", 8*s.Field.Degree()*s.room)
}

// elementsFor estimates how many elements are alive at once while a method that votes looks for an error of rank t.
func (s *modSolver) elementsFor(m solver.Method, t int) int {
	n, k, erased := s.code.Length(), s.code.Dimension(), s.reducer.erased
	switch m {
	case solver.Paper: // the two factors
		return 2*n*(t+erased) + 4*n
	case solver.Locate: // the echelon forms of the known block and of the equations
		return 2*n*t + 2*k*k + 4*n
	default: // The spares of a dense error have t²/2 terms. Sparse errors have been seen to need a third more.
		return 3*t*(t+erased)/4 + erased*erased/2 + 4*n
	}
}

// solve proposes the message of the reducer's word modulo the code's i-th prime.
func (s *modSolver) solve(ctx context.Context, i int, m solver.Method) (found solver.Solution[lanes.Element], err error) {
	s.fitProblem()
	if s.ring.Prime() != s.reducer.prime(i) || s.solvers[m] == nil {
		if !s.votes {
			clear(s.solvers[:])
		}
		s.reducer.use(i)
		if err := s.makeSolver(ctx, m); err != nil {
			return found, err
		}
		s.mark = s.ring.Mark()
	}
	s.ring.Release(s.mark)
	s.ring.Grow(s.room)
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

// fitProblem asks for solvers with all their tables, from the first word on that needs them.
func (s *modSolver) fitProblem() {
	r := s.reducer
	if s.problem.OnlyPolys && !s.votes && (r.erased > 0 || r.word.Form == codes.Vector && !r.byMatrix) {
		s.problem.OnlyPolys = false
		clear(s.solvers[:])
	}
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
	s.fitProblem()
	clear(s.solvers[:])
	s.reducer.use(i)
	observer.Start(s.ring.Prime())
	image, err := s.reducer.image(i)
	if err != nil {
		return err
	}
	text := func(x lanes.Element) string { return strconv.FormatUint(s.ring.First(x), 10) }
	return engine.Trace(ctx, s.problem, image, observer, text)
}
