package rankproof

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/testkit/flintrank"
)

var one = big.NewInt(1)

func TestRandomProducts(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	sizes := []int{1, 1, 2, 8, 11, 15, 23, 30, 70}
	for range 120 {
		rows, cols, inner := 1+rng.IntN(40), 1+rng.IntN(40), 1+rng.IntN(12)
		left := random(rng, rows, inner, sizes[rng.IntN(len(sizes))], 1+rng.IntN(4))
		agreesWithFLINT(t, left.times(random(rng, inner, cols, sizes[rng.IntN(len(sizes))], 1+rng.IntN(4))))
	}
}

// Long cells, parts of rows and parts of columns, of several lengths, on top of a short matrix.
func TestUnevenEntries(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 120 {
		rows, cols := 1+rng.IntN(20), 1+rng.IntN(20)
		m := lowRank(rng, rows, 1+rng.IntN(4), cols, []int{0, 1, 8, 40}[rng.IntN(4)])
		for range 1 + rng.IntN(4) {
			factor := []*big.Int{randomInt(rng, 40), randomInt(rng, 70), randomInt(rng, 400), productOfPrimes(8)}[rng.IntN(4)]
			column, row := random(rng, rows, 1, 2, 1+rng.IntN(2)*rows/2), random(rng, 1, cols, 2, 1+rng.IntN(2)*cols/2)
			if rng.IntN(4) == 0 { // a long change that adds no rank
				row = m[:1]
			}
			m = m.plus(factor, column.times(row))
		}
		agreesWithFLINT(t, m)
	}
}

// The limits are those of a minor in words, of a guess, of a residue, of a word with its tag, and of a digit. Rows of equal
// magnitudes make every sum as large as it can be.
func TestEntriesAtEachSizeLimit(t *testing.T) {
	for _, size := range []int{15, 20, 21, 22, 23, 24, 25, 30, 31, 32, 47, 48, 53, 60, 62, 63, 64, 96} {
		for offset := int64(-1); offset <= 1; offset++ {
			x := new(big.Int).Add(powerOfTwo(size), big.NewInt(offset))
			for _, rows := range []int{2, 8, 33} {
				m := filled(rows, 9, func(i, j int) *big.Int {
					return new(big.Int).Mul(x, big.NewInt(int64(1-bits.OnesCount(uint(i&j&3))%2*2)))
				})
				rank := agreesWithFLINT(t, m)
				m[rows-1][8].Sub(m[rows-1][8], big.NewInt(int64(m[rows-1][8].Sign())))
				assert.Equal(t, min(rank+1, rows), agreesWithFLINT(t, m))
			}
		}
	}
}

// The minors are multiples of 2⁶⁴, or just fit a word, or just do not.
func TestEliminationInWords(t *testing.T) {
	for _, c := range []struct {
		entries []int64
		rank    int // 0 if it must decline
	}{
		{[]int64{1<<60 - 1, 1<<60 - 1, math.MinInt64, math.MinInt64}, 1},
		{[]int64{1<<60 - 1, 1<<60 - 2, 1<<60 - 2, 1<<60 - 3}, 2},
		{[]int64{1 << 32, 0, 0, 1 << 32}, 2},
		{[]int64{1 << 60, 1, 0, 0}, 0},
		{[]int64{1, math.MinInt64, 0, 0}, 0},
	} {
		rank, proved := inWords(c.entries, 2, 1)
		assert.Equal(t, c.rank, max(rank, 0), "%v", c.entries)
		assert.Equal(t, c.rank > 0, proved, "%v", c.entries)
	}
	// The first two rows have the minor −2⁶⁴, which a division modulo 2⁶⁴ takes for 0. The third would then
	// seem to lie in their span.
	_, proved := inWords([]int64{0, 1 << 32, 1, 1 << 32, 1, 0, 0, 0, 1}, 3, 3)
	assert.False(t, proved)
	rng := rand.New(rand.NewPCG(9, 9))
	for range 200 {
		m := random(rng, 1+rng.IntN(12), 7, 2, 1+rng.IntN(5)).times(random(rng, 7, 1+rng.IntN(12), 2, 1+rng.IntN(5)))
		rank, proved := inWords(m.words(), len(m[0]), 12)
		require.True(t, proved)
		require.Equal(t, flintrank.Of(m), rank)
	}
}

