package finite_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/finite"
)

func TestElementsAsOtherSystemsPrintThem(t *testing.T) {
	for short, texts := range map[string]map[string]string{
		"GF(2^9)/GF(8)": {
			"z9^7 + z9": "a^7+a", "α²": "a^2", "Z(2^9)^5": "a^5", "Z(2)^0": "1", "0*Z(2)": "0", "z3": "a^73", "Z(8)^3+Z(8)": "1",
			"Mod(1, 2)": "1", "Mod(x^3, x^9+x^4+1)": "a^3", "Mod(Mod(1, 2)*t, Mod(1, 2)*t^9 + Mod(1, 2)*t^4 + Mod(1, 2))": "a",
		},
		"GF(49)": {"2a+3": "2*a+3", "2a": "a+a", "Z(7)": "3"},
		"GF(13)": {"Mod(15, 13)": "2", "Z(13)^4": "3"},
	} {
		f, err := finite.Parse(short)
		require.NoError(t, err)
		for text, plain := range texts {
			got, err := f.ParseElement(text)
			require.NoError(t, err, text)
			want, err := f.ParseElement(plain)
			require.NoError(t, err, plain)
			assert.Equal(t, want.String(), got.String(), text)
		}
	}
}

func TestElementsOfOtherFieldsAreRefused(t *testing.T) {
	f, err := finite.New(2, []string{"a^4+a^3+1"}, nil)
	require.NoError(t, err)
	for text, want := range map[string]string{
		"Mod(1, 3)":       "not the characteristic",
		"Mod(x, x^4+x+1)": "not the field's",
		"z3":              "no subfield",
		"Z(3)":            "no subfield",
		"Z(16)":           "Conway",
		"z2":              "Conway",
		"sqrt2":           "unknown variable",
		"1a":              "hexadecimal",
	} {
		_, err := f.ParseElement(text)
		assert.ErrorContains(t, err, want, text)
	}
}
