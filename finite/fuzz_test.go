package finite_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/finite"
)

// FuzzField reads a polynomial, an automorphism and an element. Whatever is accepted must be a field
// that prints its elements readably.
func FuzzField(f *testing.F) {
	f.Add(uint8(2), "a^4+a+1", "a^4", "1/(a+1)^3")
	f.Add(uint8(7), "(a+1)**2 + 1", "-a-2", "0x1d")
	f.Add(uint8(5), "a-3/2", "4", "a^-(2^70)")
	f.Fuzz(func(t *testing.T, p uint8, polynomial, image, text string) {
		field, err := finite.New(uint64(p), []string{polynomial}, []map[string]string{{"a": image}})
		if err != nil {
			return
		}
		require.Zero(t, element(t, field, polynomial))
		if a, err := field.ParseElement(text); err == nil {
			require.Equal(t, a, element(t, field, a.String()))
		}
	})
}

func FuzzParse(f *testing.F) {
	for _, short := range []string{"GF(13)", "gf(2**8)", "GF(3^6)/GF(9)", "GF(0x10)"} {
		f.Add(short)
	}
	f.Fuzz(func(t *testing.T, short string) {
		if field, err := finite.Parse(short); err == nil {
			require.Zero(t, field.Degree()%field.Group().Order())
		}
	})
}
