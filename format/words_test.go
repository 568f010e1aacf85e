package format

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/numfield"
)

func codeOf(t testing.TB, text string) Code {
	t.Helper()
	code, err := ReadCode(strings.NewReader(text))
	require.NoError(t, err)
	return code
}

func codecOf[E Element](t testing.TB, code *codes.Code[E], options Options) *Codec[E] {
	t.Helper()
	codec, err := NewCodec(code, options)
	require.NoError(t, err)
	return codec
}

// rewrite returns each word of a text as the codec writes it, or its result if it is malformed.
func rewrite[E Element](c *Codec[E], text string) string {
	var out []byte
	for r, err := range c.Words(strings.NewReader(text)) {
		if err != nil {
			out = c.AppendResult(out, r, decode.Result[E]{}, err)
		} else {
			out = c.AppendWord(out, r)
		}
	}
	return strings.TrimSpace(string(out))
}

const (
	quadratic = `{"field":"Q(sqrt2)","order":0}`
	ternary   = `{"field":"GF(27)","family":"gabidulin","length":2,"dimension":1}`
)

var numberWords = map[string]string{
	`{"vector":[[1,"-3/4"],"2 - a/6"]}`:                                  `{"vector":[[1,"-3/4"],[2,"-1/6"]]}`,
	`{"id":null,"poly":[0.25,"−7"]}`:                                     `{"id":null,"poly":[["1/4",0],[-7,0]]}`,
	`{"matrix":[[+1,2e0],[−3,4/6]], "id": {"a" : [1, "\"<"]}}`:           `{"id":{"a":[1,"\"<"]},"matrix":[[1,2],[-3,"2/3"]]}`,
	`{"Matrix":[[9007199254740992,0],["1/9223372036854775807","1/2"],]}`: `{"matrix":[["9007199254740992",0],["1/9223372036854775807","1/2"]]}`,
	"1 2\n3 4": `{"matrix":[[1,2],[3,4]]}`,

	`{"matrix":[[1,2]],"id":9}`:                 `{"id":9,"ok":false,"invalid":true,"reason":"line 1: matrix has 1 rows, the code needs 2"}`,
	`{"matrix":[[1,2],[3]]}`:                    "row 2 has 1 entries, but row 1 has 2",
	`{"matrix":[[1,true],[3,4]]}`:               `matrix, row 1, entry 2: \"true\" is not a number`,
	`{"matrix":[[1 2],[3,4]]}`:                  "expected a comma or ] at character 15",
	`{"matrix":[1,2]}`:                          "expected a list of numbers",
	`{"vector":[[1,2,3],0]}`:                    "vector, element 1: it has 3 coordinates, the field needs 2",
	`{"vector":[1,"1/0"]}`:                      "element 2: division by zero",
	`{"vector":[1,2,[3,4]]}`:                    "vector has 3 elements, the code needs 2",
	`{"vector":[1,2],"poly":[1,2]}`:             `both \"vector\" and \"poly\"`,
	`{"vector":[1,2],"erased_colums":[0]}`:      `did you mean \"erased_columns\"?`,
	`{"vector":[1,2],"erased_columns":[2]}`:     "erased column 2 is outside",
	`{"message":[1]}`:                           "encode it first",
	`{"id":1}`:                                  "it has no",
	`{"id":01,"vector":[1,2]}`:                  "is not JSON",
	"{\"id\":\"caf\xe9\",\"vector\":[1,2]}":     "not in UTF-8",
	`{"id":3,"ok":false,"reason":"line 8: no"}`: `{"id":3,"ok":false,"invalid":true,"reason":"line 1: it was refused earlier: line 8: no"}`,
	"0,1\n5,6\n7,8":                             "it may be a header",
	"x,y\n7,8":                                  "taken for a title",
	"5,6\n7,8\n5,6\n7,8":                        "put blank lines between them",
	`{"id":` + strings.Repeat("[", 65):          "past the limit of 64",
}

