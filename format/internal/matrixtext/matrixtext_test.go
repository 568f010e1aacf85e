package matrixtext

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/text/numeral"
)

// read returns a matrix that should have three columns, as PARI would take it.
func read(text string) (string, error) {
	var list numeral.List
	shape, err := Read([]byte(text), Size{2, 3}, 1000, &list)
	if err != nil {
		return "", err
	}
	var out []byte
	for i := range list.Len() {
		if slices.Contains(list.Missing, i) {
			out = append(out, '?')
		} else {
			out = numeral.Append(out, list.At(i), false)
		}
		out = append(out, ",;"[(i%shape.Columns+1)/shape.Columns])
	}
	return strings.TrimSuffix(string(out), ";"), nil
}

var spellings = []string{
	"1,-2,3\n1/4,5000,0",
	"1, -2, 3,\n0.25, 5e3, 0,\n",
	"1;-2;3;;\n0,25;5.000;0;;",
	"1;-2;3\n0.25;5,000;0",
	"1\t−2\t+3\n.25\t5\u202f000\t0",
	"  1 \t  -2  3\n1/4 5000  0  ",
	"1 -2 3\n0,25 5000 0",
	`"1","-2","3"` + "\n" + `"0,25","5 000","0"`,
	`="1",'-2,"=""3"""` + "\n" + `"0.25","5,000",0`,
	"| a | b | c |\n|---|---|---|\n| 1 | -2 | 3 |\n| 1/4 | 5'000 | 0 |",
	"sep=;\nRun 7, received on 2024-05-01\n\nc0;c1;c2\n1;-2;3\n# half way\n1/4;5000;0\nSource: our lab",
	",,1,-2,3\n,,1/4,5000,0",
	",a,b,c\n0,1,-2,3\n1,1/4,5000,0",
	",0,1,2\n0,1,-2,3\n1,1/4,5000,0",
	",a,b,c\n10,1,-2,3\n20,1/4,5000,0",
	"  0 1 2\n0 1 -2 3\n1 1/4 5000 0",
	"row,0,1,2\n0,1,-2,3\n1,1/4,5000,0",
	"row,c0,c1,c2\n1,1,-2,3\n2,1/4,5000,0",
	",0,1,2\nx,1,-2,3\ny,1/4,5000,0",
	"1,1,-2,3\n√2,1/4,5000,0",
	"*** Run 2 ***\n### 2\n#RUN 2\n#ID,a,b\n## 0 1 2\n1,-2,3\n1/4,5000,0\n2026-12-21",
	"matrix(QQ, 2, 3, [1, -2, 3, 1/4, 5000, 0])",
	"matrix(QQ, 2, [[1, -2, 3], [1/4, 5000, 0]])",
	"[[np.int64(1), np.int64(-2), np.uint8(3)], [np.float64(0.25), np.int64(5000), np.int64(0)]]",
	"r1,1,-2,3\nr2,1/4,5000,0",
	"Status,None,\n(a, b, c)\n1,-2,3\n1/4,5000,0\nErrors,N/A,",
	"1, -2, 3;\n1/4, 5000, 0;",
	"[[1,-2,3],[\"1/4\",5000,0]]",
	"[\n [\n  1,\n  -2,\n  3\n ],\n [\n  0.25,\n  5000,\n  0\n ]\n]",
	"[   1   -2    3]\n[ 1/4 5000    0]",
	"(1, -2, 3)\n(1/4, 5000, 0)",
	"%7 = [1, -2, 3; 1/4, 5000, 0]",
	"%7 =\n[1 -2 3]\n\n[1/4 5000 0]",
	"M = [1 -2 3\n 1/4 5000 0];",
	"{{1, -2, 3}, {1/4, 5000, 0}}",
	"M = matrix(QQ, [\n[1, -2, 3],\n[1/4, 5000, 0],\n])",
	"array([[ 1.0e+00, -2.0e+00,\n  3.0e+00],\n [ 2.5e-01, 5.0e+03, 0.0e+00]], dtype=float32)",
	"```\n[[1 -2 3]\n [0.25 5000. 0.]]\n```",
}

func TestSpellings(t *testing.T) {
	for _, text := range spellings {
		got, err := read(text)
		require.NoError(t, err, text)
		assert.Equal(t, "1,-2,3;1/4,5000,0", got, text)
	}
}

