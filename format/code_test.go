package format

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
)

func portrait[E Element](c *codes.Code[E]) string {
	return fmt.Sprint(c.Family(), " ", c.Dimension(), " ", c.Points())
}

func (c Code) portrait() string {
	if c.Number != nil {
		return portrait(c.Number)
	}
	return portrait(c.Finite)
}

var goodCodes = map[string][]string{
	"reed-muller 3 [1 a b a*b]": {
		`{"field":"Q(sqrt2,sqrt3)","order":1}`,
		"\uFEFF{\r\n \"Field\" : \" qq( SQRT(2), √3 ) \",\r\n \"FAMILY\": \"Reed Muller\", // a note\r\n \"order\": \"1\",\r\n}",
		"```json\n" + `{"order":1.0,"field":{"characteristic":0,"polynomials":["a**2 − 2","b^2-3"],"automorphisms":[{"a":"-a"},{"b":"-b"}]}}` + "\n```\n",
		`{"field":{"polynomials":["a^2-2","b^2-3"],"automorphisms":"All"},"order":1}`,
		`{"field":"QQ[sqrt(2),sqrt(3)]","order":1,"degree":4,"type":[2,2],"length":4,"dimension":3,"distance":2,"radius":0,"kernel":"avx2"}`,
	},
	"gabidulin 2 [1 a a^2]": {
		`{"field":"GF(16)","family":"gabidulin","dimension":2,"length":3}`,
		`{"field":"F.<a> = FiniteField(16, 19)","family":"gabidulin","dimension":2,"length":3}`,
		`{"field":{"characteristic":2,"polynomials":["a^4+a+1"],"automorphisms":"all"},"family":"gabidulin","dimension":2,"length":3}`,
		`{"field":{"characteristic":2,"polynomials":["a^4+a+1"],"automorphisms":[{},{"a":"a^4"},{"a":"a^2"},{"a":"a^8"}]},"family":"gabidulin","dimension":2,"length":3}`,
		`{"points":[1,"a",[0,0,3,2]],"field":"gf(2 ** 4)","family":" GABIDULIN ","dimension":2}`,
		`{"field":{"characteristic":2,"polynomials":["a^4+a+1"]},"family":"gabidulin","dimension":2,"points":[1,"0x2","4"],"length":3}`,
	},
	"reed-solomon 2 [1 3 2 6 4 5]": {`{"field":"GF(7)","family":"Reed–Solomon","dimension":2}`},
	"reed-solomon 2 [1 5 4]":       {`{"field":"GF(7)","family":"reed_solomon","dimension":2,"alpha":5,"length":3}`},
	"reed-solomon 1 [1 a 2]":       {`{"field":"Q(sqrt2)","family":"reed-solomon","dimension":1,"alpha":"a","length":3}`},
}

func TestCodeFiles(t *testing.T) {
	for want, texts := range goodCodes {
		for _, text := range texts {
			code, err := ReadCode(strings.NewReader(text))
			require.NoError(t, err, text)
			assert.Equal(t, want, code.portrait(), text)
		}
	}
}

const gabidulin = `{"field":"GF(16)","family":"gabidulin","dimension":2,`

var badCodes = map[string]string{
	``:                                                           "the text ends where { should follow",
	`{'field':'GF(4)'}`:                                          "expected a key in double quotes at character 2",
	"{\"order\":1\n \"field\":1}":                                "expected a comma or } at character 2 of line 2",
	`{"order":1}`:                                                `needs a "field"`,
	`{"field":"GF(4)"}`:                                          `needs its "order"`,
	`{"field":"GF(4)","order":0.5}`:                              `order: "0.5" is not an integer`,
	`{"field":"GF(4)","order":1e30}`:                             "past the limit",
	`{"field":"GF(4)","order":0,"order":1}`:                      `"order" appears twice`,
	`{"field":"GF(4)","order":0} {}`:                             "expected the end",
	`{"field":"GF(4)","dimension":1}`:                            `takes no "dimension"`,
	`{"field":"GF(4)","family":"gabidullin"`:                     `did you mean "gabidulin"?`,
	`{"field":{"polynomial":[]}}`:                                `did you mean "polynomials"?`,
	`{"field":{"characteristic":-2}}`:                            "below the limit of 2^64",
	`{"field":{"automorphisms":[{"a":"1","a":"2"}]}}`:            "two images",
	`{"field":"GF(4)","order":0,"dimension":2}`:                  `"dimension" is 2, but the other keys make it 1`,
	`{"field":{"automorphisms":"every"}}`:                        `expected a list, or "all"`,
	`{"field":{"polynomials":["a^2-2"]},"order":1}`:              `give the field "automorphisms": "all"`,
	`{"field":"x^3-2","order":1}`:                                "not Galois",
	gabidulin + `"radius":2}`:                                    `"radius" is 2, but the other keys make it 1`,
	gabidulin + `"lengt":3}`:                                     `unknown key "lengt": did you mean "length"?`,
	gabidulin + `"length":null}`:                                 `length: "null" is not a number`,
	gabidulin + `"length":0}`:                                    "not positive",
	gabidulin + `"length":5}`:                                    "length 5 is more than 4",
	gabidulin + `"length":3,"points":[1,2]}`:                     "the length is 3, but there are 2 points",
	gabidulin + `"points":[1,16]}`:                               "points: element 2: ",
	gabidulin + `"points":` + strings.Repeat("[", 100):           "nesting of brackets is past the limit of 64",
	`{"field":"Q(sqrt2)","family":"reed-solomon","dimension":1}`: `needs "points", or "alpha" and "length"`,
	`{"field":"Q(sqrt2)","family":"reed-solomon","dimension":1,"alpha":"1e999","length":9999}`: "past the limit",
}

func TestBadCodeFiles(t *testing.T) {
	for text, want := range badCodes {
		_, err := ReadCode(strings.NewReader(text))
		require.ErrorContains(t, err, want, text)
	}
	_, err := LoadCode("code_test.go")
	require.ErrorContains(t, err, "code_test.go: expected {")
}

// FuzzCode checks that a text is refused, or gives just one code, which has a codec.
func FuzzCode(f *testing.F) {
	for _, texts := range goodCodes {
		for _, text := range texts {
			f.Add(text)
		}
	}
	for text := range badCodes {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		code, err := ReadCode(strings.NewReader(text))
		if err != nil {
			require.Equal(t, Code{}, code)
			return
		}
		_, numberErr := NewCodec(code.Number, Options{})
		_, finiteErr := NewCodec(code.Finite, Options{})
		require.NotEqual(t, numberErr == nil, finiteErr == nil)
	})
}
