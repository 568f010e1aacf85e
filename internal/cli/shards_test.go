package cli

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// faultyCommand stands in for rankrm. The first job that is given word $FAIL writes part of its results
// and fails. The first that is given word $KILL does the same, and is killed. With $UNLOADABLE, every
// job ends as the loader does on too old a C library.
const faultyCommand = `#!/bin/bash
input=$(cat)
strikes() { [[ $input == *"{\"id\":$1,"* ]] && mkdir "struck$1" 2>/dev/null && echo '{"id":0,"ok":true}'; }
strikes "$FAIL" && exit 2
[[ $UNLOADABLE ]] && exit 1
strikes "$KILL" && kill -9 $$
exec bin/rankrm "$@" <<<"$input"
`

// TestShardRecipes runs the very text of the recipes for GNU parallel, with this machine as the one host.
func TestShardRecipes(t *testing.T) {
	if out, _ := exec.Command("parallel", "--version").Output(); !bytes.Contains(out, []byte("GNU parallel")) {
		t.Skip("GNU parallel is not installed")
	}
	page, err := os.ReadFile("../../docs/commands.md")
	require.NoError(t, err)
	recipes := regexp.MustCompile("(?s)```sh\n(parallel .*?)```").FindAllStringSubmatch(string(page), -1)
	require.Len(t, recipes, 2)
	local, cluster := recipes[0][1], recipes[1][1]

	words := pipe(t, "", "encode --random 20"+sqrt235, "corrupt --rank 1"+sqrt235)
	words += pipe(t, "", "encode --random 1"+sqrt235, "corrupt --rank 3"+sqrt235)
	malformed := regexp.MustCompile(`(?m)^\{"id":9,.*$`).ReplaceAllString(words, `{"id":9,"matrix":3}`)
	lineNumber := regexp.MustCompile(`line \d+`)

	for name, c := range map[string]struct {
		recipe, words, variables string
		succeeds, complete       bool
	}{
		"local":                 {local, words, "", true, true},
		"local, a failure":      {local, words, "FAIL=12", false, false},
		"local, not loaded":     {local, words, "UNLOADABLE=1", false, false},
		"cluster, not loaded":   {cluster, words, "UNLOADABLE=1", false, false},
		"cluster, two failures": {cluster, words, "FAIL=3 KILL=12", true, true},
		"cluster, malformed":    {cluster, malformed, "", false, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := install(t)
			require.NoError(t, os.Mkdir(filepath.Join(folder, "faulty"), 0o777))
			for file, text := range map[string]string{
				"words.jsonl": c.words, "code.json": sample(t, "sqrt235.json"), "hosts.txt": ":\n", "faulty/rankrm": faultyCommand,
			} {
				require.NoError(t, os.WriteFile(filepath.Join(folder, file), []byte(text), 0o777))
			}
			out := shell(t, folder, "export PATH=$PWD/faulty:$PATH shard=5k "+c.variables+"\n"+c.recipe+"echo status $?")
			assert.Equal(t, c.succeeds, strings.HasSuffix(out, "status 0\n"), out)
			if c.variables != "" && c.succeeds {
				assert.DirExists(t, filepath.Join(folder, "struck3"))
				assert.DirExists(t, filepath.Join(folder, "struck12"))
				log, err := os.ReadFile(filepath.Join(folder, "jobs.log"))
				require.NoError(t, err)
				assert.Greater(t, bytes.Count(log, []byte("\n")), 3, "a header, and several shards")
			}
			if c.complete {
				want, _, _ := call(t, "decode"+sqrt235, c.words)
				got, err := os.ReadFile(filepath.Join(folder, "results.jsonl"))
				require.NoError(t, err)
				assert.Equal(t, lineNumber.ReplaceAllString(want, ""), lineNumber.ReplaceAllString(string(got), ""))
			}
		})
	}
}

func TestAllowRefusalsForgivesOnlyAWordThatIsTooFar(t *testing.T) {
	far := pipe(t, "", "encode --random 1"+sqrt235, "corrupt --rank 3"+sqrt235)
	for _, command := range []string{"decode", "explain"} {
		want, _, status := call(t, command+sqrt235, far)
		assert.Equal(t, statusNotDecoded, status)
		assert.Equal(t, want, pipe(t, far, command+" --allow-refusals"+sqrt235))
		_, _, status = call(t, command+" --allow-refusals"+sqrt235, "{}")
		assert.Equal(t, statusFault, status)
	}
	_, _, status := call(t, "decode --allow-refusals --timeout 1ns"+sqrt235, far)
	assert.Equal(t, statusNotDecoded, status)
}
