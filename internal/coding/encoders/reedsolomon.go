// Package encoders has the linear maps of Reed–Solomon and Gabidulin codes over any [algebra.Field]: encoding,
// syndromes and interpolation. It validates nothing: package codes has done that.
package encoders

import (
	"context"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/coding/polyring"
)

// LinearMap is a map of vectors. It leaves its argument as it is, and returns a new slice.
type LinearMap[E any] func(v []E) []E

// ReedSolomonSpec describes a generalized Reed–Solomon code: the words mⱼ·f(xⱼ), for the polynomials f of
// degree below the dimension. Check i of a word y is Σ uⱼ·yⱼ·xⱼⁱ, where uⱼ·mⱼ is the weight vⱼ of
// [Vandermonde.Weights].
type ReedSolomonSpec[E any] struct {
	Points    []E
	Dimension int
	// At most one of m and u is given. With neither, m is all ones.
	Multipliers, CheckWeights []E
}

// ReedSolomon is the linear maps of such a code. Each builds its tables on first use.
type ReedSolomon[E any] struct {
	// Evaluate takes the coefficients of f to its codeword, and Interpolate takes the first k elements back.
	Evaluate, Interpolate LinearMap[E]
	// Syndrome takes a word to its n − k checks, and Preimage takes those to the word that has them and is
	// zero past its first n − k positions.
	Syndrome, Preimage LinearMap[E]
	// CompleteFirst and CompleteLast take the first or the last k elements of a codeword to all of it.
	CompleteFirst, CompleteLast LinearMap[E]
	// Multipliers returns m, and CheckWeights u. The caller must not change them.
	Multipliers, CheckWeights func() []E
}

// NewReedSolomon returns the maps of a code whose points are distinct and whose multipliers are not zero.
func NewReedSolomon[E any](f algebra.Field[E], spec ReedSolomonSpec[E]) ReedSolomon[E] {
	n, k := len(spec.Points), spec.Dimension
	c := &reedSolomon[E]{field: f, points: spec.Points, k: k}
	generator := sync.OnceValue(func() *polyring.Vandermonde[E] { return polyring.NewVandermonde(f, c.points, k) })
	parityCheck := sync.OnceValue(func() *polyring.Vandermonde[E] { return polyring.NewVandermonde(f, c.points, n-k) })
	c.Multipliers = sync.OnceValue(func() []E {
		if len(spec.CheckWeights) > 0 {
			return c.weightsOver(generator(), spec.CheckWeights)
		} else if len(spec.Multipliers) > 0 {
			return spec.Multipliers
		}
		return slices.Repeat([]E{f.One()}, n)
	})
	c.CheckWeights = sync.OnceValue(func() []E {
		if len(spec.CheckWeights) > 0 {
			return spec.CheckWeights
		}
		return c.weightsOver(parityCheck(), c.Multipliers())
	})
	c.Evaluate = func(coefficients []E) []E {
		values := generator().Evaluate(coefficients)
		if len(spec.Multipliers) > 0 || len(spec.CheckWeights) > 0 {
			f.MulEach(values, values, c.Multipliers())
		}
		return values
	}
	c.Syndrome = func(word []E) []E {
		syndrome := make([]E, n-k)
		parityCheck().PowerSums(syndrome, polyring.Times(f, c.CheckWeights(), word))
		return syndrome
	}
	c.Interpolate, c.Preimage = Lazily(c.interpolate), Lazily(c.preimage)
	c.CompleteFirst = Lazily(func() LinearMap[E] { return c.complete(0, k) })
	c.CompleteLast = Lazily(func() LinearMap[E] { return c.complete(n-k, 0) })
	return c.ReedSolomon
}

// Lazily returns the map that build returns, which it calls on first use.
func Lazily[E any](build func() LinearMap[E]) LinearMap[E] {
	built := sync.OnceValue(build)
	return func(v []E) []E { return built()(v) }
}

type reedSolomon[E any] struct {
	ReedSolomon[E]
	field  algebra.Field[E]
	points []E
	k      int
}

// weightsOver returns the weights of some points, each divided by its own divisor.
func (c *reedSolomon[E]) weightsOver(points *polyring.Vandermonde[E], divisors []E) []E {
	return polyring.Times(c.field, check.InField(points.Weights(context.Background())), check.InField(polyring.Inverses(c.field, divisors)))
}

func (c *reedSolomon[E]) interpolate() LinearMap[E] {
	first := polyring.NewVandermonde(c.field, c.points[:c.k], c.k)
	scales := c.weightsOver(first, c.Multipliers()[:c.k])
	return func(values []E) []E {
		sums := make([]E, c.k)
		first.PowerSums(sums, polyring.Times(c.field, scales, values))
		return first.Numerator(sums)
	}
}

func (c *reedSolomon[E]) preimage() LinearMap[E] {
	n, r := len(c.points), len(c.points)-c.k
	if r == 0 {
		return func([]E) []E { return make([]E, n) }
	}
	first := polyring.NewVandermonde(c.field, c.points[:r], r)
	scales := c.weightsOver(first, c.CheckWeights()[:r])
	return func(syndrome []E) []E {
		word := make([]E, n)
		c.field.MulEach(word[:r], scales, first.Evaluate(first.Numerator(syndrome)))
		return word
	}
}

// complete returns the systematic encoder whose k message positions and r parity positions start at the
// given places.
//
// It can interpolate f through the message, and evaluate it at the parity's points. Or it can take the
// message's syndrome, and find the parity that cancels it. Both are power sums, a numerator and an
// evaluation, with k terms or with r, so it takes the way with fewer.
func (c *reedSolomon[E]) complete(messageAt, parityAt int) LinearMap[E] {
	f, k, r := c.field, c.k, len(c.points)-c.k
	if r == 0 {
		return slices.Clone[[]E]
	}
	ofMessage := func(v []E) []E { return v[messageAt : messageAt+k] }
	ofParity := func(v []E) []E { return v[parityAt : parityAt+r] }
	terms := min(k, r)
	from, to := polyring.NewVandermonde(f, ofMessage(c.points), terms), polyring.NewVandermonde(f, ofParity(c.points), terms)
	var before, after []E
	shorter := to
	if k < r {
		shorter, before, after = from, c.weightsOver(from, ofMessage(c.Multipliers())), ofParity(c.Multipliers())
	} else {
		before, after = ofMessage(c.CheckWeights()), c.weightsOver(to, ofParity(c.CheckWeights()))
		f.Scale(after, algebra.Neg(f, f.One()), after)
	}
	return func(message []E) []E {
		word := make([]E, k+r)
		sums := ofParity(word)[:terms]
		f.MulEach(ofMessage(word), before, message)
		from.PowerSums(sums, ofMessage(word))
		f.MulEach(ofParity(word), after, to.Evaluate(shorter.Numerator(sums)))
		copy(ofMessage(word), message)
		return word
	}
}
