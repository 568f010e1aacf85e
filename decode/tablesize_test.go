package decode

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
)

// bulky claims that its elements are so large that a table holds no more than four.
type bulky struct {
	algebra.Extension[finite.Element]
}

func (bulky) ElementBytes() int { return 64 << 20 }

func TestCodesWhoseTablesAreTooLargeToKeep(t *testing.T) {
	f := finiteField(t, "GF(3^9)")
	for _, n := range []int{8, 9} {
		plain := randomGabidulin(t, f, n, 3)
		code, err := codes.NewGabidulin(bulky{f}, plain.Points(), 3)
		require.NoError(t, err)
		r := newRig(t, code, Auto)
		message := r.message()
		require.Equal(t, newRig(t, plain).encode(message), r.encode(message))
		r.everyErasure()
	}
	newRig(t, reedSolomonOn(t, bulky{f}, firstElements(t, f, 9), 3), Auto).everyErasure()
}
