package bench

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/numfield"
)

// BenchmarkGaloisGroup finds the groups of fields of degree 64, each from one polynomial.
func BenchmarkGaloisGroup(b *testing.B) {
	for name, short := range map[string]string{"64": squareRoots(64), "8x8": "abelian(8,8)", "cyclic-64": "abelian(64)"} {
		b.Run("code="+name, func(b *testing.B) {
			field, err := numfield.Parse(short)
			require.NoError(b, err)
			polynomial := "0"
			for e, c := range field.MinimalPolynomial() {
				polynomial += fmt.Sprintf("+%v*x^%d", c, e)
			}
			for b.Loop() {
				found, err := numfield.Galois(polynomial)
				require.NoError(b, err)
				require.Equal(b, field.Group().Type(), found.Group().Type())
			}
		})
	}
}
