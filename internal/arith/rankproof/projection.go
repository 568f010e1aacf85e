package rankproof

import (
	"context"
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// lengths bounds the vectors of a projection. Each figure b says that a quantity is below 2ᵇ.
type lengths struct {
	longest int // the squared length of any basis vector
	volume  int // the product of those squared lengths, which by Hadamard's inequality bounds det G
	others  int // F, the sum of the other vectors' squared lengths
}

// basePrimes returns how many primes determine F, W and H, in the notation of [modvec.Projector]. By the
// Cauchy–Schwarz inequality no entry of W exceeds both F and the longest squared length, and none of H their product.
func (l lengths) basePrimes() modvec.Bases {
	return modvec.Bases{W: primesFor(max(l.longest, l.others) + 2), H: primesFor(l.longest + l.others + 3)}
}

// distancePrimes returns how many primes show that the distance is zero. It lies between 0 and F, and
// det G times it is an integer.
func (l lengths) distancePrimes() int {
	if l.others == 0 {
		return 1 // F is 0, and one prime shows that G is invertible.
	}
	return primesFor(l.volume + l.others)
}

// byGuess proves the rank of a matrix of short entries, with a basis that is guessed in floating point.
// It proves nothing if the entries are too long, the rank is high, or the guess is wrong.
func (p *Prover) byGuess(ctx context.Context, entries []int64, cols, limit int) (rank int, proved bool, err error) {
	// Near full rank, elimination is cheaper.
	rank, ok := p.projector.Guess(p.Level, entries, cols, min(limit, 2*min(len(entries)/cols, cols)/3))
	if !ok || rank == 0 {
		return 0, ok, nil
	}
	proved, err = p.spans(ctx, p.guessedLengths())
	return rank, proved, err
}

// guessedLengths bounds the projector's vectors by the squared lengths that its guess has found.
func (p *Prover) guessedLengths() (l lengths) {
	basis, others := p.projector.Vectors()
	var largest uint64
	for _, j := range basis {
		size := bits.Len64(p.projector.SquaredLength(j))
		l.longest, l.volume = max(l.longest, size), l.volume+size
	}
	for _, j := range others {
		largest |= p.projector.SquaredLength(j)
	}
	l.others = bits.Len64(largest) + bits.Len(uint(len(others)))
	return l
}

// byProjection reports whether it has proved that the given rows are a basis of m's rows.
func (p *Prover) byProjection(ctx context.Context, m *modvec.Integers, rows []int32) (bool, error) {
	p.projector.Choose(m, rows)
	return p.spans(ctx, p.chosenLengths())
}

// chosenLengths bounds the projector's vectors by the sizes of their entries.
func (p *Prover) chosenLengths() (l lengths) {
	basis, others := p.projector.Vectors()
	for _, i := range basis {
		l.longest, l.volume = max(l.longest, p.sizes.squaredLength(i)), l.volume+p.sizes.squaredLength(i)
	}
	for _, i := range others {
		l.others = max(l.others, p.sizes.squaredLength(i)+bits.Len(uint(len(others))))
	}
	return l
}

// spans reports whether it has proved that the projector's basis is independent, and spans its vectors.
func (p *Prover) spans(ctx context.Context, l lengths) (bool, error) {
	bases, lanes := l.basePrimes(), modvec.Lanes(p.Level)
	const few = 32
	if bases.H > few { // The projector keeps tables for the latest numbers, and they take quadratic time.
		bases = modvec.Bases{W: roundUp(bases.W, modvec.Batch), H: roundUp(bases.H, modvec.Batch)}
	}
	if err := p.projector.Prepare(ctx, fixedPrimes(0, roundUp(bases.H, modvec.Batch)), bases); err != nil {
		return false, err
	}
	for first, missing := 0, l.distancePrimes(); missing > 0; first += lanes {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		live, apart := p.projector.Distance(fixedPrimes(0, max(bases.H, first+lanes)), first)
		p.primes += lanes
		if live == 0 || apart {
			return false, nil
		}
		missing -= live
	}
	return true, nil
}
