package cyclic

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/collect"
	"github.com/rankrm/rankrm/internal/coding/erasure"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// gabidulin decodes a Gabidulin code by the three steps of the package comment. It follows §4.1 of the
// paper, over any cyclic extension (Remark 4.3), and adds shorter codes and erasures.
//
// With h the dual vector of the n points g, a word y stands for the θ-polynomial Y: x ↦ Σ yⱼ·Tr(hⱼx),
// whose coefficients from the top down are uᵢ = Σ yⱼ·σⁱ⁺¹(hⱼ), for σ = θ⁻¹. The points themselves give
// P, of degree N − n, which maps L onto their span. The codeword of a message C gives C ∘ P, and an
// error keeps its rank. At full length P is the identity, and this is the paper's setting.
type gabidulin[E any] struct {
	sequences[E]
	shifted   []E // scratch
	points, h []E
	basis     []E
	whole     frame[E] // for words without erased columns
	message   []E
}

// frame is the tables that depend on which points are in use, and so on a word's erased columns.
type frame[E any] struct {
	length int
	// Row i of transform is −σⁱ⁺¹(h).
	transform *skewring.Orbit[E]
	// If P's coefficients from the top are p₀, p₁, …, then row a of divisor is θᵃ(1/p₀, −p₁/p₀, −p₂/p₀, …).
	// It is nil at full length.
	divisor *skewring.Orbit[E]
}

// NewGabidulin returns the solver of a Gabidulin code.
func NewGabidulin[E any](ctx context.Context, p solver.Problem[E], m solver.Method) (solver.Solver[E], error) {
	field, ok := p.Field.(reconstructor[E])
	if ok && m == solver.Quick && field.Reconstruction() != nil {
		return newReconstruction(p, field.Reconstruction()), nil
	}
	s, err := newGabidulin(ctx, p, m)
	if err != nil {
		return nil, err
	}
	return s, nil
}

func newGabidulin[E any](ctx context.Context, p solver.Problem[E], m solver.Method) (*gabidulin[E], error) {
	f, k := p.Field, len(p.Monomials)
	if p.OnlyPolys {
		n := f.Group().Order()
		return &gabidulin[E]{sequences: newSequences(f, skewring.Theta(f.Group()), n, k, m), whole: frame[E]{length: n}, message: make([]E, k)}, nil
	}
	points := p.Points()
	s := &gabidulin[E]{points: points, shifted: make([]E, len(points)), basis: p.Basis(), message: make([]E, k)}
	s.sequences = newSequences(f, skewring.Theta(f.Group()), len(points), k, m)
	var err error
	s.h, err = skewring.GabidulinDual(ctx, f, points)
	if err != nil {
		return nil, err
	}
	s.whole, err = s.newFrame(s.h, len(points))
	if err != nil {
		return nil, err
	}
	return s, nil
}

func (s *gabidulin[E]) Fork() solver.Solver[E] { return s.fork() }

func (s *gabidulin[E]) fork() *gabidulin[E] {
	fork := *s
	fork.sequences, fork.shifted, fork.message = s.sequences.fork(), make([]E, len(s.shifted)), make([]E, len(s.message))
	return &fork
}

// newFrame returns the tables for n points with the dual vector h, which is zero at the other points.
func (s *gabidulin[E]) newFrame(h []E, n int) (frame[E], error) {
	f, k := s.field, len(s.message)
	first := make([]E, len(h))
	f.ApplyEach(first, s.sigma, h)
	f.Scale(first, s.minusOne, first)
	if n == f.Group().Order() {
		return frame[E]{length: n, transform: skewring.NewOrbit(f, first, s.sigma, n)}, nil
	}

	// P's sequence is zero before term n − 1.
	transform, p := skewring.NewOrbit(f, first, s.sigma, n+k-1), make([]E, k)
	transform.SubDots(p, s.points, n-1)
	inverse, err := f.Inv(p[0])
	if err != nil {
		return frame[E]{}, err
	}
	f.Scale(p, algebra.Neg(f, inverse), p)
	p[0] = inverse
	return frame[E]{n, transform, skewring.NewOrbit(f, p, s.theta, k)}, nil
}

func (s *gabidulin[E]) Solve(ctx context.Context, w codes.Word[E], trace *solver.Tracer[E]) (solver.Solution[E], error) {
	frame, err := s.eraseColumns(ctx, solver.Erasures(w))
	if err != nil {
		return solver.Solution[E]{}, err
	}
	u, gamma, err := s.sequence(ctx, w, frame)
	if err != nil {
		return solver.Solution[E]{}, err
	}
	s.layOut(trace, len(u)-len(s.message))
	top, rank, err := s.separate(ctx, u, gamma, trace)
	if err != nil {
		return solver.Solution[E]{}, err
	}
	s.divide(top, frame.divisor)
	return solver.Solution[E]{Message: s.message, Rank: rank}, nil
}