var faults = map[string]string{
	"1,2,3\n4,-,6":                         `row 2, column 2: "-" is not a number`,
	"1,2,3\n4,unknown,6":                   `row 2, column 2: "unknown" is not a number`,
	",,\n1,2,3\n,,":                        "empty rows both above and below",
	",1,2,\n,4,5,":                         "empty columns on both sides",
	"1;1,234;3":                            `"1,234" is ambiguous`,
	"1.234\t5.000\t3":                      `"1.234" is ambiguous`,
	"|1.234|5.000|3|":                      `"1.234" is ambiguous`,
	"M =\n\n 1.0e+03 *\n\n1 2 3":           `"1.0e+03 *" scales the matrix`,
	"(1/2)*\n[1 2 3]":                      "scales the matrix",
	"× 10^3\n1 2 3":                        "scales the matrix",
	"1 2 3\n* 7":                           "scales the matrix",
	"2026-01-02,2,3\n4,5,6":                `"2026-01-02" is not a number`,
	"matrix(QQ, 3, 3, [1, 2, 3, 4, 5, 6])": "the shape that is stated",
	"1;1.234;3":                            `"1.234" is ambiguous`,
	`1,"12,345",3`:                         `"12,345" is ambiguous`,
	"0,5;0.5;3":                            `"0.5" has a decimal point, but "0,5" has a decimal comma`,
	"1;12 34;3":                            `row 1, column 2: "12 34" is not a number`,
	"$1€,2,3":                              `"$1€" is not a number`,
	"1,2,3\n4,5":                           "row 2 has 2 entries, but row 1 has 3",
	"1,2,3/0":                              "division by zero",
	"[[1,2,3],[4,5,6]":                     "never closed",
	"[[1,2,3,[4,5,6]]":                     "a bracket is missing",
	"[1,2,3;4,5,6]'":                       `unexpected "'"`,
	"[[1,2,3],[4,5,6]]/7":                  `unexpected "/7"`,
	"-[[1,2,3],[4,5,6]]":                   "outside the matrix's brackets",
	"transpose([[1,2,3]])":                 "outside the matrix's brackets",
	"hello":                                `"hello" is neither a JSON object nor a matrix`,
	strings.Repeat("1,2\n", 3000):          "far more cells",
}

func TestFaultsAreNamed(t *testing.T) {
	for text, want := range faults {
		_, err := read(text)
		require.ErrorContains(t, err, want, text)
	}
}

func TestWhatMayBeDataIsKept(t *testing.T) {
	for text, want := range map[string]string{
		"c0,c1,c2,c3\n0,5,6,7\n1,8,9,9": "0,5,6,7;1,8,9,9",
		"0,1,2\n0,5,6\n1,8,9":           "0,1,2;0,5,6;1,8,9",
		"a,0,1,2\nb,5,6,7":              "0,1,2;5,6,7",
		"1,5,6,7":                       "1,5,6,7",
	} {
		got, err := read(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

var withMissing = map[string]string{
	"1,2,3\n4,,6":                            "1,2,3;4,?,6",
	"1,2,3\nn/a,NULL,None":                   "1,2,3;?,?,?",
	"NaN NaN nan\n4 5 6":                     "?,?,?;4,5,6",
	"? NA 3\n4 5 6":                          "?,?,3;4,5,6",
	"#NV;2;3":                                "?,2,3",
	"#ЗНАЧ!;#NV;#NV":                         "?,?,?",
	"#n/a,2,3\n#ref!,5,6":                    "?,2,3;?,5,6",
	"#N/A 2 3\n### 5 6":                      "?,2,3;?,5,6",
	"1,2,\n4,5,":                             "1,2,?;4,5,?",
	"1,2,,\n4,5,6,":                          "1,2,?;4,5,6",
	",2,3\n,5,6":                             "?,2,3;?,5,6",
	",,2,3\n,,5,6":                           "?,2,3;?,5,6",
	",2,\n,5,":                               "?,2,?;?,5,?",
	"NA,2,3,\nNA,5,6,":                       "?,2,3;?,5,6",
	",,\n4,5,6":                              "?,?,?;4,5,6",
	"1\t2\t3\n\t\t\n":                        "1,2,3;?,?,?",
	"Title,,\n,,\na,b,c\n1,2,3\n,,\n,,":      "1,2,3;?,?,?",
	",,\n1,2,3\n,,\n4,5,6\n,,":               "1,2,3;4,5,6",
	"n/a,n/a,n/a\n1,2,3\n4,5,6":              "1,2,3;4,5,6",
	",a,b,c\n0,7,2,\n1,4,5,":                 "0,7,2;1,4,5",
	",0,1,2\n0,7,2,\n1,4,5,":                 "7,2,?;4,5,?",
	",0,1,2\n0,,,\n1,4,5,6":                  "?,?,?;4,5,6",
	"r1,1,2,3\nr2,,,":                        "1,2,3;?,?,?",
	"r1,1,,\nr2,4,5,6":                       "1,?,?;4,5,6",
	"r1,NA,NA,3\nr2,4,5,6":                   "?,?,3;4,5,6",
	"|   | 2 | 3 |\n|   | 5 | 6 |":           "?,2,3;?,5,6",
	"0,5;;\n1;2;3":                           "1/2,?,?;1,2,3",
	"[[1,,3],[,5,]]":                         "1,?,3;?,5,?",
	"[[None, None, None],\n [4, nan, null]]": "?,?,?;4,?,?",
}

func TestMissingCells(t *testing.T) {
	for text, want := range withMissing {
		got, err := read(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

func TestAPointAmongCommasIsADecimalPoint(t *testing.T) {
	got, err := read("1.125,2,3")
	require.NoError(t, err)
	assert.Equal(t, "9/8,2,3", got)
}

// FuzzTable checks that the shape is true to the entries, and that they read back as they print.
func FuzzTable(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	for text := range withMissing {
		f.Add(text)
	}
	for text := range faults {
		f.Add(text[:min(len(text), 100)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		var list numeral.List
		shape, err := Read([]byte(text), Size{2, 3}, 1000, &list)
		if err != nil {
			return
		}
		require.Equal(t, list.Len(), shape.Rows*shape.Columns)
		if list.Len() < 3 && len(list.Missing) > 0 { // [?] is taken for a title.
			return
		}
		first, _ := read(text)
		again, err := read("[" + first + "]")
		require.NoError(t, err)
		require.Equal(t, first, again)
	})
}
