package format

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
)

// pastes are words as other systems print them, by code and by the line that they should give.
var pastes = map[string]map[string][]string{
	quadratic: {
		`{"matrix":[[1,"-1/2"],[30,4]]}`: {
			"M := Matrix(Rationals(), 2, 2, [1, -1/2, 30, 4]);",
			"Matrix(RationalField(), 2, 2,\n  [ RationalField() | 1, -1/2,\n 30, 4 ]\n);",
			"> M := KMatrixSpace(Q, 2, 2) ! [1, -1/2, 30, 4];",
			"[1\n    -1/2]\n[3\\\n0\n    4]",
			"[ 1   -1//2]\n[30       4]",
			"2×2 Matrix{Rational{Int64}}:\n  1//1  -1//2\n 30//1   4//1",
			"julia> M = Rational{Int64}[1 -1//2; 30 4]",
			"QQ[1 -1//2; 30 4]",
			"[1, 30; -1/2, 4]~",
			"%3 = [[1, 30]~, [-1/2, 4]~]",
			"[ [ 1, -1/2 ], \n  [ 30, 4 ] ]",
			"[(1, -1/2), (30, 4)]",
			"array([[Fraction(1, 1), Fraction(-1, 2)],\n       [Fraction(30, 1),\n        Fraction(4, 1)]], dtype=object)",
			"[[mpz(1), Decimal('-0.5')], [Fraction(30), 4]]",
			"Out[7]: \nMatrix([\n[ 1, -1/2],\n[30,    4]])",
			"⎡1   -1/2⎤\n⎢        ⎥\n⎣30   4  ⎦",
			"[1   -1/2]\n[        ]\n[30   4  ]",
			"{ {1, -1/2}, {30, 4} }",
			"{{1, -(1/2)}, {30, 4}}",
			"\\begin{pmatrix} 1 & -\\tfrac12 \\\\ 30 & 4 \\end{pmatrix}",
			"null,nan\n[1 -1/2]\n[30 4]",
			"N/A,N/A\n1\t-1/2\n30\t4\nN/A,N/A",
			"{\n  {1, -1/2},\n  {30, 4}\n}",
			"double m[2][2] = {\n  {1, -0.5},\n  {30, 4},\n};",
			"matrix{{1, -1/2}, {30, 4}}",
			"Matrix(2, 2, [[1, -1/2], [30, 4]], storage = rectangular):",
			"\\[\nM = \\begin{bmatrix} % received\n1 & -\\frac{1}{2} \\\\[2pt]\n30 & 4 \\\\\n\\end{bmatrix}\n\\]",
			"\\left(\\begin{array}{rr}\n1 & \\dfrac{-1}{2} \\\\\n30 & 4\n\\end{array}\\right)",
			"$\\left[\\begin{matrix}1 & - \\frac{1}{2}\\\\30 & 4\\end{matrix}\\right]$",
			"$$\n\\begin{pmatrix} 1 & -0.5 \\\\ 30 & 4 \\end{pmatrix}\n$$",
			"\\pmatrix{\n 1&-\\frac{1}{2}\\cr\n 30&4\\cr\n }",
			"%%MatrixMarket matrix array real general\n% a note\n2 2\n1\n3e1\n-0.5\n4",
			"%%MatrixMarket matrix coordinate real general\n\n2 2 4\n2 2 4\n1 2 -.5\n1 1 1\n2 1 30",
		},
		`{"matrix":[["-1/2","-1/3"],["-1/4",0]]}`: {"{{-(1/2), -(1/3)},\n {-(1/4), 0}}"},
		`{"matrix":[[0,5],[1,7]]}`:                {",a,b\n0,5,\n1,7,"},
		`{"matrix":[[0,-7],[7,0]]}`:               {"%%MatrixMarket matrix array integer skew-symmetric\n2 2\n7"},
		`{"matrix":[[0,1],[1,1]]}`:                {"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n2 1\n2 2"},
		`{"vector":[[1,"-1/2"],[0,3]]}`: {
			"(-1/2*a + 1, 3*a)",
			"[Mod(-1/2*x + 1, x^2 - 2), Mod(3*x, x^2 - 2)]~",
			"[(2 - a)/2,\n 3*a]",
			"{1 - sqrt(2)/2, 3*sqrt(2)}",
			"Matrix([[1 - sqrt(2)/2], [3*sqrt(2)]])",
			"(1/2*(-K.1 + 2)    3*K.1)",
			"[-1//2*a + 1   3*a]\n",
			"[1 - a/2]\n[    3*a]\n",
			"\\left(-\\frac{1}{2}a + 1,\\,3 a\\right)",
			"\\left(-\\frac{1}{2} a + 1,\\,3 a\\right)",
			"\\begin{pmatrix} 1 - \\frac{\\sqrt{2}}{2} \\\\ 3 \\alpha \\end{pmatrix}",
		},
	},
	ternary: {
		`{"matrix":[[1,0],[2,1],[0,2]]}`: {
			"[Mod(1, 3), Mod(0, 3); Mod(2, 3), Mod(1, 3); Mod(0, 3), Mod(2, 3)]",
			"[Mod(1, 3) Mod(0, 3)]\n\n[Mod(2, 3) Mod(1, 3)]\n\n[Mod(0, 3) Mod(2, 3)]\n",
			"[ [ Z(3)^0, 0*Z(3) ], [ Z(3), \n    Z(3)^0 ], [ 0*Z(3), Z(3) ] ]",
			"Matrix(GF(3), 3, 2,\n[[1, 0], [2, 1], [0, 2]])",
			"Matrix(GF(3), 2, \\[1, 0, 2, 1, 0, 2])",
			`{"matrix":[["Z(3)^0",0],["Mod(2,3)",1],[0,2]]}`,
		},
		`{"vector":[[0,1,0],[0,1,0]]}`: {"(z3, z3)", "[ Z(3^3), Z(3^3) ]", "($.1 $.1)", "vector(GF(27), [a, a])", "GF([3, 3], order=3^3)"},
	},
	// z2 is a² + a, so the columns are z2 + a and 1 + z2·a.
	`{"field":"GF(16)/GF(4)","family":"gabidulin","dimension":1}`: {
		`{"matrix":[[0,1],[0,0],[1,1],[0,1]]}`:                   {"[z2  1]\n[ 1 z2]", "[[z2, 1], [1, z2]]", `{"matrix":[["z2",1],[1,"z2"]]}`},
		`{"matrix":[[1,0],[1,0],[1,0],[0,0]],"erased_rows":[1]}`: {"[z2 + 1      0]\n[     ?      ?]"},
	},
	`{"field":"GF(4)","family":"reed-solomon","dimension":1}`: {
		`{"vector":[[1,1],[0,0],[0,1]]}`: {"(z2 + 1, 0, z2)", "[3, 0, 2]~", "{3, 0, 2}", "[3; 0; 2]"},
	},
}

