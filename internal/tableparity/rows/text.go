package rows

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/rankrm/rankrm/internal/text/charset"
	"github.com/rankrm/rankrm/internal/text/npy"
)

// sampleBytes is how much of a text decides its dialect.
const sampleBytes = 1 << 16

// Envelope is what a file holds around the text of its rows.
type Envelope struct {
	// Head is the file's first bytes, which show its encoding, or the whole header of a NumPy array.
	Head []byte
	// Preamble is a byte-order mark and Excel's line "sep=;", where they start the text.
	Preamble []byte
}

// Text is the rows of a file, unpacked and converted from UTF-16, UTF-32 or a NumPy array if need be.
type Text struct {
	io.Reader
	Envelope
	// Sample is how the rows start.
	Sample []byte
}

// Open reads the start of a table.
func Open(r io.Reader) (t Text, err error) {
	if r, t.Head, err = charset.Unpack(r); err != nil {
		return t, err
	}
	var wide encoding.Encoding
	if t.isArray() {
		t.Head, r, err = npy.ToCSV(r)
	} else {
		wide, err = charset.Detect(t.Head)
	}
	if err != nil {
		return t, err
	}
	if wide != nil {
		r = wide.NewDecoder().Reader(r)
	}
	buffered := bufio.NewReaderSize(r, sampleBytes)
	sample, err := buffered.Peek(sampleBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return t, err
	}
	sample = bytes.Clone(sample)
	rest := bytes.TrimPrefix(sample, []byte(charset.ByteOrderMark))
	if n := len("sep=;"); len(rest) > n && bytes.HasPrefix(rest, []byte("sep=")) && isLineEnd(rest[n]) {
		rest = rest[afterLineEnd(rest, n, true):]
	}
	t.Reader, t.Preamble, t.Sample = buffered, sample[:len(sample)-len(rest)], rest
	_, err = buffered.Discard(len(t.Preamble))
	return t, err
}

func (e Envelope) isArray() bool { return bytes.HasPrefix(e.Head, []byte(npy.Magic[:4])) }

// Array returns the type of a NumPy array, or nil if the file is text.
func (e Envelope) Array() *npy.Layout { return npy.TypeOf(e.Head) }

// HasMark reports whether the text starts with a byte-order mark.
func (e Envelope) HasMark() bool { return bytes.HasPrefix(e.Preamble, []byte(charset.ByteOrderMark)) }

// IsWide reports whether the file is in UTF-16 or UTF-32.
func (e Envelope) IsWide() bool {
	wide, _ := charset.Detect(e.Head)
	return wide != nil
}

// Create undoes [Open], but for compression. Closing the writer leaves w open.
func (e Envelope) Create(w io.Writer) (io.WriteCloser, error) {
	if e.isArray() {
		return npy.FromCSV(w, e.Head)
	}
	wide, err := charset.Detect(e.Head)
	if err != nil {
		return nil, err
	}
	var text io.WriteCloser = plainWriter{w}
	if wide != nil {
		text = transform.NewWriter(w, wide.NewEncoder())
	}
	_, err = text.Write(e.Preamble)
	return text, err
}

type plainWriter struct{ io.Writer }

func (plainWriter) Close() error { return nil }
