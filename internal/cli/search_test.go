package cli

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/status"
)

// degree16 has radius 3, reach 4 and limit 7.
const degree16 = " --field Q(sqrt2,sqrt3,sqrt5,sqrt7) --order 1"

func TestSearchStopsAtItsRank(t *testing.T) {
	assert.Contains(t, pipe(t, "", "info --json"+degree16), `"radius":3,"reach":4,"limit":7`)
	sent := pipe(t, "", "encode --random 1"+degree16)
	message := results(t, pipe(t, sent, "decode"+degree16))[0].Message
	word := pipe(t, sent, "corrupt --rank 6"+degree16)
	for _, flag := range []string{"--search", "--search=6", "--search=99"} {
		assert.JSONEq(t, `{"id":1,"ok":true,"rank":6,"unique":false,"message":`+string(message)+"}", pipe(t, word, "decode "+flag+degree16))
	}
	assert.Contains(t, pipe(t, word, "decode --noisy"+degree16), `"rank":6,"unique":false,"exact":true,"message"`)
	out, _, code := call(t, "decode --search=5"+degree16, word)
	assert.Contains(t, out, "no codeword within rank 3, and none found up to rank 5")
	assert.Equal(t, statusNotDecoded, code)
	assert.Contains(t, pipe(t, word, "syndrome"+degree16, "decode --noisy"+degree16), `"rank":6,"unique":false,"exact":true,"error"`)
}

func TestSearchAndNoiseNeedTheirField(t *testing.T) {
	const finite = " --field GF(2^8) --family gabidulin --dimension 2"
	for line, reason := range map[string]string{
		"decode --search" + finite:  "number fields only",
		"simulate --noisy" + finite: "number fields only",
		"decode --search --field Q(i) --family reed-solomon --points 1,2,3,4 --dimension 2": "rank-metric codes only",
		"decode --search=-1" + degree16:  "expected a rank",
		"corrupt --noise 0.1" + finite:   "noise needs a number field",
		"simulate --noise 0.1" + finite:  "noise needs a number field",
		"corrupt --noise NaN" + degree16: "expected a standard deviation",
		"corrupt --noise -1" + degree16:  "expected a standard deviation",
	} {
		_, notes, code := call(t, line, "")
		assert.Equal(t, statusFault, code, line)
		assert.Contains(t, notes, reason, line)
	}
}

func cellsOf(t *testing.T, line string) (cells []float64) {
	var word struct{ Matrix [][]json.RawMessage }
	require.NoError(t, json.Unmarshal([]byte(line), &word))
	for _, row := range word.Matrix {
		for _, cell := range row {
			x, ok := new(big.Rat).SetString(strings.Trim(string(cell), `"`))
			require.True(t, ok, cell)
			value, _ := x.Float64()
			cells = append(cells, value)
		}
	}
	return cells
}

func TestAnUnprovedAnswerSaysSoEverywhere(t *testing.T) {
	sent := pipe(t, "", "encode --random 1"+degree16)
	clean := cellsOf(t, pipe(t, sent, "corrupt --rank 3"+degree16))
	for _, kind := range []string{"gaussian", "uniform", "rounding"} {
		word := pipe(t, sent, "corrupt --rank 3 --noise 0.01 --noise-kind "+kind+degree16)
		var squares float64
		for i, x := range cellsOf(t, word) {
			squares += (x - clean[i]) * (x - clean[i])
		}
		assert.InEpsilon(t, 0.01, math.Sqrt(squares/256), 0.15, kind)

		out := pipe(t, word, "decode --noisy --show support"+degree16)
		assert.Regexp(t, `"ok":true,"rank":3,"unique":false,"exact":false,"noise":0.0(0[89]|1)\d*,"message":`, out)
		assert.NotContains(t, out, "support")
		assert.Equal(t, results(t, pipe(t, sent, "decode"+degree16))[0].Message, results(t, out)[0].Message)
		assert.Regexp(t, `# not proved: an error of rank 3 and noise of about 0.0`, pipe(t, word, "decode --noisy --format csv"+degree16))
	}
	assert.Contains(t, pipe(t, "", "simulate --noisy --noise 0.01 --ranks 2 --trials 1"+degree16), "not proved")

	out, _, _ := call(t, "decode --noisy"+degree16, pipe(t, sent, "corrupt --rank 3 --noise 5"+degree16))
	assert.Regexp(t, `"noise":[45][.\d]*,"tolerance":0\.\d+,"reason":".*beside an error of rank 3 the noise is about`, out)
	out, _, _ = call(t, "decode"+sqrt235, strings.ReplaceAll(sample(t, "sqrt235.csv"), ",", ".0001,"))
	assert.Contains(t, out, "--noisy")
}

func TestSimulateNamesItsSetting(t *testing.T) {
	plot := filepath.Join(t.TempDir(), "rates.svg")
	const line = "simulate --search --ranks 5 --trials 2 --shape sparse --seed 18446744073709551615" + degree16
	records, err := csv.NewReader(strings.NewReader(pipe(t, "", line+" --format csv --plot "+plot))).ReadAll()
	require.NoError(t, err)
	var members map[string]json.RawMessage
	require.NoError(t, json.Unmarshal([]byte(pipe(t, "", line+" --format json")), &members))
	cells := map[string]string{}
	for i, name := range records[0] {
		cells[name] = records[1][i]
	}
	for name, want := range map[string]string{
		"code": "Reed–Muller [16,5,8] of order 1 and type (2,2,2,2) over Q(sqrt2,sqrt3,sqrt5,sqrt7)", "decoded": "2",
		"decoder": "search", "shape": "sparse", "seed": "18446744073709551615", "limit": "7",
	} {
		assert.Equal(t, want, cells[name])
		assert.Equal(t, want, strings.Trim(string(members[name]), `"`))
	}
	picture, err := os.ReadFile(plot)
	require.NoError(t, err)
	assert.Regexp(t, `(?s)radius 3.*reach 4.*limit 7`, string(picture))

	// Eight erasures are as many as the distance, and yet leave (12 − 3)² > 80 cells.
	assert.Regexp(t, `^{"rank":1,"trials":2,"decoded":2,.*"radius":-1,"reach":-1,"limit":3}`,
		pipe(t, "", "simulate --search --ranks 1 --trials 2 --erase-rows 4 --erase-columns 4 --format json"+degree16))
}

func TestALongWordReportsToTheBar(t *testing.T) {
	var terminal bytes.Buffer
	p := &progress{total: 10, noun: "words", timer: time.NewTimer(time.Hour)}
	p.bar = progressbar.NewOptions64(p.total, progressbar.OptionSetWriter(&terminal))
	defer p.stop()
	status.Report(p.watch(t.Context()), "search step %d", 7)
	p.draw()
	assert.Contains(t, terminal.String(), "0 words, search step 7")
}
