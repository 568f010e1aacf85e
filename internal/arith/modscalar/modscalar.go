// Package modscalar is arithmetic modulo a number below 2⁶³, one residue at a time. Convert the number to
// a [Modulus], and call its methods: Modulus(7).Inv(3) is 5. Residues, given or returned, lie in [0, m).
//
// It is for tables and set-up, where a call into FLINT would cost more than the operation. Package modvec
// works on many residues at once.
package modscalar

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

// Modulus is the ring Z/m.
type Modulus uint64

// Neg returns −a.
func (m Modulus) Neg(a uint64) uint64 { return (uint64(m) - a) % uint64(m) }

// Add returns a + b.
func (m Modulus) Add(a, b uint64) uint64 { return min(a+b, a+b-uint64(m)) }

// Sub returns a − b.
func (m Modulus) Sub(a, b uint64) uint64 { return min(a-b, a-b+uint64(m)) }

// MulAdd returns a·b + c.
func (m Modulus) MulAdd(a, b, c uint64) uint64 {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(low, c, 0)
	_, rest := bits.Div64(high+carry, low, uint64(m))
	return rest
}

// Mul returns a·b.
func (m Modulus) Mul(a, b uint64) uint64 { return m.MulAdd(a, b, 0) }

// Pow returns aᵉ.
func (m Modulus) Pow(a, e uint64) uint64 {
	power := 1 % uint64(m)
	for ; e > 0; e >>= 1 {
		if e&1 == 1 {
			power = m.Mul(power, a)
		}
		a = m.Mul(a, a)
	}
	return power
}

// Inv returns 1/a by the extended Euclidean algorithm. a must be coprime to m.
func (m Modulus) Inv(a uint64) uint64 {
	r0, r1, s0, s1 := int64(m), int64(a), int64(0), int64(1)
	for r1 != 0 {
		q := r0 / r1
		r0, r1, s0, s1 = r1, r0-q*r1, s1, s0-q*s1
	}
	return m.Int64(s0)
}

// InvEach sets dst[i] to 1/a[i] modulo a prime, or returns false if some a[i] is zero. By Montgomery's
// trick it inverts only their product.
func (m Modulus) InvEach(dst, a []uint64) bool {
	product := uint64(1)
	for i, x := range a {
		dst[i], product = product, m.Mul(product, x)
	}
	if product == 0 {
		return false
	}
	product = m.Inv(product)
	for i := len(a) - 1; i >= 0; i-- {
		dst[i], product = m.Mul(dst[i], product), m.Mul(product, a[i])
	}
	return true
}

// PrimitiveRoot returns the least generator of the units modulo a prime. FLINT's n_primitive_root_prime
// is wrong for large primes in version 2.9.
func (m Modulus) PrimitiveRoot() uint64 {
	factors, g := (m - 1).Factors(), uint64(1)
	for slices.ContainsFunc(factors, func(f PrimePower) bool { return m.Pow(g, uint64(m-1)/f.Prime) == 1 }) {
		g++
	}
	return g
}

// Int returns x modulo m.
func (m Modulus) Int(x *big.Int) uint64 {
	var rest uint64
	limbs := x.Bits()
	for i := len(limbs) - 1; i >= 0; i-- {
		_, rest = bits.Div64(rest, uint64(limbs[i]), uint64(m))
	}
	if x.Sign() < 0 {
		return m.Neg(rest)
	}
	return rest
}

// Int64 returns x modulo m.
func (m Modulus) Int64(x int64) uint64 {
	x %= int64(m)
	if x < 0 {
		x += int64(m)
	}
	return uint64(x)
}

// Den returns the denominator of v modulo m.
func (m Modulus) Den(v rational.Vector) uint64 {
	if v.IsSmall() {
		return m.Int64(max(v.Den, 1))
	}
	return m.Int(v.BigDen)
}

// Vector returns the entries of v modulo m, which must be coprime to v's denominator.
func (m Modulus) Vector(v rational.Vector) []uint64 {
	out := make([]uint64, v.Len())
	for i, x := range v.Small {
		if x != 0 {
			out[i] = m.Int64(x)
		}
	}
	for i, x := range v.Big {
		out[i] = m.Int(x)
	}
	if den := m.Den(v); den != 1 {
		inverse := m.Inv(den)
		for i, x := range out {
			out[i] = m.Mul(x, inverse)
		}
	}
	return out
}

// Eval returns the value at x of the polynomial with the given coefficients, lowest first.
func (m Modulus) Eval(coefficients []uint64, x uint64) uint64 {
	var value uint64
	for i := len(coefficients) - 1; i >= 0; i-- {
		value = m.MulAdd(value, x, coefficients[i])
	}
	return value
}

// PrimePower is one factor of a number: Power is the highest power of Prime that divides it.
type PrimePower struct{ Prime, Power uint64 }

// Totient returns Euler's φ of the power.
func (f PrimePower) Totient() uint64 { return f.Power - f.Power/f.Prime }

// Factors returns the prime powers in m, by increasing prime.
func (m Modulus) Factors() []PrimePower {
	primes, _ := cflint.SmoothFactors(new(big.Int).SetUint64(uint64(m)), 64) // It factors a word in full.
	factors := make([]PrimePower, len(primes))
	for i, prime := range primes {
		q := prime.Uint64()
		factors[i] = PrimePower{q, q}
		for uint64(m)/factors[i].Power%q == 0 {
			factors[i].Power *= q
		}
	}
	slices.SortFunc(factors, func(a, b PrimePower) int { return cmp.Compare(a.Prime, b.Prime) })
	return factors
}

// Totient returns the number of units, φ(m). FLINT finds it from the factors in just this way.
func (m Modulus) Totient() uint64 {
	count := uint64(1)
	for _, f := range m.Factors() {
		count *= f.Totient()
	}
	return count
}

// GCD returns the greatest common divisor of a and m.
func (m Modulus) GCD(a uint64) uint64 { return rational.GCD(a, uint64(m)) }