// The long entries meet one pass of primes. Hadamard's bound on them would take over 400 primes.
func TestLongEntriesThatCostNoPrimes(t *testing.T) {
	const side = 40
	rng := rand.New(rand.NewPCG(10, 10))
	for name, long := range map[string]func(i, j int) bool{
		"a cell":             func(i, j int) bool { return i == 0 && j == 0 },
		"scattered cells":    func(i, j int) bool { return i == j && i%9 == 0 },
		"cells in a column":  func(i, j int) bool { return i%5 == 0 && j == 7 },
		"a row and a column": func(i, j int) bool { return i == 3 || j == 7 },
	} {
		m := lowRank(rng, side, 5, side, 8)
		for i := range m {
			for j := range m[i] {
				if long(i, j) {
					m[i][j] = randomInt(rng, 20_000)
				}
			}
		}
		for _, m := range []matrix{m, m.transposed()} {
			p := &Prover{Level: provers[len(provers)-1].Level}
			rank, err := p.Rank(t.Context(), m.vectors(), side, 15)
			require.NoError(t, err)
			assert.Equal(t, map[string]int{"a cell": 6, "scattered cells": 10, "cells in a column": 6, "a row and a column": 7}[name], rank, name)
			assert.LessOrEqual(t, p.primes, modvec.Batch, name)
		}
	}
}

// A guess is exact for squared lengths below 2⁴⁷, and must decline the others.
func TestGuessStopsAtItsBound(t *testing.T) {
	const root = 1 << 23 // two of them have the squared length 2⁴⁷
	for _, p := range provers {
		for _, c := range []struct {
			a, b   int64
			proved bool
		}{{root, root - 1, true}, {-root, root - 1, true}, {root, root, false}, {2 * root, 0, false}, {math.MinInt64, 0, false}, {1 << 32, 1, false}} {
			_, proved, err := p.byGuess(t.Context(), []int64{c.a, -c.a, c.a, c.b, -c.b, c.b, 0, 0, 0}, 3, 1)
			require.NoError(t, err)
			assert.Equal(t, c.proved, proved, "%v, %+v", p.Level, c)
		}
	}
}

// Modulo each of the first primes, these have one rank less.
func TestRankOneTimesTheFirstPrimes(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for _, count := range []int{1, 2, 4, 7, 8, 9, 17} {
		for _, rank := range []int{1, 5} {
			for _, size := range []int{8, 24 * count} {
				x, m := productOfPrimes(count), lowRank(rng, 24, rank, 20, size)
				assert.Equal(t, rank+1, agreesWithFLINT(t, m.plus(x, lowRank(rng, 24, 1, 20, 3))))
				assert.Equal(t, rank, agreesWithFLINT(t, zeros(24, 20).plus(x, m)))
				m[23][19].Add(m[23][19], x)
				assert.Equal(t, rank+1, agreesWithFLINT(t, m))
			}
		}
	}
}

// withDeterminant returns an n×n matrix of short entries with the determinant ±x. Its last row has the
// digits of x, and the others make the determinant evaluate them by Horner's rule.
func withDeterminant(x *big.Int, n, digitBits int) matrix {
	m, base := zeros(n, n), powerOfTwo(digitBits)
	for i, rest := 0, new(big.Int).Set(x); i < n; i++ {
		rest.DivMod(rest, base, m[n-1][i])
		if i < n-1 {
			m[i][i], m[i][i+1] = base, big.NewInt(-1)
		}
	}
	return m
}

// The entries are short enough for a guess, the last row is too close to the others for floating point
// to see, and the one minor that tells is a multiple of the first primes.
func TestShortEntriesWhoseMinorThePrimesDivide(t *testing.T) {
	for _, count := range []int{0, 1, 2, 4, 5, 8, 9} {
		for _, digitBits := range []int{16, 22} {
			n := 48*count/digitBits + 4
			square := withDeterminant(productOfPrimes(count), n, digitBits)
			m := filled(2*n, 2*n, func(i, j int) *big.Int { return square[i%n][j%n] })
			assert.Equal(t, n, agreesWithFLINT(t, m))
			for _, p := range provers {
				guessed, ok := p.projector.Guess(p.Level, m.words(), 2*n, n)
				require.True(t, ok)
				require.Less(t, guessed, n, "the guess is fooled, so that only the primes can tell")
			}
		}
	}
}

