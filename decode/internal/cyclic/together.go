package cyclic

import (
	"context"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/polyring"
)

// NewGabidulinTogether returns the solver of interleaved Gabidulin words. It takes the three steps of the package
// comment, and fits one recurrence to all the sequences.
//
// The error Σ aₛ·rₛ, for rows rₛ over K, has the sequence uᵢ = Σ aₛ·σⁱ⁺¹(bₛ) with bₛ = rₛ·h. Stacked words share the
// bₛ, so the θ-polynomial λ that kills those gives them all the relation Σ σⁱ⁺¹(λⱼ)·uᵢ₋ⱼ = 0. Words side by side
// share the aₛ, and the same holds of the terms θⁱ⁺¹(uᵢ), with θ and σ exchanged. An erasure of one word changes only
// the factors that it does not share.
func NewGabidulinTogether[E any](ctx context.Context, p solver.Problem[E]) (solver.Together[E], error) {
	shared, err := newGabidulin(ctx, p, solver.Quick)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, words []codes.Word[E], layout codes.Layout, limit int) (solver.Shared[E], error) {
		return shared.fork().together(ctx, words, layout, limit)
	}, nil
}

func (s *gabidulin[E]) together(ctx context.Context, words []codes.Word[E], layout codes.Layout, limit int) (found solver.Shared[E], err error) {
	n, k := len(s.points), len(s.message)
	all := newBundle(s.field, s.sigma, n, len(words))
	frames, gammas := make([]frame[E], len(words)), make([][]E, len(words))
	for l, w := range words {
		frames[l] = frames[0] // Stacked words share their erased columns.
		if l == 0 || layout == codes.SideBySide {
			frames[l], err = s.eraseColumns(ctx, solver.Erasures(w))
		}
		if err != nil {
			return found, err
		}
		u, gamma, err := s.sequence(ctx, w, frames[l])
		if err != nil {
			return found, err
		}
		gammas[l] = gamma
		all.set(l, u)
		frames[l].transform = frames[0].transform // Only the divisor is still needed.
	}
	if layout == codes.SideBySide {
		all.g = s.theta
		all.stagger(s.theta, 0)
	}
	lambda, err := all.fit(ctx, n-k, limit)
	if err != nil {
		return found, err
	}
	all.separate(lambda, n-k)
	if layout == codes.SideBySide {
		all.stagger(s.sigma, n-k)
	}
	found = solver.Shared[E]{Messages: make([]E, 0, k*len(words)), Rank: len(lambda) - 1}
	for l := range words {
		for i := range s.received {
			s.received[i] = all.term(n - k + i)[l]
		}
		if err := s.divideLeft(ctx, s.received, gammas[l]); err != nil {
			return found, err
		}
		s.divide(s.received, frames[l].divisor)
		found.Messages = append(found.Messages, s.message...)
	}
	return found, ctx.Err()
}

// NewReedSolomonTogether returns the solver of interleaved Reed–Solomon words without multipliers. Their sequences
// share one relation, whose roots are the points at the wrong positions.
func NewReedSolomonTogether[E any](ctx context.Context, p solver.Problem[E]) (solver.Together[E], error) {
	f, points := p.Field, p.Points()
	checks := len(points) - len(p.Monomials)
	powers := polyring.NewVandermonde(f, points, checks+1)
	weights, err := powers.Weights(ctx)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, words []codes.Word[E], _ codes.Layout, limit int) (found solver.Shared[E], err error) {
		// Weights that vanish at the erased positions leave the sequence of the punctured code.
		erased := words[0].ErasedColumns
		punctured := polyring.Times(f, weights, powers.Evaluate(polyring.Reversed(polyring.Locator(f, pick(points, erased)))))
		u, weighted := make([]E, checks-len(erased)), make([]E, len(points))
		all := newBundle(f, 0, len(u), len(words))
		for l, w := range words {
			f.MulEach(weighted, punctured, w.Elements)
			powers.PowerSums(u, weighted)
			all.set(l, u)
		}
		lambda, err := all.fit(ctx, len(u), limit)
		if err != nil {
			return found, err
		}
		for j, value := range powers.Evaluate(polyring.Reversed(lambda)) {
			if f.IsZero(value) {
				found.Wrong = append(found.Wrong, j)
			}
		}
		found.Rank = len(lambda) - 1
		if len(found.Wrong) != found.Rank {
			return found, solver.ErrNotFound
		}
		return found, nil
	}, nil
}
