package finitefield

import "math/rand/v2"

// RandomCombinations returns Σ aₛ·rₛ over s < count. It takes aₛ from factor, and then draws the row rₛ of n scalars as
// [Field.RandomScalar] would, but on the back end's own elements.
func (x *Extension[B]) RandomCombinations(rng *rand.Rand, n, count int, factor func(s int) Element) []Element {
	sum, row := make([]B, n), make([]B, n)
	scalars, p, constant := x.scalars(), x.field.residues.p, make([]uint64, x.field.degree)
	bits := [2]B{1: scalars[0]}
	for s := range count {
		a := x.load(factor(s))
		for j := range row {
			if p == 2 && len(scalars) == 1 {
				row[j] = bits[rng.Uint64N(2)]
				continue
			}
			row[j] = bits[0]
			for _, scalar := range scalars {
				constant[0] = rng.Uint64N(p)
				if constant[0] > 1 {
					scalar = x.Mul(x.FromCoordinates(constant), scalar)
				}
				if constant[0] > 0 {
					row[j] = x.Add(row[j], scalar)
				}
			}
		}
		x.AddScaled(sum, a, row)
	}
	return x.Export(sum)
}
