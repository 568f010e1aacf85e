package wire

import (
	"bytes"
	"io"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestIntegers(t *testing.T) {
	assert.Equal(t, append(bytes.Repeat([]byte{0x80}, 9), 0x04), AppendBig(nil, new(big.Int).Lsh(one, 64)))
	assert.Equal(t, []byte{0x81, 0x01}, AppendBig(nil, big.NewInt(-65)))
	for bits := range uint(200) {
		for _, offset := range []int64{-1, 0, 1} {
			x := new(big.Int).Lsh(one, bits)
			x.Add(x, big.NewInt(offset))
			negative := new(big.Int).Neg(x)
			in := NewReader(AppendBig(AppendBig(nil, x), negative))
			assert.Zero(t, x.Cmp(in.Big()))
			assert.Zero(t, negative.Cmp(in.Big()))
			require.NoError(t, in.Close())
		}
	}
}

func TestFrames(t *testing.T) {
	records := [][]byte{make([]byte, frameBytes), {}, make([]byte, 2*frameBytes), {1}}
	var data bytes.Buffer
	out := NewFileWriter(&data)
	for _, record := range records {
		_, _ = rand.NewChaCha8([32]byte{}).Read(record)
		require.NoError(t, out.Append(record))
	}
	firstFrames := data.Len()
	require.NoError(t, out.Close())

	for length, last := range map[int]error{data.Len(): io.EOF, firstFrames: ErrCutShort} {
		in, err := NewFileReader(bytes.NewReader(data.Bytes()[:length]))
		require.NoError(t, err)
		for i := 0; err == nil; i++ {
			var record *Reader
			if record, err = in.Next(); err == nil {
				assert.Equal(t, records[i], record.Take(record.Len()))
			}
		}
		assert.Equal(t, last, err)
	}
}