// squaresOf returns a few numbers whose squares add up to x.
func squaresOf(x *big.Int) (roots []*big.Int) {
	for rest := new(big.Int).Set(x); rest.Sign() > 0; {
		root := new(big.Int).Sqrt(rest)
		roots = append(roots, root)
		rest.Sub(rest, new(big.Int).Mul(root, root))
	}
	return roots
}

// The squared length of the second row is the product of the first primes, and it is orthogonal to the
// first. As a distance that meets the bound, and as a Gram matrix it is singular modulo those primes.
func TestProjectionWhoseLengthsThePrimesDivide(t *testing.T) {
	for _, count := range []int{1, 3, 4, 8, 12, 16, 32} {
		roots := squaresOf(productOfPrimes(count))
		m := zeros(4, 1+len(roots))
		m[0][0] = one
		copy(m[1][1:], roots)
		for _, p := range provers {
			proved, err := p.byProjection(t.Context(), m.load(p), []int32{0})
			require.NoError(t, err)
			assert.False(t, proved, "%v, %d primes", p.Level, count)
		}
		m[2], m[3] = m[1], m[0]
		assert.Equal(t, 2, agreesWithFLINT(t, m))
	}
}

// Each proof falls back on the next, which would hide one that never succeeds.
func TestEachProofAlone(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for _, rank := range []int{1, 3, 4, 5, 16, 17, 33} {
		for _, size := range []int{6, 20, 31, 200} {
			if rank*size > 1000 {
				continue
			}
			m := lowRank(rng, 2*rank+3, rank, 2*rank+1, size)
			for _, p := range provers {
				name := fmt.Sprintf("%v, rank %d, %d bits", p.Level, rank, size)
				z := m.load(p)
				z.Use(fixedPrimes(0, modvec.Batch))
				found := p.ranker.Integers(z, 0, rank)
				for _, claimed := range []int{rank, rank - 1}[:min(rank, 2)] {
					basis := modvec.Ranking{Rows: found.Rows[:claimed], Columns: found.Columns[:claimed]}
					proved, err := p.byProjection(t.Context(), z, basis.Rows)
					require.NoError(t, err)
					assert.Equal(t, claimed == rank, proved, name)
					if rank < 8 {
						proved, err = byProduct(t.Context(), z, basis)
						require.NoError(t, err)
						assert.Equal(t, claimed == rank, proved, name)
					}
				}
				got, err := p.byMinors(t.Context(), z, found, rank)
				require.NoError(t, err)
				assert.Equal(t, rank, got, name)
				if size == 6 {
					got, proved, err := p.byGuess(t.Context(), m.words(), len(m[0]), rank)
					require.NoError(t, err)
					assert.True(t, proved && got == rank, name)
				}
			}
		}
	}
}

// Two equal long rows add only 1 to the rank, so no cover proves it. A product needs no more primes.
func TestLongRowsThatDependOnEachOther(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	m := lowRank(rng, 12, 3, 10, 8)
	m[4] = random(rng, 1, 10, 20_000, 1)[0]
	m[9] = m[4]
	for _, p := range provers {
		p.primes = 0
		rank, err := p.Rank(t.Context(), m.vectors(), 10, 5)
		require.NoError(t, err)
		assert.Equal(t, 4, rank)
		assert.LessOrEqual(t, p.primes, modvec.Batch)
	}
	m[9] = m.plus(productOfPrimes(40), random(rng, 12, 10, 3, 1))[9]
	assert.Equal(t, 5, agreesWithFLINT(t, m))
}

func TestProductSeesAChangeInAnyBand(t *testing.T) {
	saved := bandBits
	t.Cleanup(func() { bandBits = saved })
	bandBits = 1
	basis := modvec.Ranking{Rows: []int32{6, 2}, Columns: []int32{3, 0}}
	for changed := range 10 {
		m := lowRank(rand.New(rand.NewPCG(11, 11)), 9, 2, 4, 70)
		if changed < 9 {
			m[changed][changed%4].Add(m[changed][changed%4], one)
		}
		proved, err := byProduct(t.Context(), m.load(new(Prover)), basis)
		require.NoError(t, err)
		assert.Equal(t, changed == 9, proved, "row %d", changed)
	}
}

