package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Codes of distance 8, each with the number of rows to erase.
var erasable = map[string]int{
	" --field abelian(4,3) --order 1":                     1,
	" --field GF(2^12) --family gabidulin --dimension 5":  1,
	" --field GF(16) --family reed-solomon --dimension 8": 0,
	" --field Q(zeta13) --family gabidulin --dimension 5": 2,
	" --field Q(sqrt2,sqrt3,sqrt5,sqrt7) --order 1":       3,
}

func TestErasedWordsDecodeUpToTheBound(t *testing.T) {
	for code, rows := range erasable {
		sent := pipe(t, "", "encode --random 3"+code)
		want := results(t, pipe(t, sent, "decode"+code))
		damage := fmt.Sprintf(" --rank 2 --erase-rows %d --erase-columns %d", rows, 3-rows)
		received := pipe(t, sent, "corrupt"+code+damage)
		for line := range strings.Lines(received) {
			var marks struct {
				Rows    []int `json:"erased_rows"`
				Columns []int `json:"erased_columns"`
			}
			require.NoError(t, json.Unmarshal([]byte(line), &marks))
			assert.Len(t, marks.Rows, rows)
			assert.Len(t, marks.Columns, 3-rows)
		}
		for i, r := range results(t, pipe(t, received, "decode"+code)) {
			assert.Equal(t, want[i].Message, r.Message, code)
		}
	}
}

func TestErasingNeedsNoRank(t *testing.T) {
	sent := pipe(t, "", "encode --random 1"+sqrt235)
	got := results(t, pipe(t, sent, "corrupt --erase-rows 1 --erase-columns 1"+sqrt235, "decode"+sqrt235))
	assert.Equal(t, results(t, pipe(t, sent, "decode"+sqrt235))[0].Message, got[0].Message)
	assert.Zero(t, got[0].Rank)
}

func TestSimulateWithErasures(t *testing.T) {
	out := pipe(t, "", "simulate --field abelian(4,3) --order 1 --erase-rows 1 --erase-columns 2 --trials 4 --format csv")
	var counts []string
	for _, line := range strings.Split(strings.TrimSpace(out), "\n")[1:] {
		counts = append(counts, strings.Join(strings.Split(line, ",")[:5], ","))
	}
	assert.Equal(t, []string{"0,4,4,0,0", "1,4,4,0,0", "2,4,4,0,0", "3,4,0,0,4", "4,4,0,0,4"}, counts)
}

func TestImpossibleErasures(t *testing.T) {
	const rs = " --field GF(16) --family reed-solomon --dimension 8"
	for line, reason := range map[string]string{
		"corrupt --erase-rows 9" + sqrt235:                    "--erase-rows 9 is more than",
		"corrupt --erase-columns 9" + sqrt235:                 "--erase-columns 9 is more than",
		"corrupt --erase-rows 1" + rs:                         "no rows to erase",
		"simulate --erase-rows 2 --erase-columns 2" + sqrt235: "no word with 4 erasures can be decoded",
		"simulate --erase-rows 1 --beyond" + sqrt235:          "--beyond does nothing",
	} {
		_, notes, status := call(t, line, "")
		assert.Equal(t, statusFault, status, line)
		assert.Contains(t, notes, reason, line)
	}
}

func TestExplainShowsThePivotsOfErasures(t *testing.T) {
	const code = " --field abelian(4,3) --order 1"
	picture := filepath.Join(t.TempDir(), "votes.svg")
	text := pipe(t, "", "encode --random 1"+code, "corrupt --rank 2 --erase-rows 1 --erase-columns 2"+code, "explain --svg "+picture+code)
	svg, err := os.ReadFile(picture)
	require.NoError(t, err)
	for _, shown := range []string{text, string(svg)} {
		assert.Contains(t, shown, "2 pivots for 2 erased columns of the word, at (11,–) (10,–)")
		assert.Contains(t, shown, "1 pivot for 1 erased row of the word, at (–,0)")
	}
	// Three in the margins, and one in the key.
	assert.Equal(t, 4, strings.Count(text, "□"))
	assert.Equal(t, 4, strings.Count(string(svg), "#009e73"))
}
