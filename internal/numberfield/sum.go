package numberfield

import (
	"math"
	"math/big"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

// operand is an element with the measurements that bound a product by it.
type operand struct {
	Element
	// terms counts the coordinates that are not zero. They lie in first … last.
	terms, first, last int
	// height is the largest magnitude of a numerator, and weight is Σ|numerator j|·growths[j]. So the
	// numerators of a product a·b are at most a.height·b.weight. Both are infinite for an element that is
	// held in big integers.
	height, weight float64
}

// measure takes one pass over a.
func (f *Field) measure(a Element) operand {
	x := operand{Element: a}
	if f.IsZero(a) {
		return x
	}
	if j, _, ok := f.strip.find(a.vector); ok {
		return operand{a, 1, j, j, 1, f.growths[j]}
	}
	v := a.vector.Small
	if v == nil {
		x.height, x.weight, x.first = math.Inf(1), math.Inf(1), f.degree
		a.vector.EachTerm(func(j int) { x.terms, x.first, x.last = x.terms+1, min(x.first, j), j })
		return x
	}
	// Many operands are rational, or sparse, so zeros are passed four at a time.
	first, end := 0, len(v)
	for first+4 < end && v[first]|v[first+1]|v[first+2]|v[first+3] == 0 {
		first += 4
	}
	for first+4 < end && v[end-1]|v[end-2]|v[end-3]|v[end-4] == 0 {
		end -= 4
	}
	for v[first] == 0 {
		first++
	}
	for v[end-1] == 0 {
		end--
	}
	var terms int
	var largest int64
	var weight float64
	for j, c := range v[first:end] {
		if c != 0 {
			c = max(c, -c)
			terms, largest, weight = terms+1, max(largest, c), weight+float64(c)*f.growths[first+j]
		}
	}
	x.terms, x.first, x.last, x.height, x.weight = terms, first, end-1, float64(largest), weight
	return x
}

func (x *operand) isRational() bool { return x.last == 0 }

// sparserLast swaps two factors if need be, so that the second is rational or has fewer terms. A product
// takes one pass over the first for each term of the second.
func sparserLast(a, b *operand) (_, _ *operand) {
	if !b.isRational() && (a.isRational() || a.terms < b.terms) {
		return b, a
	}
	return a, b
}

// sum adds up products, and brings the total to lowest terms only once. Its value is small/smallDenominator,
// with no numerator above bound, until that would overflow, and big/bigDenominator from then on. Make one as
// sum{Field: f}.
type sum struct {
	*Field
	small            []int64
	smallDenominator int64
	bound            float64
	big              []*big.Int
	bigDenominator   *big.Int

	inWords    *multiplier[int64]
	inIntegers *multiplier[*big.Int]
}

// start sets an empty sum to a.
func (s *sum) start(a Element) {
	switch v := a.vector; {
	case s.IsZero(a):
	case v.IsSmall():
		s.small, s.smallDenominator, s.bound = append([]int64(nil), v.Small...), v.Den, height(v.Small)
	default:
		s.big, s.bigDenominator = rational.Zeros(s.degree), v.BigDen
		for i, x := range v.Big {
			s.big[i].Set(x)
		}
	}
}

// startIn gives an empty sum its storage, which is a zero for each coordinate.
func (s *sum) startIn(zeros []int64) { s.small, s.smallDenominator = zeros, 1 }

// take returns the sum, and empties it.
func (s *sum) take() Element {
	var v rational.Vector
	if s.big != nil {
		v = rational.FromBig(s.big, s.bigDenominator)
	} else if s.small != nil {
		v = rational.LowestTerms(s.small, s.smallDenominator)
	}
	s.small, s.big, s.bound = nil, nil, 0
	return s.Element(v)
}

// add adds a·b.
func (s *sum) add(a, b *operand) {
	if a.terms == 0 || b.terms == 0 {
		return
	}
	a, b = sparserLast(a, b)
	if s.big != nil || !s.addInWords(a, b) {
		s.addInIntegers(a, b)
	}
}

// productInWords returns a denominator of a·b and a bound on the numerators over it, if both fit in words.
func (f *Field) productInWords(a, b *operand) (den int64, bound float64, ok bool) {
	den, bound = f.smallDen, a.height*b.weight
	if b.isRational() {
		den, bound = 1, a.height*b.height
	}
	ok = den > 0 && bound < wordLimit && float64(den)*float64(a.vector.Den)*float64(b.vector.Den) < wordLimit
	return den * a.vector.Den * b.vector.Den, bound, ok
}

// addInWords adds a·b, or returns false and changes nothing if the total might not fit in words.
func (s *sum) addInWords(a, b *operand) bool {
	den, bound, ok := s.productInWords(a, b)
	if !ok {
		return false
	}
	if s.small == nil {
		s.small, s.smallDenominator = make([]int64, s.degree), den
	}
	oldScale, newScale := int64(1), int64(1)
	if den != s.smallDenominator {
		g := rational.GCD(den, s.smallDenominator)
		oldScale, newScale = den/g, s.smallDenominator/g
	}
	bound = s.bound*float64(oldScale) + bound*float64(newScale)
	if bound >= wordLimit || float64(s.smallDenominator)*float64(oldScale) >= wordLimit {
		return false
	}
	s.bound, s.smallDenominator = bound, s.smallDenominator*oldScale
	if oldScale > 1 {
		words{}.addScaled(s.small, s.small, oldScale-1)
	}
	x, y := a.vector.Small, b.vector.Small
	if b.isRational() {
		words{}.addScaled(s.small[a.first:a.last+1], x[a.first:a.last+1], y[0]*newScale)
		return true
	}
	if newScale > 1 {
		y = make([]int64, s.degree)
		words{}.addScaled(y, b.vector.Small, newScale)
	}
	if s.inWords == nil {
		s.inWords = newMultiplier(s.Field, words{}, s.smallWeights, func(m *Matrix) *columns[int64] { return m.small })
	}
	s.inWords.addProduct(s.small, x, y, b.first, b.last)
	return true
}

// addInIntegers adds a·b in big integers.
func (s *sum) addInIntegers(a, b *operand) {
	x, den := a.vector.Ints()
	den = new(big.Int).Mul(den, b.vector.Denominator())
	var z integers
	if b.isRational() {
		scale := s.rescale(den)
		z.addScaled(s.big, x, scale.Mul(scale, numerator(b.vector, 0)))
		return
	}
	y, _ := b.vector.Ints()
	if s.suitsFlint(b) {
		modulus, _ := s.variables[0].Polynomial.Ints()
		product := must(cflint.MulMod(x, y, modulus))
		scale := s.rescale(den.Mul(den, product.Den))
		z.addScaled(s.big, product.Num, scale)
		return
	}
	if scale := s.rescale(den.Mul(den, s.den)); scale.BitLen() > 1 {
		scaled := rational.Zeros(s.degree)
		z.addScaled(scaled, y, scale)
		y = scaled
	}
	if s.inIntegers == nil {
		s.inIntegers = newMultiplier(s.Field, new(integers), s.weights, func(m *Matrix) *columns[*big.Int] { return m.big() })
	}
	s.inIntegers.addProduct(s.big, x, y, b.first, b.last)
}

// flintTerms is the number of terms in the sparser factor from which FLINT multiplies big polynomials faster
// than one pass for each term does. BenchmarkBigProduct measures both sides of it.
const flintTerms = 12

// suitsFlint reports whether to leave to FLINT a product in big integers whose sparser factor is b.
func (f *Field) suitsFlint(b *operand) bool { return len(f.variables) == 1 && b.terms >= flintTerms }

// rescale moves the sum to big integers, over a denominator that den divides, and returns the quotient.
func (s *sum) rescale(den *big.Int) *big.Int {
	if s.small != nil {
		s.big, s.bigDenominator = rational.Vector{Small: s.small, Den: s.smallDenominator}.Ints()
		s.small = nil
	} else if s.big == nil {
		s.big, s.bigDenominator = rational.Zeros(s.degree), den
	}
	if common := rational.LCM(s.bigDenominator, den); common.Cmp(s.bigDenominator) != 0 {
		scale := new(big.Int).Quo(common, s.bigDenominator)
		for _, x := range s.big {
			x.Mul(x, scale)
		}
		s.bigDenominator = common
	}
	return new(big.Int).Quo(s.bigDenominator, den)
}

// must returns the result of a call whose operands are well formed by construction.
func must[T any](value T, err error) T {
	if err != nil {
		panic("numfield: " + err.Error())
	}
	return value
}
