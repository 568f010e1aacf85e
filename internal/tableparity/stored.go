package tableparity

import (
	"errors"
	"io"
	"math"

	"github.com/rankrm/rankrm/internal/memory"
	"github.com/rankrm/rankrm/internal/tableparity/layout"
	"github.com/rankrm/rankrm/internal/tableparity/tile"
	"github.com/rankrm/rankrm/internal/tableparity/wire"
)

// stored reads a parity file band by band.
type stored struct {
	header
	file   *wire.FileReader
	layout *layout.Reader
	// lines and tiles are those of the band in hand.
	lines []layout.Line
	tiles []storedTile
	// shape is that of the bands so far, and count the number of their rows, blank or not.
	shape Shape
	count int
	// done says that the file has ended, and err why if that was too soon.
	done bool
	err  error
}

type storedTile struct {
	grid
	record []byte
}

func openStored(parity io.ReaderAt) (*stored, error) {
	file, err := wire.NewFileReader(io.NewSectionReader(parity, 0, math.MaxInt64))
	if err != nil {
		return nil, &ParityError{err}
	}
	in, err := file.Next()
	s := &stored{file: file}
	if errors.Is(err, io.EOF) {
		err = wire.ErrMalformed
	} else if err == nil {
		s.header, err = readHeader(in)
	}
	if err != nil {
		return nil, &ParityError{err}
	}
	s.layout = layout.NewReader(s.Mark)
	return s, nil
}

// next moves to the next band, or sets done if there is none.
func (s *stored) next() {
	s.lines, s.tiles = s.lines[:0], s.tiles[:0]
	if s.done {
		return
	}
	in, err := s.file.Next()
	if err == nil {
		err = s.readBand(in)
	}
	s.done = err != nil
	if s.done && !errors.Is(err, io.EOF) {
		s.err = &ParityError{err}
	}
}

func (s *stored) readBand(in *wire.Reader) error {
	for height, cells := in.Count(maxBandRows), 0; len(s.lines) < height && in.Require(cells < maxBandCells); {
		line := s.layout.Next(in)
		s.lines, s.count, cells = append(s.lines, line), s.count+1, cells+len(line.Slots)
		s.shape.include(s.count, line.Width())
		if err := memory.Check(bandMemory, bytesPerCell*cells); err != nil {
			return err
		}
	}
	numbers := numbersOf(len(s.lines), func(i int) []*layout.Slot { return s.lines[i].Slots },
		func(slot *layout.Slot) bool { return slot.Style != nil })
	width := in.Count(tile.MaxSide)
	if in.Require(width > 0 && len(s.lines) > 0 && len(numbers.rows) <= tile.MaxSide) {
		for g := range numbers.split(width) {
			s.tiles = append(s.tiles, storedTile{g, in.Bytes()})
		}
	}
	return in.Close()
}

// number returns the description of a cell of the band if that is a number, or else nil.
func (s *stored) number(i, j int) *layout.Slot {
	if slots := s.lines[i].Slots; j < len(slots) && slots[j].Style != nil {
		return slots[j]
	}
	return nil
}