func rewriter(t testing.TB, code string) func(text string) string {
	c := codeOf(t, code)
	if c.Number != nil {
		return rewriterOf(t, c.Number)
	}
	return rewriterOf(t, c.Finite)
}

func rewriterOf[E Element](t testing.TB, code *codes.Code[E]) func(text string) string {
	codec := codecOf(t, code, Options{})
	return func(text string) string { return rewrite(codec, text) }
}

func TestPastes(t *testing.T) {
	for code, words := range pastes {
		read := rewriter(t, code)
		for want, texts := range words {
			for _, text := range texts {
				assert.Equal(t, want, read(text), text)
				assert.Equal(t, want+"\n"+want, read(text+"\n\n"+text+"\n"), "twice: %s", text)
			}
		}
	}
}

func TestVectorsNeedNoBlankLines(t *testing.T) {
	got := rewriter(t, quadratic)("(a, 1)\n(0, a + 1)\n[a, a]\n")
	assert.Equal(t, "{\"vector\":[[0,1],[1,0]]}\n{\"vector\":[[0,0],[1,1]]}\n{\"vector\":[[0,1],[0,1]]}", got) //nolint:testifylint // These are JSON Lines.
}

var refusedPastes = map[string]string{
	"[[1 ... 2]\n ...\n [3 ... 4]]":                                    "shortened for a screen",
	"2×2 Matrix{Int64}:\n 1 …\n ⋮ ⋱":                                   "shortened for a screen",
	"\\begin{pmatrix} 1 & \\cdots \\\\ 3 & 4 \\end{pmatrix}":           "shortened for a screen",
	"2 x 2 dense matrix over Rational Field (use the '.str()' method)": "shortened for a screen",
	"[1 2]\n\n[+++]": "shortened for a screen",
	"  Column 1\n\n 1\n 3\n\n  Column 2\n\n 2\n 4":                      "wrapped for a screen",
	"⎡1 \n⎣3 \n\n 2⎤\n 4⎦":                                              "wrapped for a screen",
	"1\n2\n3\n4":                                                        "wrapped for a screen",
	"⎡11   ⎤\n⎢──  2⎥\n⎢12   ⎥\n⎣3   4⎦":                                "drawn on three lines",
	"\\begin{pmatrix}2\\frac{1}{2}&2\\\\3&4\\end{pmatrix}":              "row 1, column 1",
	"\\begin{pmatrix}1&\\frac{1}{2}3\\\\3&4\\end{pmatrix}":              "row 1, column 2",
	"\\begin{pmatrix}1&2\\\\\\frac{2}{3}^2&4\\end{pmatrix}":             "row 2, column 1",
	"Matrix(GF(3), 2, 2, [1, 2, 2, 1])":                                 `are in \"GF(3)\", but the field has characteristic 0`,
	"\\frac{1}{2}\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}":              "outside the matrix's brackets",
	"\\frac{1}{2}\n\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}":            "scales the matrix",
	"\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}^{-1}":                     "outside the matrix's brackets",
	"\\begin{vmatrix}1&2\\\\3&4\\end{vmatrix}":                          "",
	"DiagonalMatrix([1, 2])":                                            "outside the matrix's brackets",
	"[1, 2]":                                                            "all lie in the base field",
	"[a, b + 1]":                                                        "element 2: ",
	"(a, a + 1, 0)":                                                     "the row has 3 elements",
	"[a 1]\n[2 3]":                                                      `row 1, column 1: \"a\" is not in the prime field`,
	"[Mod(1, 2), 0; 0, 1]":                                              "has no meaning over Q",
	"%%MatrixMarket matrix array complex general\n2 2":                  "integers or reals",
	"%%MatrixMarket matrix array integer general\n2 2\n1\n2\n3":         "cut short",
	"%%MatrixMarket matrix array integer general\n1 1\n1\n2":            "follows the last entry",
	"%%MatrixMarket matrix array integer general\n9999 9999":            "number of columns",
	"%%MatrixMarket matrix coordinate integer general\n2 2 1\n3 1 5":    "is not from 1 to 2",
	"%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 1\n1 3": "is not from 1 to 2",
	"%%MatrixMarket matrix coordinate pattern symmetric\n1 2 1\n1 2":    "must be square",
}

