package search

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
)

type element = numberfield.Element

// isTame reports whether every entry is a number, and so small that a product of eight cannot overflow.
func isTame(m *mat.Dense) bool { return largest(m.RawMatrix().Data) < 0x1p120 }

// largest returns the largest magnitude, or NaN if there is one.
func largest(v []float64) float64 {
	var most float64
	for _, x := range v {
		most = max(most, math.Abs(x))
	}
	return most
}

// scaledFloats appends the entries of v, divided by 2^exponent.
func scaledFloats(dst []float64, v rational.Vector, exponent int) []float64 {
	if v.IsSmall() {
		scale := math.Ldexp(1/float64(v.Den), -exponent)
		for _, x := range v.Small {
			dst = append(dst, float64(x)*scale)
		}
		return dst
	}
	den, denExponent := split(v.BigDen)
	for _, x := range v.Big {
		num, numExponent := split(x)
		dst = append(dst, math.Ldexp(num/den, numExponent-denExponent-exponent))
	}
	return dst
}

// split returns x as mantissa·2^exponent, to a double's precision.
func split(x *big.Int) (mantissa float64, exponent int) {
	limbs := x.Bits()
	dropped := max(0, len(limbs)-2)
	for i, limb := range limbs[dropped:] {
		mantissa += math.Ldexp(float64(limb), i*bits.UintSize)
	}
	return mantissa * float64(x.Sign()), dropped * bits.UintSize
}

// magnitude returns log₂ of the largest coordinate, give or take 1. It is 0 if all are zero.
func magnitude(v []element) int {
	most := math.MinInt
	for _, a := range v {
		c, length := a.Vector(), 0
		for _, x := range c.Small {
			length = max(length, bits.Len64(uint64(max(x, -x))))
		}
		for _, x := range c.Big {
			length = max(length, x.BitLen())
		}
		if length > 0 {
			most = max(most, length-c.Denominator().BitLen())
		}
	}
	if most == math.MinInt {
		return 0
	}
	return most
}

// denominator returns the least common denominator of all coordinates.
func denominator(f *numberfield.Field, v []element) *big.Int {
	den := big.NewInt(1)
	for _, a := range v {
		den = rational.LCM(den, f.Coordinates(a).Denominator())
	}
	return den
}

// shifted returns v·2^exponent.
func shifted(f *numberfield.Field, v []element, exponent int) []element {
	if exponent == 0 {
		return v
	}
	factor := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(exponent, -exponent))))
	if exponent < 0 {
		factor.Inv(factor)
	}
	return scaled(f, v, factor)
}

func scaled(f *numberfield.Field, v []element, factor *big.Rat) []element {
	product := make([]element, len(v))
	f.Scale(product, f.Rational(factor), v)
	return product
}

// floors returns the integer parts of the coordinates of v/2^drop.
func floors(f *numberfield.Field, v []element, drop int) []element {
	whole := make([]element, len(v))
	for j, a := range v {
		if drop == 0 && f.Coordinates(a).IsIntegral() {
			whole[j] = a
			continue
		}
		num, den := f.Coordinates(a).Ints()
		quotients := make([]*big.Int, len(num))
		for i, x := range num {
			quotients[i] = new(big.Int).Rsh(x, uint(drop))
			quotients[i].Div(quotients[i], den)
		}
		whole[j] = f.Element(rational.FromBig(quotients, big.NewInt(1)))
	}
	return whole
}

// nearestMultiples rounds the coordinates of v to multiples of 1/den.
func nearestMultiples(f *numberfield.Field, v []element, den *big.Int) []element {
	halves := f.Element(rational.FromRats(slices.Repeat([]*big.Rat{big.NewRat(1, 2)}, f.Degree())))
	raised := combine(scaled(f, v, new(big.Rat).SetInt(den)), slices.Repeat([]element{halves}, len(v)), f.Add)
	return scaled(f, floors(f, raised, 0), new(big.Rat).SetFrac(big.NewInt(1), den))
}

// combine returns the operation's results on the elements of two vectors.
func combine(a, b []element, operation func(x, y element) element) []element {
	result := make([]element, len(a))
	for j := range a {
		result[j] = operation(a[j], b[j])
	}
	return result
}

// coordinates returns those of v/2^exponent, one element after another.
func coordinates(f *numberfield.Field, v []element, exponent int) []float64 {
	all := make([]float64, 0, len(v)*f.Degree())
	for _, a := range v {
		if f.IsZero(a) {
			all = all[:len(all)+f.Degree()]
			continue
		}
		all = scaledFloats(all, a.Vector(), exponent)
	}
	return all
}

// maxWhole bounds the doubles that are rounded: from 2⁵² on, every double is an integer.
const maxWhole = 0x1p50

// rounded returns the elements whose coordinates are the integers nearest to the values, which are below maxWhole.
func rounded(f *numberfield.Field, values []float64) []element {
	num := make([]int64, len(values))
	for i, x := range values {
		num[i] = int64(math.RoundToEven(x))
	}
	v := make([]element, len(values)/f.Degree())
	f.SetWords(v, num, 1)
	return v
}

// timesScale returns x·scale·2^exponent.
func timesScale(x float64, scale *big.Int, exponent int) float64 {
	mantissa, shift := split(scale)
	return math.Ldexp(x*mantissa, exponent+shift)
}
