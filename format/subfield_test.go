package format

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSubfieldsAndDeclarations(t *testing.T) {
	for keys, want := range map[string]string{
		`"field": "Fm.<tt> = GF(4^4);", "subfield": "GF(4)"`:                                 "(4)",
		`"field": {"characteristic": 2, "polynomials": ["a^6+a+1"]}, "subfield": "GF(2, 3)"`: "(2)",
		`"field": "GF(3, 5)"`:                                              "(5)",
		`"field": "F := GF(4); L<w> := ext<F | 3>;"`:                       "(3)",
		`"field": "F, t = finite_field(2, 7)"`:                             "(7)",
		`"field": "f = x^3+x+1; F.<t> = GF(8, modulus=f)"`:                 "(3)",
		`"field": "Q(zeta16)", "subfield": "Q(i)"`:                         "(4)",
		`"field": {"polynomials": ["a^4-2", "j^2+1"]}, "subfield": "Q(i)"`: "(4)",
	} {
		code, err := ReadCode(strings.NewReader("{" + keys + `, "order": 0}`))
		require.NoError(t, err, keys)
		var file strings.Builder
		if code.Number != nil {
			require.NoError(t, WriteCode(&file, code.Number))
		} else {
			require.NoError(t, WriteCode(&file, code.Finite))
		}
		again, err := ReadCode(strings.NewReader(file.String()))
		require.NoError(t, err, file.String())
		assert.Contains(t, code.Number.String()+code.Finite.String(), "type "+want, keys)
		assert.Contains(t, again.Number.String()+again.Finite.String(), "type "+want, keys)
	}
	for keys, want := range map[string]string{
		`"field": "GF(16)/GF(4)", "subfield": "GF(2)"`:                                    "base field already",
		`"field": "GF(16)", "subfield": "GF(8)"`:                                          "not a subfield",
		`"field": {"characteristic": 2, "polynomials": ["a^6+a+1"]}, "subfield": "GF(3)"`: "not a subfield",
		`"field": "ext<GF(2) | x^7+x+1>"`:                                                 "GF(2^7, x^7+x+1)",
		`"field": "GF(2)(t)"`:                                                             "function field",
	} {
		_, err := ReadCode(strings.NewReader("{" + keys + `, "order": 0}`))
		assert.ErrorContains(t, err, want, keys)
	}
}
