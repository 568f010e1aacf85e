package bench

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime/pprof"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/pprof/profile"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
)

// insideFLINT reports the exact engine's time over the time that a CPU profile finds in calls from
// package cflint to C.
func insideFLINT(b *testing.B, s setting) {
	useCores(b, 1)
	step := s.workload(b).decoding(b, decode.WithEngine(decode.Exact))
	var samples bytes.Buffer
	if err := pprof.StartCPUProfile(&samples); err != nil {
		b.Skip(err)
	}
	start := time.Now()
	for b.Loop() {
		step()
	}
	for time.Since(start) < 3*time.Second { // for 300 samples
		step()
	}
	pprof.StopCPUProfile()

	p, err := profile.Parse(&samples)
	require.NoError(b, err)
	var all, inside float64
	for _, sample := range p.Sample {
		all += float64(sample.Value[0])
		for _, location := range sample.Location {
			if len(location.Line) > 0 && strings.Contains(location.Line[0].Function.Name, "/cflint._Cfunc_") {
				inside += float64(sample.Value[0])
				break
			}
		}
	}
	b.ReportMetric(all/inside, "ratio")
}

// peakMemory reports the peak resident memory, C's included, of a new process that builds the code and
// decodes errors of every shape.
func peakMemory(b *testing.B, s setting) {
	peakMemoryOf(b, func() {
		for s.shape = codes.Dense; s.shape <= codes.Subfield; s.shape++ {
			step := s.workload(b).decoding(b)
			for range 20 {
				step()
			}
		}
	})
}

// peakMemoryOf does some work on one core in a new process, and reports that process's peak.
func peakMemoryOf(b *testing.B, work func()) {
	const child = "RANKRM_BENCH_CHILD"
	peak := regexp.MustCompile(`VmHWM:\s*(\d+) kB`)
	if _, err := os.Stat("/proc/self/status"); err != nil {
		b.Skip("peak memory is read from Linux's /proc")
	}
	if os.Getenv(child) != "" {
		useCores(b, 1)
		work()
		status, err := os.ReadFile("/proc/self/status")
		require.NoError(b, err)
		fmt.Printf("%s\n", peak.Find(status))
		return
	}
	var output []byte
	for b.Loop() {
		command := exec.Command(os.Args[0], "-test.run=^$", "-test.bench=^"+b.Name()+"$", "-test.benchtime=1x")
		command.Env = append(os.Environ(), child+"=1")
		var err error
		output, err = command.Output()
		require.NoError(b, err)
	}
	found := peak.FindSubmatch(output)
	require.NotNil(b, found)
	kilobytes, err := strconv.ParseFloat(string(found[1]), 64)
	require.NoError(b, err)
	b.ReportMetric(kilobytes*1024/1e6, "peak-megabytes")
}