func TestRowsWithDenominatorsOrNoEntries(t *testing.T) {
	rows := []rational.Vector{rational.FromInt64([]int64{1, 2}, 3), {}, rational.FromInt64([]int64{1, 2}, 5)}
	for count, want := range []int{0, 1, 1, 1} {
		rank, err := new(Prover).Rank(t.Context(), rows[:count], 2, 2)
		require.NoError(t, err)
		assert.Equal(t, want, rank)
	}
}

func TestRankStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, size := range []int{8, 100} {
		_, err := new(Prover).Rank(ctx, lowRank(rand.New(rand.NewPCG(6, 6)), 32, 7, 32, size).vectors(), 32, 7)
		assert.ErrorIs(t, err, context.Canceled)
	}
}

func TestShortEntriesAllocateNothing(t *testing.T) {
	words := lowRank(rand.New(rand.NewPCG(7, 7)), 32, 7, 32, 8).words()
	for _, p := range provers {
		assert.Zero(t, testing.AllocsPerRun(3, func() {
			if rank, _ := p.RankInt64(context.Background(), words, 32, 7); rank != 7 {
				t.Fail()
			}
		}))
	}
}

// A Hadamard matrix meets the bound: with entries ±x, its determinant is (x·√n)ⁿ.
func TestHadamardBound(t *testing.T) {
	p, m := new(Prover), filled(16, 16, func(_, _ int) *big.Int { return big.NewInt(31) })
	m.load(p)
	assert.Equal(t, []int{5, 11, 4*5 + 4, 16*5 + 32}, []int{p.sizes.hadamard(1), p.sizes.hadamard(2), p.sizes.hadamard(4), p.sizes.hadamard(16)})
	m[3][3], m[9][3] = powerOfTwo(999), powerOfTwo(999)
	m.load(p)
	assert.Equal(t, 1000+3*5+4, p.sizes.hadamard(4), "a long column counts once")
}

// BenchmarkProofs times each proof alone, and the Prover's choice among them.
func BenchmarkProofs(b *testing.B) {
	for _, c := range []struct{ side, rank, bits int }{
		{8, 1, 16}, {16, 3, 16}, {32, 7, 16}, {64, 15, 16}, {128, 15, 16}, {256, 31, 16},
		{16, 3, 40}, {64, 15, 40}, {256, 31, 40}, {16, 3, 200}, {64, 15, 200}, {32, 7, 1000},
		{16, 3, 1 << 11}, {16, 3, 1 << 13}, {16, 3, 1 << 15}, {16, 3, 1 << 17},
	} {
		m := lowRank(rand.New(rand.NewPCG(8, 8)), c.side, c.rank, c.side, c.bits/2)
		rows := m.vectors()
		for _, p := range provers {
			basis := func() modvec.Ranking {
				p.matrix.Use(fixedPrimes(0, modvec.Batch))
				return p.ranker.Basis(&p.matrix, 0, c.rank)
			}
			run := func(name string, prove func() error) {
				b.Run(fmt.Sprintf("kernel=%v/side=%d/bits=%d/by=%s", p.Level, c.side, c.bits, name), func(b *testing.B) {
					m.load(p)
					for b.Loop() {
						if err := prove(); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
			run("choice", func() error { _, err := p.Rank(b.Context(), rows, c.side, c.rank); return err })
			run("minors", func() error { _, err := p.byMinors(b.Context(), &p.matrix, basis(), c.rank); return err })
			run("projection", func() error { _, err := p.byProjection(b.Context(), &p.matrix, basis().Rows); return err })
			if words := m.words(); c.bits == 16 {
				run("guess", func() error { _, _, err := p.byGuess(b.Context(), words, c.side, c.rank); return err })
			}
			if c.bits > 1000 {
				run("product", func() error { _, err := byProduct(b.Context(), &p.matrix, basis()); return err })
			}
		}
	}
}
