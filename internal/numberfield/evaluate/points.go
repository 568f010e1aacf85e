// Package evaluate goes between a θ-polynomial over a number field and its values, exactly. Finding the
// values is encoding.
//
// Multiplying out would take k·n products in the field, on conjugates that can be far longer than the
// message. So the work is done modulo split primes, where G only permutes lanes, and enough primes are
// taken to pass a bound on the result.
//
// Make [Points] once, and a [Plan] for each map that is needed. [Plan.Apply] then serves any goroutine.
// A caller that wants to reuse storage, or to be cancelled, keeps an [Evaluator] of its own.
package evaluate

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
)

// Points is a list of evaluation points, with the primes that serve them. It is safe for concurrent use.
type Points struct {
	Field    *numberfield.Field
	Elements []numberfield.Element
	// Primes divide no denominator of the elements.
	Primes *lanes.Primes
	Level  simd.Level
	// OnProductBasis is set if K = Q and the points are the product basis. Then the matrix of the values
	// is similar to that of the θ-polynomial on lanes, and two changes of basis give it.
	OnProductBasis bool
	evaluators     sync.Pool
}

// NewPoints prepares some points. It takes its primes from draw, or from the field if that is nil.
func NewPoints(field *numberfield.Field, elements []numberfield.Element, draw lanes.Draw) *Points {
	if draw == nil {
		draw = field.Primes().Prime
	}
	level, _ := simd.Chosen() // Every level gives the same values.
	p := &Points{Field: field, Elements: elements, Level: level}
	p.Primes = lanes.NewPrimes(lanes.NewLayout(field.Group(), field.Degree()), draw, func() *big.Int { return commonDenominator(elements) })
	p.OnProductBasis = field.Degree() == field.Group().Order() && slices.EqualFunc(elements, field.Monomials(), numberfield.Element.Equal)
	p.evaluators.New = func() any { return p.NewEvaluator() }
	return p
}

// PrimesBeat reports whether a first prime can be had for about the cost of so many products in the field.
// That fails only if the field is not Galois over Q. The search goes on from one call to the next.
func (p *Points) PrimesBeat(ctx context.Context, products float64) bool {
	const stepsPerTerm = 10
	return p.Field.Primes().Offers(ctx, products*float64(stepsPerTerm*p.Field.Degree()*p.Field.Degree()))
}

func commonDenominator(elements []numberfield.Element) *big.Int {
	den := big.NewInt(1)
	for _, x := range elements {
		den = rational.LCM(den, x.Vector().Denominator())
	}
	return den
}

// Buffer is the storage of one list of values.
type Buffer struct {
	Coordinates []int64
	Elements    []numberfield.Element
	// Long holds the coordinates that are past machine words. If it is nil, they are allocated.
	Long *rational.Store
}

// row returns the storage of element j, which has n coordinates.
func (b Buffer) row(j, n int) []int64 { return b.Coordinates[j*n:][:n:n] }

// SetDifference sets the first elements to x − y, for as many as y has.
func (b Buffer) SetDifference(f *numberfield.Field, x, y []numberfield.Element) {
	for j := range y {
		b.Elements[j] = f.Element(rational.Difference(b.row(j, f.Degree()), x[j].Vector(), y[j].Vector()))
	}
}

// NewBuffer returns storage for a value at each point.
func (p *Points) NewBuffer() Buffer {
	n := len(p.Elements)
	return Buffer{Coordinates: make([]int64, n*p.Field.Degree()), Elements: make([]numberfield.Element, n)}
}
