package counting

import (
	"math/rand/v2"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
)

// Lanes is an element of a [Split] ring: a residue for each element of G, or nil for zero.
type Lanes []uint64

// Split is a number field of any type modulo a split prime, in plain Go: products are lane by lane, and G
// permutes the lanes. The prime is so large that it is a field for all that a test sees. It counts its
// operations, and serves one goroutine.
type Split struct {
	algebra.Loops[Lanes]
	scalars *splitScalars
}

const prime = modscalar.Modulus(1<<48 - 59)

// NewSplit returns the ring whose group has generators of the given orders.
func NewSplit(orders ...int) *Split {
	group, err := algebra.NewGroup(orders...)
	if err != nil {
		panic(err)
	}
	s := &splitScalars{group: group}
	return &Split{algebra.Loops[Lanes]{Scalars: s}, s}
}

// Take returns the counts since the last call.
func (r *Split) Take() Counts {
	counts := r.scalars.Counts
	r.scalars.Counts = Counts{}
	return counts
}

type splitScalars struct {
	Counts
	group *algebra.Group
}

func (s *splitScalars) Group() *algebra.Group { return s.group }
func (s *splitScalars) One() Lanes            { return slices.Repeat(Lanes{1}, s.group.Order()) }
func (s *splitScalars) IsZero(a Lanes) bool   { return a == nil }
func (s *splitScalars) Add(a, b Lanes) Lanes  { return s.each(a, b, prime.Add) }
func (s *splitScalars) Sub(a, b Lanes) Lanes  { return s.each(a, b, prime.Sub) }
func (s *splitScalars) Mul(a, b Lanes) Lanes  { return s.each(a, b, prime.Mul) }

func (s *splitScalars) Inv(a Lanes) (Lanes, error) {
	if a == nil || slices.Contains(a, 0) {
		return nil, algebra.ErrNotInvertible
	}
	return s.each(a, a, func(x, _ uint64) uint64 { return prime.Inv(x) }), nil
}

func (s *splitScalars) Apply(g int, a Lanes) Lanes {
	s.Automorphisms++
	conjugate := slices.Clone(a)
	for h := range a {
		conjugate[h] = a[s.group.Add(g, h)]
	}
	return conjugate
}

func (s *splitScalars) each(a, b Lanes, operation func(x, y uint64) uint64) Lanes {
	s.Arithmetic++
	result, seen := make(Lanes, s.group.Order()), uint64(0)
	copy(result, a)
	for h := range result {
		var y uint64
		if b != nil {
			y = b[h]
		}
		result[h] = operation(result[h], y)
		seen |= result[h]
	}
	if seen == 0 {
		return nil
	}
	return result
}

// Shape is a way to draw the factors of an error.
type Shape int

// The shapes. All but the first put pivots far from the corner of the Dickson matrix.
const (
	Dense    Shape = iota
	Subfield       // all in the fixed field of one random subgroup, as far as that has room, and times a common factor
	Mixed          // each in the fixed field of a subgroup of its own, and times a common factor
	Sparse         // elements of the product basis, as in an error of scattered cells
	Shapes
)

// Factors draws elements that are independent over K.
func (r *Split) Factors(rng *rand.Rand, shape Shape, count int) []Lanes {
	if shape == Sparse {
		return r.ofProductBasis(rng, count)
	}
	common, independent := r.fixedBy(rng, nil), make(span, r.Group().Order())
	var factors []Lanes
	for subgroup := []int(nil); len(factors) < count; {
		if shape == Mixed || shape == Subfield && subgroup == nil {
			subgroup = r.subgroup(rng)
		}
		x := r.Mul(common, r.fixedBy(rng, subgroup))
		if independent.insert(x) {
			factors = append(factors, x)
		} else {
			subgroup = nil
		}
	}
	return factors
}

// ofProductBasis draws multiples of distinct monomials in one variable for each generator. That of a generator of
// order 2 is a square root.
func (r *Split) ofProductBasis(rng *rand.Rand, count int) (factors []Lanes) {
	group := r.Group()
	var roots []Lanes
	for _, n := range group.Type() {
		values := r.fixedBy(rng, nil)[:n]
		if n == 2 {
			values[1] = prime.Neg(values[0])
		}
		roots = append(roots, values)
	}
	for _, monomial := range rng.Perm(group.Order())[:count] {
		x, powers := slices.Repeat(r.fixedBy(rng, nil)[:1], group.Order()), group.Exponents(monomial)
		for h := range x {
			for i, root := range group.Exponents(h) {
				x[h] = prime.Mul(x[h], prime.Pow(roots[i][root], uint64(powers[i])))
			}
		}
		factors = append(factors, x)
	}
	return factors
}

// subgroup draws generators of a subgroup: some of G's own, or their powers, and at times a random element.
func (r *Split) subgroup(rng *rand.Rand) []int {
	group, generators := r.Group(), []int{0}
	for i, n := range group.Type() {
		if rng.IntN(2) == 0 {
			generators = append(generators, group.Generator(i)*((1+rng.IntN(2)*rng.IntN(n))%n))
		}
	}
	if rng.IntN(4) == 0 {
		generators = append(generators, rng.IntN(group.Order()))
	}
	return generators
}

// fixedBy draws an element that is constant on the cosets of a subgroup.
func (r *Split) fixedBy(rng *rand.Rand, generators []int) Lanes {
	x := make(Lanes, r.Group().Order())
	var fill func(h int, value uint64)
	fill = func(h int, value uint64) {
		if x[h] == 0 {
			x[h] = value
			for _, g := range generators {
				fill(r.Group().Add(g, h), value)
			}
		}
	}
	for h := range x {
		fill(h, 1+rng.Uint64N(uint64(prime)-1))
	}
	return x
}

// Error returns the θ-polynomial of x ↦ Σ aₛ·Tr(bₛ·x).
func (r *Split) Error(a, b []Lanes) []Lanes {
	return algebra.Interpolate(r, b, a)
}

// span is an echelon form, with the row that starts at each lane or nil. Elements are independent over K exactly
// if their lanes are.
type span []Lanes

// insert adds x, and reports whether it was outside the span.
func (s span) insert(x Lanes) bool {
	x = slices.Clone(x)
	for h, row := range s {
		if x[h] != 0 && row == nil {
			s[h] = x
			return true
		}
		if factor := x[h]; factor != 0 {
			for k := range x {
				x[k] = prime.Sub(prime.Mul(x[k], row[h]), prime.Mul(factor, row[k]))
			}
		}
	}
	return false
}
