package tableparity

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/rankrm/rankrm/internal/tableparity/layout"
	"github.com/rankrm/rankrm/internal/tableparity/rows"
	"github.com/rankrm/rankrm/internal/tableparity/wire"
	"github.com/rankrm/rankrm/internal/text/cell"
	"github.com/rankrm/rankrm/internal/text/npy"
)

// Report describes a table that was repaired.
type Report struct {
	Shape
	Notation
	Changes
}

// Fidelity says how much of the protected table a repair brings back.
type Fidelity int

// Each fidelity includes those before it.
const (
	// Meanings restores values, text, and spellings that say more than their value. Other cells keep their bytes.
	Meanings Fidelity = iota
	// Spellings restores the spelling of every cell, in the dialect and the encoding that the table now has.
	Spellings
	// Bytes restores the very bytes.
	Bytes
)

// Repair reads a table and its parity, and writes the table that was protected. A nil table stands for one
// whose numbers are all 0, which recovers a matrix of low rank from its parity alone. It passes progress
// the number of rows in each band that it has done.
//
// If it fails, what it has written must be thrown away. Its error is then a [*DamageError], a
// [*ShapeError], a [*ParityError], or that of the context, the table's reader or the writer.
func Repair(ctx context.Context, out io.Writer, table io.Reader, parity io.ReaderAt, fidelity Fidelity, progress func(rows int)) (Report, error) {
	s, err := openStored(parity)
	if err != nil {
		return Report{}, err
	}
	r := repairer{mender: newMender(s), parity: parity, fidelity: fidelity, now: s.Notation}
	envelope := s.Envelope
	s.next()
	if table == nil {
		r.fidelity = Bytes
	} else if envelope, err = r.open(table); err != nil {
		return Report{}, err
	}
	text, err := envelope.Create(out)
	if err != nil {
		return Report{}, err
	}
	r.out = bufio.NewWriterSize(text, 1<<16)
	for err == nil && !s.done {
		progress(len(s.lines))
		err = r.band(ctx)
		s.next()
	}
	if err := r.finish(ctx, err); err != nil {
		return Report{}, err
	}
	if err := r.out.Flush(); err != nil {
		return Report{}, err
	}
	return Report{s.shape, r.now, r.changes}, text.Close()
}

// open starts on the table, and returns the envelope of the output.
func (r *repairer) open(table io.Reader) (rows.Envelope, error) {
	text, err := rows.Open(table)
	if err != nil {
		return rows.Envelope{}, err
	}
	r.adopt(text.Sample)
	r.scanner = r.newScanner(text, r.now.Dialect)
	r.arrayThen, r.arrayNow = r.Array(), text.Array()
	r.respellings = npy.Respellings(r.arrayThen, r.arrayNow)
	if r.arrayNow != nil {
		r.now.Mark, r.markKnown = cell.Point, true
	}
	if npy.Recast(r.arrayThen, r.arrayNow) {
		r.fidelity, r.changes.Recast = Bytes, [2]string{r.arrayNow.TypeName(), r.arrayThen.TypeName()}
	}
	if r.fidelity == Spellings && r.arrayThen != nil && r.arrayNow != nil {
		r.fidelity = Bytes
	}
	r.encodingKnown = r.fidelity == Bytes || text.IsWide() || text.HasMark()
	if r.fidelity == Bytes {
		return r.Envelope, nil
	}
	if text.IsWide() || text.HasMark() && !r.HasMark() {
		r.recode = cell.ToUTF8
	}
	return text.Envelope, nil
}

type repairer struct {
	mender
	parity   io.ReaderAt
	fidelity Fidelity
	// scanner is nil if the table is zero.
	scanner *rows.Scanner
	out     *bufio.Writer
	// now is the notation of the table as it stands. markKnown says that its mark has been written, and so is final.
	now       Notation
	markKnown bool
	// reshaped says that the separator is a guess, under which the table has other columns than it had.
	reshaped bool
	// arrayThen and arrayNow are the types that the table had and has, or nil for text. If they differ, its
	// floats may need one of the respellings; respelling is the one that served the latest band, or nil.
	arrayThen, arrayNow *npy.Layout
	respellings         []npy.Respelling
	respelling          npy.Respelling
	// recode converts stored text to the encoding that is written, unless it is nil. encodingKnown says that it is final.
	recode        func([]byte) []byte
	encodingKnown bool
	// lineEnd is the latest that was written.
	lineEnd []byte
	// expected holds the band's stored rows, from the one that is being scanned.
	expected []layout.Line
	// rows is the band in hand: rows[i] stands for lines[i]. It is shorter only if the table has ended.
	rows []rows.Row
	held footprint
	// read counts the rows so far, and seen is their shape.
	read    int
	seen    Shape
	trail   trail
	changes Changes

	// The rest is storage that is used again.
	fixes        []fix
	edits        []edit
	text, output []byte
}

// scan reads the next row of the table, which stands for the first of the given stored rows.
func (r *repairer) scan(lines []layout.Line) bool {
	r.expected = lines
	if !r.scanner.Scan() {
		return false
	}
	r.read++
	r.seen.include(r.read, r.scanner.Width())
	return true
}

// errEnded says that the table ended too soon. It becomes a ShapeError once the rows are counted.
var errEnded = errors.New("the table has ended")

