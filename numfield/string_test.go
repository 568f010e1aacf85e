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
	assert.Equal(t, []string{"Q(sqrt2,sqrt-3)", "Z/2 × Z/2"}, names(numfield.Multiquadratic(2, -3)))
	assert.Equal(t, []string{"Q[a,b]/(a^2-2, b^2+3)", "Z/2 × Z/2"}, names(numfield.Galois("a^2-2", "b^2+3")))
	assert.Equal(t, []string{"Q[w,a]/(w^2+w+1, a^3-2) over a subfield of degree 2", "Z/3"},
		names(numfield.New([]string{"w^2+w+1", "a^3-2"}, []map[string]string{{"a": "w*a"}})))
	assert.Equal(t, "no field", new(numfield.Field).String())
}

func TestShortFormsBuildTheSameField(t *testing.T) {
	check := func(f *numfield.Field, err error) {
		require.NoError(t, err)
		again, err := numfield.Parse(f.String())
		require.NoError(t, err)
		assert.Equal(t, f.Polynomials(), again.Polynomials(), f)
		assert.Equal(t, f.Automorphisms(), again.Automorphisms(), f)
	}
	check(numfield.Multiquadratic())
	check(numfield.Multiquadratic(-1, 8))
	check(numfield.Abelian())
	check(numfield.Abelian(3, 1, 2))
	for _, n := range []int{1, 2, 4, 6, 20} {
		check(numfield.Cyclotomic(n))
	}
}
