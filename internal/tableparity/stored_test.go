package tableparity

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/tableparity/wire"
)

func stock(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	return data
}

// TestStoredFiles repairs from parity files of version 1, which must never be made anew.
func TestStoredFiles(t *testing.T) {
	names, err := filepath.Glob("testdata/v1/*.parity")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	for _, name := range names {
		stem := strings.TrimSuffix(name, ".parity")
		got, report, err := repair(t, string(stock(t, stem+".damaged")), stock(t, name))
		require.NoError(t, err, name)
		assert.Equal(t, string(stock(t, stem+".table")), got, name)
		assert.Positive(t, report.Cells, name)
	}
}

func TestDamagedParity(t *testing.T) {
	table := prices(8, 8, 1).labelled().csv()
	parity := protect(t, table, 1)
	refused := func(damaged []byte) error {
		var fault *ParityError
		_, _, err := repair(t, table, damaged)
		require.ErrorAs(t, err, &fault)
		return err
	}
	for i := range parity {
		flipped := slices.Clone(parity)
		flipped[i] ^= 1 << (i % 8)
		_, _ = refused(flipped), refused(parity[:i])
	}
	require.ErrorIs(t, refused(append(slices.Clone(parity), 0)), wire.ErrMalformed)
	require.ErrorIs(t, refused([]byte(table)), wire.ErrNotParity)
	require.EqualError(t, refused([]byte("rankrm parity 2\n")), "it has version 2, and this release reads version 1")
}

// FuzzParity changes the records behind the checksums, where damage to a file would never get.
func FuzzParity(f *testing.F) {
	for _, table := range append(pasted[:6:6], prices(8, 6, 1).labelled().csv()) {
		file, err := wire.NewFileReader(bytes.NewReader(protect(f, table, 1)))
		require.NoError(f, err)
		var records [2][]byte
		for i := range records {
			in, err := file.Next()
			require.NoError(f, err)
			records[i] = bytes.Clone(in.Take(in.Len()))
		}
		f.Add(records[0], records[1], strings.Replace(table, "5", "6", 1))
	}
	f.Fuzz(func(t *testing.T, header, band []byte, table string) {
		var parity bytes.Buffer
		file := wire.NewFileWriter(&parity)
		require.NoError(t, file.Append(header))
		require.NoError(t, file.Append(band))
		require.NoError(t, file.Close())
		for _, data := range [][]byte{parity.Bytes(), append([]byte("rankrm parity 1\n"), band...)} {
			_, _, _ = repair(t, table, data)
			_, _ = Repair(t.Context(), io.Discard, nil, bytes.NewReader(data), Meanings, unwatched)
		}
	})
}
