package numberfield

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/check"
)

// defaultName returns the name of a short form's variable: a, b, ….
func defaultName(position int) string { return string(rune('a' + position)) }

func (b *builder) nextName() string { return defaultName(len(b.variables)) }

// Multiquadratic returns Q(√d₁, …) in the variables a, b, …, where θᵢ negates the i-th root.
func Multiquadratic(radicands ...*big.Rat) (*Field, error) {
	adjoin := func(b *builder) error {
		for _, d := range radicands {
			c := []*big.Rat{new(big.Rat).Neg(d), new(big.Rat), big.NewRat(1, 1)}
			if err := b.adjoin(b.nextName(), rational.FromRats(c)); err != nil {
				return err
			}
		}
		return nil
	}
	negate := func(b *builder) error {
		for k, v := range b.variables {
			b.addGenerator()[k] = b.Sub(Element{}, b.root(v))
		}
		return b.setGroup(b.Degrees())
	}
	return build(adjoin, (*builder).checkPolynomials, (*builder).prepare, negate, (*builder).findAction)
}

// Cyclotomic returns Q(ζₙ) in the variable z.
func Cyclotomic(n int) (*Field, error) {
	if n < 1 {
		return nil, fmt.Errorf("there is no root of unity of order %d", n)
	}
	if n > math.MaxUint16 || modscalar.Modulus(n).Totient() > check.MaxDegree {
		return nil, errDegree
	}
	adjoin := func(b *builder) error {
		return b.adjoin("z", rational.FromBig(cflint.Cyclotomic(uint16(n)), big.NewInt(1)))
	}
	generate := func(b *builder) error { return b.setCyclotomicGroup(uint64(n), units(modscalar.Modulus(n))) }
	return build(adjoin, (*builder).prepare, generate)
}

// setCyclotomicGroup gives Q(ζₙ) the generators ζ ↦ ζᵘ, for independent units u modulo n.
func (b *builder) setCyclotomicGroup(n uint64, generators []unit) error {
	var orders []int
	c := b.newCyclotomic(n)
	for _, u := range generators {
		b.addGenerator()[0] = b.Element(c.table.column(int(u.residue)))
		c.powers, orders = append(c.powers, u.residue), append(orders, int(u.order))
	}
	b.action = c
	return b.setGroup(orders)
}

// unit is a residue that is invertible, with its multiplicative order.
type unit struct{ residue, order uint64 }

// units returns independent generators of (Z/n)*, by decreasing order and then increasing prime. Each
// is 1 modulo all the prime powers but one, and there the least primitive root, or −1 or 5.
func units(n modscalar.Modulus) []unit {
	var generators []unit
	for _, q := range n.Factors() {
		local := []unit{{q.Power - 1, min(q.Totient(), 2)}, {5, q.Power / 4}}
		if q.Prime > 2 {
			// Below 40487, a prime's least primitive root is also that of its powers.
			local = []unit{{modscalar.Modulus(q.Prime).PrimitiveRoot(), q.Totient()}}
		}
		for _, u := range local {
			if u.order > 1 {
				for rest := uint64(n) / q.Power; (u.residue-1)%rest != 0; {
					u.residue += q.Power
				}
				generators = append(generators, u)
			}
		}
	}
	slices.SortStableFunc(generators, func(a, b unit) int { return cmp.Compare(b.order, a.order) })
	return generators
}
