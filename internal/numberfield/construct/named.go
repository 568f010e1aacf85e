package construct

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
	"github.com/rankrm/rankrm/internal/numberfield"
)

// DefaultName returns the name of a short form's variable: a, b, ….
func DefaultName(position int) string { return string(rune('a' + position)) }

func (b *builder) nextName() string { return DefaultName(len(b.Adjoined())) }

// Multiquadratic returns Q(√d₁, …) in the variables a, b, …, where θᵢ negates the i-th root.
func Multiquadratic(radicands ...*big.Rat) (*numberfield.Field, error) {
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
		for k, v := range b.Adjoined() {
			b.AddGenerator()[k] = b.Sub(numberfield.Element{}, b.Root(v))
		}
		return b.SetGroup(b.Degrees())
	}
	return build(adjoin, (*builder).checkPolynomials, (*builder).prepare, negate, (*builder).findAction)
}

// Cyclotomic returns Q(ζₙ) in the variable z.
func Cyclotomic(n int) (*numberfield.Field, error) {
	if n < 1 {
		return nil, fmt.Errorf("there is no root of unity of order %d", n)
	}
	if n > math.MaxUint16 || modscalar.Modulus(n).Totient() > check.MaxDegree {
		return nil, ErrDegree
	}
	adjoin := func(b *builder) error {
		return b.adjoin("z", rational.FromBig(cflint.Cyclotomic(uint16(n)), big.NewInt(1)))
	}
	generate := func(b *builder) error { return b.SetCyclotomicGroup(uint64(n), units(modscalar.Modulus(n))) }
	return build(adjoin, (*builder).prepare, generate)
}

// units returns independent generators of (Z/n)*, by decreasing order and then increasing prime. Each
// is 1 modulo all the prime powers but one, and there the least primitive root, or −1 or 5.
func units(n modscalar.Modulus) []numberfield.Unit {
	var generators []numberfield.Unit
	for _, q := range n.Factors() {
		local := []numberfield.Unit{{Residue: q.Power - 1, Order: min(q.Totient(), 2)}, {Residue: 5, Order: q.Power / 4}}
		if q.Prime > 2 {
			// Below 40487, a prime's least primitive root is also that of its powers.
			local = []numberfield.Unit{{Residue: modscalar.Modulus(q.Prime).PrimitiveRoot(), Order: q.Totient()}}
		}
		for _, u := range local {
			if u.Order > 1 {
				for rest := uint64(n) / q.Power; (u.Residue-1)%rest != 0; {
					u.Residue += q.Power
				}
				generators = append(generators, u)
			}
		}
	}
	slices.SortStableFunc(generators, func(a, b numberfield.Unit) int { return cmp.Compare(b.Order, a.Order) })
	return generators
}
