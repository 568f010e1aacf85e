package npy

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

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
		w.data = binary.LittleEndian.AppendUint64(w.data, raw)[:start+w.size]
		if w.bigEndian {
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
