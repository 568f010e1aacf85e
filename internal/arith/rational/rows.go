package rational

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// IsIntegral reports whether v's denominator is 1.
func (v Vector) IsIntegral() bool { return v.Den <= 1 && (v.IsSmall() || v.BigDen.BitLen() == 1) }

// Denominators returns the vectors' denominators as a vector of integers, in dst if they fit.
func Denominators(dst []int64, vectors []Vector) Vector {
	if AllSmall(vectors) {
		for _, v := range vectors {
			dst = append(dst, max(v.Den, 1))
		}
		return Vector{Small: dst, Den: 1}
	}
	dens := make([]*big.Int, len(vectors))
	for i, v := range vectors {
		dens[i] = v.Denominator()
	}
	return FromBig(dens, big.NewInt(1))
}

// Denominator returns v's denominator, which the caller must not change.
func (v Vector) Denominator() *big.Int { return v.DenominatorIn(new(big.Int)) }

// DenominatorIn is Denominator without an allocation: it may use scratch for the result.
func (v Vector) DenominatorIn(scratch *big.Int) *big.Int {
	if v.IsSmall() {
		return scratch.SetInt64(max(v.Den, 1))
	}
	return v.BigDen
}

// AllSmall reports whether all the vectors are held in machine words.
func AllSmall(vectors []Vector) bool {
	return !slices.ContainsFunc(vectors, func(v Vector) bool { return !v.IsSmall() })
}

// Cut divides the numerators of num by den, cuts the result into vectors of the given length, and appends
// those to dst. They take over num's storage.
func Cut(dst []Vector, num Vector, den *big.Int, length int) []Vector {
	if num.IsSmall() && den.IsInt64() {
		for part := range slices.Chunk(num.Small, length) {
			dst = append(dst, LowestTerms(part, den.Int64()))
		}
		return dst
	}
	ints, _ := num.Ints()
	den = new(big.Int).Set(den)
	for part := range slices.Chunk(ints, length) {
		dst = append(dst, FromBig(part, den))
	}
	return dst
}

// Join puts vectors of the given length end to end, over one denominator. An empty one stands for zeros.
func Join(vectors []Vector, length int) Vector {
	small := make([]int64, len(vectors)*length)
	if den, ok := JoinWords(small, func(i int) *Vector { return &vectors[i] }, length); ok {
		return Vector{Small: small, Den: den}
	}
	den := big.NewInt(1)
	for _, v := range vectors {
		den = LCM(den, v.Denominator())
	}
	num := make([]*big.Int, 0, len(vectors)*length)
	for _, v := range vectors {
		part, own := v.padded(length).Ints()
		factor := new(big.Int).Quo(den, own)
		for _, x := range part {
			num = append(num, new(big.Int).Mul(x, factor))
		}
	}
	return FromBig(num, den)
}

// JoinWords is [Join] for as many vectors as fill dst with their numerators. It returns their denominator, or
// false if that or a numerator does not fit a machine word.
func JoinWords(dst []int64, vector func(i int) *Vector, length int) (den int64, ok bool) {
	den = 1
	for i := 0; i*length < len(dst); i++ {
		if v := vector(i); v.Big != nil {
			return 0, false
		} else if v.Den > 1 {
			if den, ok = LCM64(den, v.Den); !ok {
				return 0, false
			}
		}
	}
	for i := 0; i*length < len(dst); i++ {
		v, row := vector(i), dst[i*length:][:length]
		switch {
		case len(v.Small) == 0:
			clear(row)
		case v.Den == den:
			copy(row, v.Small)
		case !scaleInto(row, v.Small, den/max(v.Den, 1)):
			return 0, false
		}
	}
	return den, true
}

