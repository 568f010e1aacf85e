package numfield_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/algebra/fieldtest"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/testkit"
	"github.com/rankrm/rankrm/numfield"
)

func TestConformance(t *testing.T) {
	for _, sample := range testkit.NumberFields {
		t.Run(sample.Name, func(t *testing.T) {
			f, err := numfield.New(sample.Polynomials, sample.Automorphisms)
			require.NoError(t, err)
			fieldtest.Extension(t, f)
		})
	}
}

// The inverse, norm and trace are PARI's.
func TestKnownArithmetic(t *testing.T) {
	f, err := numfield.Cyclotomic(15)
	require.NoError(t, err)
	a, err := f.ParseElement("1 + 2*z - z^5/3")
	require.NoError(t, err)
	inverse, err := f.Inv(a)
	require.NoError(t, err)
	numerators, err := f.Int64s(f.Mul(inverse, f.FromInt64(1391641)))
	require.NoError(t, err)
	assert.Equal(t, []int64{274260, 556362, -1062180, 880632, -388152, -379041, 804690, -539784}, numerators)
	assert.Equal(t, "1391641/6561", algebra.Norm(f, a).String())
	assert.Equal(t, "34/3", algebra.Trace(f, a).String())
}

func TestPowerBasis(t *testing.T) {
	f, err := numfield.Multiquadratic(2, 3)
	require.NoError(t, err)
	// With γ = √2 + √3, √2 is (γ³ − 9γ)/2, and negating it takes γ to 10γ − γ³.
	root := f.Basis()[1]
	assert.Equal(t, "[0/1 -9/2 0/1 1/2]", fmt.Sprint(f.ToPowerBasis(root)))
	back, err := f.FromPowerBasis(f.ToPowerBasis(root))
	require.NoError(t, err)
	assert.True(t, root.Equal(back))
	assert.Equal(t, "[[1/1 0/1 10/1 0/1] [0/1 10/1 0/1 99/1] [0/1 0/1 -1/1 0/1] [0/1 -1/1 0/1 -10/1]]", fmt.Sprint(f.GaloisMatrix(1)))
	_, err = f.FromPowerBasis(nil)
	require.ErrorContains(t, err, "the field needs 4")
}

func TestElementsOfAnotherField(t *testing.T) {
	f, err := numfield.Multiquadratic(2)
	require.NoError(t, err)
	other, err := numfield.Abelian(2)
	require.NoError(t, err)
	assert.False(t, f.Contains(other.One()))
	assert.False(t, f.One().Equal(other.One()))
	assert.True(t, f.Contains(other.FromInt64(0)))
	assert.Panics(t, func() { f.Mul(f.One(), other.One()) })
}

func BenchmarkDegree256(b *testing.B) {
	const short = "Q(√2,√3,√5,√7,√11,√13,√17,√19)"
	f, err := numfield.Parse(short)
	require.NoError(b, err)
	code, err := codes.NewReedMuller(f, 2)
	require.NoError(b, err)
	message, err := code.RandomMessage(rand.New(rand.NewPCG(1, 2)), 16)
	require.NoError(b, err)
	basis, conjugates := f.Basis(), f.Basis()
	run := func(name string, work func() error) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				require.NoError(b, work())
			}
		})
	}
	run("build", func() error { _, err := numfield.Parse(short); return err })
	run("encode", func() error { _, err := code.Encode(message); return err })
	run("invert", func() error { _, err := f.Inv(message[0]); return err })
	run("multiply", func() error { f.Mul(message[0], message[1]); return nil })
	run("conjugate", func() error {
		for _, g := range code.Monomials() {
			f.ApplyEach(conjugates, g, basis)
		}
		return nil
	})
}
