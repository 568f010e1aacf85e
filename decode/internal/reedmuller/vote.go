package reedmuller

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/decode/internal/solver"
)

// locatorVote finds the pivots of the [elimination] and casts its votes, but eliminates in a few columns only. It
// is to the paper's vote what Sakata's algorithm is to Feng and Rao's, and on a cyclic group it is Berlekamp and
// Massey's. docs/decoder.md has the proof.
//
// Step w visits the positions (v, x) of H with v + x = w as integers, which are the diagonal Δ_ω for ω = N − 1 − w.
// Column x has no pivot so far exactly if some [locator] with the lead x has not failed so far. Shifts then show
// that the columns with a pivot are closed under division, and so are the rows. So one locator for each corner,
// a least monomial among the columns without a pivot, speaks for all of those columns.
type locatorVote[E any] struct {
	locators[E]
	corners []*locator[E]
	failed  []*locator[E] // the corners that become pivots at this step
	// spares[v] fails first at row v. A row has a spare exactly if it has a pivot.
	spares        []*locator[E]
	isPivotColumn []bool
	// gaps[v] counts the divisors of v among the rows without a pivot. A failure at v would put one in each.
	gaps       []int
	pivotsLeft int // t − K, after K pivots. Those of erasures do not count.
	digest     digest

	ballot     ballot[E]
	hasVoted   []bool // for each column
	generators []int
	divisors   []int // how many each monomial has
}

func newLocatorVote[E any](p *partial[E]) *locatorVote[E] {
	n := p.group.Order()
	s := &locatorVote[E]{
		locators: locators[E]{partial: p}, spares: make([]*locator[E], n), isPivotColumn: make([]bool, n),
		gaps: make([]int, n), hasVoted: make([]bool, n), divisors: []int{1},
	}
	for i, order := range p.group.Type() {
		if order > 1 {
			s.generators = append(s.generators, p.group.Generator(i))
		}
		for x := range (order - 1) * len(s.divisors) {
			step := p.group.Generator(i)
			s.divisors = append(s.divisors, s.divisors[x%step]*(2+x/step))
		}
	}
	return s
}

func (s *locatorVote[E]) complete(ctx context.Context, trace *solver.Tracer[E]) (solver.Solution[E], error) {
	s.reset()
	trace.Dickson(s.group, s.unknown)
	err := s.addErasures(ctx, trace)
	for w := 0; err == nil && w < s.group.Order(); w++ {
		if s.unknown[s.flip(w)] {
			s.e[s.flip(w)], err = s.vote(ctx, w, trace)
		}
		// After the t-th pivot there are no more to find, and only the locators that vote are followed.
		if err == nil && s.pivotsLeft > 0 {
			err = s.step(ctx, w, trace)
		}
	}
	return solver.Solution[E]{Rank: s.radius - s.pivotsLeft, Pivots: uint64(s.digest)}, err
}

func (s *locatorVote[E]) reset() {
	s.locators.reset()
	clear(s.spares)
	clear(s.isPivotColumn)
	copy(s.gaps, s.divisors)
	s.corners = append(s.corners[:0], s.monomial(0))
	s.pivotsLeft, s.digest, s.ballot.values = s.radius, 0, s.ballot.values[:0]
}

// flip turns a row of H into that of D, and a step into its diagonal.
func (s *locatorVote[E]) flip(v int) int { return s.group.Order() - 1 - v }

// divides reports whether each exponent of a is at most that of b.
func (s *locatorVote[E]) divides(a, b int) bool { return a <= b && s.group.Add(a, b-a) == b }

// isCandidate reports whether column x holds a conjugate of s_w at step w, with no pivot in its row or column
// (Definition 5.20).
func (s *locatorVote[E]) isCandidate(w, x int) bool {
	return s.divides(x, w) && s.spares[w-x] == nil && !s.isPivotColumn[x]
}

// vote returns s_w. A candidate votes as does any corner that divides it, since its locator is a shift of that one.
func (s *locatorVote[E]) vote(ctx context.Context, w int, trace *solver.Tracer[E]) (value E, err error) {
	s.ballot.open(s.pivotsLeft, trace)
	clear(s.hasVoted)
	// Those that are furthest on have the least to catch up with.
	slices.SortStableFunc(s.corners, func(f, g *locator[E]) int { return g.next - f.next })
	for _, f := range s.corners {
		if s.ballot.full() || !s.isCandidate(w, f.lead) {
			continue
		}
		if err := s.catchUp(ctx, f, w-f.lead); err != nil {
			return value, err
		}
		s.ballot.propose(s.prediction(f, w-f.lead))
		for x := f.lead; x <= w && !s.ballot.full(); x++ {
			if !s.hasVoted[x] && s.divides(f.lead, x) && s.isCandidate(w, x) {
				s.hasVoted[x] = true
				s.ballot.cast(x)
			}
		}
	}
	return s.ballot.count(s.field, s.flip(w), trace)
}

