package numberfield_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/testkit/numbers"
)

// Each operation bounds its result before it computes in machine words. Here the results, known in closed
// form, pass 2⁶³ in steps of a few percent, with every term of the bound at its largest.
func TestResultsAtTheEndOfAMachineWord(t *testing.T) {
	roots, fifth := numbers.Parse(t, "Q(sqrt7)"), numbers.Parse(t, "Q(zeta5)")
	for x := int64(1 << 57); x > 0; x += x / 29 {
		at := func(f *numberfield.Field, format string, factor int64) numberfield.Element {
			return numbers.Element(t, f, fmt.Sprintf(format, new(big.Int).Mul(big.NewInt(x), big.NewInt(factor))))
		}
		a, root, third := at(roots, "%v*a", 1), numbers.Element(t, roots, "a"), numbers.Element(t, roots, "1/3")
		require.Equal(t, new(big.Int).Mul(big.NewInt(x), big.NewInt(7)).String(), roots.Mul(a, root).String())
		numbers.Same(t, at(roots, "%v*a", 2), roots.Add(a, a))
		numbers.Same(t, at(roots, "%v*a/3", 4), roots.Dot([]numberfield.Element{a, a}, []numberfield.Element{roots.One(), third}))
		numbers.Same(t, at(roots, "1/%v", 3), roots.Mul(at(roots, "1/%v", 1), third))
		require.Equal(t, new(big.Rat).Add(big.NewRat(1, x), big.NewRat(1, 3)), roots.Add(at(roots, "1/%v", 1), third).Vector().Rat(0))
		// ζ ↦ ζ² takes 1 − ζ² to 1 − ζ⁴ = 2 + ζ + ζ² + ζ³.
		numbers.Same(t, at(fifth, "%v*(2+z+z^2+z^3)", 1), fifth.Apply(1, at(fifth, "%v*(1-z^2)", 1)))
		ones := []numberfield.Element{roots.One(), roots.One()}
		numbers.Same(t, at(roots, "%v*a", 4), roots.TraceCombinations([]numberfield.Element{a, a}, ones, ones[:1])[0])
	}
}
