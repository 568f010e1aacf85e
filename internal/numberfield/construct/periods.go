package construct

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/cost"
)

// Abelian returns a field of the given type in the variables a, b, …. See numfield.Abelian.
func Abelian(orders ...int) (*numberfield.Field, error) {
	degree := 1
	for _, n := range orders {
		if n < 1 {
			return nil, fmt.Errorf("the order %d of a generator is not positive", n)
		}
		if n > check.MaxDegree/degree {
			return nil, ErrDegree
		}
		degree *= n
	}
	var conjugates []rational.Vector
	adjoin := func(b *builder) error {
		var used []cflint.Prime
		for _, n := range orders {
			var p cflint.Prime
			for (p.Uint64()-1)%uint64(n) != 0 || slices.Contains(used, p) {
				p = p.Next()
			}
			polynomial, conjugate := b.period(int(p.Uint64()), n)
			if b.Err != nil {
				return b.Err
			}
			if err := b.adjoin(b.nextName(), polynomial); err != nil {
				return err
			}
			used, conjugates = append(used, p), append(conjugates, conjugate)
		}
		return nil
	}
	generate := func(b *builder) error {
		for k, v := range b.Adjoined() {
			b.AddGenerator()[k] = b.Element(conjugates[k].Spread(b.Degree(), func(e int) int { return e * v.Stride }))
		}
		// The generators are automorphisms by construction, so their matrices can wait until they are used.
		if !b.UseSpecialAction() {
			b.UseMatrices(nil)
		}
		return b.SetGroup(orders)
	}
	return build(adjoin, (*builder).prepare, generate)
}

// period returns the minimal polynomial of the Gaussian period η₀, and the next period η₁ as a polynomial in η₀.
// The period ηᵢ is the sum of the ζₚᵘ for which the logarithm of u is i modulo n, and the periods are
// a basis of their field.
func (b *builder) period(p, n int) (polynomial, conjugate rational.Vector) {
	g := int(modscalar.Modulus(p).PrimitiveRoot())
	class, members := make([]int, p), make([][]int, n)
	for k, u := 0, 1; k < p-1; k, u = k+1, u*g%p {
		class[u], members[k%n] = k%n, append(members[k%n], u)
	}
	// A power of η₀ is Σ c[class(u)]·ζᵘ over u ≠ 0, and 1 is minus the sum of all those ζᵘ. So the
	// coefficient of ζᵘ in the next power is Σ c[class(u−h)], over the terms ζʰ of η₀, less the constant term.
	one := big.NewInt(1)
	powers := [][]*big.Int{slices.Repeat([]*big.Int{big.NewInt(-1)}, n)}
	for k := range n {
		if !b.Spend(cost.Reduce(n+p/4, cost.Extent{Num: cost.Limbs(powers[k])})) {
			return polynomial, conjugate
		}
		next, constant := rational.Zeros(n), new(big.Int)
		for _, h := range members[0] {
			constant.Add(constant, powers[k][class[p-h]])
		}
		for i, c := range next {
			for _, h := range members[0] {
				if u := members[i][0]; u != h {
					c.Add(c, powers[k][class[(u-h+p)%p]])
				}
			}
			c.Sub(c, constant)
		}
		powers = append(powers, next)
	}
	// With one or two terms in η₀, its powers are an integral basis, and the answer is no longer than they.
	entry := cost.Limbs(powers[n])
	answer := entry
	if len(members[0]) > 2 {
		answer *= float64(n) / 4
	}
	if !b.Spend(cost.Solve(n, entry/2, answer)) {
		return polynomial, conjugate
	}
	top, next := rational.Zeros(n), rational.Zeros(n)
	for i, c := range powers[n] {
		top[i].Neg(c)
	}
	next[1%n] = one
	solutions := must(cflint.Solve(powers[:n], [][]*big.Int{top, next}))
	return rational.FromBig(append(solutions[0].Num, one), one), rational.FromBig(solutions[1].Num, solutions[1].Den)
}
