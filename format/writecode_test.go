package format_test

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/format"
)

// fileAndCodeword returns the file of a code, and a seeded codeword in coordinates.
func fileAndCodeword[E format.Element](t *testing.T, code *codes.Code[E]) (string, string) {
	var file strings.Builder
	require.NoError(t, format.WriteCode(&file, code))
	message, err := code.RandomMessage(rand.New(rand.NewPCG(1, 2)), 0)
	require.NoError(t, err)
	w, err := code.Encode(message)
	require.NoError(t, err)
	codeword := code.String()
	for _, x := range w.Elements {
		codeword += ", " + x.String()
	}
	return file.String(), codeword
}

func TestWrittenCodesAreReadBack(t *testing.T) {
	rewrite := func(text string) (file, codeword string) {
		code, err := format.ReadCode(strings.NewReader(text))
		require.NoError(t, err, text)
		if code.Number != nil {
			return fileAndCodeword(t, code.Number)
		}
		return fileAndCodeword(t, code.Finite)
	}
	for _, text := range []string{
		`{"field":"Q","order":0}`,
		`{"field":"Q(sqrt2,sqrt-3)","order":1}`,
		`{"field":"abelian(3,2)","order":1}`,
		`{"field":{"polynomials":["w^2+w+1","a^3-1/2"],"automorphisms":[{"a":"w*a"}]},"order":1}`,
		`{"field":{"polynomials":["a^3-2"]},"family":"reed-solomon","dimension":2,"alpha":"a/2","length":5}`,
		`{"field":"Q(zeta7)","family":"gabidulin","dimension":2,"points":["z","1/2","z^3-1"]}`,
		`{"field":"GF(2^18)/GF(8)","family":"gabidulin","dimension":2,"length":5}`,
		`{"field":"GF(9)/GF(9)","order":0}`,
		`{"field":"GF(929)","family":"reed-solomon","dimension":3,"length":7,"alpha":3,"first_root":-1}`,
		`{"field":"GF(16)","family":"reed-solomon","dimension":3,"first_root":0,"lowest_first":true}`,
		`{"field":"GF(16)","family":"reed-solomon","dimension":1,"length":1,"first_root":0}`,
		`{"field":"GF(9)","family":"reed-solomon","dimension":2,"length":3,"multipliers":[2,"a",8],"systematic":true}`,
		`{"field":"Q","family":"reed-solomon","dimension":2,"points":[0,1,2],"multipliers":[2,"1/3",-1]}`,
		`{"field":"Q(zeta7)","family":"gabidulin","dimension":2,"systematic":true}`,
		`{"field":"GF(13)","family":"reed-solomon","dimension":3}`,
		`{"field":"GF(27)","family":"reed-solomon","dimension":2,"points":[0,2,5,26]}`,
		`{"field":"GF(27)","family":"reed-solomon","dimension":1,"length":1}`,
		`{"field":"GF(18446744073709551557)","family":"reed-solomon","dimension":2,"length":4}`,
		`{"field":{"characteristic":3,"polynomials":["a^2+1","b^3-b+1"],"automorphisms":[{"a":"-a"},{"b":"b+1"}]},"order":1}`,
	} {
		file, codeword := rewrite(text)
		fileAgain, codewordAgain := rewrite(file)
		assert.Equal(t, file, fileAgain)
		assert.Equal(t, codeword, codewordAgain, file)
	}
	file, _ := rewrite(`{"field":"GF(8)","family":"reed-solomon","dimension":3}`)
	assert.JSONEq(t, `{"field":{"characteristic":2,"polynomials":["a^3 + a + 1"],"automorphisms":[{"a":"a^2"}]},
		"family":"reed-solomon","length":7,"dimension":3,"alpha":"a"}`, file)
	file, _ = rewrite(`{"field":"abelian(3)","order":1}`)
	assert.JSONEq(t, `{"field":"abelian(3)","family":"reed-muller","order":1}`, file)
	require.ErrorContains(t, format.WriteCode(io.Discard, new(codes.Code[finite.Element])), "the code is nil")
}
