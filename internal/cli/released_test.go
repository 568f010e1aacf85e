package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each folder of testdata/ was written by the release that it is named after, with
// scripts/write-testdata.sh. Its files must mean what they meant, and its seeds give the same words.
func TestReleasedFiles(t *testing.T) {
	lists, err := filepath.Glob("../../testdata/*/*/commands")
	require.NoError(t, err)
	require.NotEmpty(t, lists)
	for _, list := range lists {
		t.Run(strings.TrimPrefix(filepath.Dir(list), "../../testdata/"), func(t *testing.T) {
			t.Chdir(filepath.Dir(list))
			read := func(name string) string {
				text, err := os.ReadFile(name)
				require.NoError(t, err)
				return string(text)
			}
			for line := range strings.Lines(read("commands")) {
				output, command, _ := strings.Cut(line, " ")
				if got := pipe(t, "", command+" --code code.json"); output == "info.json" {
					assertKeysKept(t, read(output), got)
				} else {
					assert.Equal(t, read(output), got, line)
				}
			}
		})
	}
}

// assertKeysKept lets a JSON object gain keys. The kernel depends on the machine.
func assertKeysKept(t *testing.T, old, current string) {
	var want, got map[string]json.RawMessage
	require.NoError(t, json.Unmarshal([]byte(old), &want))
	require.NoError(t, json.Unmarshal([]byte(current), &got))
	delete(want, "kernel")
	for key, value := range want {
		assert.Equal(t, string(value), string(got[key]), key)
	}
}
