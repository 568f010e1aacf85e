package encoders

import (
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// EvaluateGabidulin returns the encoder of a Gabidulin code: the map from the k coefficients of a
// θ-polynomial to its values at the points.
func EvaluateGabidulin[E any](f algebra.Field[E], points []E, k int) LinearMap[E] {
	return skewring.NewOrbit(f, points, skewring.Theta(f.Group()), k).Combine
}

// CompleteGabidulin returns the systematic encoder of a Gabidulin code: the map from the first k elements
// of a codeword to all of it. Building it takes O(kn) operations, and so does each word.
func CompleteGabidulin[E any](f algebra.Field[E], points []E, k int) LinearMap[E] {
	// Row r is the codeword of the θ-polynomial Nᵣ, of degree r, that is 0 at the points before r and 1 at
	// point r. The next one is a multiple of (θ − 1) ∘ Nᵣ.
	n, rows := len(points), algebra.NewMatrix[E](k, len(points))
	copy(rows.Row(0), points)
	for r := range k {
		row := rows.Row(r)[r:]
		f.Scale(row, check.InField(f.Inv(row[0])), row)
		if r+1 < k {
			next := rows.Row(r + 1)[r+1:]
			f.ApplyEach(next, skewring.Theta(f.Group()), row[1:])
			f.AddScaled(next, algebra.Neg(f, f.One()), row[1:])
		}
	}
	return func(message []E) []E {
		// The rows are triangular, so their factors follow one by one.
		factors := slices.Clone(message)
		for r := range k - 1 {
			f.AddScaled(factors[r+1:], algebra.Neg(f, factors[r]), rows.Row(r)[r+1:k])
		}
		word := make([]E, n)
		copy(word, message)
		f.AddRows(word[k:], factors, rows.Slice(0, k, k, n))
		return word
	}
}
