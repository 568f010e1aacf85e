package modular

import (
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/numfield"
)

type number = numfield.Element

// coordinates appends the coordinates of the elements to dst, without copying them.
func coordinates(dst []rational.Vector, elements []number) []rational.Vector {
	for _, x := range elements {
		dst = append(dst, numberfield.Element(x).Vector())
	}
	return dst
}
