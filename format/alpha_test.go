package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/format"
)

// Whether 2²¹¹ − 1 is factored depends on the version of FLINT, and 2⁵¹² − 1 never is. The generators are
// PARI's, from the published factors.
func TestDefaultAlphaNeedsNoFullFactorisation(t *testing.T) {
	for _, modulus := range []string{"a^211+a^11+a^10+a^8+1", "a^512+a^8+a^5+a^2+1"} {
		code, err := format.ReadCode(strings.NewReader(fmt.Sprintf(
			`{"field": {"characteristic": 2, "polynomials": [%q]}, "family": "reed-solomon", "length": 3, "dimension": 1}`, modulus)))
		require.NoError(t, err)
		require.Equal(t, "[1 a a^2]", fmt.Sprint(code.Finite.Points()))
	}
}
