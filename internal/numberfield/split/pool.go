// Package split finds the primes modulo which a number field splits into lanes.
//
// The field is Q[x₁, …]/(f₁(x₁), …). A prime p splits it when each fᵥ is a product of distinct linear
// factors over F_p, and p divides no denominator of a polynomial or an automorphism. A lane is a choice of one
// root for each variable, and so a homomorphism φ onto F_p. Lanes are numbered with the first
// variable running fastest.
//
// Make a [Pool] for a field, and ask it for [Pool.Prime] number 0, 1, 2 and so on.
package split

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/growing"
)

// Bits is the length of the pool's primes.
const Bits = 48

// Testing a prime costs some steps for each degree of a variable. The search gives up after a few seconds.
const (
	stepsPerDegree = 2000
	patience       = 1_000_000_000
)

// ErrRare is the error of a field that splits at too few primes, which can happen only when it is
// not Galois over Q.
var ErrRare = errors.New("primes that split the field are too rare to find")

// Prime is a split prime. It is shared, and must not be changed.
type Prime struct {
	P uint64
	// Roots[v] lists the roots of variable v's polynomial in increasing order: r, P−r for x² − d.
	Roots [][]uint64
	// Action[i][l] is the lane l′ with φ_l(θᵢ(x)) = φ_l′(x) for every x.
	Action [][]int32
}

// Pool is a list of distinct random split primes that grows on demand. It is safe for concurrent use.
type Pool struct {
	variables  []variable
	generators [][]image
	degree     int
	galois     bool

	found *growing.List[*Prime]
	// Only next touches the fields below.
	sieve sieve
	seen  map[uint64]bool
	// misses is the work spent on unsuitable primes since the last one was found. It adds up over calls, so
	// that a search which is cancelled again and again still gives up in the end.
	misses int
}

// NewPool returns the empty pool of a valid field. polynomials[v] holds the coefficients of fᵥ,
// lowest first, with the leading 1; images[i][v] is θᵢ(xᵥ) in the product basis. If the field is
// known to be Galois over Q, the search never gives up.
func NewPool(polynomials []rational.Vector, images [][]rational.Vector, galois bool) *Pool {
	pool := &Pool{degree: 1, galois: galois, seen: map[uint64]bool{}}
	for _, f := range polynomials {
		pool.variables = append(pool.variables, newVariable(f, pool.degree))
		pool.degree *= f.Len() - 1
	}
	for _, generator := range images {
		pool.generators = append(pool.generators, pool.movedImages(generator))
	}
	pool.found = growing.NewList(pool.next)
	return pool
}

// Prime returns the i-th prime, from 0, which lies in [2^(Bits−1), 2^Bits). It fails with [ErrRare]
// or the context's error.
func (pool *Pool) Prime(ctx context.Context, i int) (*Prime, error) {
	found, err := pool.found.First(ctx, i+1)
	if err != nil {
		return nil, err
	}
	return found[i], nil
}

// effortKey marks, in a context, the steps that one search for a prime may take.
type effortKey struct{}

// Offers reports whether the pool has a prime, or finds one within about so many steps of a few nanoseconds.
// A caller that can do without primes passes what that would cost, and so loses at most as much again. The
// answer is always yes for a field that is Galois over Q.
func (pool *Pool) Offers(ctx context.Context, steps float64) bool {
	if pool.galois || len(pool.found.Known()) > 0 {
		return true
	}
	_, err := pool.Prime(context.WithValue(ctx, effortKey{}, int(min(steps, patience))), 0)
	return err == nil
}

// next draws primes until a new one splits the field.
func (pool *Pool) next(ctx context.Context, _ []*Prime) (*Prime, error) {
	if pool.sieve.modulus == 0 {
		pool.sieve = newSieve(pool.variables)
	}
	limit := patience
	if steps, ok := ctx.Value(effortKey{}).(int); ok {
		limit = min(limit, pool.misses+steps)
	}
	for pool.galois || pool.misses <= limit {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p := pool.sieve.draw()
		if pool.seen[p.Uint64()] {
			continue
		}
		if prime, ok := pool.split(p); ok {
			pool.seen[prime.P], pool.misses = true, 0
			return prime, nil
		}
		for _, v := range pool.variables {
			pool.misses += stepsPerDegree * v.degree
		}
	}
	return nil, ErrRare
}

