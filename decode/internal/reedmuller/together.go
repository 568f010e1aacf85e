package reedmuller

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// ReachTogether returns the rank up to which [NewTogether] corrects typical errors in a number of words.
func ReachTogether(group *algebra.Group, monomials []int, words int) int {
	return sharedBlock(group, monomials, words).reach()
}

// sharedBlock is [knownBlock] for several words. It also serves the high monomials of a dual code, whose
// blocks are the mirror images of those of the low ones.
func sharedBlock(group *algebra.Group, monomials []int, words int) block {
	best, mirrored := knownBlock(group, monomials, words), knownBlock(group, skewring.Reflect(group, monomials), words)
	if mirrored.reach() <= best.reach() {
		return best
	}
	return block{rows: skewring.Reflect(group, mirrored.rows), columns: negate(group, mirrored.columns), words: words}
}

// NewTogether returns the solver of interleaved words, on any monomials.
//
// The error x ↦ a·Tr(b·x) has D[i][j] = gᵢ(b)·gⱼ(a). Stacked errors share the elements b, and so the column space of D.
// Errors side by side share the a, and are transposed first: the transpose of Σ e_g·g is Σ g⁻¹(e_g)·g⁻¹.
func NewTogether[E any](_ context.Context, p solver.Problem[E]) (solver.Together[E], error) {
	f, group := p.Field, p.Field.Group()
	return func(ctx context.Context, words []codes.Word[E], layout codes.Layout, _ int) (found solver.Shared[E], err error) {
		// A word that shows no error adds nothing to the block, so the block is shaped for the others.
		errs, damaged := algebra.NewMatrix[E](len(words), group.Order()), 0
		for l, w := range words {
			e := errs.Row(l)
			copy(e, w.Elements)
			for _, g := range p.Monomials {
				clear(e[g : g+1])
			}
			if slices.ContainsFunc(e, func(x E) bool { return !f.IsZero(x) }) {
				damaged++
			}
		}
		b, monomials := sharedBlock(group, p.Monomials, max(1, damaged)), p.Monomials
		if layout == codes.SideBySide {
			b.rows, b.columns, monomials = negate(group, b.rows), negate(group, b.columns), negate(group, monomials)
			errs = transposeEach(f, errs)
		}
		if found.Rank, err = locate(ctx, f, b, monomials, errs); err != nil {
			return found, err
		}
		if layout == codes.SideBySide {
			errs = transposeEach(f, errs)
		}
		for l, w := range words {
			for _, g := range p.Monomials {
				found.Messages = append(found.Messages, f.Sub(w.Elements[g], errs.At(l, g)))
			}
		}
		return found, nil
	}, nil
}

// transposeEach returns the transpose of the θ-polynomial in each row.
func transposeEach[E any](f algebra.Field[E], polys algebra.Matrix[E]) algebra.Matrix[E] {
	coefficients, images := polys.Transpose(), algebra.NewMatrix[E](polys.Cols, polys.Rows)
	for g := range coefficients.Rows {
		inverse := f.Group().Neg(g)
		f.ApplyEach(images.Row(inverse), inverse, coefficients.Row(g))
	}
	return images.Transpose()
}
