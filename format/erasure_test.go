package format

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
)

// overEisenstein has K = Q(w): the rows of its matrices are 1, w, a, wa, a², wa².
const overEisenstein = `{"field":{"polynomials":["w^2+w+1","a^3-2"],"automorphisms":[{"a":"w*a"}]},"order":0}`

func TestErasuresAreReadAndWritten(t *testing.T) {
	checkWords(t, codeOf(t, quadratic).Number, map[string]string{
		`{"vector":[1,2],"erased_rows":[[1,0.5],0],"erased_columns":[["1/3",[-2,0]],"1"]}`: `{"vector":[[1,0],[2,0]],"erased_columns":[1,["1/3",-2]],"erased_rows":[0,[1,"1/2"]]}`,
		`{"erased_rows":[1,[1,1]],"matrix":[[1,2],["x",null]]}`:                            `{"matrix":[[1,2],[0,0]],"erased_rows":[1,[1,1]]}`,

		`{"vector":[1,2],"erased_rows":[[1]]}`:         "erased_rows: entry 1: it has 1 coordinates, the field needs 2",
		`{"vector":[1,2],"erased_rows":[[1,null]]}`:    "is not a number",
		`{"vector":[1,2],"erased_rows":[2]}`:           "erased row 2 is outside",
		`{"vector":[1,2],"erased_columns":[0,[1]]}`:    "entry 2: the direction has 1 elements, the code needs 2",
		`{"vector":[1,2],"erased_columns":[[1,2,3]]}`:  "more elements than the code's 2",
		`{"vector":[1,2],"erased_columns":[[1,"a"]]}`:  "not in the base field",
		`{"poly":[1,2],"erased_columns":[[1,1]]}`:      "no poly form",
		`{"vector":[1,null],"erased_columns":[-1,70]}`: "erased column -1 is outside",
	})
	checkWords(t, codeOf(t, ternary).Finite, map[string]string{
		`{"vector":[1,2],"erased_columns":[[-1,4]]}`: `{"vector":[[1,0,0],[2,0,0]],"erased_columns":[[2,1]]}`,
	})
	checkWords(t, codeOf(t, `{"field":"GF(16)/GF(4)","family":"gabidulin","dimension":1}`).Finite, map[string]string{
		`{"vector":[1,2],"erased_rows":[1],"erased_columns":[[1,6]]}`: `{"vector":[[1,0,0,0],[0,1,0,0]],"erased_columns":[[[1,0,0,0],[0,1,1,0]]],"erased_rows":[1]}`,
	})
}

func TestMissingCellsAreCovered(t *testing.T) {
	checkWords(t, codeOf(t, quadratic).Number, map[string]string{
		`{"matrix":[[1,2],["NA",""]]}`:                      `{"matrix":[[1,2],[0,0]],"erased_rows":[1]}`,
		`{"matrix":[null,[1,2]]}`:                           `{"matrix":[[0,0],[1,2]],"erased_rows":[0]}`,
		`{"matrix":[[1,NaN],[3,4]]}`:                        `{"matrix":[[1,0],[3,4]],"erased_columns":[1]}`,
		`{"matrix":[[1,null],[3,4]],"erased_rows":[[2,0]]}`: `{"matrix":[[1,0],[3,4]],"erased_rows":[[2,0]]}`,
		`{"vector":[[1,"?"],[2,null]]}`:                     `{"vector":[[1,0],[2,0]],"erased_rows":[1]}`,
		`{"vector":[null,[2,3]]}`:                           `{"vector":[[0,0],[2,3]],"erased_columns":[0]}`,
		",\n3,4":                                            `{"matrix":[[0,0],[3,4]],"erased_rows":[0]}`,

		`{"poly":[null,1]}`:          "poly, element 1",
		`{"matrix":[[1,"-"],[3,4]]}`: "is not a number",
	})
	checkWords(t, codeOf(t, overEisenstein).Number, map[string]string{
		"1,2,3\n1,2,3\n?,2,3\n1,?,3\n1,2,3\n1,2,3": `{"matrix":[[1,2,3],[1,2,3],[0,2,3],[1,0,3],[1,2,3],[1,2,3]],"erased_rows":[1]}`,
	})
	checkWords(t, codeOf(t, `{"field":"GF(4)","family":"reed-solomon","dimension":1}`).Finite, map[string]string{
		"1,,3":         `{"vector":[[1,0],[0,0],[1,1]],"erased_columns":[1]}`,
		"?,?,1\n0,1,1": `{"matrix":[[0,0,1],[0,1,1]],"erased_columns":[0,1]}`,
	})
}

