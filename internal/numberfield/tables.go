package numberfield

import (
	"sync"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

// Tables is the field as FLINT holds it, in the power basis of the primitive element.
type Tables struct {
	// Field fails if a library that it needs is missing.
	Field func() (*cflint.NumberField, error)
	// ToPower and FromPower change from the product basis, and back.
	ToPower, FromPower *cflint.LinearMap
	// Galois[g] returns the matrix of g, which it builds on first use.
	Galois []func() *cflint.LinearMap
}

// Tables returns the field's tables, which are built on first use and shared.
func (f *Field) Tables() *Tables { return f.tables() }

func (f *Field) newTables() *Tables {
	polynomial, _ := f.MinimalPolynomial().Ints()
	t := &Tables{
		Field:     sync.OnceValues(func() (*cflint.NumberField, error) { return cflint.NewNumberField(polynomial) }),
		ToPower:   linearMap(f.ToPowerBasis(f.Monomials())),
		FromPower: must(cflint.NewLinearMap(f.Rationals(f.PowerBasis()))),
	}
	for g := range f.group.Order() {
		t.Galois = append(t.Galois, sync.OnceValue(func() *cflint.LinearMap { return linearMap(f.GaloisMatrix(g)) }))
	}
	return t
}

func linearMap(images []rational.Vector) *cflint.LinearMap {
	columns := make([]cflint.Rationals, len(images))
	for j, v := range images {
		columns[j].Num, columns[j].Den = v.Ints()
	}
	return must(cflint.NewLinearMap(columns))
}

// Rationals returns the coordinates of each element, as cflint takes them.
func (f *Field) Rationals(elements []Element) []cflint.Rationals {
	vectors := make([]cflint.Rationals, len(elements))
	for i, a := range elements {
		vectors[i].Num, vectors[i].Den = f.Coordinates(a).Ints()
	}
	return vectors
}
