package format

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func codeOnType32(keys string) (Code, error) {
	return ReadCode(strings.NewReader(`{"field": "abelian(3,2)", ` + keys + "}"))
}

func TestMonomialCodeFiles(t *testing.T) {
	for keys, want := range map[string][]int{
		`"family": "monomial", "monomials": [[1,1],[0,0],[2,0]]`:                    {0, 2, 4},
		`"family": "monomial", "monomials": ["θ₁·θ₂", "1", "theta1^2"]`:             {0, 2, 4},
		`"family": "monomial", "distance": 3`:                                       {0, 1, 3},
		`"family": "monomial", "distance": 5`:                                       {0},
		`"order": 1, "dual": true`:                                                  {2, 4, 5},
		`"family": "monomial-dual", "monomials": [[2,1]], "distance": 6`:            {5},
		`"family": "monomial-dual", "monomials": [[2,1]], "dual": true`:             {0, 1, 2, 3, 4},
		`"order": 1, "monomials": ["θ₂", [1,0], 1], "type": [3,2], "kernel": "any"`: {0, 1, 3},
	} {
		code, err := codeOnType32(keys)
		require.NoError(t, err, keys)
		assert.Equal(t, want, code.Number.Monomials(), keys)

		var file strings.Builder
		require.NoError(t, WriteCode(&file, code.Number))
		again, err := ReadCode(strings.NewReader(file.String()))
		require.NoError(t, err, file.String())
		assert.Equal(t, code.Number.String(), again.Number.String())
		assert.Equal(t, want, again.Number.Monomials())
	}
}

func TestKeysThatDisagreeAreRefused(t *testing.T) {
	for keys, want := range map[string]string{
		`"order": 1, "monomials": [[0,0],[1,0]]`:                    `"monomials" lacks θ₂`,
		`"order": 0, "monomials": ["1", "θ₁"]`:                      `"monomials" has θ₁`,
		`"order": 1, "type": [2,3]`:                                 `make it [3 2]`,
		`"order": 1, "reach": 2`:                                    `"reach" is 2, but the other keys make it 1`,
		`"order": 1, "monomials": 3`:                                `monomials: `,
		`"distance": 3`:                                             `takes no "distance"`,
		`"family": "monomial"`:                                      `needs its "monomials" or its "distance"`,
		`"family": "monomial", "distance": 3, "order": 1`:           `takes no "order"`,
		`"family": "monomial", "monomials": [[0,0]], "distance": 3`: `"distance" is 3, but the other keys make it 6`,
		`"family": "monomial", "monomials": []`:                     `no monomials`,
		`"family": "monomial", "monomials": [[0,0],[3,0]]`:          `item 2: exponent 3 is outside 0…2`,
		`"family": "monomial", "monomials": [[0]]`:                  `item 1: the type [3 2] needs one exponent for each`,
		`"family": "monomial", "monomials": [0, 1]`:                 `item 1: "0" is neither`,
		`"family": "monomial", "monomials": [[1,0],"θ₁"]`:           `item 2: θ₁ is listed twice`,
		`"order": 3, "dual": true`:                                  `only the zero word`,
		`"family": "reed-solomon", "points": [1,2,3], "dimension": 2, "monomials": ["1", "x^2"]`: `"monomials" has x^2`,
	} {
		_, err := codeOnType32(keys)
		assert.ErrorContains(t, err, want, keys)
	}
}