// catchUp takes a locator up to a row, if it can fail on the way only in rows that have a pivot.
func (s *locatorVote[E]) catchUp(ctx context.Context, f *locator[E], row int) error {
	for ; f.next < row; f.next++ {
		if s.spares[f.next] == nil {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if s.fails(f, f.next) {
			s.mend(f, f.next)
		}
	}
	return nil
}

// mend cancels the failure of f at a row that has a pivot from an earlier step.
func (s *locatorVote[E]) mend(f *locator[E], v int) {
	s.cancel(f, s.spares[v])
	s.tidy(s.ballot.values)
}

// step tests each corner at its position of step w, all of which are now known.
func (s *locatorVote[E]) step(ctx context.Context, w int, trace *solver.Tracer[E]) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	s.failed = s.failed[:0]
	for _, f := range s.corners {
		v := w - f.lead
		f.next = max(0, v+1)
		// Within the radius, a locator cannot fail where that would make more pivots than are left.
		if v < 0 || s.gaps[v] > s.pivotsLeft || !s.fails(f, v) {
			continue
		}
		if s.spares[v] != nil {
			s.mend(f, v)
		} else {
			s.failed = append(s.failed, f)
		}
	}
	if len(s.failed) == 0 {
		return nil
	}

	first := s.used
	for _, f := range s.failed {
		if err := s.addPivots(f, w, trace); err != nil {
			return err
		}
	}
	s.corners = slices.DeleteFunc(s.corners, func(f *locator[E]) bool { return s.isPivotColumn[f.lead] })
	s.failed = append(s.failed, s.all[first:s.used]...)
	for _, pivot := range s.failed {
		s.addCorners(pivot, w)
	}
	return nil
}

// addPivots takes a corner f that fails at a row v without a pivot. For each a that divides v, the shift a∘f fails
// first at row v − a, at this same step. That position is a pivot, unless the row has one.
func (s *locatorVote[E]) addPivots(f *locator[E], w int, trace *solver.Tracer[E]) error {
	if err := s.makeSpare(f); err != nil {
		return err
	}
	v := w - f.lead
	for row := v; s.gaps[v] > 0; row-- {
		if s.spares[row] != nil || !s.divides(row, v) {
			continue
		}
		column := w - row
		if s.pivotsLeft == 0 || s.isPivotColumn[column] || !s.divides(f.lead, column) { // only past the radius
			return solver.ErrNotFound
		}
		spare := f
		if row < v {
			spare = s.shift(f, v-row)
		}
		s.addPivotRow(row, spare)
		s.isPivotColumn[column] = true
		s.pivotsLeft--
		s.digest.add(s.flip(row), column)
		trace.Pivot(s.flip(row), column)
	}
	return nil
}

func (s *locatorVote[E]) addPivotRow(row int, spare *locator[E]) {
	s.spares[row] = spare
	for v := row; v < len(s.gaps); v++ {
		if s.divides(row, v) {
			s.gaps[v]--
		}
	}
}

// addCorners adds the corners next to the column of a pivot of step w. Each locator is a shift of the pivot's,
// and if that fails at this step, it does so in a row that had a pivot before.
func (s *locatorVote[E]) addCorners(pivot *locator[E], w int) {
	v := w - pivot.lead
	for _, theta := range s.generators {
		if !s.isNewCorner(pivot.lead, theta) {
			continue
		}
		f := s.shift(pivot, theta)
		f.next = max(0, v-theta+1)
		s.corners = append(s.corners, f)
		if s.divides(theta, v) {
			s.mend(f, v-theta)
		}
	}
}

// isNewCorner reports whether x times a generator is a corner that has no locator yet.
func (s *locatorVote[E]) isNewCorner(x, generator int) bool {
	y := x + generator
	if s.group.Add(x, generator) != y || s.isPivotColumn[y] {
		return false
	}
	for _, theta := range s.generators {
		if s.divides(theta, y) && !s.isPivotColumn[y-theta] {
			return false
		}
	}
	return !slices.ContainsFunc(s.corners, func(f *locator[E]) bool { return f.lead == y })
}
