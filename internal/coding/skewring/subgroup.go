package skewring

import (
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// Adjoin returns the group that g and a subgroup H generate, listed as H, g + H, 2g + H, ….
func Adjoin(group *algebra.Group, subgroup []int, g int) []int {
	larger := slices.Clone(subgroup)
	for x := g; !slices.Contains(subgroup, x); x = group.Add(x, g) {
		for _, h := range subgroup {
			larger = append(larger, group.Add(x, h))
		}
	}
	return larger
}