var finiteWords = map[string]string{
	`{"vector":[5,"0x1A"],"erased_columns":null}`:                  `{"vector":[[2,1,0],[2,2,2]]}`,
	`{"vector":["a^3","1/2"],"erased_rows":[2,0]}`:                 `{"vector":[[2,1,0],[2,0,0]],"erased_rows":[2,0]}`,
	`{"vector":[[-1,-3,"100000000000000000000"],[4,"1/2","3/3"]]}`: `{"vector":[[2,0,1],[1,2,1]]}`,

	`{"vector":[5,null],"erased_columns":[1]}`:                                          `{"vector":[[2,1,0],[0,0,0]],"erased_columns":[1]}`,
	`{"erased_columns":[0],"vector":[-1,5]}`:                                            `{"vector":[[0,0,0],[2,1,0]],"erased_columns":[0]}`,
	`{"vector":[[1,"?",2],[2,"",1]],"erased_rows":[1]}`:                                 `{"vector":[[1,0,2],[2,0,1]],"erased_rows":[1]}`,
	`{"matrix":[[1,"1/3"],[null,null],[2,"?"]],"erased_columns":[1],"erased_rows":[1]}`: `{"matrix":[[1,0],[0,0],[2,0]],"erased_columns":[1],"erased_rows":[1]}`,

	`{"vector":[27,0]}`:                     "element 1: ",
	`{"vector":[-1,0]}`:                     "is not a packed element",
	`{"vector":[1.5,0]}`:                    "is not a packed element",
	`{"vector":[[0,"1/3",0],0]}`:            "zero modulo 3",
	`{"vector":[1,0],"erased_columns":[2]}`: "erased column 2 is outside 0…1",
	`{"matrix":[[1,0,0],[0,1,0]]}`:          "matrix is 2×3, the code needs 3×2: it looks transposed",
	`{"poly":[1,0,0]}`:                      "only a full-length",
}

func checkWords[E Element](t *testing.T, code *codes.Code[E], words map[string]string) {
	codec := codecOf(t, code, Options{})
	for text, want := range words {
		if got := rewrite(codec, text); want[0] == '{' {
			assert.Equal(t, want, got, text)
		} else {
			assert.Contains(t, got, want, text)
			assert.Contains(t, got, `"invalid":true`, text)
		}
	}
}

func TestWords(t *testing.T) {
	checkWords(t, codeOf(t, quadratic).Number, numberWords)
	checkWords(t, codeOf(t, ternary).Finite, finiteWords)
	checkWords(t, codeOf(t, `{"field":"GF(4)","family":"reed-solomon","dimension":1}`).Finite, map[string]string{
		"1,2,3":               `{"vector":[[1,0],[0,1],[1,1]]}`,
		"1,0,1\n0,1,1":        `{"matrix":[[1,0,1],[0,1,1]]}`,
		"1,2,3\n3,2,1":        "these rows are ambiguous",
		"1,0,1\n0,1,1\n1,1,1": "matrix has 3 rows",
		"0,1,2\n3,2,1\n1,1,1": "it may be a header",
	})
	checkWords(t, codeOf(t, `{"field":"GF(4)","family":"reed-solomon","dimension":1}`).Finite, map[string]string{
		"x,y,z\n1,0,0\n0,0,3\n0,1,0\n\n1,0,1\n0,1,1": `{"vector":[[1,0],[0,0],[0,0]]}
{"vector":[[0,0],[0,0],[1,1]]}
{"vector":[[0,0],[1,0],[0,0]]}
{"matrix":[[1,0,1],[0,1,1]]}`,
	})
	checkWords(t, codeOf(t, `{"field":"GF(3)","family":"reed-solomon","dimension":1}`).Finite, map[string]string{
		"[2, 1]\n[1, 1]\n2\n[0, 0]\n": `{"vector":[[2],[1]]}
{"vector":[[1],[1]]}
{"ok":false,"invalid":true,"reason":"line 3: the row has 1 elements, the code needs 2"}
{"vector":[[0],[0]]}`,
	})
}

func randomWord[E Element](code *codes.Code[E], bits int) codes.Word[E] {
	rng := rand.New(rand.NewPCG(1, 2))
	w := codes.Word[E]{Elements: make([]E, code.Length())}
	for j := range w.Elements {
		w.Elements[j] = code.Field().Random(rng, bits)
	}
	return w
}

