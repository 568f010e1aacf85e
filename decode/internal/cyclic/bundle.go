package cyclic

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// bundle is several sequences s that obey one relation, Σ gⁱ(λⱼ)·sᵢ₋ⱼ = 0 for a fixed g in G. They end together, but
// each may start at a term of its own.
type bundle[E any] struct {
	field algebra.Field[E]
	g     int
	// terms has a column for each sequence. Its rows run from the last term to the first, so that sᵢ, sᵢ₋₁, … follow
	// each other.
	terms  algebra.Matrix[E]
	starts []int
}

// newBundle makes room for a number of sequences, of up to n terms.
func newBundle[E any](f algebra.Field[E], g, n, count int) *bundle[E] {
	return &bundle[E]{field: f, g: g, terms: algebra.NewMatrix[E](n, count), starts: make([]int, count)}
}

// set takes u as the last terms of sequence l.
func (b *bundle[E]) set(l int, u []E) {
	b.starts[l] = b.terms.Rows - len(u)
	for i, x := range u {
		b.terms.Row(len(u) - 1 - i)[l] = x
	}
}

// term returns term i of every sequence.
func (b *bundle[E]) term(i int) []E { return b.terms.Row(b.terms.Rows - 1 - i) }

// addSums adds Σ λⱼ·sᵢ₋ⱼ to dst, for the sequences from the given one on.
func (b *bundle[E]) addSums(dst, lambda []E, i, from int) {
	top := b.terms.Rows - 1 - i
	b.field.AddRows(dst, lambda, b.terms.Slice(top, top+len(lambda), from, from+len(dst)))
}

// failure is the relation that last failed on a sequence and had to grow, divided by its discrepancy there.
type failure[E any] struct {
	lambda []E
	term   int
}

// fit returns the shortest relation, with λ₀ = 1, that the first known terms of every sequence obey. It fails if that
// is longer than the limit. The relation is left at the last of those terms.
//
// This is Schmidt and Sidorenko's form of the Berlekamp–Massey algorithm, in O(ℓ·t·known) operations. Each sequence
// keeps a failure of its own, which cancels its next discrepancy and spoils none of the sequences before it.
func (b *bundle[E]) fit(ctx context.Context, known, limit int) ([]E, error) {
	const batch = 64 // A change of the relation wastes the rest of a batch of discrepancies.
	f, count := b.field, b.terms.Cols
	lambda, failures, sums := []E{f.One()}, map[int]failure[E]{}, make([]E, batch)
	for i := range known {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		f.ApplyEach(lambda, b.g, lambda)
		for from := 0; from < count && len(lambda) <= i+1; {
			discrepancies := sums[:min(batch, count-from)]
			clear(discrepancies)
			b.addSums(discrepancies, lambda, i, from)
			l := from
			for l < from+len(discrepancies) && (f.IsZero(discrepancies[l-from]) || len(lambda) > i+1-b.starts[l]) {
				l++
			}
			if l == from+len(discrepancies) {
				from = l
				continue
			}

			discrepancy := discrepancies[l-from]
			last, hasFailed := failures[l]
			needed := i - last.term + len(last.lambda)
			if !hasFailed {
				needed = i - b.starts[l] + 2 // too long to apply to this term
			}
			if needed > limit+1 {
				return nil, solver.ErrNotFound
			}
			if needed > len(lambda) {
				inverse, err := f.Inv(discrepancy)
				if err != nil {
					return nil, err
				}
				failures[l] = failure[E]{make([]E, len(lambda)), i}
				f.Scale(failures[l].lambda, inverse, lambda)
				lambda = slices.Concat(lambda, make([]E, needed-len(lambda)))
			}
			f.AddScaled(lambda[needed-len(last.lambda):needed], algebra.Neg(f, discrepancy), last.lambda)
			from = l + 1
		}
	}
	return lambda, nil
}

// separate replaces each term from known on with what is left of it once the relation's value is taken away. It
// overwrites the relation, which is at the term before.
func (b *bundle[E]) separate(lambda []E, known int) {
	f, minusOne := b.field, algebra.Neg(b.field, b.field.One())
	received := b.terms.Slice(0, b.terms.Rows-known, 0, b.terms.Cols).Clone()
	factors := lambda[1:]
	f.Scale(factors, minusOne, factors)
	for i := known; i < b.terms.Rows; i++ {
		f.ApplyEach(factors, b.g, factors)
		clear(b.term(i))
		b.addSums(b.term(i), factors, i-1, 0)
	}
	f.AddScaled(received.Data, minusOne, b.terms.Data[:len(received.Data)])
	copy(b.terms.Data, received.Data)
}

// stagger applies h to each term i from the given one on, i + 1 times.
func (b *bundle[E]) stagger(h, from int) {
	power := 0
	for i := range b.terms.Rows {
		power = b.field.Group().Add(power, h)
		if i >= from {
			b.field.ApplyEach(b.term(i), power, b.term(i))
		}
	}
}
