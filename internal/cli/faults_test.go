package cli

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func process(t *testing.T, line string) (*exec.Cmd, *bytes.Buffer) {
	t.Helper()
	c := exec.CommandContext(t.Context(), filepath.Join(install(t), "bin", "rankrm"), strings.Fields(line)...)
	notes := new(bytes.Buffer)
	c.Stderr = notes
	return c, notes
}

func TestAnOpenPipeGetsAnswersUntilCtrlC(t *testing.T) {
	c, notes := process(t, "decode"+sqrt235)
	in, err := c.StdinPipe()
	require.NoError(t, err)
	out, err := c.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, c.Start())
	answers := bufio.NewScanner(out)
	for word := range strings.Lines(sample(t, "sqrt235.jsonl")) {
		_, err := io.WriteString(in, word)
		require.NoError(t, err)
		require.True(t, answers.Scan())
		assert.True(t, results(t, answers.Text())[0].OK)
	}
	require.NoError(t, c.Process.Signal(os.Interrupt))
	assert.False(t, answers.Scan())
	require.Error(t, c.Wait())
	assert.Equal(t, statusInterrupted, c.ProcessState.ExitCode())
	assert.Equal(t, "rankrm: interrupted after 3 words (3 decoded); the last one starts on line 3\n", notes.String())
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	c, notes := process(t, "encode --random 1000000000"+sqrt235)
	out, err := c.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, c.Start())
	require.NoError(t, out.Close())
	require.Error(t, c.Wait())
	assert.Equal(t, statusClosedPipe, c.ProcessState.ExitCode())
	assert.Empty(t, notes.String())
}

func TestAFullDiskIsAnError(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	for _, line := range []string{"decode" + sqrt235, "explain" + sqrt235, "info" + sqrt235, "simulate --trials 1" + sqrt235, "version", "help"} {
		var notes bytes.Buffer
		assert.Equal(t, statusFault, Run(t.Context(), strings.Fields(line), strings.NewReader(sample(t, "sqrt235.jsonl")), full, &notes), line)
		assert.Contains(t, notes.String(), "no space left", line)
	}
	require.NoError(t, full.Close())
}

func TestTimeoutGivesUpOnOneWord(t *testing.T) {
	// The exact engine needs minutes for the first word, and next to nothing for the second.
	const code = " --field Q(sqrt2,sqrt3,sqrt5,sqrt7) --order 1"
	words := pipe(t, "", "encode --random 1"+code, "corrupt --rank 3 --bits 20000"+code) + `{"poly":[` + strings.Repeat("0,", 15) + "0]}"
	c, _ := process(t, "decode --engine exact --timeout 1s --jobs 1"+code)
	c.Stdin = strings.NewReader(words)
	out, err := c.Output()
	require.Error(t, err)
	assert.Equal(t, statusNotDecoded, c.ProcessState.ExitCode())
	list := results(t, string(out))
	require.Len(t, list, 2)
	assert.Equal(t, result{ID: []byte("1"), Timeout: true, Reason: "line 1: gave up at the time limit"}, list[0])
	assert.True(t, list[1].OK)
}

func TestAnInterruptedSimulationReportsItsCounts(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	defer cancel()
	var out, notes bytes.Buffer
	status := Run(ctx, strings.Fields("simulate --trials 1000000000 --ranks 1 --field GF(7) --family reed-solomon --dimension 2"), nil, &out, &notes)
	assert.Equal(t, statusInterrupted, status)
	row := strings.Fields(strings.Split(out.String(), "\n")[1])
	assert.Equal(t, "rankrm: interrupted after "+row[1]+" of 1000000000 trials\n", notes.String())
}

func TestManyWordsEndWithACount(t *testing.T) {
	words := strings.Repeat(sample(t, "reed-solomon.jsonl"), 500) + "{}"
	_, notes, _ := call(t, "decode --code "+samples+"reed-solomon.json", words)
	assert.Regexp(t, `^rankrm: 1001 words \(1000 decoded, 1 malformed\) in [\d.]+ s\n$`, notes)
	_, notes, _ = call(t, "decode -q --code "+samples+"reed-solomon.json", words)
	assert.Empty(t, notes)
}