// Difference returns a − b. Each is as long as store, or empty for zeros. The result uses store if it
// fits machine words.
func Difference(store []int64, a, b Vector) Vector {
	a, b = a.padded(len(store)), b.padded(len(store))
	if a.IsSmall() && b.IsSmall() {
		if v, ok := differenceInWords(store, a, b); ok {
			return v
		}
	}
	x, xDen := a.Ints()
	y, yDen := b.Ints()
	shared := new(big.Int).GCD(nil, nil, xDen, yDen)
	xFactor, yFactor := new(big.Int).Quo(yDen, shared), new(big.Int).Quo(xDen, shared)
	den := new(big.Int).Mul(xDen, xFactor)
	var left, right, difference big.Int
	var long []*big.Int // nil but for the differences that do not fit store
	for i := range store {
		difference.Sub(times(&left, x[i], xFactor), times(&right, y[i], yFactor))
		store[i] = difference.Int64()
		if difference.BitLen() >= 64 {
			if long == nil {
				long = make([]*big.Int, len(store))
			}
			long[i] = new(big.Int).Set(&difference)
		}
	}
	if long == nil && den.IsInt64() {
		return LowestTerms(store, den.Int64())
	}
	num := long
	if long == nil || slices.Contains(long, nil) {
		num, _ = Vector{Small: store}.Ints()
		for i, x := range long {
			num[i] = cmp.Or(x, num[i])
		}
	}
	// Both are in lowest terms, so only a factor that the denominators share can cancel.
	return cancel(num, den, shared)
}

// differenceInWords is Difference for small vectors, which need not be in lowest terms, or false if it does not fit.
func differenceInWords(store []int64, a, b Vector) (Vector, bool) {
	den, ok := LCM64(a.Den, b.Den)
	if !ok || !subtractScaled(store, a.Small, den/a.Den, b.Small, den/b.Den) {
		return Vector{}, false
	}
	return LowestTerms(store, den), true
}

// times returns x·factor for a positive factor, in scratch unless the factor is 1.
func times(scratch, x, factor *big.Int) *big.Int {
	if factor.BitLen() == 1 {
		return x
	}
	return scratch.Mul(x, factor)
}

func (v Vector) padded(length int) Vector {
	if v.Len() == 0 {
		return Vector{Small: make([]int64, length), Den: 1}
	}
	return v
}

// subtractScaled sets dst to s·a − t·b, or returns false if that might not be within ±MaxInt64.
func subtractScaled(dst, a []int64, s int64, b []int64, t int64) bool {
	var bitsOfA, bitsOfB int64
	a, b = a[:len(dst)], b[:len(dst)]
	if s == 1 && t == 1 && subtractShort(dst, a, b) {
		return true
	}
	for i, x := range a {
		y := b[i]
		dst[i] = s*x - t*y
		bitsOfA, bitsOfB = bitsOfA|(x^x>>63), bitsOfB|(y^y>>63)
	}
	// Every |x| is at most bitsOfA + 1, and likewise for y.
	highA, boundA := bits.Mul64(uint64(bitsOfA)+1, uint64(s))
	highB, boundB := bits.Mul64(uint64(bitsOfB)+1, uint64(t))
	if sum, carry := bits.Add64(boundA, boundB, 0); highA|highB|carry == 0 && sum <= math.MaxInt64 {
		return true
	}
	for i, x := range a {
		left, okLeft := Mul64(x, s)
		right, okRight := Mul64(b[i], t)
		if !okLeft || !okRight || right < 0 && left > math.MaxInt64+right || right > 0 && left < right-math.MaxInt64 {
			return false
		}
	}
	return true
}

// subtractShort sets dst to a − b, and reports whether all their entries lie in [−2⁶¹, 2⁶¹).
func subtractShort(dst, a, b []int64) bool {
	const offset = 1 << 61
	var shifted int64 // the union of the bits of every entry plus offset
	a, b = a[:len(dst)], b[:len(dst)]
	for i, x := range a {
		y := b[i]
		dst[i], shifted = x-y, shifted|(x+offset)|(y+offset)
	}
	return shifted>>62 == 0
}

func scaleInto(dst, a []int64, s int64) (ok bool) {
	for i, x := range a {
		if dst[i], ok = Mul64(x, s); !ok {
			return false
		}
	}
	return true
}

// NormAbove returns ‖v‖₁, the sum of the magnitudes of v's entries, rounded up to an integer.
func (v Vector) NormAbove() *big.Int {
	var high, low, carry uint64
	for _, x := range v.Small {
		low, carry = bits.Add64(low, uint64(max(x, -x)), 0)
		high += carry
	}
	sum := new(big.Int).SetBits([]big.Word{big.Word(low), big.Word(high)})
	for _, x := range v.Big {
		sum.Add(sum, new(big.Int).Abs(x))
	}
	// Euclidean division rounds down, so this rounds up.
	return sum.Neg(sum.Div(sum.Neg(sum), v.Denominator()))
}
