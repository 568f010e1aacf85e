package numberfield

import (
	"math"
	"math/big"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

// operand is an element with what one pass over it tells.
type operand struct {
	Element
	// terms counts the coordinates that are not zero. They lie in first … last.
	terms, first, last int
	// height is the largest numerator, and weight the sum of the numerators' magnitudes times their
	// monomials' growths. Both are infinite for a big element.
	height, weight float64
}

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
		eachTerm(a.vector, func(j int) { x.terms, x.first, x.last = x.terms+1, min(x.first, j), j })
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

// sparserLast orders two factors as a multiplier likes them.
func sparserLast(a, b *operand) (_, _ *operand) {
	if !b.isRational() && (a.isRational() || a.terms < b.terms) {
		return b, a
	}
	return a, b
}

// sum adds up products, and brings them to lowest terms once. It is small/smallOver, with no numerator
// above bound, until that would overflow, and big/bigOver from then on. Make one as sum{Field: f}.
type sum struct {
	*Field
	small     []int64
	smallOver int64
	bound     float64
	big       []*big.Int
	bigOver   *big.Int

	inWords    *multiplier[int64]
	inIntegers *multiplier[*big.Int]
}

// start sets an empty sum to a.
func (s *sum) start(a Element) {
	switch v := a.vector; {
	case s.IsZero(a):
	case v.IsSmall():
		s.small, s.smallOver, s.bound = append([]int64(nil), v.Small...), v.Den, height(v.Small)
	default:
		s.big, s.bigOver = zeros(s.degree), v.BigDen
		for i, x := range v.Big {
			s.big[i].Set(x)
		}
	}
}

// take returns the sum, and empties it.
func (s *sum) take() Element {
	var v rational.Vector
	if s.big != nil {
		v = rational.FromBig(s.big, s.bigOver)
	} else if s.small != nil {
		v = rational.LowestTerms(s.small, s.smallOver)
	}
	s.small, s.big, s.bound = nil, nil, 0
	return s.Element(v)
}

// add adds a·b.
func (s *sum) add(a, b *operand) {
	if a.terms == 0 || b.terms == 0 {
		return
	}
	if a, b = sparserLast(a, b); s.big != nil || !s.addInWords(a, b) {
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

func (s *sum) addInWords(a, b *operand) bool {
	den, bound, ok := s.productInWords(a, b)
	if !ok {
		return false
	}
	if s.small == nil {
		s.small, s.smallOver = make([]int64, s.degree), den
	}
	oldScale, newScale := int64(1), int64(1)
	if den != s.smallOver {
		g := rational.GCD(den, s.smallOver)
		oldScale, newScale = den/g, s.smallOver/g
	}
	bound = s.bound*float64(oldScale) + bound*float64(newScale)
	if bound >= wordLimit || float64(s.smallOver)*float64(oldScale) >= wordLimit {
		return false
	}
	s.bound, s.smallOver = bound, s.smallOver*oldScale
	if oldScale > 1 {
		words{}.addScaled(s.small, s.small, oldScale-1)
	}
	x, y := a.vector.Small, b.vector.Small
	if b.isRational() {
		words{}.addScaled(s.small, x, y[0]*newScale)
		return true
	}
	if newScale > 1 {
		y = make([]int64, s.degree)
		words{}.addScaled(y, b.vector.Small, newScale)
	}
	if s.inWords == nil {
		s.inWords = newMultiplier(s.Field, words{}, s.smallWeights, func(m *matrix) *columns[int64] { return m.small })
	}
	s.inWords.addProduct(s.small, x, y, b.first, b.last)
	return true
}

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
		modulus, _ := s.variables[0].polynomial.Ints()
		product := must(cflint.MulMod(x, y, modulus))
		scale := s.rescale(den.Mul(den, product.Den))
		z.addScaled(s.big, product.Num, scale)
		return
	}
	if scale := s.rescale(den.Mul(den, s.den)); scale.BitLen() > 1 {
		scaled := zeros(s.degree)
		z.addScaled(scaled, y, scale)
		y = scaled
	}
	if s.inIntegers == nil {
		s.inIntegers = newMultiplier(s.Field, new(integers), s.weights, func(m *matrix) *columns[*big.Int] { return m.big() })
	}
	s.inIntegers.addProduct(s.big, x, y, b.first, b.last)
}

// suitsFlint reports whether a big product, whose sparser factor is b, is a long one in one variable.
func (f *Field) suitsFlint(b *operand) bool { return len(f.variables) == 1 && b.terms >= 12 }

// rescale brings the sum into big integers over a multiple of den, and returns the cofactor.
func (s *sum) rescale(den *big.Int) *big.Int {
	if s.small != nil {
		s.big, s.bigOver = rational.Vector{Small: s.small, Den: s.smallOver}.Ints()
		s.small = nil
	} else if s.big == nil {
		s.big, s.bigOver = zeros(s.degree), den
	}
	if common := rational.LCM(s.bigOver, den); common.Cmp(s.bigOver) != 0 {
		scale := new(big.Int).Quo(common, s.bigOver)
		for _, x := range s.big {
			x.Mul(x, scale)
		}
		s.bigOver = common
	}
	return new(big.Int).Quo(s.bigOver, den)
}

// must returns the result of a binding whose operands are well formed by construction.
func must[T any](value T, err error) T {
	if err != nil {
		panic("numfield: " + err.Error())
	}
	return value
}
