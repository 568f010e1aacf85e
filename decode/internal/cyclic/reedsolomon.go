package cyclic

import (
	"context"
	"fmt"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/polyring"
)

// reedSolomon decodes a Reed–Solomon code by the three steps of the package comment. It follows §4.2 of
// the paper, which treats the cyclic case, on any points.
//
// Let M = ∏(X − xⱼ) over the n points, and vⱼ = 1/M′(xⱼ). If Y is the polynomial that takes the word's
// values, then Y/M = Σ uᵢ·X⁻ⁱ⁻¹ with uᵢ = Σ vⱼyⱼxⱼⁱ. Each wrong position adds one geometric sequence,
// which for the point zero is 1, 0, 0, …; no position is ever sought. In the cyclic case M = Xⁿ − 1, u is Y's
// coefficients from the top down, and the matrix of step 2 is the circulant of Proposition 4.4.
type reedSolomon[E any] struct {
	sequences[E]
	points            []E
	powers            *polyring.Vandermonde[E]
	weights, weighted []E // v, and room for vⱼyⱼ
}

// NewReedSolomon returns the solver of a Reed–Solomon code without multipliers, whose message is its
// polynomial.
func NewReedSolomon[E any](ctx context.Context, p solver.Problem[E], m solver.Method) (solver.Solver[E], error) {
	f, points := p.Field, p.Points()
	n, k := len(points), len(p.Monomials)
	s := &reedSolomon[E]{
		sequences: newSequences(f, 0, n, k, m), points: points, powers: polyring.NewVandermonde(f, points, n), weighted: make([]E, n),
	}
	var err error
	s.weights, err = s.powers.Weights(ctx)
	return s, err
}

func (s *reedSolomon[E]) Fork() solver.Solver[E] {
	fork := *s
	fork.sequences, fork.weighted = s.fork(), make([]E, len(s.weighted))
	return &fork
}

func (s *reedSolomon[E]) Solve(ctx context.Context, w codes.Word[E], trace *solver.Tracer[E]) (solver.Solution[E], error) {
	s.field.MulEach(s.weighted, s.weights, w.Elements)
	s.powers.PowerSums(s.u, s.weighted)
	u, gamma := withoutPoints(s.field, s.u, pick(s.points, w.ErasedColumns))

	s.layOut(trace, len(u))
	top, rank, err := s.separate(ctx, u, gamma, trace)
	if err != nil {
		return solver.Solution[E]{}, err
	}
	return solver.Solution[E]{Message: s.powers.Numerator(top), Rank: rank}, nil
}

// withoutPoints multiplies a sequence of power sums by Γ = ∏(1 − xX) over some points, which cancels their
// geometric sequences and spoils one leading term for each. It returns the other terms, and Γ; with no
// points, it returns u and nil.
func withoutPoints[E any](f algebra.Field[E], u, points []E) (rest, gamma []E) {
	if len(points) == 0 {
		return u, nil
	}
	rest, gamma = make([]E, len(u)-len(points)), polyring.Locator(f, points)
	polyring.AddHankel(f, rest, polyring.Reversed(gamma), u)
	return rest, gamma
}

// pick returns the elements at some positions.
func pick[E any](v []E, positions []int) []E {
	picked := make([]E, len(positions))
	for i, j := range positions {
		picked[i] = v[j]
	}
	return picked
}

// layOut tells the trace the shape of the Toeplitz matrix of a sequence of n terms, which it names as the
// coefficients of xⁿ⁻¹, xⁿ⁻², …. Later terms stand above the diagonal. In the cyclic case the sequence repeats,
// and the matrix is the circulant of §4.2.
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
		names, known = append(names, text), append(known, exponent >= len(s.received))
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
		diagonals[n-1+j] = n - j
		if !cyclic {
			diagonals[n-1+j] = name(-j)
		}
	}
	trace.Matrix(entries, names, known)
}

// rootsOfUnity reports whether the n points are the roots of Xⁿ − 1.
func (s *reedSolomon[E]) rootsOfUnity() bool {
	f := s.field
	return !slices.ContainsFunc(s.points, func(x E) bool {
		power, _ := algebra.Pow(f, x, len(s.points)) // Only a negative power can fail.
		return !algebra.Equal(f, power, f.One())
	})
}
