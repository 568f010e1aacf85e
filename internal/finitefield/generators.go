package finitefield

import "github.com/rankrm/rankrm/internal/arith/abelian"

// independent returns the exponents s of independent generators a ↦ a^(p^s) for the group that the given
// ones generate. A list that is independent already stays as it is.
func (f *Field) independent(exponents []int) []int {
	group := abelian.NewGroup(0, func(s, t int) bool { return s == t })
	members := make([]int, len(exponents))
	for i, s := range exponents {
		members[i], _ = group.Adjoin(func(t int) int { return (s + t) % f.degree }, f.degree) // It cannot outgrow Z/degree.
	}
	if _, independent := group.Orders(members); independent {
		return exponents
	}
	var chosen []int
	for _, g := range group.GeneratorsFromList(members) {
		chosen = append(chosen, group.Orbit[g])
	}
	return chosen
}
