package finitefield

import (
	"math"
	"math/bits"
	"sync"
)

// productSum is a sum of products of a [kronecker] field's elements, reduced neither modulo p nor modulo
// the field's polynomial. Between uses it is zero.
type productSum struct {
	*kronecker
	// The sum is in slotted, or in wide if the slots have no capacity.
	slotted [2 * maxSlottedWords]uint64
	wide    [2 * maxWideWords]wideSum
	// load is the most products of coefficients that any slot holds.
	load uint64
	// long says that the degree may have reached the field's.
	long bool
}

var productSums = sync.Pool{New: func() any { return new(productSum) }}

// addMultiple adds c·a, for c below p.
func (s *productSum) addMultiple(c uint64, a string) {
	switch words := wordsOf(a); {
	case c == 0:
	case s.capacity == 0:
		sums := s.wide[:len(words)]
		for j, y := range words {
			sums[j] = sums[j].plus(c, y)
		}
	default:
		s.makeRoom(1)
		sums := s.slotted[:len(words)]
		for j, y := range words {
			sums[j] += c * y
		}
	}
}

func (s *productSum) addProduct(a, b string) {
	s.long = true
	words := wordsOf(b)
	if s.capacity == 0 {
		for i, x := range wordsOf(a) {
			sums := s.wide[i:][:len(words)]
			for j, y := range words {
				sums[j] = sums[j].plus(x, y)
			}
		}
		return
	}
	s.makeRoom(uint64(s.degree))
	for i, x := range wordsOf(a) {
		// No slot overflows, so nothing carries from one word to the next but the high half of a product.
		sums, previous := s.slotted[i:][:len(words)], uint64(0)
		for j, y := range words {
			high, low := bits.Mul64(x, y)
			sums[j], previous = sums[j]+low+previous, high
		}
		s.slotted[i+len(words)] += previous
	}
}

// makeRoom readies the slots for some more products.
func (s *productSum) makeRoom(products uint64) {
	s.load += products
	if s.load > s.capacity {
		s.unload(products)
	}
}

// unload is the rare part of makeRoom, apart from it so that the rest is inlined.
//
//go:noinline
func (s *productSum) unload(products uint64) {
	s.reduceSlots(s.slotted[:2*s.words])
	s.load = 1 + products
}

// reduceSlots reduces each slot modulo p. For x below 2³², the fraction of x/p is ⌈2⁶⁴/p⌉·x modulo 2⁶⁴,
// accurately enough that p times it gives the remainder (Lemire, Kaser and Kurz).
func (s *productSum) reduceSlots(words []uint64) {
	p, width := s.residues.p, uint(s.width)%64
	if s.width == 64 {
		for i := range words {
			words[i] %= p
		}
		return
	}
	reciprocal, mask := math.MaxUint64/p+1, uint64(1)<<width-1
	for i, word := range words {
		var reduced uint64
		for shift := uint(0); word != 0; shift, word = shift+width, word>>width {
			remainder, _ := bits.Mul64(reciprocal*(word&mask), p)
			reduced |= remainder << (shift % 64)
		}
		words[i] = reduced
	}
}

// take returns the sum as an element, whose words it stores in room, and starts again from zero.
func (s *productSum) take(room []uint64) string {
	if s.long {
		s.foldOverflow()
	}
	if s.capacity == 0 {
		for j := range room {
			room[j], s.wide[j] = s.wide[j].modulo(s.residues.p), wideSum{}
		}
	} else {
		copy(room, s.slotted[:])
		clear(s.slotted[:s.words])
		s.reduceSlots(room)
	}
	s.load, s.long = 0, false
	return holding(room)
}

// foldOverflow replaces the terms from x^degree on with their remainders.
func (s *productSum) foldOverflow() {
	if s.capacity == 0 {
		for i, remainder := range s.overflow[:s.degree-1] {
			s.addMultiple(s.wide[s.degree+i].modulo(s.residues.p), remainder)
			s.wide[s.degree+i] = wideSum{}
		}
		return
	}
	// The last word of an element may also have the first slots of the overflow. Each remainder is zero there.
	last := s.words - 1
	s.reduceSlots(s.slotted[last : 2*s.words])
	for i, remainder := range s.overflow[:s.degree-1] {
		s.addMultiple(s.slot(s.slotted[:], s.degree+i), remainder)
	}
	s.slotted[last] &= math.MaxUint64 >> (64*s.words - s.degree*s.width)
	clear(s.slotted[s.words : 2*s.words])
}
