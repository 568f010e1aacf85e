package tile

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/arith/linecover"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/tableparity/wire"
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
	// last lists the columns in which the decoder last found damage. known may be nil.
	last    []int
	known   *knownColumns
	scratch []numeral.Number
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
// alone if it fails. Its error is a [*TooFarError], a refusal for lack of memory, [wire.ErrMalformed] or the context's.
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
	want.syndrome = in.Vector(checks * degree)
	if err := cmp.Or(in.Close(), t.checkRoom(want.syndrome.Denominator().BitLen())); err != nil {
		return err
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
	rows, columns := linecover.Least(t.missing())
	return &TooFarError{len(rows) + len(columns)}
}

// solve repairs t from one reading of its cells, and reports whether it could.
func (r *Repairer) solve(ctx context.Context, t, reading Tile, want protected) (found bool, err error) {
	degree := t.degree()
	values, ok := r.valuesOf(reading, want)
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
	return r.decode(ctx, t, values, reading.missing(), want)
}

// valuesOf returns the values of a tile, unless their common denominator is too long for the tile to be
// repaired. That refuses a tile full of unrelated fractions before it fills the memory. Damage of rank T is
// C·M⁻¹·R, for T of its columns C, T of its rows R, and the square M in which they cross. Erased lines add to C and R.
func (r *Repairer) valuesOf(t Tile, want protected) (rational.Vector, bool) {
	degree, largest := t.degree(), 0
	if values, ok := t.smallValues(degree); ok {
		return values, true
	}
	for _, x := range t.Cells {
		largest = max(largest, size(x))
	}
	return t.bigValues(degree, min(t.roomBits(), 4*r.rank*(degree+r.rank)*(largest+want.syndrome.Denominator().BitLen()+64)))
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

// follow repairs a tile whose damage lies in the known columns. They are forgotten once that fails, or
// meets a tile with no damage.
func (r *Repairer) follow(t Tile, want protected) bool {
	k := r.known
	r.known = nil
	if k == nil || slices.Max(k.columns) >= t.Columns || k.Degree() != t.degree() {
		return false
	}
	// Clearing the columns keeps whatever they hold out of the arithmetic.
	r.scratch = append(r.scratch[:0], t.Cells...)
	for _, j := range k.columns {
		clear(r.scratch[j*t.Rows:][:t.Rows])
	}
	cleared, _ := Tile{t.Rows, t.Columns, r.scratch}.withoutOutsized(want.syndrome)
	values, ok := r.valuesOf(cleared, want)
	want.code = k.code
	if ok {
		values, ok = want.mended(values, k.damage(want.change(values), t.Columns))
	}
	if ok && t.set(values, k.Degree()) {
		r.known = k
	}
	return ok
}

// decode repairs a tile with the given values by the Gabidulin decoder, and reports whether it could.
func (r *Repairer) decode(ctx context.Context, t Tile, values rational.Vector, missing []linecover.Cell, want protected) (bool, error) {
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
			return true, r.learn(want.code, damage[:t.Columns])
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
