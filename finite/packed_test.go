package finite_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra/fieldtest"
	"github.com/rankrm/rankrm/finite"
)

func TestUint64sAreThePackedForms(t *testing.T) {
	for _, name := range []string{"GF(2)", "GF(32)", "GF(1024, 0x409)", "GF(2^16)/GF(4)", "GF(2^64)", "GF(929)", "GF(18446744073709551557)"} {
		t.Run(name, func(t *testing.T) {
			f, err := finite.Parse(name)
			require.NoError(t, err)
			words, err := f.Uint64s()
			require.NoError(t, err)
			fieldtest.Extension(t, words, 0, 1, 9, 33)
			rng, packed := rand.New(rand.NewPCG(1, 1)), func(x finite.Element) uint64 { return f.Packed(x).Uint64() }
			for range 20 {
				a, b, g := f.Random(rng, 0), f.Random(rng, 0), rng.IntN(f.Group().Order())
				require.Equal(t, packed(f.Mul(a, f.Apply(g, b))), words.Mul(packed(a), words.Apply(g, packed(b))))
			}
			size := f.Size()
			require.True(t, words.Contains(size.Uint64()-1))
			require.Equal(t, !size.IsUint64(), words.Contains(size.Uint64()))
		})
	}
	for _, name := range []string{"GF(9)", "GF(2^65)"} {
		f, err := finite.Parse(name)
		require.NoError(t, err)
		_, err = f.Uint64s()
		require.ErrorContains(t, err, "have uint64s for elements")
	}
}