// sequence is step 1. It returns the terms that the erased rows leave, in scratch space, and the Γ of eraseRows.
func (s *gabidulin[E]) sequence(ctx context.Context, w codes.Word[E], frame frame[E]) (u, gamma []E, err error) {
	u = s.u[:frame.length]
	if w.Form == codes.Poly {
		copy(u, w.Elements)
		slices.Reverse(u)
	} else {
		clear(u)
		frame.transform.SubDots(u, w.Elements, 0)
	}
	rows := solver.Erasures(w).RowElements(func() []E { return s.basis })
	gamma, err = s.eraseRows(ctx, u, rows)
	return u[len(rows):], gamma, err
}

// eraseColumns returns the frame of the points that are left. For each erased column, it replaces h with
// the (1 − cσ)(h) that is orthogonal to that column. That is the dual vector of the code punctured there.
func (s *gabidulin[E]) eraseColumns(ctx context.Context, erasures erasure.Marks[E]) (frame[E], error) {
	_, count := erasures.Counts()
	if count == 0 {
		return s.whole, nil
	}
	h, collector := slices.Clone(s.h), collect.New(s.field)
	for _, j := range erasures.Columns {
		if _, err := s.annihilate(ctx, h, h[j]); err != nil {
			return frame[E]{}, err
		}
		collector.Keep(h)
	}
	for _, v := range erasures.ColumnDirections {
		if _, err := s.annihilate(ctx, h, s.field.Dot(v, h)); err != nil {
			return frame[E]{}, err
		}
		collector.Keep(h)
	}
	return s.newFrame(h, len(h)-count)
}

// eraseRows composes the word on the left with Γ, the polynomial in σ that starts with 1 and kills the
// elements that the erased rows stand for, which it overwrites. That spoils one leading term of u for
// each row. It returns Γ, or nil if no row is erased.
func (s *gabidulin[E]) eraseRows(ctx context.Context, u, rows []E) ([]E, error) {
	if len(rows) == 0 {
		return nil, nil
	}
	gamma, collector := make([]E, len(rows)+1), collect.New(s.field)
	gamma[0] = s.field.One()
	for r := range rows {
		c, err := s.annihilate(ctx, rows[r+1:], rows[r])
		if err != nil {
			return nil, err
		}
		s.filter(u[r:], c)
		s.filter(gamma[:r+2], c)
		collector.Keep(u, gamma, rows[r+1:])
	}
	return gamma, nil
}

// filter replaces each term vᵢ but the first with vᵢ − c·σ(vᵢ₋₁). On the coefficients of a polynomial
// in σ, that is composing on the left with 1 − cσ.
func (s *gabidulin[E]) filter(v []E, c E) {
	shifted := s.shifted[:len(v)-1]
	s.field.ApplyEach(shifted, s.sigma, v[:len(shifted)])
	s.field.AddScaled(v[1:], algebra.Neg(s.field, c), shifted)
}

// annihilate applies to each element of v the map 1 − cσ that kills x, and returns c.
func (s *gabidulin[E]) annihilate(ctx context.Context, v []E, x E) (c E, err error) {
	f, conjugates := s.field, s.shifted[:len(v)]
	inverse, err := f.Inv(f.Apply(s.sigma, x))
	if err != nil {
		return c, err
	}
	c = f.Mul(x, inverse)
	f.ApplyEach(conjugates, s.sigma, v)
	f.AddScaled(v, algebra.Neg(f, c), conjugates)
	return c, ctx.Err()
}

// divide sets the message to C, given the top k coefficients of C ∘ P, which it overwrites. It does not
// check that the division is exact: if it is not, the engine finds the codeword too far from the word.
func (s *gabidulin[E]) divide(top []E, divisor *skewring.Orbit[E]) {
	if divisor == nil {
		copy(s.message, top)
		slices.Reverse(s.message)
		return
	}
	collector := collect.New(s.field)
	for a, row := range divisor.Rows(len(top)-1, len(top), -1) {
		b := len(top) - 1 - a
		s.message[a] = s.field.Mul(top[b], row[0])
		s.field.AddScaled(top[b+1:], top[b], row[1:a+1])
		collector.Keep(top[b+1:], s.message[a:])
	}
}

// layOut tells the trace the shape of the error's Dickson matrix, in which the given number of top
// coefficients are known.
func (s *gabidulin[E]) layOut(trace *solver.Tracer[E], known int) {
	if trace == nil {
		return
	}
	group := s.field.Group()
	unknown := make([]bool, group.Order())
	for g := range group.Order() - known {
		unknown[g] = true
	}
	trace.Dickson(group, unknown)
}
