package inner_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/finitefield"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/numfield"
)

func TestOnlyOurOwnFieldsOpen(t *testing.T) {
	number, err := numfield.Multiquadratic(2)
	require.NoError(t, err)
	gf, err := finite.GF(2, 3)
	require.NoError(t, err)

	f, ok := inner.Field[*numberfield.Field](number)
	require.True(t, ok)
	assert.Equal(t, number.Basis(), inner.Slice[numfield.Element](f.Basis()))
	g, ok := inner.Field[*finitefield.Field](gf)
	require.True(t, ok)
	assert.Equal(t, g.Basis(), inner.Slice[finitefield.Element](gf.Basis()))

	_, ok = inner.Field[*finitefield.Field](number)
	assert.False(t, ok)
	_, ok = inner.Field[*numberfield.Field](struct{ *numfield.Field }{number})
	assert.True(t, ok)
	_, ok = inner.Field[*numberfield.Field](struct {
		algebra.Extension[numfield.Element]
	}{number})
	assert.False(t, ok)
	assert.Panics(t, func() { inner.Slice[numberfield.Element](gf.Basis()) })
}
