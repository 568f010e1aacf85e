package cli

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestThePipeReturnsWhatWasSent(t *testing.T) {
	for _, c := range []struct {
		code, encode, corrupt string
		rank                  int
	}{
		{sqrt235, "", "--shape crisscross", 1},
		{sqrt235, "--form poly --bits 200", "--shape subfield --elements expression", 1},
		{" --field Q(zeta7) --family gabidulin --points 1,z,z^2,z^3,z^4 --dimension 1", "--form vector", "--shape sparse", 2},
		{" --field GF(3^6)/GF(9) --order 0", "", "", 1},
		{" --field GF(2^67) --family gabidulin --length 9 --dimension 3", "--elements packed", "--elements packed", 3},
		{" --field GF(13) --family reed-solomon --alpha 6 --dimension 4", "", "", 4},
	} {
		sent := pipe(t, "", "encode --random 20 --seed 5"+c.code+" "+c.encode)
		decoded := pipe(t, sent, fmt.Sprint("corrupt --rank ", c.rank, c.code, " ", c.corrupt), "decode --show error,codeword"+c.code)
		var errors, messages string
		for i, r := range results(t, decoded) {
			require.Equal(t, c.rank, r.Rank)
			key := regexp.MustCompile(`"(matrix|vector|poly)"`).FindString(sent)
			errors += fmt.Sprintf("{%s:%s}\n", key, r.Error)
			messages += fmt.Sprintf(`{"id":%d,"message":%s}`, i+1, r.Message)
		}
		assert.Equal(t, sent, pipe(t, decoded, "encode"+c.code+" "+c.encode), c.code)
		assert.Equal(t, sent, pipe(t, messages, "encode"+c.code+" "+c.encode), c.code)
		assert.Equal(t, strings.Repeat(fmt.Sprintf("{\"rank\":%d}\n", c.rank), 20), pipe(t, errors, "rank"+c.code), c.code)
	}
}

func TestOutputDependsOnTheSeedAlone(t *testing.T) {
	words := func(flags string) string {
		return pipe(t, "", "encode --random 200"+sqrt235+flags, "corrupt --rank 2"+sqrt235+flags)
	}
	assert.Equal(t, words(" --seed 3 --jobs 1"), words(" --seed 3 --jobs 5"))
	assert.NotEqual(t, words(" --seed 3"), words(" --seed 4"))
}

func TestExitStatus(t *testing.T) {
	good := sample(t, "sqrt235.jsonl")
	far := pipe(t, good, "corrupt --rank 4"+sqrt235)
	_, _, status := call(t, "decode"+sqrt235, good+far)
	assert.Equal(t, statusNotDecoded, status)

	out, _, status := call(t, "decode -"+sqrt235, `{"id":"cut","matrix":[[1,`+"\n"+far+good)
	assert.Equal(t, statusFault, status)
	list := results(t, out)
	require.Len(t, list, 7)
	assert.Equal(t, result{ID: []byte(`"cut"`), Invalid: true, Reason: "line 1: matrix, row 1, entry 2: the text ends where a number or a string should follow"}, list[0])
	assert.Equal(t, "no codeword within rank 1", list[1].Reason)
	assert.True(t, list[6].OK)
}

func TestWrongCalls(t *testing.T) {
	const rs = " --code " + samples + "reed-solomon.json"
	for line, want := range map[string]string{
		"":                                      "name a command",
		"simulat":                               "Did you mean this?\n\tsimulate",
		"decode":                                "name a code",
		"decode --order 1" + sqrt235:            "not both",
		"decode --code nowhere.json":            "nowhere.json",
		"decode nowhere.jsonl" + sqrt235:        "nowhere.jsonl",
		"decode ." + sqrt235:                    "is a directory",
		"explain a b" + sqrt235:                 "at most 1",
		"decode --engin exact" + sqrt235:        `did you mean "--engine"?`,
		"decode --engine exakt" + sqrt235:       `did you mean "exact"?`,
		"decode --show message" + sqrt235:       "the choices are codeword, error",
		"decode --jobs -1" + sqrt235:            "at least 0",
		"decode --timeout soon" + sqrt235:       "expected a time",
		"decode --elements packed" + sqrt235:    "finite field",
		"decode --engine modular" + rs:          "number fields",
		"decode --format csv --show error" + rs: "neither",
		"encode --form poly --random 1" + rs:    "poly form",
		"encode --random 1 file" + sqrt235:      "not both",
		"corrupt" + sqrt235:                     `[rank erase-rows erase-columns noise] is required`,
		"corrupt --rank 9" + sqrt235:            "more than the code's length",
		"simulate --ranks 3..1" + sqrt235:       "rising ranges",
		"simulate --plot x.gif" + sqrt235:       ".svg, .png or .pdf",
		"simulate --plot no/x.svg" + sqrt235:    "no such file",
		"explain --word 2" + sqrt235:            "the input has 0 words",
		"completion fsh":                        "name a shell",
		"help nosuch":                           `unknown command "nosuch"`,
		"explain --svg e.png" + sqrt235:         "must end in .svg",
		"decode code.json words.jsonl":          "--code code.json",
		"info --field F_256 --order 0":          "GF(256)",
		"info file" + sqrt235:                   "takes only flags",
	} {
		out, notes, status := call(t, line, "")
		assert.Equal(t, statusFault, status, line)
		assert.Empty(t, out, line)
		assert.Contains(t, notes, want, line)
	}
}

