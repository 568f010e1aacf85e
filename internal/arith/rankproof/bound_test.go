package rankproof

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// The primes are nearly 2⁴⁸, but count as 2⁴⁷. So no matrix shows a bound that is a few bits too low, and
// most of these tests compare each bound with the exact quantity, on a matrix that meets it.

// leastProduct returns the least product that so many primes may have.
func leastProduct(primes int) *big.Int { return powerOfTwo(primeBits * primes) }

func allOnes(n int) *big.Int { return new(big.Int).Sub(powerOfTwo(n), one) }

func times(factors ...*big.Int) *big.Int {
	product := big.NewInt(1)
	for _, x := range factors {
		product.Mul(product, x)
	}
	return product
}

// sylvester returns rows of a Hadamard matrix, which are orthogonal, with the entries ±x.
func sylvester(rows, cols int, x *big.Int) matrix {
	return filled(rows, cols, func(i, j int) *big.Int { return times(x, big.NewInt(int64(1-bits.OnesCount(uint(i&j))%2*2))) })
}

func TestPrimesAreAsLongAsTheyCount(t *testing.T) {
	assert.Positive(t, new(big.Int).SetUint64(slices.Min(fixedPrimes(0, 64))).Cmp(leastProduct(1)))
	for size := range 200 {
		require.GreaterOrEqual(t, leastProduct(primesFor(size)).BitLen()-1, size)
	}
}

func TestPrimesOfAProjection(t *testing.T) {
	for longest := 1; longest < 100; longest++ {
		for _, others := range []int{1, 30, 46} {
			l := lengths{longest: longest, volume: 3 * longest, others: others}
			doubledH := times(big.NewInt(2), allOnes(longest), allOnes(others))
			require.GreaterOrEqual(t, leastProduct(l.basePrimes().H).Cmp(times(big.NewInt(4), doubledH)), 0, l)
			require.GreaterOrEqual(t, leastProduct(l.basePrimes().W).Cmp(times(big.NewInt(4), allOnes(max(longest, others)))), 0, l)
			require.Positive(t, leastProduct(l.distancePrimes()).Cmp(times(allOnes(l.volume), allOnes(others))), l)
		}
	}
}

// requireLengths checks bounds on vectors that all have the same squared length, with an orthogonal basis.
func requireLengths(t *testing.T, l lengths, squared *big.Int, rank, others int) {
	t.Helper()
	require.LessOrEqual(t, squared.BitLen(), l.longest)
	require.LessOrEqual(t, times(slices.Repeat([]*big.Int{squared}, rank)...).BitLen(), l.volume)
	require.LessOrEqual(t, times(squared, big.NewInt(int64(others))).BitLen(), l.others)
}

func TestLengthsOfAProjection(t *testing.T) {
	const rank, others, cols = 3, 15, 16
	for _, size := range []int{8, 21, 70} {
		basis := sylvester(rank, cols, allOnes(size))
		m := filled(rank+others, cols, func(i, j int) *big.Int { return basis[i%rank][j] })
		squared := times(allOnes(size), allOnes(size), big.NewInt(cols))
		for _, p := range provers {
			p.projector.Choose(m.load(p), []int32{0, 1, 2})
			requireLengths(t, p.chosenLengths(), squared, rank, others)
			if size < 64 {
				guessed, ok := p.projector.Guess(p.Level, m.transposed().words(), len(m), rank)
				require.True(t, ok && guessed == rank)
				requireLengths(t, p.guessedLengths(), squared, rank, others)
			}
		}
	}
}

// All rows are parallel, so H is F times the squared length. With too few base primes it wraps round.
func TestProjectionThatMeetsCauchySchwarz(t *testing.T) {
	for size := 1; size < 60; size++ {
		for _, rows := range []int{2, 4, 8, 16} {
			m := filled(rows, 4, func(_, _ int) *big.Int { return allOnes(size) })
			for _, p := range provers {
				proved, err := p.byProjection(t.Context(), m.load(p), []int32{0})
				require.NoError(t, err)
				require.True(t, proved, "%v, %d rows of %d bits", p.Level, rows, size)
			}
		}
	}
}

func TestHadamardMatricesMeetTheBound(t *testing.T) {
	for _, n := range []int{1, 2, 4, 8, 16} {
		p, x := new(Prover), allOnes(40)
		sylvester(n, n, x).load(p)
		squaredDeterminant := times(slices.Repeat([]*big.Int{times(x, x, big.NewInt(int64(n)))}, n)...)
		assert.Equal(t, new(big.Int).Sqrt(squaredDeterminant).BitLen(), p.sizes.hadamard(n))
	}
}

// The only minor of size 2 is the product of the first primes, and its two factors are equally long.
func TestMinorThatMeetsTheBound(t *testing.T) {
	for _, count := range []int{2, 4, 8, 16, 24} {
		m := zeros(2, 2)
		m[0][0] = productOfPrimes(count / 2)
		m[1][1] = new(big.Int).Quo(productOfPrimes(count), m[0][0])
		for _, p := range provers {
			z := m.load(p)
			z.Use(fixedPrimes(0, modvec.Batch))
			rank, err := p.byMinors(t.Context(), z, p.ranker.Integers(z, 0, 2), 2)
			require.NoError(t, err)
			assert.Equal(t, 2, rank, "%v, %d primes", p.Level, count)
		}
	}
}

// Each struck line adds 1 to the rank, so a cover must not prove one less.
func TestCoverChargesForEachLine(t *testing.T) {
	m := sylvester(8, 8, one)[:2].transposed().times(sylvester(2, 8, one))
	m[0][0], m[3][5] = powerOfTwo(300), powerOfTwo(200)
	rank := agreesWithFLINT(t, m)
	for _, p := range provers {
		for claimed, want := range map[int]bool{rank: true, rank - 1: false} {
			proved, err := p.byCover(t.Context(), m.load(p), claimed)
			require.NoError(t, err)
			assert.Equal(t, want, proved, "rank %d", claimed)
		}
	}
}

// A sum in 128 bits has room for the products of 7 rows and one more.
func TestEliminationInWordsStopsAtRankSeven(t *testing.T) {
	for n, want := range map[int]bool{7: true, 8: false} {
		identity := filled(n, n, func(i, j int) *big.Int { return big.NewInt(int64(1 - min(1, i^j))) })
		_, proved := inWords(identity.words(), n, n)
		assert.Equal(t, want, proved)
	}
}

func TestEliminationInWordsStopsAtMinorsOfSixtyBits(t *testing.T) {
	for x, want := range map[int64]bool{1<<60 - 1: true, 1 << 60: false, 1 - 1<<60: true, -1 << 60: false} {
		_, proved := inWords([]int64{x}, 1, 1)
		assert.Equal(t, want, proved, x)
	}
}
