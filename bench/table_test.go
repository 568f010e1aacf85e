package bench

import (
	"bufio"
	"crypto/sha256"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/cli"
)

// tableFiles names a table of prices, a copy with one column overwritten, and the commands' outputs.
type tableFiles struct{ table, damaged, parity, repaired string }

const tableColumns = 20

func newTableFiles(b *testing.B, rows int) tableFiles {
	folder := b.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	f := tableFiles{in("table.csv"), in("damaged.csv"), in("table.parity"), in("repaired.csv")}
	for name, overwritten := range map[string]int{f.table: -1, f.damaged: 7} {
		file, err := os.Create(name)
		require.NoError(b, err)
		out, rng, junk := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2)), rand.New(rand.NewPCG(3, 4))
		var line []byte
		for range rows {
			line = line[:0]
			for j := range tableColumns {
				cents := rng.Int64N(100_000)
				if j == overwritten {
					cents = junk.Int64N(100_000)
				}
				line = append(strconv.AppendInt(line, cents/100, 10), '.', byte('0'+cents/10%10), byte('0'+cents%10), ',')
			}
			line[len(line)-1] = '\n'
			_, _ = out.Write(line) // Flush reports a failure.
		}
		require.NoError(b, out.Flush())
		require.NoError(b, file.Close())
	}
	return f
}

// protectAndRepair runs both commands, from files to files.
func (f tableFiles) protectAndRepair(b *testing.B) {
	for _, args := range [][]string{{"protect", "--rank", "2", f.table, "-o", f.parity}, {"repair", "--parity", f.parity, f.damaged, "-o", f.repaired}} {
		var notes strings.Builder
		require.Zero(b, cli.Run(b.Context(), args, nil, io.Discard, &notes), &notes)
	}
}

// read is the yardstick: encoding/csv, at its fastest, and strconv.
func (f tableFiles) read(b *testing.B) {
	file, err := os.Open(f.table)
	require.NoError(b, err)
	in := csv.NewReader(bufio.NewReaderSize(file, 1<<16))
	in.ReuseRecord = true
	for err == nil {
		var record []string
		record, err = in.Read()
		for j := 0; j < len(record) && err == nil; j++ {
			_, err = strconv.ParseFloat(record[j], 64)
		}
	}
	require.ErrorIs(b, err, io.EOF)
	require.NoError(b, file.Close())
}

// BenchmarkTable protects a long table and repairs it, and compares the time of both with one reading.
// A turn takes seconds, so there is only one, between two of the yardstick.
func BenchmarkTable(b *testing.B) {
	const rows = 1_000_000
	b.Run(fmt.Sprintf("case=time/code=%dx%d", rows, tableColumns), func(b *testing.B) {
		useCores(b, 1)
		f := newTableFiles(b, rows)
		took := func(step func(*testing.B)) float64 {
			start := time.Now()
			step(b)
			return float64(time.Since(start))
		}
		var ours, theirs float64
		for b.Loop() {
			theirs, ours = took(f.read), took(f.protectAndRepair)
			theirs = (theirs + took(f.read)) / 2
		}
		b.ReportMetric(ours, "ns/op")
		b.ReportMetric(theirs, "yardstick-ns/op")
		b.ReportMetric(ours/theirs, "ratio")
		require.Equal(b, checksum(b, f.table), checksum(b, f.repaired))
	})
	for _, rows := range []int{rows / 10, rows} {
		b.Run(fmt.Sprintf("case=memory/code=%dx%d", rows, tableColumns), func(b *testing.B) {
			peakMemoryOf(b, func() { newTableFiles(b, rows).protectAndRepair(b) })
		})
	}
}

func checksum(b *testing.B, name string) []byte {
	file, err := os.Open(name)
	require.NoError(b, err)
	sum := sha256.New()
	_, err = io.Copy(sum, file)
	require.NoError(b, errors.Join(err, file.Close()))
	return sum.Sum(nil)
}
