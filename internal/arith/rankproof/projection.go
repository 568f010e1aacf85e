package rankproof

import (
	"context"
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// maxProjectionWords bounds the memory of a projection, at 256 MiB. The proof by minors needs none that
// grows with the number of primes.
const maxProjectionWords = 1 << 25

// lengths bounds the vectors of a projection. Each figure b says that a quantity is below 2ᵇ.
type lengths struct {
	longest int // the squared length of any basis vector
	volume  int // the product of those squared lengths, which by Hadamard's inequality bounds det G
	others  int // F, the sum of the other vectors' squared lengths
}

// basePrimes returns how many primes determine F, G and H, in the notation of [modvec.Projector]. By
// the Cauchy–Schwarz inequality no entry of H exceeds F times the longest squared length.
func (l lengths) basePrimes() int { return primesFor(l.longest + l.others + 3) }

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
	basis, others := p.projector.Vectors()
	var l lengths
	var largest uint64
	for _, j := range basis {
		size := bits.Len64(p.projector.SquaredLength(j))
		l.longest, l.volume = max(l.longest, size), l.volume+size
	}
	for _, j := range others {
		largest |= p.projector.SquaredLength(j)
	}
	l.others = bits.Len64(largest) + bits.Len(uint(len(others)))
	proved, err = p.spans(ctx, l)
	return rank, proved, err
}

// byProjection reports whether it has proved that the given rows are a basis of m's rows.
func (p *Prover) byProjection(ctx context.Context, m *modvec.Integers, rows []int32) (bool, error) {
	p.projector.Choose(m, rows)
	basis, others := p.projector.Vectors()
	var l lengths
	for _, i := range basis {
		l.longest, l.volume = max(l.longest, p.sizes.squaredLength(i)), l.volume+p.sizes.squaredLength(i)
	}
	for _, i := range others {
		l.others = max(l.others, p.sizes.squaredLength(i)+bits.Len(uint(len(others))))
	}
	return p.spans(ctx, l)
}

// spans reports whether it has proved that the projector's basis is independent, and spans its vectors.
func (p *Prover) spans(ctx context.Context, l lengths) (bool, error) {
	bases, lanes := l.basePrimes(), modvec.Lanes(p.Level)
	if bases > modvec.Batch {
		bases = roundUp(bases, modvec.Batch) // The projector keeps tables for the latest number.
	}
	if err := p.projector.Prepare(ctx, fixedPrimes(0, roundUp(bases, modvec.Batch)), bases); err != nil {
		return false, err
	}
	for first, missing := 0, l.distancePrimes(); missing > 0; first += lanes {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		live, apart := p.projector.Distance(fixedPrimes(0, max(bases, first+lanes)), first)
		if p.primes += lanes; live == 0 || apart {
			return false, nil
		}
		missing -= live
	}
	return true, nil
}

// suitsProjection reports whether a rank costs less to prove by projection than by minors. It counts
// products modulo a prime, with weights from BenchmarkProofs.
func (p *Prover) suitsProjection(m *modvec.Integers, rank int) bool {
	const (
		perEntry     = 6   // to fetch an entry, or to reduce a sum
		perInversion = 700 // of a pivot
	)
	rows, cols := m.Size()
	if rank == 0 || rank >= min(rows, cols) {
		return false
	}
	longest := 2*m.Bits() + bits.Len(uint(cols))
	l := lengths{longest, 2*p.sizes.byRows(rank) + rank*bits.Len(uint(cols)), longest + bits.Len(uint(rows))}
	lanes, bases := modvec.Lanes(p.Level), l.basePrimes()
	reading := rows*cols*perEntry + m.LongBits()/primeBits

	eliminating := rank*(rows*cols-rank*(rows+cols)/2+rank*rank/3) + rank*perInversion
	minors := roundUp(primesFor(p.sizes.hadamard(rank+1)), lanes) * (reading + eliminating)
	projection := roundUp(bases, lanes)*(reading+rank*rows*(cols+rank/2)) +
		roundUp(l.distancePrimes(), lanes)*(rank*rank*(rank/2+5*perEntry)+modvec.ProjectorWords(rank, bases)+10*perEntry*bases) +
		lanes*rank*(rank*cols/2+perInversion)
	return projection < minors && modvec.ProjectorWords(rank, bases) <= maxProjectionWords
}
