package batch

// #include "batch.h"
import "C"

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
	"github.com/rankrm/rankrm/internal/numberfield/split"
)

const (
	// maxTerms bounds the encoder's table. With more, a word is encoded sooner alone.
	maxTerms = 1 << 16
	// maxWeightBits bounds the table's numbers and their denominator, so that short messages fit.
	maxWeightBits = 36
	// mergedAxis is the greatest size at which two variables' matrices cost less as one.
	mergedAxis = 4
)

// plan is all that the kernels know of a code; batch.h describes it.
type plan struct {
	plan  C.plan
	terms []C.term
	field *numberfield.Field
}

// newPlan returns nil if the code has none.
func newPlan(code *codes.Code[number]) *plan {
	p := new(plan)
	p.field, _ = inner.Field[*numberfield.Field](code.Field())
	p.plan.degree, p.plan.dimension, p.plan.radius = C.int32_t(code.Length()), C.int32_t(code.Dimension()), C.int32_t(code.Radius())
	if !p.placeUnknowns(p.field.Group(), code.Monomials(), code.Radius()) || !p.tabulateEncoder(code) || !p.findSplitPrimes() {
		return nil
	}
	for i, q := 0, uint64(1<<C.PROOF_BITS-1); i < C.PROOF_PRIMES; q -= 2 {
		if _, isPrime := cflint.NewPrime(q); isPrime {
			p.plan.proof_primes[i] = C.double(q)
			i++
		}
	}
	return p
}

// placeUnknowns finds, for each monomial from the greatest down, a position of H that holds its coefficient, and
// whose row and column are known where they face the corner. There always is one if d > 2t: of the d or more ways
// to add up to N − 1 − g with no carry, at most t have their row in the corner, and at most t their column.
func (p *plan) placeUnknowns(group *algebra.Group, monomials []int, t int) bool {
	n := group.Order()
	unknown := monomials
	known := func(v, u int) bool { return !slices.Contains(unknown, n-1-group.Add(v, u)) }
	bordered := func(v, u, size int) bool {
		for i := range size {
			if !known(v, i) || !known(i, u) {
				return false
			}
		}
		return true
	}
	for i := range t {
		if !bordered(i, i, i+1) {
			return false
		}
	}
	if bordered(t, t, t+1) {
		p.plan.refutes = 1
	}
	for i, g := range slices.Backward(monomials) {
		v := t
		for v < n && !bordered(v, group.Sub(n-1-g, v), t) {
			v++
		}
		if v == n {
			return false
		}
		p.plan.unknowns[i] = C.position{row: C.uint8_t(v), column: C.uint8_t(group.Sub(n-1-g, v))}
		unknown = monomials[:i]
	}
	return true
}

// tabulateEncoder lists the terms of the code's own encoder, as a map over Q, and sets the limits that keep it exact.
func (p *plan) tabulateEncoder(code *codes.Code[number]) bool {
	type fraction struct{ coordinate, num, den int64 }
	n, basis := code.Length(), code.Points()
	entries, count, scale := make([][]fraction, n*n), 0, big.NewInt(1)
	for coordinate := range code.Dimension() * n {
		message := make([]number, code.Dimension())
		message[coordinate/n] = basis[coordinate%n]
		codeword, _ := code.Encode(message) // The message is well formed.
		for j, x := range codeword.Elements {
			v := p.field.Coordinates(numberfield.Element(x))
			scale, count = rational.LCM(scale, v.Denominator()), count+v.Terms()
			if !v.IsSmall() || scale.BitLen() > maxWeightBits || count > maxTerms {
				return false
			}
			for i, num := range v.Small {
				if num != 0 {
					entries[j*n+i] = append(entries[j*n+i], fraction{int64(coordinate), num, v.Den})
				}
			}
		}
	}
	greatest := int64(1) // sum of the magnitudes of an entry's weights
	for e, fractions := range entries {
		var sum int64
		for _, x := range fractions {
			weight, fits := rational.Mul64(x.num, scale.Int64()/x.den)
			if !fits || max(weight, -weight)>>maxWeightBits != 0 {
				return false
			}
			sum += max(weight, -weight)
			p.terms = append(p.terms, C.term{weight: C.double(weight), coordinate: C.int64_t(x.coordinate)})
		}
		p.plan.ends[e], greatest = C.int32_t(len(p.terms)), max(greatest, sum)
	}
	p.plan.scale, p.plan.message_limit = C.double(scale.Int64()), C.double(1<<52/greatest)
	p.plan.word_limit = 1 << (51 - bits.Len64(scale.Uint64()-1))
	return true
}

// findSplitPrimes takes the greatest that the kernels allow. One prime in N splits the field.
func (p *plan) findSplitPrimes() bool {
	var primes []modscalar.Modulus
	for q := uint64(1<<C.SPLIT_BITS - 1); len(primes) < C.SPLIT_PRIMES; q -= 2 {
		if q < 1<<(C.SPLIT_BITS-1) {
			return false
		}
		if prime, splits := p.field.Primes().At(q); splits {
			embed(&p.plan.embeddings[len(primes)], p.field.Group(), prime)
			primes = append(primes, modscalar.Modulus(q))
		}
	}
	p.plan.lifting = centred(primes[1].Inv(uint64(primes[0]-primes[1])), primes[1])
	return true
}

func centred(x uint64, m modscalar.Modulus) C.double {
	if x > uint64(m)/2 {
		return -C.double(uint64(m) - x)
	}
	return C.double(x)
}

// embed describes V, the Kronecker product of one Vandermonde matrix for each variable.
func embed(e *C.embedding, group *algebra.Group, prime *split.Prime) {
	m := modscalar.Modulus(prime.P)
	e.prime = C.double(prime.P)
	used := 0
	keep := func(matrix []uint64) C.int32_t {
		for i, x := range matrix {
			e.matrices[used+i] = centred(x, m)
		}
		used += len(matrix)
		return C.int32_t(used - len(matrix))
	}
	for roots, stride := prime.Roots, 1; stride < group.Order(); e.axis_count++ {
		size, forward, inverse := 1, []uint64{1}, []uint64{1}
		for ; len(roots) > 0 && (size == 1 || size*len(roots[0]) <= mergedAxis); roots = roots[1:] {
			v, w := lanes.Vandermonde(m, roots[0])
			forward, inverse = kronecker(m, forward, size, v, len(roots[0])), kronecker(m, inverse, size, w, len(roots[0]))
			size *= len(roots[0])
		}
		e.axes[e.axis_count] = C.axis{size: C.int32_t(size), stride: C.int32_t(stride), forward: keep(forward), inverse: keep(inverse)}
		stride *= size
	}

	rows := make([]int32, group.Order())
	for g := range rows {
		for i, exponent := range group.Exponents(g) {
			for range exponent {
				rows[g] = prime.Action[i][rows[g]]
			}
		}
	}
	for g := range rows {
		for h := range rows {
			e.row[g][h] = C.uint8_t(rows[group.Add(g, h)])
		}
	}
}

// kronecker returns the product of two square matrices of sizes a and b, with the first one's index running fastest.
func kronecker(m modscalar.Modulus, fast []uint64, a int, slow []uint64, b int) []uint64 {
	product := make([]uint64, 0, a*b*a*b)
	for i := range a * b {
		for j := range a * b {
			product = append(product, m.Mul(fast[i%a*a+j%a], slow[i/a*b+j/a]))
		}
	}
	return product
}
