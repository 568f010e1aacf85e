package cli

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOutputFileAndSeveralInputs(t *testing.T) {
	folder := install(t)
	const decode = "rankrm decode -c samples/sqrt235.json "
	for line, want := range map[string]string{
		decode + "samples/sqrt235.jsonl - samples/sqrt235.csv -o all < samples/sqrt235.csv; " +
			"for f in jsonl csv csv; do " + decode + "samples/sqrt235.$f; done | cmp - all; echo $?": "0\n",
		"echo {} > bad; " + decode + "samples/sqrt235.csv bad | tail -1":                             `"reason":"bad, line 1: `,
		"echo good > old; " + decode + "samples/sqrt235.csv missing -o old; cat old":                 "open missing: no such file or directory\ngood\n",
		"echo good > old; " + decode + "samples/sqrt235.csv samples -o old; cat old":                 "is a directory\ngood\n",
		"ln -s samples/sqrt235.csv alias; " + decode + "samples/sqrt235.csv -o alias":                "alias is also an input",
		decode + "-o samples/sqrt235.csv < samples/sqrt235.csv":                                      "is also an input",
		decode + "-o samples/sqrt235.json samples/sqrt235.csv":                                       "is also an input",
		decode + "-o no/folder samples/sqrt235.csv":                                                  "cannot write no/folder: no such file",
		decode + "-o /dev/null samples/sqrt235.csv; echo $?":                                         "0\n",
		"ln -s new link; " + decode + "-o link samples/sqrt235.csv; test -L link && cut -c 2-10 new": `"ok":true`,
	} {
		assert.Contains(t, shell(t, folder, line), want, line)
	}
	drafts, err := filepath.Glob(filepath.Join(folder, ".rankrm*"))
	require.NoError(t, err)
	assert.Empty(t, drafts)
}

func TestWriteWholeKeepsTheModeAndSurvivesAFailure(t *testing.T) {
	name := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(name, []byte("old"), 0o600))
	for _, failure := range []error{errors.New("failed"), nil} {
		err := writeWhole(name, func(w io.Writer) error {
			_, err := io.WriteString(w, "new")
			require.NoError(t, err)
			return failure
		})
		require.ErrorIs(t, err, failure)
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		assert.Equal(t, failure == nil, string(text) == "new")
	}
	info, err := os.Stat(name)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())
}
