package npy

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/rankrm/rankrm/internal/text/expr"
)

// ToCSV returns the header of the one array in r, and its entries as CSV, with the last axis along the
// lines. A float becomes the shortest decimal that gives it back, so [FromCSV] restores every byte.
func ToCSV(r io.Reader) (header []byte, text io.Reader, err error) {
	var head bytes.Buffer
	in := bufio.NewReaderSize(r, 64<<10)
	a, err := readHeader(io.TeeReader(in, &head), true)
	if err != nil {
		return nil, nil, unreadable(err)
	}
	return head.Bytes(), &csvReader{array: a, in: in}, nil
}

type csvReader struct {
	array
	in *bufio.Reader
	// done counts the entries so far. data holds the latest row, or all of an array in Fortran's order.
	done int
	data []byte
	text bytes.Buffer
}

func (r *csvReader) Read(p []byte) (int, error) {
	if r.text.Len() > 0 {
		return r.text.Read(p)
	}
	if r.done/r.Columns/r.Rows == r.count {
		if _, err := r.in.Peek(1); err != nil {
			return 0, err
		}
		return 0, errors.New("more data follows the NumPy array: save each array in a file of its own")
	}
	if r.data == nil || !r.fortran {
		length := r.Columns * r.size
		if r.fortran {
			length *= r.Rows * r.count
		}
		r.data = slices.Grow(r.data[:0], length)[:length]
		if _, err := io.ReadFull(r.in, r.data); err != nil {
			return 0, unreadable(err)
		}
	}
	line := r.text.AvailableBuffer()
	for j := range r.Columns {
		if r.fortran {
			j = r.place(r.done)
		}
		line, r.done = append(r.appendEntry(line, r.raw(r.data, j)), ','), r.done+1
	}
	line[len(line)-1] = '\n'
	r.text.Write(line)
	return r.text.Read(p)
}

// nonFinite starts the text of an infinity or an unusual NaN, which goes on with its bits in hexadecimal.
const nonFinite = "bits:"

// usualNaN returns the bits of numpy.nan.
func (l *Layout) usualNaN() uint64 {
	return [...]uint64{2: 0x7e << 8, 4: 0x7fc << 20, 8: 0x7ff8 << 48}[l.size]
}

func (l *Layout) appendEntry(dst []byte, raw uint64) []byte {
	switch unused := 64 - 8*l.size; l.kind {
	case 'i':
		return strconv.AppendInt(dst, int64(raw)<<unused>>unused, 10)
	case 'u', 'b':
		return strconv.AppendUint(dst, raw, 10)
	}
	x, notation := l.float(raw), byte('f')
	switch size := math.Abs(x); {
	case raw == l.usualNaN():
		return append(dst, "NaN"...)
	case math.IsNaN(x) || math.IsInf(x, 0):
		return strconv.AppendUint(append(dst, nonFinite...), raw, 16)
	case x != 0 && (size < 1e-20 || size > 1e20):
		notation = 'e'
	}
	return strconv.AppendFloat(dst, x, notation, -1, max(8*l.size, 32))
}

// parseEntry undoes appendEntry. It refuses a text that no entry of this type has, rather than round it.
func (l *Layout) parseEntry(text []byte) (raw uint64, ok bool) {
	hex, isBits := bytes.CutPrefix(text, []byte(nonFinite))
	var err error
	switch {
	case l.kind == 'i':
		var x int64
		x, err = strconv.ParseInt(string(text), 10, 8*l.size)
		raw = uint64(x)
	case l.kind != 'f':
		raw, err = strconv.ParseUint(string(text), 10, 8*l.size)
	case string(text) == "NaN":
		raw = l.usualNaN()
	case isBits:
		raw, err = strconv.ParseUint(string(hex), 16, 8*l.size)
	default:
		var x float64
		x, err = strconv.ParseFloat(string(text), max(8*l.size, 32))
		raw = l.floatBits(x)
		var buffer [48]byte
		return raw, err == nil && sameDecimal(l.appendEntry(buffer[:0], raw), text)
	}
	return raw, err == nil
}

// sameDecimal reports whether two decimals differ at most by zeros after the point.
func sameDecimal(a, b []byte) bool {
	trim := func(text []byte) []byte {
		if bytes.IndexByte(text, '.') < 0 || bytes.IndexByte(text, 'e') >= 0 {
			return text
		}
		return bytes.TrimSuffix(bytes.TrimRight(text, "0"), []byte("."))
	}
	return bytes.Equal(trim(a), trim(b))
}

// floatBits undoes float, for a finite number that the type holds.
func (l *Layout) floatBits(x float64) uint64 {
	switch l.size {
	case 8:
		return math.Float64bits(x)
	case 4:
		return uint64(math.Float32bits(float32(x)))
	}
	single := math.Float32bits(float32(math.Ldexp(x, -112)))
	return uint64(single>>16&0x8000 | single>>13&0x7fff)
}

// FromCSV undoes [ToCSV]. Closing its writer leaves w open.
func FromCSV(w io.Writer, header []byte) (io.WriteCloser, error) {
	a, err := readHeader(bytes.NewReader(header), true)
	if err != nil {
		return nil, unreadable(err)
	}
	_, err = w.Write(header)
	return &csvWriter{array: a, w: w}, err
}

type csvWriter struct {
	array
	w io.Writer
	// done counts the entries so far. cell is the text of the next, and data the bytes not yet written.
	done       int
	cell, data []byte
}

func (w *csvWriter) Write(p []byte) (int, error) {
	for i, c := range p {
		if c != ',' && c != '\n' {
			w.cell = append(w.cell, c)
			continue
		}
		raw, ok := w.parseEntry(bytes.TrimSpace(w.cell))
		if !ok {
			return i, fmt.Errorf("row %d, column %d was %s, which this type of NumPy array cannot hold: save the array as CSV, or with its old type",
				w.done/w.Columns+1, w.done%w.Columns+1, expr.Quote(string(w.cell)))
		}
		start := len(w.data)
		if w.data = binary.LittleEndian.AppendUint64(w.data, raw)[:start+w.size]; w.bigEndian {
			slices.Reverse(w.data[start:])
		}
		w.cell, w.done = w.cell[:0], w.done+1
	}
	if w.fortran {
		return len(p), nil
	}
	_, err := w.w.Write(w.data)
	w.data = w.data[:0]
	return len(p), err
}

func (w *csvWriter) Close() error {
	if size := w.Rows * w.Columns; w.done/size != w.count || w.done%size != 0 || len(w.cell) > 0 {
		return errors.New("the table does not have the shape of the NumPy array")
	}
	whole := make([]byte, len(w.data))
	for k := range len(whole) / w.size {
		copy(whole[w.place(k)*w.size:][:w.size], w.data[k*w.size:])
	}
	_, err := w.w.Write(whole)
	return err
}
