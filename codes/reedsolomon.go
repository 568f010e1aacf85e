package codes

import (
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/coding"
)

// NewReedSolomon returns the code of the polynomials of degree below the dimension, evaluated at
// distinct points, of which one may be zero. The field's group plays no part. The usual points of a
// finite field are the powers of its primitive element.
func NewReedSolomon[E any](field algebra.Extension[E], points []E, dimension int) (*Code[E], error) {
	if err := checkField(field); err != nil {
		return nil, err
	}
	if len(points) > check.MaxLength {
		return nil, check.Exceeded("the length", check.MaxLength)
	}
	c, err := newOptimal(ReedSolomon, field, points, dimension)
	if err != nil {
		return nil, err
	}
	if i, j, found := findRepeat(field, points); found {
		return nil, fmt.Errorf("points %d and %d are equal: a Reed–Solomon code has no repeated points", i, j)
	}

	// The message is cut into blocks as long as the table of powers is high, and Horner's rule joins them.
	n := len(points)
	block := min(dimension, coding.TableEntries/n)
	table := sync.OnceValues(func() (func(dst, c []E), []E) {
		powers := coding.Powers(field, slices.Repeat([]E{field.One()}, n), c.points, block+1)
		return fixRows(field, powers), slices.Clone(powers.Row(block))
	})
	c.evaluate = func(message []E) []E {
		values := make([]E, n)
		addRows, stride := table()
		for start := (dimension - 1) / block * block; start >= 0; start -= block {
			addRows(values, message[start:min(start+block, dimension)])
			if start > 0 {
				field.MulEach(values, values, stride)
			}
		}
		return values
	}
	weights := sync.OnceValue(func() []E { return c.dualVector(coding.ReedSolomonDual[E]) })
	c.checks = func(yield func([]E) bool) {
		row := slices.Clone(weights())
		for i := 0; i < n-dimension && yield(row); i++ {
			field.MulEach(row, row, c.points)
		}
	}
	return c, nil
}

// findRepeat returns the positions of two equal elements, if there are any.
func findRepeat[E any](field algebra.Scalars[E], v []E) (i, j int, found bool) {
	// A finite field numbers its elements, which spares comparing every pair of a long code.
	if numbered, ok := field.(interface{ Packed(E) *big.Int }); ok {
		seen := make(map[string]int, len(v))
		for j, x := range v {
			key := string(numbered.Packed(x).Bytes())
			if i, repeated := seen[key]; repeated {
				return i, j, true
			}
			seen[key] = j
		}
		return 0, 0, false
	}
	for j := range v {
		if i := slices.IndexFunc(v[:j], func(x E) bool { return algebra.Equal(field, x, v[j]) }); i >= 0 {
			return i, j, true
		}
	}
	return 0, 0, false
}
