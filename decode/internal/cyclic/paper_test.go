package cyclic

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/testkit/counting"
)

type element = finite.Element

func gf(t *testing.T, p uint64, degree int) *finite.Field {
	t.Helper()
	f, err := finite.GF(p, degree)
	require.NoError(t, err)
	return f
}

func rankOf(t *testing.T, f *finite.Field, m algebra.Matrix[element]) int {
	t.Helper()
	echelon, err := algebra.Eliminate(f, m)
	require.NoError(t, err)
	return echelon.Rank()
}

// independent draws elements that are independent over the base field.
func independent(f *finite.Field, rng *rand.Rand, count int) (v []element) {
	for len(v) < count {
		if v = append(v, f.Random(rng, 0)); f.Rank(v) < len(v) {
			v = v[:len(v)-1]
		}
	}
	return v
}

// dickson returns the Dickson matrix of x ↦ Σ αₛ·Tr(βₛx), which it finds from the map's values.
func dickson(f *finite.Field, alpha, beta []element) algebra.Matrix[element] {
	values := f.Basis()
	for j, x := range values {
		var sum element
		for s := range alpha {
			sum = f.Add(sum, f.Mul(alpha[s], algebra.Trace(f, f.Mul(beta[s], x))))
		}
		values[j] = sum
	}
	return algebra.Interpolate(f, f.DualBasis(), values).Dickson(f)
}

// Proposition 2.15.
func TestDicksonMatrixIsAProductOfMooreMatrices(t *testing.T) {
	f, rng := gf(t, 3, 6), rand.New(rand.NewPCG(1, 2))
	for rank := 1; rank <= f.Degree(); rank++ {
		alpha, beta := independent(f, rng, rank), independent(f, rng, rank)
		require.Equal(t, algebra.Product(f, algebra.Moore(f, beta), algebra.Moore(f, alpha).Transpose()), dickson(f, alpha, beta))
	}
}

// Corollary 2.16. In so small a field, one block in sixteen would be singular by chance.
func TestConsecutiveMinorsAreInvertible(t *testing.T) {
	f, rng := gf(t, 2, 4), rand.New(rand.NewPCG(3, 4))
	for trial := range 60 {
		n, rank := f.Degree(), 1+trial%3
		d := dickson(f, independent(f, rng, rank), independent(f, rng, rank))
		require.Equal(t, rank, rankOf(t, f, d))
		for i := 0; i+rank <= n; i++ {
			for j := 0; j+rank <= n; j++ {
				require.Equal(t, rank, rankOf(t, f, d.Slice(i, i+rank, j, j+rank)))
			}
		}
	}
}

// Proposition 4.4, for every polynomial over GF(5).
func TestCirculantRankIsHammingWeight(t *testing.T) {
	const q, n = 5, 4
	f := gf(t, q, 1)
	points, err := f.Powers(f.FromInt64(2), n)
	require.NoError(t, err)
	code, err := codes.NewReedSolomon(f, points, n)
	require.NoError(t, err)
	for digits := range q * q * q * q {
		p, circulant := make([]element, n), algebra.NewMatrix[element](n, n)
		for e := range p {
			p[e], digits = f.FromInt64(int64(digits%q)), digits/q
			for j := range n {
				circulant.Row((e + j) % n)[j] = p[e]
			}
		}
		values, err := code.Encode(p)
		require.NoError(t, err)
		weight, err := code.Weight(values)
		require.NoError(t, err)
		require.Equal(t, weight, rankOf(t, f, circulant))
		for j := 0; j+weight <= n; j++ {
			require.Equal(t, weight, rankOf(t, f, circulant.Slice(0, n, j, j+weight)))
		}
	}
}

// Theorem 4.2 with ω = 3: there are k minors, and each takes O(t³) operations. The recurrence takes
// O(t² + kt) in all.
func TestMinorsTakeCubicTime(t *testing.T) {
	f, rng := counting.Wrap(gf(t, 2, 41)), rand.New(rand.NewPCG(5, 6))
	for _, size := range [][2]int{{4, 4}, {16, 4}, {4, 16}} {
		k, radius := size[0], size[1]
		code, err := codes.NewGabidulin(f, f.Basis()[:k+2*radius], k)
		require.NoError(t, err)
		e, err := code.RandomError(rng, codes.Channel{Rank: radius})
		require.NoError(t, err)
		// Turning the word into its sequence takes n² products and as many sums.
		transform := 2 * code.Length() * (code.Length() + k)
		for method, most := range map[solver.Method]int{solver.Paper: 3 * k * radius * radius * radius, solver.Quick: 10 * radius * (radius + k)} {
			s, err := NewGabidulin(t.Context(), solver.NewProblem(code, f, func(v []element) []element { return v }), method)
			require.NoError(t, err)
			f.Take()
			found, err := s.Solve(t.Context(), e, nil)
			require.NoError(t, err)
			require.Equal(t, solver.Solution[element]{Message: make([]element, k), Rank: radius}, found)
			require.Less(t, f.Take().Arithmetic, int64(transform+most))
		}
	}
}
