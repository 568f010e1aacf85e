package cli

import (
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const endless = "encode --random 1000000000" + sqrt235

func TestOneCtrlCStopsARunThatIsBlockedOnAFullPipe(t *testing.T) {
	unread, pipe, err := os.Pipe()
	require.NoError(t, err)
	c, _ := process(t, endless)
	c.Stdout, c.Stderr = pipe, pipe
	require.NoError(t, c.Start())
	require.Eventually(t, func() bool { return isFull(int(pipe.Fd())) }, time.Minute, 10*time.Millisecond)
	require.NoError(t, c.Process.Signal(os.Interrupt))
	require.Error(t, c.Wait())
	assert.Equal(t, statusInterrupted, c.ProcessState.ExitCode())
	require.NoError(t, unread.Close())
	require.NoError(t, pipe.Close())
}

func TestSignalsLeaveNoDraft(t *testing.T) {
	// The tests may run under nohup themselves. A signal that is caught here is not ignored in a child.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP)
	defer signal.Reset(syscall.SIGHUP)
	for name, run := range map[string]struct {
		nohup   bool
		signals []os.Signal
		status  int
	}{
		"hang-up":     {false, []os.Signal{syscall.SIGHUP}, statusHungUp},
		"two signals": {false, []os.Signal{os.Interrupt, syscall.SIGTERM}, statusInterrupted},
		"nohup":       {true, []os.Signal{syscall.SIGHUP, syscall.SIGTERM}, statusInterrupted},
	} {
		folder := t.TempDir()
		c, _ := process(t, endless+" -o "+filepath.Join(folder, "words"))
		if run.nohup {
			c = exec.CommandContext(t.Context(), "nohup", c.Args...)
		}
		files := func() int {
			list, _ := os.ReadDir(folder)
			return len(list)
		}
		require.NoError(t, c.Start())
		require.Eventually(t, func() bool { return files() == 1 }, time.Minute, time.Millisecond)
		for _, s := range run.signals {
			_ = c.Process.Signal(s) // The one before may have ended it.
		}
		require.Error(t, c.Wait())
		assert.Equal(t, run.status, c.ProcessState.ExitCode(), name)
		assert.Zero(t, files(), name)
	}
}
