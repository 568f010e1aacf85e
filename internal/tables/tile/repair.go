package tile

import (
	"context"
	"errors"
	"slices"

	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/coding"
	"github.com/rankrm/rankrm/internal/tables/wire"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// TooFarError says that a tile is damaged beyond what its record can mend.
type TooFarError struct {
	// Cover is the least number of lines that hold all its missing cells.
	Cover int
}

func (*TooFarError) Error() string { return "the tile is too damaged" }

// Repairer repairs the tiles of a table one after another. It is not safe for concurrent use.
type Repairer struct {
	rank int
	// fields and codes are built as they are needed, for each degree.
	fields map[int]field
	codes  map[int]*code
	// last is the damage that lastCode found in the tile before. It becomes the pattern only once
	// another damaged tile follows.
	last     []element
	lastCode *code
	pattern  *pattern
	scratch  []numeral.Number
}

// NewRepairer returns a repairer of tiles that were protected against the given rank.
func NewRepairer(rank int) *Repairer {
	return &Repairer{rank: rank, fields: map[int]field{}, codes: map[int]*code{}}
}

// protected is what a record says of a tile.
type protected struct {
	*code
	digest   digest
	syndrome rational.Vector
}

// Repair gives a tile's cells the values that they had when the record was made. It leaves the tile
// alone if it fails. Its error is a [*TooFarError], [wire.ErrMalformed] or the context's.
func (r *Repairer) Repair(ctx context.Context, t Tile, record []byte) error {
	in, degree, checks := wire.NewReader(record), t.degree(), 2*r.rank
	if in.Count(asSyndrome) == asCopy {
		return r.restore(t, in)
	}
	var want protected
	copy(want.digest[:], in.Take(len(want.digest)))
	if !in.Require(checks < degree) {
		return in.Close()
	}
	if want.syndrome = in.Vector(checks * degree); in.Close() != nil {
		return in.Close()
	}
	if r.follow(t, want) {
		return nil
	}
	// One enormous number would make the whole tile's arithmetic as long. It is first taken for missing.
	readings := []Tile{t}
	if trimmed, differs := t.withoutOutsized(want.syndrome); differs {
		readings = []Tile{trimmed, t}
	}
	for _, reading := range readings {
		if found, err := r.solve(ctx, t, reading, want); found || err != nil {
			return err
		}
	}
	rows, columns := coding.LeastCover(t.missing())
	return &TooFarError{len(rows) + len(columns)}
}

// solve repairs t from one reading of its cells, and reports whether it could.
func (r *Repairer) solve(ctx context.Context, t, reading Tile, want protected) (found bool, err error) {
	degree := t.degree()
	values, ok := reading.values(degree, r.denominatorBits(reading, want))
	if !ok {
		return false, nil
	}
	if digestOf(values) == want.digest {
		t.set(values, degree)
		return true, nil
	}
	if want.code, err = r.code(degree); err != nil {
		return false, err
	}
	if r.lastCode == want.code && len(r.last) == t.Columns {
		r.pattern, err = newPattern(want.code, r.last)
		if r.last = nil; err != nil || r.follow(t, want) {
			return true, err
		}
	}
	return r.decode(ctx, t, values, reading.missing(), want)
}

// denominatorBits bounds the common denominator of a tile that can be repaired, so that a tile full of
// unrelated fractions is refused before it fills the memory. Damage of rank T is C·M⁻¹·R, for T of its
// columns C, T of its rows R, and the square M in which they cross. The erased lines add to C and R.
func (r *Repairer) denominatorBits(t Tile, want protected) int {
	largest := 0
	for i := range t.Cells {
		largest = max(largest, size(t.Cells[i]))
	}
	return 4 * r.rank * (t.degree() + r.rank) * (largest + want.syndrome.Denominator().BitLen() + 64)
}

// withoutOutsized returns t, or a copy in which the cells far longer than any check are missing.
func (t Tile) withoutOutsized(syndrome rational.Vector) (trimmed Tile, differs bool) {
	if !slices.ContainsFunc(t.Cells, func(x numeral.Number) bool { return x.BigNum != nil }) {
		return t, false
	}
	limit := 2*(syndrome.NormAbove().BitLen()+2*syndrome.Denominator().BitLen()) + 256
	t.Cells = slices.Clone(t.Cells)
	for i, x := range t.Cells {
		if size(x) > limit {
			t.Cells[i], differs = numeral.Number{}, true
		}
	}
	return t, differs
}

// follow repairs a tile whose damage has the pattern. The pattern is dropped once it fails, or meets a
// tile with no damage.
func (r *Repairer) follow(t Tile, want protected) bool {
	p := r.pattern
	if r.pattern = nil; p == nil || p.basis.Cols != t.Columns || p.Degree() != t.degree() {
		return false
	}
	// Leaving out the overwritten columns keeps whatever they hold out of the arithmetic.
	r.scratch = append(r.scratch[:0], t.Cells...)
	for _, j := range p.columns {
		clear(r.scratch[j*t.Rows:][:t.Rows])
	}
	cleared, _ := Tile{t.Rows, t.Columns, r.scratch}.withoutOutsized(want.syndrome)
	values, ok := cleared.values(p.Degree(), r.denominatorBits(cleared, want))
	if want.code = p.code; ok {
		values, ok = want.mended(values, p.damage(want.change(values)[:p.basis.Rows]))
	}
	if ok && t.set(values, p.Degree()) {
		r.pattern = p
	}
	return ok
}

// decode repairs a tile with the given values by the Gabidulin decoder, and reports whether it could.
func (r *Repairer) decode(ctx context.Context, t Tile, values rational.Vector, missing []coding.Cell, want protected) (bool, error) {
	change := want.change(values)
	for _, erased := range erasures(missing, len(change)) {
		damage, err := want.damage(ctx, change, erased)
		if _, tooFar := errors.AsType[*decode.TooFarError](err); tooFar {
			continue
		} else if err != nil {
			return false, err
		}
		if mended, ok := want.mended(values, damage[:t.Columns]); ok {
			t.set(mended, want.Degree())
			r.last, r.lastCode = damage[:t.Columns], want.code
			return true, nil
		}
	}
	return false, nil
}

// change returns the syndrome of the damage: that of the values, less the one that was stored.
func (p protected) change(values rational.Vector) []element {
	now := syndrome(values, p.Degree(), p.units.Rows)
	return p.elements(rational.Difference(make([]int64, now.Len()), now, p.syndrome))
}

// mended returns the values less the damage, and whether that has the stored digest. Past the radius, or
// when erasures use up every check, a decoder can return the wrong damage; this is what rules that out.
func (p protected) mended(values rational.Vector, damage []element) (rational.Vector, bool) {
	values = rational.Difference(make([]int64, values.Len()), values, p.join(damage))
	return values, digestOf(values) == p.digest
}
