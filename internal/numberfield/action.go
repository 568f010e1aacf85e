package numberfield

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/numberfield/cost"
	"github.com/rankrm/rankrm/internal/numberfield/split"
)

// action is how the generators act on coordinates.
type action interface {
	// conjugation returns the map ∏θᵢ^exponents[i], for vectors that are not empty.
	conjugation(exponents []int) func(rational.Vector) rational.Vector
	// cost is what a meter charges for θᵢ(a), but for storing it.
	cost(i int, a Element) float64
}

// Apply returns g(a).
func (f *Field) Apply(g int, a Element) Element {
	conjugate := [1]Element{a}
	f.ApplyEach(conjugate[:], g, conjugate[:])
	return conjugate[0]
}

// ApplyEach implements algebra.Field.
func (f *Field) ApplyEach(dst []Element, g int, a []Element) {
	check.SameLength(len(dst), len(a))
	if g < 0 || g >= f.group.Order() {
		panic("numfield: the automorphism is not in the group")
	}
	conjugation := f.action.conjugation(f.group.Exponents(g))
	for i, x := range a {
		if !f.IsZero(x) {
			x.vector = conjugation(x.vector)
		}
		dst[i] = x
	}
}

// Step returns θᵢ(a). It works before the group is known.
func (m *Meter) Step(i int, a Element) Element {
	if m.IsZero(a) || !m.Spend(m.action.cost(i, a)) {
		return Element{}
	}
	exponents := make([]int, len(m.images))
	exponents[i] = 1
	image := m.Element(m.action.conjugation(exponents)(a.vector))
	m.Spend(cost.Reduce(image.vector.Terms(), cost.Of(image.vector)))
	return image
}

// signs is the action of generators that negate square roots: masks[i] has a bit for each.
type signs struct {
	masks []int
	strip strip
}

// SquareRoots serves a field Q(√d₁, …) with integers dᵢ, whose group only negates square roots. It returns
// the square of each monomial, modulo 2⁶⁴, and the bits of the square roots that each given element of
// G negates. For any other field it returns false.
func (f *Field) SquareRoots(elements []int) (squares, negated []int64, ok bool) {
	action, ok := f.action.(*signs)
	if !ok || f.smallWeights == nil {
		return nil, nil, false
	}
	for _, g := range elements {
		negated = append(negated, int64(action.mask(f.group.Exponents(g))))
	}
	return f.smallWeights, negated, true
}

// asSigns returns the action, if it is of this kind.
func (f *Field) asSigns() (*signs, bool) {
	masks := make([]int, len(f.images))
	for k, v := range f.variables {
		if v.Degree != 2 || v.Polynomial.Rat(1).Sign() != 0 {
			return nil, false
		}
		root := f.Root(v)
		negative := f.Sub(Element{}, root)
		for i, generator := range f.images {
			if generator[k].Equal(negative) {
				masks[i] |= v.Stride
			} else if !generator[k].Equal(root) {
				return nil, false
			}
		}
	}
	return &signs{masks, f.strip}, true
}

func (s *signs) cost(_ int, a Element) float64 {
	return cost.Reduce(a.vector.Len(), cost.Extent{})
}

// mask has a bit for each square root that ∏θᵢ^exponents[i] negates.
func (s *signs) mask(exponents []int) (mask int) {
	for i, e := range exponents {
		mask ^= s.masks[i] * (e & 1)
	}
	return mask
}

func (s *signs) conjugation(exponents []int) func(rational.Vector) rational.Vector {
	mask := s.mask(exponents)
	negates := func(j int) bool { return bits.OnesCount(uint(j&mask))&1 == 1 }
	return func(v rational.Vector) rational.Vector {
		if j, negative, ok := s.strip.find(v); ok {
			return s.strip.window(j, negative != negates(j))
		}
		// A vector that does not change is shared.
		out, copied := v, false
		for j, x := range v.Small {
			if x != 0 && negates(j) {
				if !copied {
					out.Small, copied = slices.Clone(v.Small), true
				}
				out.Small[j] = -x
			}
		}
		out.Big = slices.Clone(v.Big)
		for j, x := range v.Big {
			if x.Sign() != 0 && negates(j) {
				out.Big[j] = new(big.Int).Neg(x)
			}
		}
		return out
	}
}

// cyclotomic is the action on Q(ζₙ), where θᵢ(ζ) = ζ^powers[i].
type cyclotomic struct {
	n      modscalar.Modulus
	powers []uint64
	// Column k of table is ζᵏ, for k < n.
	table *Matrix
}

func (m *Meter) newCyclotomic(n uint64) *cyclotomic {
	return &cyclotomic{n: modscalar.Modulus(n), table: powerTable(m, m.variables[0].Polynomial, int(n))}
}

// asCyclotomic returns the action, if it is of this kind.
func (m *Meter) asCyclotomic() (*cyclotomic, bool) {
	if len(m.variables) != 1 || m.degree <= 2 {
		return nil, false
	}
	n := split.CyclotomicIndex(m.variables[0].Polynomial)
	if n == 0 {
		return nil, false
	}
	c := m.newCyclotomic(n)
	for _, generator := range m.images {
		k := uint64(1)
		for k < n && (c.n.GCD(k) != 1 || !generator[0].Equal(m.Element(c.table.column(int(k))))) {
			k++
		}
		if k == n {
			return nil, false
		}
		c.powers = append(c.powers, k)
	}
	return c, true
}

func (c *cyclotomic) cost(_ int, a Element) float64 { return c.table.cost(a) }

func (c *cyclotomic) conjugation(exponents []int) func(rational.Vector) rational.Vector {
	power, n := c.power(exponents), uint32(c.n)
	return func(v rational.Vector) rational.Vector {
		return c.table.apply(v.Spread(int(n), func(j int) int { return int(uint32(j) * uint32(power) % n) }))
	}
}

// power returns the e for which ∏θᵢ^exponents[i] is ζ ↦ ζᵉ.
func (c *cyclotomic) power(exponents []int) uint64 {
	power := uint64(1)
	for i, e := range exponents {
		power = c.n.Mul(power, c.n.Pow(c.powers[i], uint64(e)))
	}
	return power
}

// RootOfUnity serves a field Q(ζ), for ζ of prime order. It returns the power to which each given element of G
// raises ζ. For any other field it returns false.
func (f *Field) RootOfUnity(elements []int) (exponents []int64, ok bool) {
	action, ok := f.action.(*cyclotomic)
	if !ok || int(action.n) != f.degree+1 {
		return nil, false
	}
	for _, g := range elements {
		exponents = append(exponents, int64(action.power(f.group.Exponents(g))))
	}
	return exponents, true
}
