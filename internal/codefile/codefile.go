// Package codefile describes a code in the keys of a code file, for format.WriteCode and for info --json.
package codefile

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// File is a code file that leaves nothing to a default but the points of a Gabidulin code.
type File struct {
	Field     Field    `json:"field"`
	Family    string   `json:"family"`
	Order     *int     `json:"order,omitempty"`
	Length    int      `json:"length,omitempty"`
	Dimension int      `json:"dimension,omitempty"`
	Alpha     string   `json:"alpha,omitempty"`
	Points    []string `json:"points,omitempty"`

	FirstRoot   *int     `json:"first_root,omitempty"`
	LowestFirst bool     `json:"lowest_first,omitempty"`
	Multipliers []string `json:"multipliers,omitempty"`
	Systematic  bool     `json:"systematic,omitempty"`
}

// Field is the long form of a field. A number field has no characteristic.
type Field struct {
	Characteristic json.RawMessage     `json:"characteristic,omitempty"`
	Polynomials    []string            `json:"polynomials"`
	Automorphisms  []map[string]string `json:"automorphisms"`
}

// NamedFile is a [File] with a short form in place of the long one.
type NamedFile struct {
	Name string `json:"field"`
	File
}

// Presented is a field that can say how it was defined, as those of numfield and finite can.
type Presented interface {
	Degree() int
	Variables() []string
	Polynomials() []string
	Automorphisms() []map[string]string
}

// Describe returns the file of a code, whose field is [Presented].
func Describe[E fmt.Stringer](code *codes.Code[E]) File {
	field := code.Field()
	file := File{Field: longForm(field.(Presented)), Family: code.Family().String()}
	if code.Family() == codes.ReedMuller {
		file.Order = new(code.Order())
		return file
	}
	file.Length, file.Dimension = code.Length(), code.Dimension()
	if roots, ok := code.Roots(); ok {
		file.Alpha, file.FirstRoot, file.LowestFirst = roots.Alpha.String(), &roots.First, roots.LowestFirst
		return file
	}
	_, file.Systematic = code.MessageStart()
	for _, m := range code.Multipliers() {
		file.Multipliers = append(file.Multipliers, m.String())
	}
	same := func(x, y E) bool { return algebra.Equal(field, x, y) }
	if alpha, ok := code.Alpha(); ok {
		file.Alpha = alpha.String()
	} else if code.Family() != codes.Gabidulin || !slices.EqualFunc(code.Points(), field.Basis()[:code.Length()], same) {
		for _, x := range code.Points() {
			file.Points = append(file.Points, x.String())
		}
	}
	return file
}

func longForm(f Presented) Field {
	// An empty list is written as [], since a nil one would be null.
	long := Field{
		Polynomials:   append([]string{}, f.Polynomials()...),
		Automorphisms: append([]map[string]string{}, f.Automorphisms()...),
	}
	if finite, ok := f.(interface{ Characteristic() uint64 }); ok {
		p := new(big.Int).SetUint64(finite.Characteristic())
		long.Characteristic = numeral.Append(nil, numeral.Number{BigNum: p, BigDen: big.NewInt(1)}, true)
	}
	return long
}
