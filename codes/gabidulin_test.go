package codes_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/numfield"
)

func finiteField(t *testing.T, short string) *finite.Field {
	t.Helper()
	f, err := finite.Parse(short)
	require.NoError(t, err)
	return f
}

func packedElements(t *testing.T, f *finite.Field, packed ...uint64) []finite.Element {
	t.Helper()
	v := make([]finite.Element, len(packed))
	for i, n := range packed {
		var err error
		v[i], err = f.FromPackedUint64(n)
		require.NoError(t, err)
	}
	return v
}

// requireParityCheck checks that the parity-check matrix has full rank, and the code as its kernel.
func requireParityCheck[E any](t *testing.T, code *codes.Code[E]) {
	t.Helper()
	f, h, n, k := code.Field(), code.ParityCheck(), code.Length(), code.Dimension()
	require.Equal(t, []int{n - k, n, n - k + 1}, []int{h.Rows, h.Cols, code.Distance()})
	for m, rank := range map[*algebra.Matrix[E]]int{&h: n - k, new(code.Generator()): k} {
		echelon, err := algebra.Eliminate(f, *m)
		require.NoError(t, err)
		require.Equal(t, rank, echelon.Rank())
	}
	for _, x := range algebra.Product(f, h, code.Generator().Transpose()).Data {
		require.True(t, f.IsZero(x))
	}
}

func checkGabidulin[E any](t *testing.T, f algebra.Extension[E]) {
	t.Helper()
	rng, m := rand.New(rand.NewPCG(1, 2)), f.Group().Order()
	for n := 1; n <= m; n++ {
		for k := 1; k <= n; k++ {
			code, err := codes.NewGabidulin(f, f.DualBasis()[m-n:], k)
			require.NoError(t, err)
			requireParityCheck(t, code)

			message, err := code.RandomMessage(rng, 4)
			require.NoError(t, err)
			word, err := code.Encode(message)
			require.NoError(t, err)
			want := slices.Concat(message, make([]E, m-k))
			same := func(a, b E) bool { return algebra.Equal(f, a, b) }
			require.True(t, slices.EqualFunc(algebra.Poly[E](want).Evaluate(f, code.Points()...), word.Elements, same))
			if n == m {
				word, err = code.Convert(word, codes.Poly)
				require.NoError(t, err)
				require.True(t, slices.EqualFunc(want, word.Elements, same))
			}
		}
	}
}

func TestGabidulin(t *testing.T) {
	for _, short := range []string{"GF(5)", "GF(2^7)", "GF(3^5)", "GF(2^18)/GF(8)"} {
		t.Run(short, func(t *testing.T) { checkGabidulin(t, finiteField(t, short)) })
	}
	cyclic, err := numfield.Abelian(5)
	require.NoError(t, err)
	checkGabidulin(t, cyclic)
}

func TestGabidulinHasItsDistance(t *testing.T) {
	f := finiteField(t, "GF(32)")
	code, err := codes.NewGabidulin(f, f.Basis()[:4], 2)
	require.NoError(t, err)
	least := code.Length()
	for message := uint64(1); message < 32*32; message++ {
		word, err := code.Encode(packedElements(t, f, message%32, message/32))
		require.NoError(t, err)
		least = min(least, f.Rank(word.Elements))
	}
	require.Equal(t, 3, least)
}

func TestGabidulinRefuses(t *testing.T) {
	f := finiteField(t, "GF(2^6)")
	for _, c := range []struct {
		points  []finite.Element
		k       int
		message string
	}{
		{nil, 1, "no points"},
		{f.Basis(), 0, "dimension 0 is outside 1…6"},
		{f.Basis()[:3], 4, "dimension 4 is outside 1…3"},
		{append(f.Basis(), f.One()), 2, "length 7 is more than 6"},
		{packedElements(t, f, 1, 2, 3, 8), 2, "dependent"},
		{packedElements(t, f, 0), 1, "dependent"},
		{finiteField(t, "GF(2^6)").Basis(), 2, "another field"},
	} {
		_, err := codes.NewGabidulin(f, c.points, c.k)
		require.ErrorContains(t, err, c.message, fmt.Sprint(c.points))
	}
	f, err := finite.New(2, f.Polynomials(), []map[string]string{{"a": "a^4"}, {"a": "a^8"}})
	require.NoError(t, err)
	_, err = codes.NewGabidulin(f, f.Basis(), 2)
	require.ErrorContains(t, err, "one generator θ, this one has 2")
}
