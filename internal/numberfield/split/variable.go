package split

import (
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

// variable is one defining polynomial. Lanes that differ by one of its roots are stride apart.
type variable struct {
	polynomial     rational.Vector
	degree, stride int
	// unity is n for the n-th cyclotomic polynomial, of degree above 2, and otherwise 0.
	unity uint64
}

func newVariable(f rational.Vector, stride int) variable {
	v := variable{polynomial: f, degree: f.Len() - 1, stride: stride}
	if v.degree > 2 {
		v.unity = CyclotomicIndex(f)
	}
	return v
}

// CyclotomicIndex returns n if f is the n-th cyclotomic polynomial, and otherwise 0.
func CyclotomicIndex(f rational.Vector) uint64 {
	if !f.IsIntegral() {
		return 0
	}
	coefficients, _ := f.Ints()
	return cflint.CyclotomicIndex(coefficients)
}

// Discriminant returns the discriminant of the numerator of a quadratic polynomial.
func Discriminant(f rational.Vector) *big.Int {
	c, _ := f.Ints()
	product := new(big.Int).Mul(c[0], c[2])
	return product.Sub(new(big.Int).Mul(c[1], c[1]), product.Lsh(product, 2))
}

// splits reports whether the polynomial has a full set of distinct roots modulo p.
func (v variable) splits(p cflint.Prime) bool {
	m := modscalar.Modulus(p.Uint64())
	switch {
	case m.Den(v.polynomial) == 0 || uint64(v.degree) > p.Uint64():
		return false
	case v.degree == 1:
		return true
	case v.unity > 0:
		return p.Uint64()%v.unity == 1
	}
	f := m.Vector(v.polynomial)[:v.degree]
	if v.degree == 2 && m > 2 {
		return m.Pow(discriminant(m, f), p.Uint64()/2) == 1
	}
	// The polynomial must divide xᵖ − x.
	power := p.Frobenius(f)
	power[1]--
	return slices.Max(power) == 0
}

func discriminant(m modscalar.Modulus, f []uint64) uint64 {
	return m.MulAdd(f[1], f[1], m.Mul(m.Int64(-4), f[0]))
}

// roots returns the roots, in increasing order, modulo a prime that splits the polynomial.
func (v variable) roots(p cflint.Prime) []uint64 {
	m := modscalar.Modulus(p.Uint64())
	f := m.Vector(v.polynomial)
	var roots []uint64
	switch {
	case v.degree == 2 && m > 2:
		half := p.Uint64()/2 + 1
		middle, root := m.Mul(m.Neg(f[1]), half), p.Sqrt(discriminant(m, f))
		roots = []uint64{m.MulAdd(root, half, middle), m.MulAdd(m.Neg(root), half, middle)}
	case v.unity > 0:
		var zeta uint64
		for r := uint64(2); m.Eval(f, zeta) != 0; r++ {
			zeta = m.Pow(r, p.Uint64()/v.unity)
		}
		for k, power := uint64(1), zeta; k < v.unity; k, power = k+1, m.Mul(power, zeta) {
			if modscalar.Modulus(v.unity).GCD(k) == 1 {
				roots = append(roots, power)
			}
		}
	default:
		roots = p.Roots(f[:v.degree])
	}
	slices.Sort(roots)
	return roots
}

// conductor returns a small m such that the primes ≡ 1 modulo m seem to split the polynomial, or 0.
// Beyond the quadratic and cyclotomic cases it is found by trial.
func (v variable) conductor() uint64 {
	switch {
	case v.degree == 1:
		return 0
	case v.unity > 0:
		return v.unity
	case v.degree == 2:
		if d := Discriminant(v.polynomial); d.BitLen() <= 23 {
			return d.Abs(d).Uint64()
		}
		return 0
	}
	for m, tries := uint64(v.degree)+1, 0; m < 1<<16 && tries < 200; m++ {
		if modscalar.Modulus(m).Totient()%uint64(v.degree) != 0 {
			continue
		}
		tries++
		if v.splitsAbove(m) {
			return m
		}
	}
	return 0
}

// splitsAbove tests a run of primes ≡ 1 modulo m, large enough to miss the usual discriminant.
func (v variable) splitsAbove(m uint64) bool {
	// The run would split by chance less than once in 2²⁴.
	for n, odds := 1<<24/m*m+1, 1; odds < 1<<24; n += m {
		if p, ok := cflint.NewPrime(n); ok {
			if !v.splits(p) {
				return false
			}
			odds *= 2
		}
	}
	return true
}