func TestInfoSpellsOutAFieldThatReadsBack(t *testing.T) {
	for _, field := range []string{"Q(zeta15)", "abelian(3,3)", "GF(2^18)/GF(8)", "GF(13)", "GF(18446744073709551557^2)"} {
		short := pipe(t, "", "info --json --order 0 --field "+field)
		var info struct{ Field json.RawMessage }
		require.NoError(t, json.Unmarshal([]byte(short), &info))
		assert.Equal(t, short, pipe(t, "", "info --json --order 0 --field "+strings.ReplaceAll(string(info.Field), " ", "")))
	}
}

func TestBeyondMarksWhatIsNotUnique(t *testing.T) {
	const code = " --field Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11) --order 1"
	assert.Contains(t, pipe(t, "", "info --json"+code), `"radius":7,"reach":9`)
	for rank, unique := range map[string]bool{"7": true, "9": false} {
		r := results(t, pipe(t, "", "encode --random 1"+code, "corrupt --rank "+rank+code, "decode --beyond"+code))[0]
		assert.Equal(t, &unique, r.Unique)
	}
}

func TestSimulateCountsDependOnTheSeedAlone(t *testing.T) {
	// Of the words at distance 2 from a codeword of the [7,5,3] code, 5/7 are next to another.
	const line = "simulate --field GF(8) --family reed-solomon --dimension 5 --trials 700 --format csv"
	counts := func(flags string) []string {
		return strings.Fields(regexp.MustCompile(`(?m)^((?:[^,]*,){7}[^,]*),.*$`).ReplaceAllString(pipe(t, "", line+flags), "$1"))
	}
	all := counts(" --jobs 1")
	assert.Equal(t, all, counts(" --jobs 3 --ranks 3,0..2"))
	assert.Equal(t, all[3], counts(" --ranks 2")[1])
	assert.NotEqual(t, all, counts(" --seed 2"))
	assert.Equal(t, "1,700,700,0,0,1,0.994542153,1", all[2])

	var row struct{ Decoded, Wrong, Refused int }
	require.NoError(t, json.Unmarshal([]byte(pipe(t, "", line+" --ranks 2 --format json")), &row))
	assert.Equal(t, 700, row.Wrong+row.Refused)
	assert.InDelta(t, 500, row.Wrong, 50)
}

func TestExplainDrawsEveryFamily(t *testing.T) {
	for _, c := range []struct{ code, rank, want string }{
		{sqrt235, "1", "6 votes from (1,1)"},
		{" --field Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11) --order 1", "7", "modulo the prime"},
		{" --code " + samples + "gabidulin.json", "2", "must vanish"},
		{" --code " + samples + "gabidulin.json", "1", "only the top k = 3"},
		{" --code " + samples + "reed-solomon.json", "3", "3 wrong positions"},
		{" --field GF(263) --family reed-solomon --dimension 2", "1", "too many to show"},
	} {
		path := filepath.Join(t.TempDir(), "word.svg")
		word := strings.Replace(pipe(t, "", "encode --random 1"+c.code, "corrupt --rank "+c.rank+c.code), `"id":1`, `"id":"</text>&"`, 1)
		assert.Contains(t, pipe(t, word, "explain --svg "+path+c.code), c.want)
		file, err := os.ReadFile(path)
		require.NoError(t, err)
		var svg struct {
			Text []string `xml:"text"`
		}
		require.NoError(t, xml.Unmarshal(file, &svg))
		assert.Contains(t, svg.Text[0], `word "</text>&"`)
	}
	out, _, status := call(t, "explain"+sqrt235, pipe(t, sample(t, "sqrt235.csv"), "corrupt --rank 5"+sqrt235))
	assert.Equal(t, statusNotDecoded, status)
	assert.Contains(t, out, "Not decoded: no codeword within rank 1.")
}

func TestDemo(t *testing.T) {
	out := pipe(t, "", "demo")
	matrices := regexp.MustCompile(`(?m)(^( +-?\d+){8}\n){8}`).FindAllString(out, -1)
	require.Len(t, matrices, 3)
	assert.NotEqual(t, matrices[0], matrices[1])
	assert.Equal(t, matrices[0], matrices[2])
	assert.Regexp(t, `[1-9]\d* words per second`, out)
	assert.True(t, strings.HasSuffix(out, "the error is proved to have rank 40\n"), out)
}

func TestHelpVersionAndCompletion(t *testing.T) {
	for _, c := range new(app).root().Commands() {
		assert.Regexp(t, `Examples:\n.*rankrm `+c.Name(), pipe(t, "", "help "+c.Name()))
	}
	assert.Regexp(t, `FLINT +\d.*\nGMP +\d(.*\n)+kernel \w+`, pipe(t, "", "version"))
	assert.Contains(t, pipe(t, "", "completion bash"), "__start_rankrm")
	assert.Contains(t, pipe(t, "", "__complete corrupt --shape s"), "subfield\n")
}