func roundTrip[E Element](t *testing.T, code *codes.Code[E], spellings ...Spelling) {
	for _, bits := range []int{3, 27, 54, 64, 3000} {
		w := randomWord(code, bits)
		var zero E
		w.Elements[0] = zero
		w.Elements[1], _ = code.Field().Inv(w.Elements[1])
		for i, spelling := range append(spellings, Coordinates) {
			codec := codecOf(t, code, Options{Elements: spelling})
			line := codec.AppendWord(nil, Record[E]{Word: w, Matrix: i == len(spellings)})
			require.True(t, json.Valid(line))
			for r, err := range codec.Words(strings.NewReader(string(line))) {
				require.NoError(t, err)
				require.Equal(t, fmt.Sprint(w), fmt.Sprint(r.Word))
			}
		}
	}
}

func TestWordsReadBackAsWritten(t *testing.T) {
	roundTrip(t, codeOf(t, `{"field":"Q(sqrt2,sqrt-3)","order":0}`).Number, Coordinates, Expression)
	for _, field := range []string{"GF(2^53)", "GF(2^54)", "GF(2^127)", "GF(3^40)", "GF(13)", "GF(18446744073709551557^2)"} {
		code := codeOf(t, `{"field":"`+field+`","family":"reed-solomon","dimension":1,"points":[0,1,2,3]}`)
		roundTrip(t, code.Finite, Coordinates, Expression, Packed)
	}
}

func TestResults(t *testing.T) {
	code := codeOf(t, quadratic).Number
	codec := codecOf(t, code, Options{Codeword: true, Error: true, Unique: true})
	word := func(text string) (r Record[numfield.Element], result decode.Result[numfield.Element], err error) {
		for r, err = range codec.Words(strings.NewReader(text)) {
			require.NoError(t, err)
		}
		result, err = decode.New(code).Decode(t.Context(), r.Word)
		return r, result, err
	}
	r, result, err := word(`{"id":"=1+1,\"x\"","matrix":[[1,"2/3"],["1/3",1]]}`)
	assert.JSONEq(t, `{"id":"=1+1,\"x\"","ok":true,"rank":0,"unique":true,"message":[[1,"1/3"]],"codeword":[[1,"2/3"],["1/3",1]],"error":[[0,0],[0,0]]}`,
		string(codec.AppendResult(nil, r, result, err)))

	sheet := string(codec.AppendCSV(nil, r, result, err))
	reader := csv.NewReader(strings.NewReader(sheet))
	reader.FieldsPerRecord = -1
	cells, err := reader.ReadAll()
	require.NoError(t, err)
	assert.Equal(t, [][]string{{`# id "=1+1,\"x\""`}, {"1", "2/3"}, {"1/3", "1"}}, cells)
	assert.JSONEq(t, `{"matrix":[[1,"2/3"],["1/3",1]]}`, rewrite(codec, sheet))

	assert.JSONEq(t, `{"id":"=1+1,\"x\"","ok":false,"proved":false,"timeout":true,"reason":"line 1: gave up at the time limit"}`,
		string(codec.AppendResult(nil, r, result, context.DeadlineExceeded)))
	assert.JSONEq(t, `{"ok":false,"invalid":true,"reason":"\"\\\u0000\n\ufffd"}`,
		string(codec.AppendResult(nil, Record[numfield.Element]{}, result, errors.New("\"\\\x00\n\xff"))))

	for text, rounded := range map[string]bool{"1,0.667\n0.333,1": true, "1.0,2.0\n3.0,1.0": false} {
		r, result, err = word(text)
		line := string(codec.AppendResult(nil, r, result, err))
		assert.Contains(t, line, "no codeword within rank 0")
		assert.Equal(t, rounded, strings.Contains(line, "rounded"), line)
	}
}

func TestOnlyFiniteElementsArePacked(t *testing.T) {
	_, err := NewCodec(codeOf(t, quadratic).Number, Options{Elements: Packed})
	require.ErrorContains(t, err, "finite field")
}

// passage returns a function that parses a word, and writes a result of the usual size for it.
func passage[E Element](t testing.TB, code *codes.Code[E], w codes.Word[E], spelling Spelling) func() {
	codec := codecOf(t, code, Options{})
	line := codecOf(t, code, Options{Elements: spelling}).AppendWord(nil, Record[E]{ID: []byte("17"), Word: w, Matrix: spelling == Coordinates})
	var text Text
	for first, err := range codec.Split(strings.NewReader(string(line))) {
		require.NoError(t, err)
		text = first
	}
	return func() {
		r, err := codec.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		line = codec.AppendResult(line[:0], r, decode.Result[E]{Message: r.Word.Elements[:code.Dimension()]}, nil)
		codec.Recycle(Text{}, r)
	}
}

