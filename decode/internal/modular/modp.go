package modular

import (
	"context"
	"errors"
	"strconv"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/coding"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
)

// reducer takes numbers to the lanes of one prime at a time.
type reducer struct {
	*lanes.Ring
	owner *modular
	prime [1]uint64
	grid  modvec.Grid
	input modvec.Fractions
}

func newReducer(e *modular) *reducer {
	return &reducer{Ring: lanes.NewRing(e.form, e.layout), owner: e, grid: modvec.Grid{Level: e.form}}
}

func (r *reducer) use(embedding *lanes.Embedding) {
	r.Use(embedding)
	r.prime[0] = uint64(embedding.P)
}

// reduce returns the images of some of the code's own elements, whose denominators the primes avoid.
func (r *reducer) reduce(v []number) []lanes.Element {
	images := make([]lanes.Element, len(v))
	if len(v) > 0 {
		r.input.Set(r.owner.form, r.owner.field.Degree(), coordinates(nil, v))
		r.input.Use(r.prime[:])
		r.input.Load(&r.grid, 0)
		r.In(images, &r.grid)
	}
	return images
}

// modP is the part of a session that solves its word modulo one prime after another.
type modP struct {
	rows      []rational.Vector // the word's elements
	fractions modvec.Fractions  // the same
	lot       []uint64          // the primes by which they are being reduced

	ring    *reducer
	problem solver.Problem[lanes.Element]
	solvers [solver.MethodCount]solver.Solver[lanes.Element]
	mark    int // the solvers' own elements end here

	// The word and the message proposed for it, modulo the latest prime.
	image    codes.Word[lanes.Element]
	proposal []lanes.Element
	elements []lanes.Element
}

func newModP(e *modular) modP {
	ring := newReducer(e)
	return modP{ring: ring, problem: solver.NewProblem(e.code, ring.Ring, ring.reduce), elements: make([]lanes.Element, e.code.Length())}
}

// sample solves the word modulo the i-th prime of the lot, and keeps the message's coordinates.
func (s *session) sample(ctx context.Context, embedding *lanes.Embedding, i int, m solver.Method) error {
	found, err := s.solveModP(ctx, embedding, i, m)
	switch {
	case errors.Is(err, algebra.ErrNotInvertible):
		return errUnlucky
	case errors.Is(err, solver.ErrTooFar) && s.code.Family() != codes.ReedMuller:
		return solver.ErrNotFound
	case err != nil:
		return err
	}
	s.proposal = found.Message
	s.ring.Out(&s.ring.grid, found.Message)
	s.samples.add(uint64(embedding.P), path{found.Rank, found.Pivots}, &s.ring.grid)
	return nil
}

func (s *session) solveModP(ctx context.Context, embedding *lanes.Embedding, i int, m solver.Method) (solver.Solution[lanes.Element], error) {
	reedMuller := s.code.Family() == codes.ReedMuller
	if s.ring.prime[0] != uint64(embedding.P) || s.solvers[m] == nil {
		// Only the Reed–Muller solvers hold no elements, and so outlive a prime.
		if !reedMuller {
			clear(s.solvers[:])
		}
		s.ring.use(embedding)
		if err := s.makeSolver(ctx, m); err != nil {
			return solver.Solution[lanes.Element]{}, err
		}
		s.mark = s.ring.Mark()
	}
	s.ring.Release(s.mark)
	if err := s.load(i); err != nil {
		return solver.Solution[lanes.Element]{}, err
	}
	// Most residuals in a vote are zero, and a few lanes tell.
	s.ring.Probe(reedMuller && m == solver.Paper)
	defer s.ring.Probe(false)
	return s.solvers[m].Solve(ctx, s.image, nil)
}

func (s *session) makeSolver(ctx context.Context, m solver.Method) error {
	if s.solvers[m] != nil {
		return nil
	}
	made, err := engine.NewSolver(ctx, s.problem, m)
	if err == nil {
		s.solvers[m] = made
	}
	return err
}

// load sets the image of the word. That of a Reed–Muller word is always its θ-polynomial.
func (s *session) load(i int) error {
	if !s.fractions.Load(&s.ring.grid, i) {
		return algebra.ErrNotInvertible
	}
	s.image = engine.WithElements(s.word, s.elements)
	if s.word.Form == codes.Vector && s.similar {
		s.ring.Interpolate(s.elements, &s.ring.grid)
		s.image.Form = codes.Poly
		return nil
	}
	s.ring.In(s.elements, &s.ring.grid)
	if s.word.Form == codes.Vector && s.code.Family() == codes.ReedMuller {
		copy(s.elements, algebra.Interpolate(s.ring.Ring, s.problem.DualBasis(), s.elements))
		s.image.Form = codes.Poly
	}
	return nil
}

// plausible reports whether the latest proposal is within the limit of the word, modulo its prime.
func (s *session) plausible(limit int) bool {
	ring := s.ring
	codeword := engine.Scatter(make([]lanes.Element, ring.Group().Order()), s.monomials, s.proposal)
	if s.image.Form == codes.Poly {
		e := engine.Subtract(ring.Ring, s.image, codes.Word[lanes.Element]{Elements: codeword})
		return ring.PolyRank(e.Elements, limit) <= limit
	}
	e := engine.Subtract(ring.Ring, s.image, codes.Word[lanes.Element]{Elements: codeword.Evaluate(ring.Ring, s.problem.Points()...)})
	kept, rows := coding.DeleteErased(e.Elements, e.ErasedColumns, e.ErasedRows, s.problem.Basis)
	return ring.Rank(kept, limit+rows) <= limit+rows
}

// refuted reports whether a known block has too large a rank modulo the latest prime. Its entries are
// free of p in their denominators, so the block has at least that rank over L.
func (s *session) refuted(ctx context.Context) bool {
	if s.code.Family() != codes.ReedMuller || s.makeSolver(ctx, solver.Refute) != nil {
		return false
	}
	_, err := s.solvers[solver.Refute].Solve(ctx, s.image, nil)
	return errors.Is(err, solver.ErrTooFar)
}

// trace runs the paper's method modulo the one prime of the lot.
func (s *session) trace(ctx context.Context, embedding *lanes.Embedding, observer solver.Observer) error {
	clear(s.solvers[:])
	s.ring.use(embedding)
	if err := s.load(0); err != nil {
		return err
	}
	text := func(x lanes.Element) string { return strconv.FormatUint(s.ring.First(x), 10) }
	return engine.Trace(ctx, s.problem, s.image, observer, text)
}
