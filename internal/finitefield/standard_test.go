package finitefield

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/cflint"
)

// The digest is that of FLINT 2.9's whole table above degree 1, with a line "p degree c₀ c₁ …" for each
// polynomial. It shows that this FLINT, whichever it is, gives the same fields.
func TestConwayPolynomialsAreThoseOfFLINT29(t *testing.T) {
	digest, count := sha256.New(), 0
	for p := uint64(2); p < 120_000; p++ {
		highest := 16
		if p < 300 {
			highest = 500
		}
		for degree := 2; degree <= highest; degree++ {
			if !hasConway(p, degree) {
				continue
			}
			if !big.NewInt(int64(p)).ProbablyPrime(0) {
				break
			}
			modulus, err := standardModulus(p, degree)
			require.NoError(t, err)
			line := fmt.Sprint(append([]uint64{p, uint64(degree)}, modulus...))
			digest.Write([]byte(line[1:len(line)-1] + "\n"))
			count++
		}
	}
	require.Equal(t, 28815, count)
	require.Equal(t, "82457c90be1f8fd4fd854a8ed0f8d62289c00ab99c259c090d5954e2e130aeaf", fmt.Sprintf("%x", digest.Sum(nil)))
}

func TestLeastIrreducibleSkipsNothing(t *testing.T) {
	for _, p := range []uint64{2, 3, 5, 7, 11, 13} {
		for degree := 2; degree <= 12; degree++ {
			want := make([]uint64, degree+1)
			want[degree] = 1
			for irreducible := false; !irreducible; {
				increment(want, p)
				var err error
				irreducible, err = cflint.IsIrreducibleMod(p, want)
				require.NoError(t, err)
			}
			got, err := leastIrreducible(p, degree)
			require.NoError(t, err)
			require.Equal(t, want, got, "GF(%d^%d)", p, degree)
		}
	}
}