// band repairs the band in hand, and keeps it on the trail if its rows may have moved.
func (r *repairer) band(ctx context.Context) error {
	changed := r.changes.texts.differ
	err := r.repairBand(ctx)
	switch {
	case r.scanner == nil:
	case err == nil && r.changes.texts.differ == changed:
		r.trail.reset()
	default:
		if r.trail.bytes > maxTrailBytes/2 || len(r.trail.lines) > maxTrailRows/2 {
			r.trail.reset()
		}
		for i := range r.lines {
			if i < len(r.rows) {
				r.trail.add(&r.rows[i], &r.lines[i])
			} else {
				r.trail.add(nil, &r.lines[i])
			}
		}
	}
	return err
}

func (r *repairer) repairBand(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	r.rows, r.held = r.rows[:0], 0
	for i := range r.lines {
		switch line := &r.lines[i]; {
		case r.scanner == nil:
			r.read++
			extend(&r.rows).Set(&rows.Row{LineEnd: line.LineEnd, Number: r.read})
		case r.scan(r.lines[i:]):
			if err := r.held.addRow(&r.scanner.Row); err != nil {
				return err
			}
			extend(&r.rows).Set(&r.scanner.Row)
		case len(r.rows) == i && line.Width() == 1 && len(line.LineEnd) == 0 && len(r.scanner.LineEnd) > 0:
			// A last row with one cell and no line end leaves no trace when that cell is made blank.
			r.read++
			extend(&r.rows).Set(&rows.Row{Number: r.read})
		case line.Width() > 0:
			return errEnded
		case r.fidelity == Bytes || r.Brackets && len(bytes.TrimSpace(line.End)) > 0: // Blank rows or closing brackets were lost.
			extend(&r.rows).Set(&rows.Row{})
		}
	}
	if err := r.checkColumns(); err != nil {
		return err
	}
	fixes, err := r.solve(ctx)
	if err != nil {
		return err
	}
	r.learnEncoding(ctx)
	return r.write(fixes)
}

// checkColumns refuses a band that has gained or lost a column. A few rows that are too long or too
// short are only damaged.
func (r *repairer) checkColumns() error {
	if r.scanner == nil {
		return nil
	}
	var long, short, full, filled, now, longRow int
	for i := range r.rows {
		row, line := &r.rows[i], &r.lines[i]
		if row.Width() > len(line.Slots) {
			if long == 0 {
				longRow = i
			}
			long++
		}
		if row.Width() > 0 && line.Width() == r.shape.Columns {
			full++
			if len(row.Cells) < line.Width() && (short == 0 || len(row.Cells) == now) {
				short, now = short+1, len(row.Cells)
			}
		}
		filled += min(line.Width(), 1)
	}
	switch {
	case r.reshaped || long > 0 && long >= filled:
		return &ShapeError{Unit: "column", Now: r.seen.Columns, Then: r.shape.Columns}
	case long > 2*r.rank+1: // The one more is a header.
		return r.tooLong(longRow)
	case short > 0 && short == full && r.read == len(r.rows):
		// Only the first band tells. Further down, Excel leaves out the separators of a blank last column.
		return &ShapeError{Unit: "column", Now: now, Then: r.shape.Columns}
	}
	return nil
}

func (r *repairer) tooLong(i int) error {
	return &ShapeError{Unit: "column", Now: r.rows[i].Width(), Then: r.lines[i].Width(), Row: r.rows[i].Number}
}

// finish reads the rest of both files. A fault in the parity, or a change in the number of rows, explains
// any failure before it, and takes its place.
func (r *repairer) finish(ctx context.Context, failure error) error {
	if errors.Is(failure, wire.ErrMalformed) {
		return &ParityError{failure}
	}
	_, misshapen := errors.AsType[*ShapeError](failure)
	damage, damaged := errors.AsType[*DamageError](failure)
	if failure != nil && !misshapen && !damaged && !errors.Is(failure, errEnded) {
		return failure
	}
	for ; !r.done && ctx.Err() == nil; r.next() {
		for i := range r.lines {
			if r.scanner != nil && r.scan(r.lines[i:]) {
				r.trail.add(&r.scanner.Row, &r.lines[i])
			} else {
				r.trail.add(nil, &r.lines[i])
			}
		}
	}
	if err := errors.Join(ctx.Err(), r.err); err != nil {
		return err
	}
	if r.scanner == nil {
		return failure
	}
	for ctx.Err() == nil && r.scan(nil) {
		r.trail.add(&r.scanner.Row, nil)
		switch {
		case failure != nil || r.seen.Rows > r.count:
		case r.syntaxDiffers(&r.scanner.Row, new(layout.Line)):
			r.changes.Syntax++
		case r.fidelity != Bytes:
			r.copy(&r.scanner.Row)
		}
	}
	if err := errors.Join(ctx.Err(), r.scanner.Err()); err != nil {
		return err
	}
	switch {
	case r.read < r.shape.Rows:
		return &ShapeError{Unit: "row", Now: r.read, Then: r.shape.Rows, Moves: r.moves(r.seen.Rows - r.shape.Rows)}
	case r.seen.Rows > r.count:
		return &ShapeError{Unit: "row", Now: r.seen.Rows, Then: r.shape.Rows, Moves: r.moves(r.seen.Rows - r.shape.Rows)}
	case damaged:
		damage.Moves = r.moves(r.seen.Rows - r.shape.Rows)
	}
	return failure
}