func TestDoubtfulPastesAreRefused(t *testing.T) {
	read := rewriter(t, quadratic)
	for text, want := range refusedPastes {
		for line := range strings.Lines(read(text) + "\n") {
			assert.Contains(t, line, `"invalid":true`, text)
			assert.Contains(t, line, want, text)
		}
	}
	assert.Contains(t, rewriter(t, `{"field":"GF(16)/GF(4)","family":"gabidulin","dimension":1}`)("[a 1]\n[1 0]"), "row 1, column 1: the matrix has 2 rows")
}

// array returns a .npy file. The values are in the byte order that the type names.
func array[T any](kind, order, shape string, values ...T) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }  \n", kind, order, shape)
	file := bytes.NewBuffer(append([]byte{0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, byte(len(header)), 0}, header...))
	var endian binary.ByteOrder = binary.LittleEndian
	if kind[0] == '>' {
		endian = binary.BigEndian
	}
	_ = binary.Write(file, endian, values)
	return file.String()
}

var arrays = map[string]string{
	array[int64]("<i8", "False", "2, 2", 13, math.MinInt64, math.MaxInt64, -1): `{"matrix":[[13,"-9223372036854775808"],["9223372036854775807",-1]]}`,
	array[uint64](">u8", "True", "2, 2", 1, math.MaxUint64, 2, 0):              `{"matrix":[[1,2],["18446744073709551615",0]]}`,
	array[int16](">i2", "False", "1, 2, 2", -300, 10, 0, 4):                    `{"matrix":[[-300,10],[0,4]]}`,
	array[uint8]("|u1", "True", "2, 2, 2", 1, 5, 3, 7, 2, 6, 4, 200):           "{\"matrix\":[[1,2],[3,4]]}\n{\"matrix\":[[5,6],[7,200]]}",
	array("|b1", "False", "2, 2", true, false, false, true):                    `{"matrix":[[1,0],[0,1]]}`,
	array("<f8", "False", "2, 2", 0.1, math.NaN(), 1e22, -3):                   `{"matrix":[["3602879701896397/36028797018963968",0],["10000000000000000000000",-3]],"erased_columns":[1]}`,
	array[float32](">f4", "False", "2, 2", 0.25, -1, 1<<30, 0):                 `{"matrix":[["1/4",-1],[1073741824,0]]}`,
	array[uint16]("<f2", "False", "2, 2", 0x3c00, 0xc100, 0x0001, 0x7e00):      `{"matrix":[[1,"-5/2"],["1/16777216",0]],"erased_columns":[1]}`,
	array[int8]("|i1", "False", "0, 2, 2"):                                     "",
	array("<f8", "False", "2, 2", 0, math.Inf(1), 0, 0):                        "row 1, column 2: the entry is infinite",
	array[int8]("|i1", "False", "3, 2", 1, 2, 3, 4, 5, 6):                      "matrix has 3 rows",
	array[int8]("|i1", "False", "2, 2, 2", 1, 2, 3, 4, 5):                      "[3,4]]}\n" + `{"ok":false,"invalid":true,"reason":"the NumPy array cannot be read: it is cut short"}`,
	array[int8]("|i1", "False", "2, 2", 1, 2, 3, 4) + "and some more":          "other data stands where an array should start",
	array[int8]("|O", "False", "2, 2"):                                         "print(a.tolist())",
	array[int8]("<c16", "False", "2, 2"):                                       "not one of plain integers or floats",
	array[int8]("<i8", "False", "1, 1, 2, 2"):                                  "it has 4 axes",
	array[int8]("<i8", "False", "999999999999, 0, 2"):                          "leaves no entries",
	array[int8]("<i8", "False", "4294967296, 4294967296"):                      "past the limit",
	array[int8]("<i8", "True", "4611686018427387904, 2, 2"):                    "ascontiguousarray",
	array[int8]("<i8", "Maybe", "2, 2"):                                        "is damaged",
}

