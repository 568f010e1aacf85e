// Package npy reads NumPy's .npy arrays as a stream of matrices, exactly, and a [Writer] writes them.
//
// [Read] cuts arrays into matrices as their bytes arrive, and [Layout.Append] converts one. [ToCSV] and
// [FromCSV] let a program that edits text edit an array. The usual Go library for the format, npyio, reads
// only whole arrays, and panics on a damaged header.
package npy

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/pattern"
)

// Magic starts every array.
const Magic = "\x93NUMPY"

// Layout describes the bytes of a matrix, which run row by row.
type Layout struct {
	Rows, Columns int
	// kind is NumPy's letter for the type, b, i, u or f, and size its number of bytes.
	kind      byte
	size      int
	bigEndian bool
}

// Matrix is one matrix of an array, or a run of them. Read does not overwrite its data.
type Matrix struct {
	*Layout
	Data []byte
}

// Read yields the matrices of the arrays that follow each other in r. An array of one axis is a row,
// and one of three is a stream. So is one of two, a stream of rows, if byRows is set. An error comes last.
//
// If storage returns room for some matrices of a layout, then as many as have arrived and fit are yielded
// together in it. If it returns nil, one is yielded alone.
func Read(r io.Reader, byRows bool, storage func(*Layout) []byte) iter.Seq2[Matrix, error] {
	return func(yield func(Matrix, error) bool) {
		in := bufio.NewReaderSize(r, 64<<10)
		for {
			if _, err := in.Peek(1); errors.Is(err, io.EOF) {
				return
			}
			a, err := readHeader(in, byRows)
			if err == nil {
				err = a.each(in, storage, yield)
			}
			if err != nil {
				if !errors.Is(err, errStopped) {
					yield(Matrix{}, unreadable(err))
				}
				return
			}
		}
	}
}

func unreadable(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("it is cut short")
	}
	return fmt.Errorf("the NumPy array cannot be read: %w", err)
}

var errStopped = errors.New("the consumer has stopped")

// array is what a header says: count matrices of one layout.
type array struct {
	Layout
	count int
	// fortran says that the first axis changes fastest.
	fortran bool
}

// The header is a Python dictionary with these three keys.
var (
	typeKey  = pattern.Lazy(`['"]descr['"]\s*:\s*(?:['"]([^'"]*)['"]|\[)`)
	orderKey = pattern.Lazy(`['"]fortran_order['"]\s*:\s*(True|False)`)
	shapeKey = pattern.Lazy(`['"]shape['"]\s*:\s*\(([\d\s,L]*)\)`)
	realType = pattern.Lazy(`^(?:[<>|]?[biu]1|[<>][iuf][248])$`)
)

func readHeader(in io.Reader, byRows bool) (array, error) {
	var start [len(Magic) + 6]byte // then the version, and the header's length in two or four bytes
	if _, err := io.ReadFull(in, start[:len(start)-2]); err != nil {
		return array{}, err
	}
	switch version := start[len(Magic)]; {
	case string(start[:len(Magic)]) != Magic:
		return array{}, errors.New("other data stands where an array should start")
	case version == 2 || version == 3:
		if _, err := io.ReadFull(in, start[len(start)-2:]); err != nil {
			return array{}, err
		}
	case version != 1:
		return array{}, fmt.Errorf("its format has the unknown version %d", version)
	}
	const longest = 1 << 16
	length := binary.LittleEndian.Uint32(start[len(Magic)+2:])
	if length > longest {
		return array{}, check.Exceeded("the length of its header", longest)
	}
	header := make([]byte, length)
	if _, err := io.ReadFull(in, header); err != nil {
		return array{}, err
	}
	return parseHeader(strings.TrimSpace(string(header)), byRows)
}

func parseHeader(header string, byRows bool) (a array, err error) {
	types, order, shape := typeKey().FindStringSubmatch(header), orderKey().FindStringSubmatch(header), shapeKey().FindStringSubmatch(header)
	if types == nil || order == nil || shape == nil {
		return a, fmt.Errorf("its header %s is damaged", expr.Quote(header))
	}
	name := types[1]
	if !realType().MatchString(name) {
		return a, fmt.Errorf("its type %s is not one of plain integers or floats: print large integers and fractions as text, with print(a.tolist())", expr.Quote(name))
	}
	a.kind, a.size, a.bigEndian, a.fortran = name[len(name)-2], int(name[len(name)-1]-'0'), name[0] == '>', order[1] == "True"
	var axes []int
	for field := range strings.FieldsFuncSeq(shape[1], func(r rune) bool { return r < '0' || r > '9' }) {
		n, err := strconv.Atoi(field)
		if err != nil {
			return a, fmt.Errorf("its shape (%.60s) is too large", shape[1])
		}
		axes = append(axes, n)
	}
	switch {
	case len(axes) == 1:
		a.count, a.Rows, a.Columns = 1, 1, axes[0]
	case len(axes) == 2 && byRows:
		a.count, a.Rows, a.Columns = axes[0], 1, axes[1]
	case len(axes) == 2:
		a.count, a.Rows, a.Columns = 1, axes[0], axes[1]
	case len(axes) == 3:
		a.count, a.Rows, a.Columns = axes[0], axes[1], axes[2]
	default:
		return a, fmt.Errorf("it has %d axes, but a matrix has 2, and a stream of them 3", len(axes))
	}
	switch room := check.MaxLineBytes / a.size; {
	case a.Rows == 0 || a.Columns == 0:
		return a, fmt.Errorf("its shape (%.60s) leaves no entries", shape[1])
	case a.Rows > room/a.Columns:
		return a, check.Exceeded("the size of one matrix in bytes", check.MaxLineBytes)
	case a.fortran && a.count > room/a.Columns/a.Rows:
		return a, fmt.Errorf("%w: save it with numpy.ascontiguousarray", check.Exceeded("the size in bytes of an array in Fortran's order", check.MaxLineBytes))
	}
	return a, nil
}

// place returns where Fortran's order puts the entry that is number k when the last axis changes fastest.
func (a *array) place(k int) int {
	row, column := k/a.Columns, k%a.Columns
	return row/a.Rows + a.count*(row%a.Rows+column*a.Rows)
}

func (a *array) each(in io.Reader, storage func(*Layout) []byte, yield func(Matrix, error) bool) error {
	size := a.Rows * a.Columns * a.size
	if a.fortran { // Every matrix is spread over the whole array.
		whole := make([]byte, a.count*size)
		if _, err := io.ReadFull(in, whole); err != nil {
			return err
		}
		in = &reordered{array: a, whole: whole}
	}
	var begun []byte // the part of the next matrix that came with the last run
	for left := a.count; left > 0; {
		data := storage(&a.Layout)
		if data == nil {
			data = make([]byte, size)
		}
		data = data[:min(left, len(data)/size)*size]
		have := copy(data, begun)
		n, err := io.ReadAtLeast(in, data[have:], size-have)
		if err != nil {
			return err
		}
		count := (have + n) / size
		begun, left = append(begun[:0], data[count*size:have+n]...), left-count
		if !yield(Matrix{&a.Layout, data[:count*size]}, nil) {
			return errStopped
		}
	}
	return nil
}

// reordered reads an array in Fortran's order as if its last axis changed fastest. Each read must ask for whole
// entries, and no more than are left.
type reordered struct {
	*array
	whole []byte
	done  int
}

func (r *reordered) Read(p []byte) (int, error) {
	for entry := range slices.Chunk(p, r.size) {
		copy(entry, r.whole[r.place(r.done)*r.size:])
		r.done++
	}
	return len(p), nil
}
