package cli

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWrappedCodesThroughTheCommands(t *testing.T) {
	for code, damage := range map[string]string{
		" --field GF(2^24) --family gabidulin --length 10 --dimension 2 --interleave 3":                           " --rank 4 --erase-rows 1 --erase-columns 1",
		" --field GF(2^32)/GF(16) --family gabidulin --dimension 2 --systematic --interleave 2":                   " --rank 4",
		" --field GF(2^24) --family gabidulin --dimension 16 --interleave 3 --layout side-by-side":                " --rank 5 --erase-columns 2",
		" --field GF(65537^6) --family gabidulin --dimension 2 --augmented-length 11":                             " --rank 4",
		" --field GF(65537) --family reed-solomon --length 9 --dimension 3 --interleave 5":                        " --rank 4 --erase-columns 1",
		" --field GF(256) --family reed-solomon --length 9 --dimension 3 --first-root 0 --interleave 30":          " --rank 5",
		" --field Q(sqrt2,sqrt3,sqrt5) --order 1 --interleave 3":                                                  " --rank 3",
		" --field Q(sqrt2,sqrt3,sqrt5,sqrt7) --order 2 --dual --interleave 2 --layout side-by-side":               " --rank 5",
		" --field Q(zeta7) --family gabidulin --dimension 2 --augmented-length 8 --interleave 2 --layout stacked": " --rank 3",
	} {
		// What info prints is a file of the same code.
		file := filepath.Join(t.TempDir(), "code.json")
		require.NoError(t, os.WriteFile(file, []byte(pipe(t, "", "info --json"+code)), 0o600))
		for _, form := range []string{"matrix", "vector"} {
			sent := pipe(t, "", "encode --random 2 --form "+form+code)
			want := results(t, pipe(t, sent, "decode"+code))
			for i, r := range results(t, pipe(t, sent, "corrupt --seed 1"+code+damage, "decode --beyond --code "+file)) {
				assert.Equal(t, want[i].Message, r.Message, code)
			}
			assert.Len(t, results(t, pipe(t, sent, "decode --format csv"+code, "decode"+code)), 2, code)
		}
	}
}

// Each word is the multiplication by one element: 1, and then a.
func TestStackedMatrixByHand(t *testing.T) {
	const code = " --field GF(8) --family gabidulin --dimension 1 --interleave 2 --elements packed"
	for word, want := range map[string]string{
		`{"matrix":[[1,0,0],[0,1,0],[0,0,1],[0,0,1],[1,0,1],[0,1,0]]}`:              `"rank":0,"message":[1,2],"support":[]}`,
		`{"matrix":[[0,1,0],[0,1,0],[0,0,1],[0,0,1],[0,1,1],[0,1,0]]}`:              `"rank":1,"message":[1,2],"support":[[[1,0,0],[0,1,0]]]}`,
		`{"matrix":[null,null,[0,0,1],[0,0,1],null,null]}`:                          `"erased_columns":[],"erased_rows":[0,1,4,5]}`,
		`{"vector":[1,2,4,[0,"?",0],[0,"?",1],[1,"?",0]]}`:                          `"erased_columns":[],"erased_rows":[4]}`,
		`{"vector":[1,"lost",4,2,"lost",3],"erased_columns":[1],"erased_rows":[0]}`: `"rank":0,"message":[1,2]`,
		`{"vector":[0,3,4,0,6,3],"erased_rows":[[[1,0,0],[0,1,0]]]}`:                `"rank":0,"message":[1,2]`,
		`{"vector":[0,3,4,0,6,3],"erased_columns":[[1,1,0]]}`:                       `"rank":0,"message":[1,2]`,
		`{"vector":[0,3,4,0,6,3],"erased_rows":[[1,0,0]]}`:                          "the direction has 3 elements, the code needs 2: one for each word",
		`{"vector":[0,3,4,0,6,3],"erased_columns":[3]}`:                             "erased column 3 is outside 0…2",
		`{"matrix":[[1,0,0],[0,1,0],[0,0,1]]}`:                                      "matrix has 3 rows, the code needs 6",
	} {
		out, _, _ := call(t, "decode --show support"+code, word)
		assert.Contains(t, out, want, word)
	}
	out := pipe(t, `{"matrix":[[null,null,0,0,null,null],[null,null,0,1,null,null],[null,null,1,0,null,null]]}`, "decode --layout side-by-side"+code)
	assert.Contains(t, out, `"message":[1,2],"erased_columns":[0,1,4,5],"erased_rows":[]`)
}

func TestBadWrappings(t *testing.T) {
	const gabidulin = " --field GF(8) --family gabidulin --dimension 1"
	for line, want := range map[string]string{
		"info --layout stacked" + gabidulin:                 `needs "interleave"`,
		"info --interleave 2 --layout diagonal" + gabidulin: "side-by-side",
		"info --interleave 0" + gabidulin:                   "cannot interleave 0 words",
		"info --augmented-length 2" + gabidulin:             "less than the code's own, 3",
		"info --augmented-length 9 --field GF(8) --order 1": `takes no "augmented_length"`,
		"corrupt --rank 4 --augmented-length 9" + gabidulin: "number of rows over the base field, 3",
	} {
		_, problems, status := call(t, line, "")
		assert.Equal(t, 2, status, line)
		assert.Contains(t, problems, want, line)
	}
}

// At the reach, where ℓ(n − k) = (ℓ + 1)·t, failures are common enough to count.
func TestInterleavedFailureRatesAreWithinTheirBounds(t *testing.T) {
	for code, bound := range map[string]float64{
		" --field GF(2^7) --family gabidulin --dimension 1":                       3.5 / 128,
		" --field GF(2^7) --family gabidulin --dimension 1 --layout side-by-side": 3.5 / 128,
		" --field GF(16) --family reed-solomon --dimension 9":                     math.Pow((256-1.0/16)/255, 4) / 15,
	} {
		var row struct{ Trials, Sent float64 }
		out := pipe(t, "", fmt.Sprint("simulate --interleave 2 --beyond --ranks 4 --trials 2000 --seed 1 --format csv", code))
		_, err := fmt.Sscanf(strings.Split(out, "\n")[1], "4,%f,%f,", &row.Trials, &row.Sent)
		require.NoError(t, err, out)
		assert.Less(t, 1-row.Sent/row.Trials, 1.1*bound, code)
		assert.Less(t, row.Sent, row.Trials, code)
	}
}