// numberPassage is passage for a word over the first few square roots, divided by an integer.
func numberPassage(t testing.TB, roots, bits int, divisor string) func() {
	field, err := numfield.Multiquadratic([]int64{2, 3, 5, 7, 11, 13, 17}[:roots]...)
	require.NoError(t, err)
	code, err := codes.NewReedMuller(field, 1)
	require.NoError(t, err)
	factor, err := field.ParseElement("1/" + divisor)
	require.NoError(t, err)
	w := randomWord(code, bits)
	field.Scale(w.Elements, factor, w.Elements)
	return passage(t, code, w, Coordinates)
}

func TestSmallNumbersNeedNoBigIntegers(t *testing.T) {
	for divisor, most := range map[string]float64{"1": 1, "30": 3} {
		run := numberPassage(t, 4, 62, divisor)
		// The id; with fractions also the elements and their one store. Under -race the pool drops scratch space at random.
		least := testing.AllocsPerRun(1, run)
		for range 20 {
			least = min(least, testing.AllocsPerRun(1, run))
		}
		assert.LessOrEqual(t, least, most, divisor)
	}
}

func BenchmarkReadAndWrite(b *testing.B) {
	rqc := codeOf(b, `{"field":"GF(2^127)","family":"gabidulin","length":113,"dimension":3}`).Finite
	rs := codeOf(b, `{"field":"GF(256)","family":"reed-solomon","dimension":223}`).Finite
	for _, c := range []struct {
		name string
		run  func()
	}{
		{"8x8", numberPassage(b, 3, 20, "1")},
		{"64x64", numberPassage(b, 6, 20, "1")},
		{"64x64-fractions", numberPassage(b, 6, 20, "17")},
		{"128x128", numberPassage(b, 7, 22, "1")},
		{"gabidulin-113", passage(b, rqc, randomWord(rqc, 1), Packed)},
		{"reed-solomon-255", passage(b, rs, randomWord(rs, 1), Packed)},
	} {
		b.Run("word="+c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				c.run()
			}
		})
	}
}

func checkStable[E Element](t *testing.T, codec *Codec[E], text string) {
	for line := range strings.Lines(rewrite(codec, text)) {
		require.True(t, json.Valid([]byte(line)), line)
		if !strings.Contains(line, `"ok":false,"invalid":true`) {
			require.Equal(t, strings.TrimSpace(line), rewrite(codec, line))
		}
	}
}

// FuzzWords checks that every line written is JSON, and that a word once written reads back unchanged.
func FuzzWords(f *testing.F) {
	for _, words := range []map[string]string{numberWords, finiteWords, refusedPastes, arrays} {
		for text := range words {
			f.Add(text)
		}
	}
	numbers := codecOf(f, codeOf(f, quadratic).Number, Options{})
	residues := codecOf(f, codeOf(f, ternary).Finite, Options{Elements: Packed})
	vectors := codecOf(f, codeOf(f, `{"field":"GF(4)","family":"reed-solomon","dimension":1}`).Finite, Options{})
	f.Add("1,0,0\n0,0,3\n0,1,0\n")
	for _, words := range pastes {
		for _, texts := range words {
			for _, text := range texts {
				f.Add(text)
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		checkStable(t, vectors, text)
		checkStable(t, numbers, text)
		checkStable(t, residues, text)
	})
}

// FuzzPlainMatrix checks that a text is refused, or gives a matrix that has all its entries.
func FuzzPlainMatrix(f *testing.F) {
	for _, text := range []string{"a,b\n1,2\n3,4\n\n5 6", "[1 2]\n\n[3 4]", `{"matrix":[[1,"2/3"]]}`, ",0\n0,1\n,\n"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for record, err := range SplitMatrices(strings.NewReader(text)) {
			if err != nil {
				return
			}
			if m, err := record.Matrix(0); err == nil {
				require.Positive(t, m.Rows*m.Cols)
				require.NotContains(t, m.Data, (*big.Rat)(nil))
			}
		}
	})
}
