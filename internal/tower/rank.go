package tower

import (
	"math/big"

	"github.com/rankrm/rankrm/cflint"
)

// Rank returns the dimension over K of the span of v.
func (f *Field) Rank(v []Element) int {
	var rows [][]*big.Int
	for _, x := range f.Widen(v) {
		num, _ := x.Ints()
		rows = append(rows, num)
	}
	return must(cflint.Rank(rows)) / (f.degree / f.group.Order())
}
