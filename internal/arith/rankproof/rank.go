// Package rankproof finds the rank over Q of a matrix, with proof. Keep one [Prover] for each goroutine,
// and call [Prover.Rank] or [Prover.RankInt64].
//
// A small matrix is eliminated in exact machine words. For the others, the rank modulo a prime is a lower
// bound. The upper bound has four proofs, which docs/rank-proof.md sets out; the Prover takes the cheapest.
//
//   - Projection: the squared distances of all rows from the span of a basis add up to zero.
//   - Minors: every larger minor is divisible by primes whose product passes Hadamard's bound.
//   - Product: each row is written as a combination of a basis, in exact integers.
//   - Cover: a few rows and columns hold all the long entries, and each adds at most 1 to the rank.
//
// None of them is probabilistic, and any primes will do.
package rankproof

import (
	"context"

	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// Prover holds scratch space, and serves one goroutine at a time. The zero value runs the portable
// kernels.
type Prover struct {
	Level     simd.Level
	matrix    modvec.Integers
	ranker    modvec.Ranker
	projector modvec.Projector
	sizes     lineSizes
	uneven
	primes int // how many the proofs have used, for the tests
}

// Rank returns the rank of the matrix with the given rows, of cols entries or empty, or limit + 1 if
// that is less. It fails only if the context ends.
func (p *Prover) Rank(ctx context.Context, rows []rational.Vector, cols, limit int) (int, error) {
	// A row's denominator does not change the rank.
	p.matrix.Level = p.Level
	p.matrix.Set(cols, rows...)
	return p.rankOf(ctx, &p.matrix, limit)
}

// RankInt64 is [Prover.Rank] for a matrix of machine words, given row by row, cols to a row. It does
// not change the entries, and allocates nothing once the Prover has seen a matrix like it.
func (p *Prover) RankInt64(ctx context.Context, entries []int64, cols, limit int) (int, error) {
	if rank, proved, err := p.ofShortEntries(ctx, entries, cols, limit); proved || err != nil {
		return rank, err
	}
	p.matrix.Level = p.Level
	p.matrix.Set(cols, rational.Vector{Small: entries, Den: 1})
	return p.byElimination(ctx, &p.matrix, limit)
}

// RankFlat is [Prover.RankInt64] for integers of a few limbs.
func (p *Prover) RankFlat(ctx context.Context, entries rational.Flat, cols, limit int) (int, error) {
	p.matrix.Level = p.Level
	p.matrix.SetFlat(cols, entries)
	return p.rankOf(ctx, &p.matrix, limit)
}

func (p *Prover) rankOf(ctx context.Context, m *modvec.Integers, limit int) (int, error) {
	if entries, ok := m.Words(); ok {
		_, cols := m.Size()
		if rank, proved, err := p.ofShortEntries(ctx, entries, cols, limit); proved || err != nil {
			return rank, err
		}
	}
	return p.byElimination(ctx, m, limit)
}

// ofShortEntries tries the two methods that need no elimination modulo a prime.
func (p *Prover) ofShortEntries(ctx context.Context, entries []int64, cols, limit int) (rank int, proved bool, err error) {
	if rank, proved := inWords(entries, cols, limit); proved {
		return rank, true, nil
	}
	return p.byGuess(ctx, entries, cols, limit)
}

// byElimination finds independent rows modulo a prime, and then proves that there are no more.
func (p *Prover) byElimination(ctx context.Context, m *modvec.Integers, limit int) (int, error) {
	if err := ctx.Err(); err != nil || m.Bits() == 0 {
		return 0, err
	}
	m, err := p.shrink(ctx, m, limit)
	if err != nil || m == nil {
		return limit + 1, err
	}
	rows, cols := m.Size()
	m.Use(fixedPrimes(0, modvec.Batch))
	eliminate := p.ranker.Integers
	if p.cheapest(m, limit) != minors {
		eliminate = p.ranker.Basis
	}
	found := eliminate(m, 0, limit)
	p.primes += modvec.Lanes(p.Level)
	if found.Rank > limit || found.Rank == min(rows, cols) {
		return found.Rank, nil
	}
	// The last proof, by minors, also serves when the rank is larger than it seemed.
	proved, err := p.byCover(ctx, m, found.Rank)
	if !proved && err == nil {
		switch p.cheapest(m, found.Rank) {
		case product:
			proved, err = byProduct(ctx, m, found)
		case projection:
			proved, err = p.byProjection(ctx, m, found.Rows)
		}
	}
	if proved || err != nil {
		return found.Rank, err
	}
	return p.byMinors(ctx, m, found, limit)
}