func TestArrays(t *testing.T) {
	read := rewriter(t, quadratic)
	for file, want := range arrays {
		if want == "" || want[0] == '{' {
			assert.Equal(t, want, read(file), "%q", file)
			assert.Equal(t, strings.TrimSpace(want+"\n"+want), read(file+file), "twice: %q", file)
		} else {
			assert.Contains(t, read(file), want, "%q", file)
		}
	}
	read = rewriter(t, `{"field":"GF(4)","family":"reed-solomon","dimension":1}`)
	assert.Equal(t, "{\"vector\":[[1,0],[0,0],[1,0]]}\n{\"vector\":[[0,0],[0,1],[1,1]]}", read(array[uint8]("|u1", "False", "2, 3", 1, 0, 1, 0, 2, 3))) //nolint:testifylint // These are JSON Lines.
	assert.JSONEq(t, `{"vector":[[1,0],[0,1],[1,1]]}`, read(array[uint8]("|u1", "False", "3,", 1, 2, 3)))
}

// stalled is a pipe whose writer waits for an answer.
type stalled struct{ t *testing.T }

func (s stalled) Read([]byte) (int, error) {
	require.Fail(s.t, "the reader waits for more than one word")
	return 0, nil
}

func TestAMatrixOfAnArrayDoesNotWaitForTheNext(t *testing.T) {
	codec, count := codecOf(t, codeOf(t, quadratic).Number, Options{}), 0
	for _, err := range codec.Words(io.MultiReader(strings.NewReader(array[int8]("|i1", "False", "1000, 2, 2", 1, 2, 3, 4)), stalled{t})) {
		require.NoError(t, err)
		count++
		break
	}
	assert.Equal(t, 1, count)
}
