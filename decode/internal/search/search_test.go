package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/dense"
	"github.com/rankrm/rankrm/numfield"
)

// The space in doubles is the exact encoder, and its normal matrix is the plain products of its basis.
func TestSpaceIsTheCode(t *testing.T) {
	for _, name := range []string{"Q(sqrt2,sqrt3,sqrt5)", "Q(zeta15)", "Q(zeta16)/Q(i)"} {
		field, err := numfield.Parse(name)
		require.NoError(t, err)
		code, err := codes.NewReedMuller(field, 1)
		require.NoError(t, err)
		s, err := New(code, Options{})
		require.NoError(t, err)
		tables, rng := s.newTables(), rand.New(rand.NewPCG(1, 1))
		space, view := tables.whole, s.newView(codes.Word[numfield.Element]{})
		rows, _ := space.right.Dims()
		assert.LessOrEqual(t, rows, field.Degree(), "the generator's embeddings repeat")

		message := make([]element, code.Dimension())
		for i := range message {
			message[i] = s.field.Random(rng, 8)
		}
		z := dense.Mul(mat.NewDense(len(message), field.Degree(), coordinates(s.field, message, 0)), tables.embedding.values.T()).RawMatrix().Data
		codeword := view.matrix(s.encode(message), 0)
		assert.True(t, mat.EqualApprox(codeword, space.word(z), 1e-9), name)

		normal := dense.NewCholesky(len(z))
		require.NoError(t, space.normal(t.Context(), normal, weights{along(space.left, nil), along(space.right, nil)}))
		back := space.adjoint(codeword)
		normal.Solve(back)
		assert.True(t, floats.EqualApprox(z, back, 1e-8), name)
	}
}

func TestConvergentIsSimplerThanChance(t *testing.T) {
	for _, c := range []struct {
		x, tolerance float64
		num, den     int64 // 0/0 for none
	}{
		{0, 1e-9, 0, 1}, {0.3, 0.4, 0, 1}, {-1.0 / 3, 1e-9, -1, 3}, {0.5, 1e-9, 1, 2}, {113.0/355 + 1e-8, 1e-7, 113, 355},
		{113.0 / 355, 1e-5, 0, 0}, {math.NaN(), 1e-9, 0, 0}, {0.25, math.NaN(), 0, 0},
	} {
		num, den, _ := convergent(c.x, c.tolerance)
		assert.Equal(t, [2]int64{c.num, c.den}, [2]int64{num, den}, c)
	}
}

func TestNothingThatOverflowedIsRounded(t *testing.T) {
	field, err := numfield.Parse("Q(i)")
	require.NoError(t, err)
	code, err := codes.NewReedMuller(field, 0)
	require.NoError(t, err)
	s, err := New(code, Options{})
	require.NoError(t, err)
	for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), 0x1p130} {
		_, ok := fractions(s.field, []float64{1, bad}, 0.1)
		assert.False(t, ok, bad)
		assert.False(t, isTame(mat.NewDense(1, 2, []float64{bad, 1})), bad)
	}
}

// Student's quantile has closed forms with one and two degrees of freedom, and tends to that of the normal distribution.
func TestDeviationsAreStudents(t *testing.T) {
	r := regression{samples: math.MaxInt}
	assert.InEpsilon(t, 2/(math.Pi*risk), r.deviations(1), 1e-3)
	assert.InEpsilon(t, 1/math.Sqrt(risk), r.deviations(2), 1e-3)
	assert.InEpsilon(t, 6, r.deviations(100_000), 1e-3)
	r.samples = 2
	assert.InEpsilon(t, 1/math.Sqrt(risk), r.deviations(math.MaxInt), 1e-3)
}
