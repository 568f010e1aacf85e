package finitefield

import (
	"math"
	"sync"
	"unsafe"

	"github.com/rankrm/rankrm/algebra"
)

// The most words in an element of the back end kronecker, with sums in slots and with wide sums.
// Past them, FLINT's faster multiplication outweighs the cost of calling it; see BenchmarkFiniteCliff.
const (
	maxSlottedWords = 64
	maxWideWords    = 32
)

// kronecker is the back end for fields of odd characteristic that are too large for Zech's logarithms.
//
// It multiplies by Kronecker's substitution. A word holds several coefficients, each in a slot far wider
// than it needs, so one product of words multiplies two short polynomials. Sums of products pile up in the
// slots, and are reduced once. If p is too large even for a slot of a whole word, each sum is a [wideSum].
//
// An element is its words, lowest first and with no zero word at the top, held in a string so that it is
// an immutable value.
type kronecker struct {
	slow     *reference // for inverses, and to build tables
	residues *prime
	degree   int
	// A slot has width bits, which is 16, 32 or 64. An element has at most words words.
	width, words int
	// capacity is how many products of coefficients fit a slot. It is 0 if too few do, and sums are wide.
	capacity uint64
	// overflow[i] is x^(degree+i), and frobenius[s] returns the images of 1, x, x², … under a ↦ a^(p^s).
	overflow  []string
	frobenius []func() []string
}

// newKronecker returns nil if the field's elements are too long.
func newKronecker(slow *reference) *kronecker {
	p, degree := slow.residues.p, slow.group.Order()
	f := &kronecker{slow: slow, residues: slow.residues, degree: degree, width: 64, words: degree}
	for _, width := range []int{64, 32, 16} {
		const leastProducts = 8 // of elements, between two reductions of the slots
		capacity := (1<<width - 1) / (p - 1) / (p - 1)
		if capacity >= uint64(leastProducts*degree) {
			f.width, f.words, f.capacity = width, (degree*width+63)/64, capacity
		}
	}
	if f.words > maxSlottedWords || f.capacity == 0 && f.words > maxWideWords {
		return nil
	}
	x := slow.monomial(1)
	f.overflow = f.multiples(slow.Mul(x, slow.monomial(degree-1)), x)
	for s := range degree {
		f.frobenius = append(f.frobenius, sync.OnceValue(func() []string { return f.frobeniusImages(s) }))
	}
	return f
}

// multiples returns first·ratioⁱ for each i below the degree, given the two on fq_nmod.
func (f *kronecker) multiples(first, ratio string) []string {
	v := make([]string, f.degree)
	for i := range v {
		v[i], first = f.FromCoordinates(f.slow.words(first)), f.slow.Mul(first, ratio)
	}
	return v
}

func (f *kronecker) frobeniusImages(s int) []string {
	x := f.slow.monomial(1)
	if s == 1 {
		return f.multiples(f.slow.One(), f.slow.Apply(1, x))
	}
	return f.multiples(f.slow.One(), f.toSlow(f.Apply(s/2, f.Apply(s-s/2, f.FromCoordinates(f.slow.words(x))))))
}

func (f *kronecker) toSlow(a string) string {
	return f.slow.build(func(dst []uint64) { f.Coordinates(dst, a) })
}

// wordsOf returns the words that a holds, which must not be changed.
func wordsOf(a string) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.StringData(a))), len(a)/8)
}

// holding returns the element with the given words, which it takes for its own.
func holding(words []uint64) string {
	words = trim(words)
	if len(words) == 0 {
		return ""
	}
	return unsafe.String((*byte)(unsafe.Pointer(&words[0])), 8*len(words))
}

// slot returns what is in slot i of some words.
func (f *kronecker) slot(words []uint64, i int) uint64 {
	at := uint(i * f.width)
	if at/64 >= uint(len(words)) {
		return 0
	}
	return words[at/64] >> (at % 64) & (math.MaxUint64 >> (uint(-f.width) % 64))
}

func (f *kronecker) FromCoordinates(c []uint64) string {
	words := make([]uint64, f.words)
	for i, x := range c {
		words[i*f.width/64] |= x << (i * f.width % 64)
	}
	return holding(words)
}

func (f *kronecker) Coordinates(dst []uint64, a string) {
	for i := range dst {
		dst[i] = f.slot(wordsOf(a), i)
	}
}

func (f *kronecker) PrimeRank(v []string) int { return coordinateRank(f.residues, f, v) }
func (f *kronecker) Group() *algebra.Group    { return f.slow.group }
func (*kronecker) One() string                { return holding([]uint64{1}) }
func (*kronecker) IsZero(a string) bool       { return a == "" }

func (f *kronecker) Inv(a string) (string, error) {
	inverse, err := f.slow.Inv(f.toSlow(a))
	return f.FromCoordinates(f.slow.words(inverse)), err
}

// each sets every dst[i] to the sum that add builds for it. The elements share one allocation.
func (f *kronecker) each(dst []string, add func(s *productSum, i int)) {
	s := productSums.Get().(*productSum)
	s.kronecker = f
	room := make([]uint64, len(dst)*f.words)
	for i := range dst {
		add(s, i)
		dst[i] = s.take(room[i*f.words:][:f.words])
	}
	productSums.Put(s) // not after a panic, which may leave it unfinished
}

func (f *kronecker) single(add func(s *productSum)) string {
	var result [1]string
	f.each(result[:], func(s *productSum, _ int) { add(s) })
	return result[0]
}

func (f *kronecker) Add(a, b string) string {
	return f.single(func(s *productSum) { s.addMultiple(1, a); s.addMultiple(1, b) })
}

func (f *kronecker) Sub(a, b string) string {
	return f.single(func(s *productSum) { s.addMultiple(1, a); s.addMultiple(f.residues.p-1, b) })
}

func (f *kronecker) Mul(a, b string) string {
	return f.single(func(s *productSum) { s.addProduct(a, b) })
}

func (f *kronecker) Apply(g int, a string) string {
	v := [1]string{a}
	f.ApplyEach(v[:], g, v[:])
	return v[0]
}

func (f *kronecker) Dot(a, b []string) string {
	return f.single(func(s *productSum) {
		for i := range a {
			s.addProduct(a[i], b[i])
		}
	})
}

func (f *kronecker) SubDots(dst []string, a, b algebra.Matrix[string]) {
	for i := range dst {
		dst[i] = f.Sub(dst[i], f.Dot(a.Row(i), b.Row(i)))
	}
}

func (f *kronecker) AddScaled(dst []string, c string, a []string) {
	f.AddRows(dst, []string{c}, algebra.Repeat(a, 1))
}

func (f *kronecker) AddRows(dst, c []string, m algebra.Matrix[string]) {
	f.each(dst, func(s *productSum, j int) {
		s.addMultiple(1, dst[j])
		for i, factor := range c {
			s.addProduct(factor, m.Data[i*m.Stride+j])
		}
	})
}

func (f *kronecker) Scale(dst []string, c string, a []string) {
	f.each(dst, func(s *productSum, j int) { s.addProduct(c, a[j]) })
}

func (f *kronecker) MulEach(dst, a, b []string) {
	f.each(dst, func(s *productSum, j int) { s.addProduct(a[j], b[j]) })
}

func (f *kronecker) ApplyEach(dst []string, g int, a []string) {
	if g == 0 {
		copy(dst, a)
		return
	}
	images := f.frobenius[g]()
	f.each(dst, func(s *productSum, j int) {
		for i, image := range images {
			s.addMultiple(f.slot(wordsOf(a[j]), i), image)
		}
	})
}
