package rankproof

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// A line, which is a row or a column, is short if its entries have at most 1/unevenRatio of the bits of
// the longest entry, and that has more than unevenBits.
const (
	unevenRatio = 4
	unevenBits  = 62
)

// shrinker is the scratch space of [Prover.shrink].
type shrinker struct {
	shrunk      [2]modvec.Integers // after the pass over rows, and after that over columns
	short, kept []int32
	inner       *Prover // proves the rank of the short lines
}

// shrink returns a matrix with the rank of m, or nil if that is past the limit, and leaves its sizes in
// p.sizes. It drops the lines that are zero, and replaces the short ones by a basis of them. A few long
// entries then cost primes only in a matrix little larger than the rank, which often has full rank.
func (p *Prover) shrink(ctx context.Context, m *modvec.Integers, limit int) (*modvec.Integers, error) {
	p.sizes.measure(m)
	for pass, byColumns := range []bool{false, true} {
		sizes := p.sizes.rows
		if byColumns {
			sizes = p.sizes.cols
		}
		p.short, p.kept = p.short[:0], p.kept[:0]
		for line, size := range sizes {
			switch {
			case size == 0:
			case m.Bits() > unevenBits && size*unevenRatio <= m.Bits():
				p.short = append(p.short, int32(line))
			default:
				p.kept = append(p.kept, int32(line))
			}
		}
		if within, err := p.keepShortBasis(ctx, m, byColumns, limit); !within || err != nil {
			return nil, err
		}
		if len(p.kept) < len(sizes) {
			p.shrunk[pass].Extract(m, p.kept, byColumns)
			m = &p.shrunk[pass]
			p.sizes.measure(m)
		}
	}
	return m, nil
}

// keepShortBasis puts lines that span the short ones in front of those kept. It reports whether their
// rank is within the limit.
func (p *Prover) keepShortBasis(ctx context.Context, m *modvec.Integers, byColumns bool, limit int) (bool, error) {
	if len(p.short) == 0 {
		return true, nil
	}
	if p.inner == nil {
		p.inner = new(Prover)
	}
	inner, short := p.inner, &p.inner.matrix
	inner.Level = p.Level
	short.Extract(m, p.short, byColumns)
	rank, err := inner.rankOf(ctx, short, limit)
	if err != nil || rank > limit {
		return false, err
	}
	short.Use(fixedPrimes(0, modvec.Batch))
	// Primes that hide some of the rank only leave the matrix larger.
	if found := inner.ranker.Basis(short, 0, rank); found.Rank == rank {
		for k, i := range found.Rows {
			p.short[k] = p.short[i] // The rows are found in increasing order.
		}
		p.short = p.short[:rank]
	}
	p.kept = slices.Insert(p.kept, 0, p.short...)
	return true, nil
}
