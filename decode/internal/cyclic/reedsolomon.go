package cyclic

import (
	"context"
	"fmt"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding"
)

// reedSolomon decodes a Reed–Solomon code by the steps of sequence.go.
//
// Let M = ∏(X − xⱼ) over the n points, and vⱼ = 1/M′(xⱼ). If Y is the polynomial that takes the word's
// values, then Y/M = Σ uᵢ·X⁻ⁱ⁻¹ with uᵢ = Σ vⱼyⱼxⱼⁱ. Each wrong position adds one geometric sequence,
// which for the point zero is 1, 0, 0, …; no position is ever sought. In the paper's cyclic case
// M = Xⁿ − 1, and u is Y's coefficients from the top down.
type reedSolomon[E any] struct {
	sequences[E]
	points, ones []E
	whole        support[E] // for words without erasures
	// Row j of powers is the first powers of xⱼ, as many as fit a table, and stride holds the next one.
	powers            algebra.Matrix[E]
	stride            []E
	weighted, message []E
}

// support is the tables that depend on the points in use.
type support[E any] struct {
	weights []E // v, which is zero at the other points
	// multiplier is the top k coefficients of M, the leading 1 last, and then k − 1 zeros.
	multiplier []E
}

// NewReedSolomon returns the solver of a Reed–Solomon code.
func NewReedSolomon[E any](ctx context.Context, p solver.Problem[E], m solver.Method) (solver.Solver[E], error) {
	f, points := p.Field, p.Points()
	n, k := len(points), len(p.Monomials)
	s := &reedSolomon[E]{
		sequences: newSequences(f, 0, n, k, m), points: points, ones: slices.Repeat([]E{f.One()}, n),
		weighted: make([]E, n), message: make([]E, k),
	}
	block := min(n, coding.TableEntries/n)
	powers := coding.Powers(f, s.ones, points, block+1)
	s.powers, s.stride = powers.Slice(0, block, 0, n).Transpose(), slices.Clone(powers.Row(block))
	weights, err := coding.ReedSolomonDual(ctx, f, points)
	if err != nil {
		return nil, err
	}
	if s.whole, err = s.newSupport(ctx, weights); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *reedSolomon[E]) newSupport(ctx context.Context, weights []E) (support[E], error) {
	k := len(s.message)
	multiplier := make([]E, 2*k-1)
	multiplier[0] = s.ones[0]
	for j, x := range s.points {
		if err := ctx.Err(); err != nil {
			return support[E]{}, err
		}
		if !s.field.IsZero(weights[j]) {
			s.filter(multiplier[:min(k, j+2)], x)
		}
	}
	slices.Reverse(multiplier[:k])
	return support[E]{weights, multiplier}, nil
}

// erase returns the support of the points that are left.
func (s *reedSolomon[E]) erase(ctx context.Context, erased []int) (support[E], error) {
	if len(erased) == 0 {
		return s.whole, nil
	}
	f, weights, differences := s.field, slices.Clone(s.whole.weights), s.weighted
	for _, l := range erased {
		if err := ctx.Err(); err != nil {
			return support[E]{}, err
		}
		copy(differences, s.points)
		f.AddScaled(differences, algebra.Neg(f, s.points[l]), s.ones)
		f.MulEach(weights, weights, differences)
	}
	return s.newSupport(ctx, weights)
}

func (s *reedSolomon[E]) Solve(ctx context.Context, w codes.Word[E], trace *solver.Tracer[E]) (solver.Solution[E], error) {
	support, err := s.erase(ctx, w.ErasedColumns)
	if err != nil {
		return solver.Solution[E]{}, err
	}
	f, n, k := s.field, len(s.points), len(s.message)
	u := s.u[:n-len(w.ErasedColumns)]
	clear(u)
	f.MulEach(s.weighted, support.weights, w.Elements)
	for start := 0; start < len(u); start += s.powers.Cols {
		if err := ctx.Err(); err != nil {
			return solver.Solution[E]{}, err
		}
		if start > 0 {
			f.MulEach(s.weighted, s.weighted, s.stride)
		}
		part := u[start:min(start+s.powers.Cols, len(u))]
		f.AddRows(part, s.weighted, s.powers.Slice(0, n, 0, len(part)))
	}

	s.layOut(trace, len(u))
	top, rank, err := s.separate(ctx, u, trace)
	if err != nil {
		return solver.Solution[E]{}, err
	}
	// The message is the polynomial part of M times the codeword's series.
	clear(s.message)
	f.AddRows(s.message, top, algebra.Matrix[E]{Rows: k, Cols: k, Stride: 1, Data: support.multiplier})
	return solver.Solution[E]{Message: s.message, Rank: rank}, nil
}

// layOut records the Toeplitz matrix of a sequence of n terms, named as the coefficients of xⁿ⁻¹, xⁿ⁻², ….
// Above the diagonal stand later terms. In the cyclic case they repeat, and the matrix is circulant.
func (s *reedSolomon[E]) layOut(trace *solver.Tracer[E], n int) {
	if trace == nil {
		return
	}
	var names []string
	var known []bool
	name := func(exponent int) int {
		text := fmt.Sprint("x^", exponent)
		if exponent == 0 || exponent == 1 {
			text = []string{"1", "x"}[exponent]
		}
		names, known = append(names, text), append(known, exponent >= len(s.message))
		return len(names) - 1
	}
	// The rows share one list of the diagonals, from the lower left corner.
	diagonals, cyclic := make([]int, 2*n-1), n == len(s.points) && s.rootsOfUnity()
	entries := make([][]int, n)
	for i := range n {
		diagonals[n-1-i] = name(i)
		entries[i] = diagonals[n-1-i : 2*n-1-i : 2*n-1-i]
	}
	for j := 1; j < n; j++ {
		if diagonals[n-1+j] = n - j; !cyclic {
			diagonals[n-1+j] = name(-j)
		}
	}
	trace.Matrix(entries, names, known)
}

// rootsOfUnity reports whether the n points are the roots of Xⁿ − 1.
func (s *reedSolomon[E]) rootsOfUnity() bool {
	f, power, square := s.field, slices.Clone(s.ones), slices.Clone(s.points)
	for e := len(s.points); e > 0; e /= 2 {
		if e%2 == 1 {
			f.MulEach(power, power, square)
		}
		f.MulEach(square, square, square)
	}
	return !slices.ContainsFunc(power, func(x E) bool { return !algebra.Equal(f, x, s.ones[0]) })
}
