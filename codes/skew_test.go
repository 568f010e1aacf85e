package codes_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/degenerate"
	"github.com/rankrm/rankrm/numfield"
)

func TestNumberFieldsGiveWhatPlainArithmeticDoes(t *testing.T) {
	for _, name := range []string{"Q(zeta7)", "abelian(5)"} {
		f, err := numfield.Parse(name)
		require.NoError(t, err)
		draw, n := degenerate.New(f, rand.New(rand.NewPCG(1, 2))), f.Degree()
		otherBasis, fewer := draw.RankError(n, n), draw.RankError(n-1, n-1)
		for _, newCode := range []func(algebra.Extension[number]) (*codes.Code[number], error){
			func(f algebra.Extension[number]) (*codes.Code[number], error) { return codes.NewReedMuller(f, 2) },
			func(f algebra.Extension[number]) (*codes.Code[number], error) {
				return codes.NewGabidulin(f, f.Basis(), 2)
			},
			func(f algebra.Extension[number]) (*codes.Code[number], error) {
				return codes.NewGabidulin(f, otherBasis, 2)
			},
			func(f algebra.Extension[number]) (*codes.Code[number], error) { return codes.NewGabidulin(f, fewer, 2) },
		} {
			code, err := newCode(f)
			require.NoError(t, err)
			plain, err := newCode(plainField{f})
			require.NoError(t, err)
			message, v := draw.Vector(code.Dimension()), draw.Vector(code.Length())
			outcomes := func(c *codes.Code[number]) (texts []string) {
				codeword, err := c.Encode(message)
				require.NoError(t, err)
				syndrome, err := c.Syndrome(codes.Word[number]{Elements: v})
				require.NoError(t, err)
				// A shorter code refuses these two.
				poly, _ := c.Convert(codes.Word[number]{Elements: v}, codes.Poly)
				vector, _ := c.Convert(codes.Word[number]{Form: codes.Poly, Elements: v}, codes.Vector)
				for _, list := range [][]number{codeword.Elements, syndrome, poly.Elements, vector.Elements} {
					for _, x := range list {
						texts = append(texts, x.String())
					}
				}
				return texts
			}
			require.Equal(t, outcomes(plain), outcomes(code), name)
		}
	}
}
