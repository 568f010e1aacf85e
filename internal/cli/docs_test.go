package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// shell runs a command line in a folder made by install, and returns all that it prints.
func shell(t *testing.T, folder, line string) string {
	t.Helper()
	c := exec.CommandContext(t.Context(), "bash", "-c", line)
	c.Dir = folder
	c.Env = append(os.Environ(), "HOME="+folder, "PATH="+filepath.Join(folder, "bin")+":"+os.Getenv("PATH"))
	out, err := c.CombinedOutput()
	require.NotNil(t, c.ProcessState, err)
	return string(out)
}

var (
	consoleBlock = regexp.MustCompile("(?ms)^(<!-- varies -->\n+)?```console\n(.*?)^```")
	commandLine  = regexp.MustCompile(`(?m)^\$ ((?:.*[\\|]\n)*.*)\n`)
	spaces       = regexp.MustCompile(` +`)
	numbers      = regexp.MustCompile(`\d+(\.\d+)?`)
	// A slow machine adds the count that ends a long run.
	closingCount = regexp.MustCompile(`(?m)^rankrm: \d+ (word|trial).* in [\d.]+ s\n`)
)

// canonical drops the differences that do not count.
func canonical(text string, varies bool) string {
	var lines string
	for line := range strings.Lines(closingCount.ReplaceAllString(text, "")) {
		lines += spaces.ReplaceAllString(strings.TrimSpace(line), " ") + "\n"
	}
	if varies {
		return numbers.ReplaceAllString(lines, "0")
	}
	return lines
}

func shownPattern(shown string) string {
	pattern := regexp.MustCompile(`(?m)^…\n`).ReplaceAllLiteralString(regexp.QuoteMeta(shown), `(.*\n)*`)
	return "^" + strings.ReplaceAll(pattern, "…", ".*") + "$"
}

// TestDocs runs the commands in each page's console blocks, and compares what they print with what is
// shown. There, … stands for any text, or alone on a line for any lines. After a comment that says
// "varies", any number matches any other.
func TestDocs(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	top, err := filepath.Glob("../../*.md")
	require.NoError(t, err)
	commands := 0
	for _, page := range append(pages, top...) {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		folder := install(t)
		for _, block := range consoleBlock.FindAllStringSubmatch(string(text), -1) {
			outputs, varies := commandLine.Split(block[2], -1), block[1] != ""
			require.Empty(t, outputs[0], "%s: a console block starts with a command", page)
			for i, command := range commandLine.FindAllStringSubmatch(block[2], -1) {
				got := canonical(shell(t, folder, command[1]), varies)
				assert.Regexp(t, shownPattern(canonical(outputs[i+1], varies)), got, "%s: %s", page, command[1])
				commands++
			}
		}
	}
	assert.Positive(t, commands)
}
