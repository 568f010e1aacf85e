package rankproof

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/linecover"
	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// shortBits returns the length up to which an entry of m counts as short: a quarter of the longest, or
// what a guess can usually take. It is 0 if the longest is not much longer than that.
func shortBits(m *modvec.Integers) int {
	const guessable = 21
	if m.Bits() <= guessable+3 {
		return 0
	}
	return max(guessable, m.Bits()/4)
}

// uneven is the scratch space for matrices in which a few entries are far longer than the others. A line
// is a row or a column.
type uneven struct {
	shrunk      [2]modvec.Integers // after the pass over rows, and after that over columns
	uncovered   modvec.Integers
	short, kept []int32
	cells       []linecover.Cell
	inner       *Prover // proves the rank of the short entries
}

// ofLines returns the rank of some lines of m, or limit + 1, and leaves them in p.inner.matrix.
func (p *Prover) ofLines(ctx context.Context, m *modvec.Integers, lines []int32, byColumns bool, limit int) (int, error) {
	if p.inner == nil {
		p.inner = new(Prover)
	}
	p.inner.Level = p.Level
	p.inner.matrix.Extract(m, lines, byColumns)
	return p.inner.rankOf(ctx, &p.inner.matrix, limit)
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
			case size <= shortBits(m):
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
	rank, err := p.ofLines(ctx, m, p.short, byColumns, limit)
	if err != nil || rank > limit {
		return false, err
	}
	p.inner.matrix.Use(fixedPrimes(0, modvec.Batch))
	// Primes that hide some of the rank only leave the matrix larger.
	if found := p.inner.ranker.Basis(&p.inner.matrix, 0, rank); found.Rank == rank {
		for k, i := range found.Rows {
			p.short[k] = p.short[i] // The rows are found in increasing order.
		}
		p.short = p.short[:rank]
	}
	p.kept = slices.Insert(p.kept, 0, p.short...)
	return true, nil
}

// byCover reports whether it has proved that m has at most the given rank, which is not full, from the
// short entries alone. It strikes out the fewest lines that hold all the others, at the price of 1 in
// rank for each. That succeeds when those lines are independent, as garbled ones are.
func (p *Prover) byCover(ctx context.Context, m *modvec.Integers, rank int) (bool, error) {
	rows, cols := m.Size()
	short := shortBits(m)
	if short == 0 {
		return false, nil
	}
	p.cells = p.cells[:0]
	for i := range rows {
		for j := range cols {
			if m.BitsAt(i, j) > short {
				p.cells = append(p.cells, linecover.Cell{Row: i, Column: j})
			}
		}
		if len(p.cells) > rank*max(rows, cols) {
			return false, nil
		}
	}
	struckRows, struckCols := linecover.Least(p.cells)
	rank -= len(struckRows) + len(struckCols)
	if rank < 0 {
		return false, nil
	}
	p.uncovered.Extract(m, allBut(p.kept[:0], rows, struckRows), false)
	rest, err := p.ofLines(ctx, &p.uncovered, allBut(p.kept[:0], cols, struckCols), true, rank)
	return err == nil && rest <= rank, err
}

// allBut appends the numbers below n that are not in a rising list.
func allBut(dst []int32, n int, omitted []int) []int32 {
	for i := range n {
		if _, found := slices.BinarySearch(omitted, i); !found {
			dst = append(dst, int32(i))
		}
	}
	return dst
}