// At returns the lanes of any given prime below 2^Bits, if it splits the field. The pool does not
// keep it.
func (pool *Pool) At(p uint64) (*Prime, bool) {
	prime, ok := cflint.NewPrime(p)
	if !ok || p >= 1<<Bits {
		return nil, false
	}
	return pool.split(prime)
}

func (pool *Pool) split(p cflint.Prime) (*Prime, bool) {
	m := modscalar.Modulus(p.Uint64())
	for _, v := range pool.variables {
		if !v.splits(p) {
			return nil, false
		}
	}
	for _, generator := range pool.generators {
		if slices.ContainsFunc(generator, func(y image) bool { return m.Den(y.coefficients) == 0 }) {
			return nil, false
		}
	}
	prime := &Prime{P: p.Uint64()}
	for _, v := range pool.variables {
		prime.Roots = append(prime.Roots, v.roots(p))
	}
	for i, generator := range pool.generators {
		action := pool.action(prime, generator)
		// Square roots are permuted alike at every prime: keep one copy.
		if found := pool.found.Known(); len(found) > 0 && slices.Equal(action, found[0].Action[i]) {
			action = found[0].Action[i]
		}
		prime.Action = append(prime.Action, action)
	}
	return prime, true
}

// sieve draws primes that are exponent-th powers modulo modulus.
//
// An Abelian field of degree d and conductor m splits at a subgroup of index d in (Z/m)*, which holds
// every d-th power. The sieve only saves time: each prime is still tested.
type sieve struct {
	modulus  modscalar.Modulus
	exponent uint64
	// They are also 1 modulo fourier, so that they have the roots of unity for a fast change of basis.
	fourier uint64
}

// newSieve combines the variables' conductors. It leaves out any that would shrink the set of primes to draw
// from below about 2²⁶, since a refusal relies on their being many.
func newSieve(variables []variable) sieve {
	s := sieve{modulus: 2, exponent: 1, fourier: 1}
	lcm := func(a, b uint64) uint64 { return a / modscalar.Modulus(a).GCD(b) * b }
	for _, v := range variables {
		if m := v.conductor(); m > 0 {
			next := sieve{modscalar.Modulus(lcm(uint64(s.modulus), m)), lcm(s.exponent, uint64(v.degree)), 1}
			if next.modulus < 1<<40 && next.index() <= 1<<15 {
				s = next
			}
		}
	}
	for _, v := range variables {
		if v.unity != uint64(v.degree)+1 {
			continue
		}
		fourier := lcm(s.fourier, uint64(FourierLength(v.degree, 1)))
		if s.index()*fourier <= 1<<15 {
			s.fourier = fourier
		}
	}
	return s
}

// FourierLength returns the best length of a Fourier transform modulo p for a cyclic convolution of length n, or 1 if
// a dense matrix is as quick. With p = 1 every length is available.
func FourierLength(n int, p uint64) int {
	const perReductions = 16 // the products that two more passes cost
	best, least := 1, n*3/4
	for a := 2; a < least; a++ {
		products := 2*a + n/a + perReductions
		if n%a == 0 && (p-1)%uint64(a) == 0 && products < least {
			best, least = a, products
		}
	}
	return best
}

// index returns the index of the sieve's residues among the units, within a factor of 2.
func (s sieve) index() uint64 {
	index := uint64(1)
	for _, f := range s.modulus.Factors() {
		index *= modscalar.Modulus(f.Totient()).GCD(s.exponent)
	}
	return index
}

func (s sieve) draw() cflint.Prime {
	m := uint64(s.modulus)
	first, last := 1<<(Bits-1)/m+1, 1<<Bits/m
	for {
		r := rand.Uint64N(m) | 1
		if s.modulus.GCD(r) != 1 {
			continue
		}
		r = s.modulus.Pow(r, s.exponent)
		for range 16 {
			candidate := (first+rand.Uint64N(last-first))*m + r
			if (candidate-1)%s.fourier != 0 {
				continue
			}
			if p, ok := cflint.NewPrime(candidate); ok {
				return p
			}
		}
	}
}