// blankLines decodes codewords that lack as many rows and columns as the code allows, in a sheet.
func blankLines[E Element](t *testing.T, code *codes.Code[E]) {
	codec, decoder, rng := codecOf(t, code, Options{}), decode.New(code), rand.New(rand.NewPCG(3, 4))
	for trial := range 30 {
		message, err := code.RandomMessage(rng, 8)
		require.NoError(t, err)
		word, err := code.Encode(message)
		require.NoError(t, err)
		var cells [][]string
		for line := range strings.FieldsSeq(string(codec.AppendCSV(nil, Record[E]{}, decode.Result[E]{Codeword: word}, nil))) {
			cells = append(cells, strings.Split(line, ","))
		}
		mark := []string{"", "", "NaN", "#REF!", "?"}[trial%5]
		for range code.Distance() - 1 {
			i, j, across := rng.IntN(len(cells)), rng.IntN(code.Length()), rng.IntN(2) == 0
			for k := range cells {
				for l := range cells[k] {
					if across && k == i || !across && l == j {
						cells[k][l] = mark
					}
				}
			}
		}
		var sheet string
		for _, row := range cells {
			sheet += strings.Join(row, []string{",", "\t", ";"}[trial%3]) + "\n"
		}
		count := 0
		for r, err := range codec.Words(strings.NewReader(sheet + "\n" + sheet)) {
			require.NoError(t, err, sheet)
			result, err := decoder.Decode(t.Context(), r.Word)
			require.NoError(t, err, sheet)
			assert.Equal(t, fmt.Sprint(message), fmt.Sprint(result.Message), sheet)
			count++
		}
		assert.Equal(t, 2, count, sheet)
	}
}

func TestBlankRowsAndColumnsAreRestored(t *testing.T) {
	blankLines(t, codeOf(t, `{"field":"Q(sqrt2,sqrt3,sqrt5)","order":1}`).Number)
	blankLines(t, codeOf(t, overEisenstein).Number)
	blankLines(t, codeOf(t, `{"field":"GF(2^8)","family":"gabidulin","length":7,"dimension":3}`).Finite)
	blankLines(t, codeOf(t, `{"field":"GF(2^12)/GF(4)","family":"gabidulin","dimension":2}`).Finite)
}

func TestEqualScalarsOfDirectionsShareTheirMemory(t *testing.T) {
	t.Setenv("RANKRM_MEMORY", "4M")
	codec, err := NewCodec(codeOf(t, `{"field":"Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11,sqrt13)","order":1}`).Number, Options{})
	require.NoError(t, err)
	parse := func(distinct int) (err error) {
		directions := make([]string, 64)
		for i := range 64 * 64 {
			directions[i/64] += fmt.Sprint(",", i%distinct)[1-min(i%64, 1):]
		}
		word := `{"vector":[0` + strings.Repeat(",0", 63) + `],"erased_columns":[[` + strings.Join(directions, "],[") + "]]}"
		for text, readErr := range codec.Split(strings.NewReader(word)) {
			require.NoError(t, readErr)
			_, err = codec.Parse(text)
		}
		return err
	}
	require.NoError(t, parse(100))
	require.ErrorContains(t, parse(64*64), "the memory for the erased directions")
}
