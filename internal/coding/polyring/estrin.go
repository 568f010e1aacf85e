package polyring

import "slices"

// estrin evaluates without the table of powers, for a field whose elements grow. Over Q the table of a
// code of length 1,024 can take gigabytes, and every product with it is a long one.
//
// Estrin's scheme writes f(x) as g(x²), whose coefficients are f₂ᵢ + x·f₂ᵢ₊₁. Each round halves the number of
// coefficients and doubles their length, so most products are short.
type estrin[E any] struct {
	table[E] // for the power sums
	points   []E
}

func (e estrin[E]) evaluate(coefficients []E) []E {
	f, values := e.field, make([]E, len(e.points))
	odd := make([]E, len(coefficients)/2)
	for j, x := range e.points {
		c := slices.Clone(coefficients)
		for len(c) > 1 {
			pairs := len(c) / 2
			for i := range pairs {
				c[i], odd[i] = c[2*i], c[2*i+1]
			}
			c = append(c[:pairs], c[2*pairs:]...)
			f.AddScaled(c[:pairs], x, odd[:pairs])
			if len(c) > 1 {
				x = f.Mul(x, x)
			}
		}
		values[j] = c[0]
	}
	return values
}
