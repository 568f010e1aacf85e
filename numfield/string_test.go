package numfield_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/numfield"
)

func TestNamesOfFieldsAndGroups(t *testing.T) {
	names := func(f *numfield.Field, err error) []string {
		require.NoError(t, err)
		return []string{f.String(), f.Group().String()}
	}
	assert.Equal(t, []string{"Q", "1"}, names(numfield.Multiquadratic()))
	assert.Equal(t, []string{"Q[a,b]/(a^2-2, b^2+3)", "Z/2 × Z/2"}, names(numfield.Multiquadratic(2, -3)))
	assert.Equal(t, []string{"Q[w,a]/(w^2+w+1, a^3-2) over a subfield of degree 2", "Z/3"},
		names(numfield.New([]string{"w^2+w+1", "a^3-2"}, []map[string]string{{"a": "w*a"}})))
	assert.Equal(t, "no field", new(numfield.Field).String())
}
