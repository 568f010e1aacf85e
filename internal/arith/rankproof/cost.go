package rankproof

import (
	"math"
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// proof is a way to show that a rank is no larger than it seems.
type proof int

const (
	minors proof = iota
	projection
	product
)

// A cost is counted in products modulo one prime. BenchmarkProofs sets the weights.
const (
	perEntry     = 6   // to fetch an entry, or to reduce a sum
	perInversion = 700 // of a pivot
)

// maxProofBytes bounds what a projection or a product stores. The proof by minors stores nothing that
// grows with the number of primes, so it is always possible.
const maxProofBytes = 1 << 28

// cheapest chooses the proof that m, whose sizes have been measured, has at most the given rank.
func (p *Prover) cheapest(m *modvec.Integers, rank int) proof {
	rows, cols := m.Size()
	if rank == 0 || rank >= min(rows, cols) {
		return minors
	}
	c := costs{&p.sizes, rows, cols, rank, modvec.Lanes(p.Level), rows*cols*perEntry + m.LongBits()/primeBits}
	byMinors, byProjection := c.ofMinors(), c.ofProjection(m.Bits())
	switch {
	case m.LongBits() > 0 && c.ofProduct() < min(byMinors, byProjection):
		return product
	case byProjection < byMinors:
		return projection
	}
	return minors
}

// costs estimates the time of each proof. It is infinite for one that needs too much memory.
type costs struct {
	sizes                   *lineSizes
	rows, cols, rank, lanes int
	reducing                int // the whole matrix, modulo one prime
}

func (c costs) forPrimes(primes, each int) float64 {
	return float64(roundUp(primes, c.lanes)) * float64(each)
}

func (c costs) ofMinors() float64 {
	r := c.rank
	eliminating := r*(c.rows*c.cols-r*(c.rows+c.cols)/2+r*r/3) + r*perInversion
	return c.forPrimes(primesFor(c.sizes.hadamard(r+1)), c.reducing+eliminating)
}

func (c costs) ofProjection(entryBits int) float64 {
	r, longest := c.rank, 2*entryBits+bits.Len(uint(c.cols))
	l := lengths{longest, 2*c.sizes.byRows(r) + r*bits.Len(uint(c.cols)), longest + bits.Len(uint(c.rows))}
	bases := l.basePrimes()
	w, h := modvec.ProjectorWords(r, c.rows, bases)
	if 8*(w+h) > maxProofBytes {
		return math.Inf(1)
	}
	return c.forPrimes(1, r*(r*c.cols/2+perInversion)) + // to find the basis
		c.forPrimes(bases.W, c.reducing+r*c.rows*c.cols) + c.forPrimes(bases.H, w+r*r*c.rows/2) +
		c.forPrimes(l.distancePrimes(), r*r*(r/2+5*perEntry)+3*h/2+10*perEntry*(bases.W+bases.H))
}

// ofProduct takes the longest rows for the basis, and eliminates the shortest of them first.
func (c costs) ofProduct() float64 {
	others, minorBits := c.rows-c.rank, c.sizes.byRows(c.rank)+c.rank*bits.Len(uint(c.rank))/2
	if c.rank*c.rows*minorBits/8 > maxProofBytes {
		return math.Inf(1)
	}
	var total float64
	pivotBits := 0
	for k, size := range c.sizes.sortedRows[others-1:] {
		pivotBits += size
		solving := float64((c.rank-k)*c.rows) * multiplying(pivotBits, minorBits)
		total += solving + float64(others*(c.cols-c.rank))*multiplying(size, minorBits)
	}
	return total * float64(c.lanes)
}

// multiplying returns about how many products of words GMP takes for two integers of the given lengths.
func multiplying(aBits, bBits int) float64 {
	const perCall, schoolbookWords = 30, 32
	short, long := float64(min(aBits, bBits)/64+1), float64(max(aBits, bBits)/64+1)
	return perCall + long*min(short, math.Sqrt(schoolbookWords*short))
}
