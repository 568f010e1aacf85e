package wire

import (
	"bufio"
	"bytes"
	"compress/flate"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"hash"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/memory"
)

// A parity file is a line with its version, and then frames. A frame is the length of its data, the
// data, and a checksum of the whole file so far. The data is records, compressed; the last frame has none.
const (
	magic         = "rankrm parity "
	version       = 1
	checksumBytes = 8
	// A frame is closed once its records reach frameBytes.
	frameBytes    = 1 << 18
	maxFrameBytes = math.MaxInt32
)

// The errors for a file that cannot be read, other than those of its reader.
var (
	ErrNotParity = errors.New("it is not a parity file")
	ErrChecksum  = errors.New("a checksum is wrong")
	ErrCutShort  = errors.New("it is cut short")
)

// VersionError is the error for a parity file of a version that this release does not know.
type VersionError struct{ Version int }

func (e *VersionError) Error() string {
	return fmt.Sprintf("it has version %d, and this release reads version %d", e.Version, version)
}

// HeadBytes is how much of a file [IsParity] needs.
const HeadBytes = 32

// IsParity reports whether a file starts as a parity file of any version does.
func IsParity(head []byte) bool {
	line, _, _ := bytes.Cut(head, []byte("\n"))
	_, ok := versionOf(line)
	return ok
}

func versionOf(line []byte) (v int, ok bool) {
	number, found := strings.CutPrefix(strings.TrimSpace(string(line)), magic)
	v, err := strconv.Atoi(number)
	return v, found && err == nil
}

// FileWriter writes the records of a parity file.
type FileWriter struct {
	w       io.Writer
	sum     hash.Hash
	packer  *flate.Writer
	records []byte
	// next holds what is yet to be written.
	next bytes.Buffer
}

// NewFileWriter returns a writer whose file is whole only after [FileWriter.Close].
func NewFileWriter(w io.Writer) *FileWriter {
	f := &FileWriter{w: w, sum: sha256.New()}
	f.packer, _ = flate.NewWriter(nil, flate.DefaultCompression) // Only a bad level is an error.
	fmt.Fprintf(&f.next, "%s%d\n", magic, version)
	return f
}

// Append adds a record.
func (f *FileWriter) Append(record []byte) error {
	f.records = AppendBytes(f.records, record)
	if len(f.records) < frameBytes {
		return nil
	}
	return f.frame()
}

// Close writes the last frames, and leaves the underlying writer open.
func (f *FileWriter) Close() error {
	if len(f.records) > 0 {
		if err := f.frame(); err != nil {
			return err
		}
	}
	return f.frame()
}

func (f *FileWriter) frame() error {
	if len(f.records) > maxFrameBytes {
		return check.Exceeded("the parity of one band of rows, in bytes,", maxFrameBytes)
	}
	f.next.Write(make([]byte, 4))
	start := f.next.Len()
	if len(f.records) > 0 {
		f.packer.Reset(&f.next)
		_, _ = f.packer.Write(f.records) // A buffer takes everything.
		_ = f.packer.Close()
	}
	binary.LittleEndian.PutUint32(f.next.Bytes()[start-4:], uint32(f.next.Len()-start))
	f.sum.Write(f.next.Bytes())
	checksum := f.sum.Sum(nil)[:checksumBytes]
	f.sum.Write(checksum)
	f.next.Write(checksum)
	f.records = f.records[:0]
	_, err := f.next.WriteTo(f.w)
	return err
}

// FileReader reads the records of a parity file. It yields none whose checksum it has not verified.
type FileReader struct {
	// r passes what it reads to sum.
	r              io.Reader
	sum            hash.Hash
	packed, opened bytes.Buffer
	records        Reader
}

// NewFileReader reads the first line of a parity file.
func NewFileReader(r io.Reader) (*FileReader, error) {
	buffered := bufio.NewReader(r)
	line, err := buffered.ReadSlice('\n')
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
		return nil, err
	}
	switch v, ok := versionOf(line); {
	case !ok:
		return nil, ErrNotParity
	case v != version:
		return nil, &VersionError{v}
	}
	f := &FileReader{sum: sha256.New()}
	f.sum.Write(line)
	f.r = io.TeeReader(buffered, f.sum)
	return f, nil
}

// Next returns a reader of the next record, valid until the next call, or io.EOF after the last.
func (f *FileReader) Next() (*Reader, error) {
	if f.records.Len() == 0 {
		if err := f.frame(); err != nil {
			return nil, err
		}
	}
	record := f.records.Bytes()
	if f.records.failed {
		return nil, ErrMalformed
	}
	return NewReader(record), nil
}

// take reads n bytes, and allocates no more than the file holds.
func (f *FileReader) take(n int64) ([]byte, error) {
	start := f.packed.Len()
	_, err := io.CopyN(&f.packed, f.r, n)
	if errors.Is(err, io.EOF) {
		err = ErrCutShort
	}
	return f.packed.Bytes()[start:], err
}

func (f *FileReader) frame() error {
	f.packed.Reset()
	length, err := f.take(4)
	if err != nil {
		return err
	}
	data, err := f.take(int64(binary.LittleEndian.Uint32(length)))
	if err != nil {
		return err
	}
	want := f.sum.Sum(nil)[:checksumBytes]
	if checksum, err := f.take(checksumBytes); err != nil {
		return err
	} else if !bytes.Equal(checksum, want) {
		return ErrChecksum
	}
	if len(data) == 0 {
		if _, err := f.take(1); errors.Is(err, ErrCutShort) {
			return io.EOF
		} else if err != nil {
			return err
		}
		return ErrMalformed
	}
	f.opened.Reset()
	// A short frame can unpack to a thousand times its length, and the buffer doubles as it grows.
	for unpacked := flate.NewReader(bytes.NewReader(data)); ; {
		_, err := io.CopyN(&f.opened, unpacked, memory.Light)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil || f.opened.Len() > maxFrameBytes {
			return ErrMalformed
		}
		if err := memory.Check("the parity of one band of rows", 3*f.opened.Len()); err != nil {
			return err
		}
	}
	f.records = Reader{rest: f.opened.Bytes()}
	return nil
}
