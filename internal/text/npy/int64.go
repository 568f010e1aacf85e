package npy

import (
	"encoding/binary"
	"fmt"
	"io"
	"io/fs"
	"slices"
)

// Bytes returns the size of one matrix.
func (l *Layout) Bytes() int { return l.Rows * l.Columns * l.size }

// FitsInt64 reports whether every entry of this type is an int64.
func (l *Layout) FitsInt64() bool { return l.kind == 'i' || l.kind != 'f' && l.size < 8 }

// int64s converts the entries in data, of a type that fits.
func (l *Layout) int64s(entries []int64, data []byte) {
	if l.size == 8 && !l.bigEndian { // NumPy's default
		for i := range entries {
			entries[i] = int64(binary.LittleEndian.Uint64(data[8*i:]))
		}
		return
	}
	unused := 64 - 8*l.size
	for i := range entries {
		entries[i] = int64(l.raw(data, i))
		if l.kind == 'i' {
			entries[i] = entries[i] << unused >> unused
		}
	}
}

// AppendColumns appends the entries of some square matrices of a type that fits, each column by column.
func (l *Layout) AppendColumns(dst []int64, data []byte) []int64 {
	n, start, count := l.Rows, len(dst), len(data)/l.size
	dst = slices.Grow(dst, count)[:start+count]
	for k := range count / (n * n) {
		matrix := dst[start+k*n*n:][:n*n]
		l.int64s(matrix, data[k*l.Bytes():])
		for i := 1; i < n; i++ {
			row, at := matrix[i*n:][:i], i
			for j := range row {
				row[j], matrix[at] = matrix[at], row[j]
				at += n
			}
		}
	}
	return dst
}

// AppendInt64s appends the bytes of some entries, as a [Writer] takes them.
func AppendInt64s(dst []byte, entries []int64) []byte {
	start := len(dst)
	dst = slices.Grow(dst, 8*len(entries))[:start+8*len(entries)]
	for i, x := range entries {
		binary.LittleEndian.PutUint64(dst[start+8*i:], uint64(x))
	}
	return dst
}

// Writer writes a stream of int64 matrices as arrays of three axes. A file gets one array, whose header is brought
// up to date after each write. Anything else gets an array for each write, so that no matrix waits for the next.
type Writer struct {
	w             io.Writer
	rows, columns int
	count         int
	// file is set if the header can be written again, at the offset start.
	file  file
	start int64
}

type file interface {
	io.WriterAt
	io.Seeker
	Stat() (fs.FileInfo, error)
}

// NewWriter returns a writer of matrices of the given size.
func NewWriter(w io.Writer, rows, columns int) *Writer {
	writer := &Writer{w: w, rows: rows, columns: columns}
	f, ok := w.(file)
	if !ok {
		return writer
	}
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return writer
	}
	writer.start, err = f.Seek(0, io.SeekCurrent)
	if err == nil {
		_, err = f.WriteAt(nil, writer.start) // This fails if the file may only be appended to.
	}
	if err == nil {
		writer.file = f
	}
	return writer
}

// header has the same length for every count, and aligns the data as NumPy does.
func (w *Writer) header(count int) []byte {
	const length = 128
	text := fmt.Sprintf("{'descr': '<i8', 'fortran_order': False, 'shape': (%d, %d, %d), }", count, w.rows, w.columns)
	const rest = length - len(Magic) - 4
	return fmt.Appendf(append([]byte(Magic), 1, 0, byte(rest), 0), "%-*s\n", rest-1, text)
}

// Write takes whole matrices.
func (w *Writer) Write(p []byte) (int, error) {
	count := len(p) / (8 * w.rows * w.columns)
	if count == 0 {
		return 0, nil
	}
	if w.file == nil || w.count == 0 {
		if _, err := w.w.Write(w.header(count)); err != nil {
			return 0, err
		}
	}
	w.count += count
	n, err := w.w.Write(p)
	if err == nil && w.file != nil {
		_, err = w.file.WriteAt(w.header(w.count), w.start)
	}
	return n, err
}

// Close writes an array of no matrices, if there were none. It leaves the underlying writer open.
func (w *Writer) Close() (err error) {
	if w.count == 0 {
		_, err = w.w.Write(w.header(0))
	}
	return err
}
