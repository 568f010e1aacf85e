package finitefield

import "github.com/rankrm/rankrm/internal/arith/abelian"

// independent returns the exponents s of independent generators a ↦ a^(p^s) for the group that the given
// ones generate. A list that is independent already stays as it is.
func (f *Field) independent(exponents []int) []int {
	group := abelian.NewGroup(0, func(s, t int) bool { return s == t })
	members, product := make([]int, len(exponents)), 1
	for i, s := range exponents {
		members[i], _ = group.Adjoin(func(t int) int { return (s + t) % f.degree }, f.degree) // It cannot outgrow Z/degree.
		product = min(product*group.Order(members[i]), f.degree+1)
	}
	if product == len(group.Orbit) {
		return exponents
	}
	var chosen []int
	for _, g := range group.GeneratorsFromList(members) {
		chosen = append(chosen, group.Orbit[g])
	}
	return chosen
}
