package decode

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/modular"
	"github.com/rankrm/rankrm/decode/internal/positions"
	"github.com/rankrm/rankrm/internal/degenerate"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/split"
	"github.com/rankrm/rankrm/numfield"
)

// splitPrimesFrom returns the first count split primes of a code's field that are at least from.
func splitPrimesFrom(code *codes.Code[number], from uint64, count int) (primes []*split.Prime) {
	pool := poolOf(code)
	for p := from | 1; len(primes) < count; p += 2 {
		if new(big.Int).SetUint64(p).ProbablyPrime(0) {
			if prime, ok := pool.At(p); ok {
				primes = append(primes, prime)
			}
		}
	}
	return primes
}

func poolOf(code *codes.Code[number]) *split.Pool {
	field, _ := inner.Field[*numberfield.Field](code.Field())
	return field.Primes()
}

// drawing returns a decoder whose modular engine takes its primes from draw.
func drawing(code *codes.Code[number], draw func(context.Context, int) (*split.Prime, error)) *Decoder[number] {
	d := New(code)
	if d.runner = modular.New(code, draw, false); code.Family() == codes.ReedSolomon {
		d.runner = positions.New(code, draw)
	}
	return d
}

// withPrimes returns a decoder that takes the given primes before any random one.
func withPrimes(code *codes.Code[number], first []*split.Prime) *Decoder[number] {
	return drawing(code, func(ctx context.Context, i int) (*split.Prime, error) {
		if i < len(first) {
			return first[i], nil
		}
		return poolOf(code).Prime(ctx, i)
	})
}

func productOf(primes []*split.Prime) *big.Rat {
	product := big.NewRat(1, 1)
	for _, p := range primes {
		product.Mul(product, new(big.Rat).SetUint64(p.P))
	}
	return product
}

func randomError(t require.TestingT, code *codes.Code[number], rng *rand.Rand, channel codes.Channel) []number {
	e, err := code.RandomError(rng, channel)
	require.NoError(t, err)
	return e.Elements
}

func TestSmallPrimes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		code := reedMullerOver(t, rapid.SampledFrom([]string{"Q(zeta15)", "abelian(3,3)", "kummer", degree16}).Draw(t, "field"), 1)
		d := withPrimes(code, splitPrimesFrom(code, 3, rapid.IntRange(1, modular.Witnesses-1).Draw(t, "primes")))
		channel := codes.Channel{Rank: rapid.IntRange(0, code.Radius()).Draw(t, "rank"), Shape: rapid.SampledFrom(allShapes).Draw(t, "shape")}
		drawTransmission(t, code, 10, channel).requireDecodedBy(t, d)
	})
}

// Each word is built so that the first primes see something false.
func TestUnluckyPrimes(t *testing.T) {
	for _, from := range []uint64{3, 1 << 47} {
		for _, field := range []string{degree16, "abelian(3,3)", "kummer"} {
			t.Run(fmt.Sprint(field, "/from=", from), func(t *testing.T) {
				code, rng := reedMullerOver(t, field, 1), rand.New(rand.NewPCG(from, 1))
				f, radius := code.Field(), code.Radius()
				primes := splitPrimesFrom(code, from, modular.Witnesses-1)
				d, bad := withPrimes(code, primes), scalar(t, f, productOf(primes))
				inverse, err := f.Inv(bad)
				require.NoError(t, err)
				message, err := code.RandomMessage(rng, 8)
				require.NoError(t, err)
				plus := func(a []number, c number, b []number) []number {
					a = slices.Clone(a)
					f.AddScaled(a, c, b)
					return a
				}
				errorOf := func(rank int) []number { return randomError(t, code, rng, codes.Channel{Rank: rank}) }

				// The error loses rank, or vanishes.
				transmitted(t, code, message, plus(errorOf(radius-1), bad, errorOf(1))).requireDecodedBy(t, d)
				transmitted(t, code, message, plus(errorOf(0), bad, errorOf(radius))).requireDecodedBy(t, d)
				// The message looks short.
				transmitted(t, code, plus(message, bad, message), errorOf(radius)).requireDecodedBy(t, d)
				// The word has the primes in its denominators.
				transmitted(t, code, plus(message, inverse, message), errorOf(radius)).requireDecodedBy(t, d)
				// Every pivot is zero in one lane of the first prime.
				root, err := numberField(t, field).ParseElement(fmt.Sprint(numberField(t, field).Variables()[0], "-", primes[0].Roots[0][0]))
				require.NoError(t, err)
				transmitted(t, code, message, plus(errorOf(0), root, errorOf(radius))).requireDecodedBy(t, d)
				// The word is too far, but not modulo the primes.
				far := transmitted(t, code, message, plus(errorOf(radius), bad, errorOf(1)))
				require.Equal(t, radius+1, far.rank)
				require.Equal(t, radius, requireRefused(t, d, far.word).Radius)
			})
		}
	}
}

// The word is a codeword's remainder modulo the first prime. Only the bound on the codeword, which is much
// longer than the word and the message, shows that one prime is not enough.
func TestRemainderOfACodewordIsRefused(t *testing.T) {
	// With this polynomial for b, the field's values are found modulo primes.
	f, err := numfield.New([]string{"a^2-1000003", "b^2+b+1000033"}, []map[string]string{{"a": "-a"}, {"b": "-b-1"}})
	require.NoError(t, err)
	code, err := codes.NewReedMuller(f, 1)
	require.NoError(t, err)
	// The multiplication by 256·ab has one long entry, −256·1000003·1000033, and the prime is just past it.
	message, err := f.ParseElement("256*a*b")
	require.NoError(t, err)
	matrix, err := f.Int64Matrix(transmitted(t, code, []number{message, {}, {}}, make([]number, 4)).word.Elements)
	require.NoError(t, err)
	primes := splitPrimesFrom(code, uint64(-matrix[0][3]), 1)
	matrix[0][3] += int64(primes[0].P)
	word, err := f.FromInt64Matrix(matrix)
	require.NoError(t, err)
	assert.Zero(t, requireRefused(t, withPrimes(code, primes), codes.Word[number]{Elements: word}).Radius)
}

// Each word fits machine words, and its error looks shorter modulo the first prime, and of lower rank.
func TestShortErrorsThatFoolTheFirstPrime(t *testing.T) {
	for _, field := range []string{degree16, "abelian(3,3)"} {
		code, rng := reedMullerOver(t, field, 1), rand.New(rand.NewPCG(1, 1))
		f, primes := numberField(t, field), splitPrimesFrom(code, 1<<47, 1)
		d := withPrimes(code, primes)
		for rank := range code.Radius() + 1 {
			e := randomError(t, code, rng, codes.Channel{Rank: rank})
			f.AddScaled(e, scalar(t, f, productOf(primes)), randomError(t, code, rng, codes.Channel{Rank: 1, Bits: 2}))
			if x := transmitted(t, code, make([]number, code.Dimension()), e); x.rank <= code.Radius() {
				x.requireDecodedBy(t, d)
			} else {
				_ = requireRefused(t, d, x.word)
			}
		}
	}
}

// Words, messages and errors on either side of each limit of the path for machine words.
func TestSizesAroundAMachineWord(t *testing.T) {
	for _, field := range []string{degree8, "abelian(3,3)", "fractional"} {
		code := reedMullerOver(t, field, 1)
		d := New(code)
		for bits := 28; bits <= 64; bits++ {
			for _, errorBits := range []int{4, bits / 2} {
				transmit(t, code, uint64(bits), bits, codes.Channel{Rank: code.Radius(), Bits: errorBits}).requireDecodedBy(t, d)
				transmit(t, code, uint64(bits), 4, codes.Channel{Rank: code.Radius(), Bits: errorBits}).requireDecodedBy(t, d)
			}
		}
	}
}

// Over Q(√2, √3) at order 0, take α, β and the error α·Tr(βx)/p, with α and β zero modulo p in
// complementary lanes but for lane 0. The coefficient α·g(β)/p then has p in its denominator for the
// identity alone, so a message can cancel it: the word has integer coordinates, and its message has not.
func TestPrimeInTheDenominatorOfTheMessageOnly(t *testing.T) {
	code := reedMullerOver(t, "Q(sqrt2,sqrt3)", 0)
	f := numberField(t, "Q(sqrt2,sqrt3)")
	for _, from := range []uint64{3, 1 << 47} {
		primes := splitPrimesFrom(code, from, 1)
		p := primes[0]
		alpha, err := f.ParseElement(fmt.Sprintf("(a+%d)*(b+%d)", p.Roots[0][0], p.Roots[1][0]))
		require.NoError(t, err)
		e := algebra.Poly[number](algebra.Moore(f, []number{alpha}).Data)
		f.Scale(e, f.Mul(alpha, scalar(t, f, new(big.Rat).Inv(productOf(primes)))), e)

		x := transmitted(t, code, []number{algebra.Neg(f, e[0])}, e.Evaluate(f, f.Basis()...))
		require.Equal(t, 1, x.rank)
		for _, v := range x.word.Elements {
			require.True(t, numberfield.Element(v).Vector().IsIntegral())
		}
		require.False(t, numberfield.Element(x.message[0]).Vector().IsIntegral())
		x.requireDecodedBy(t, withPrimes(code, primes))
	}
}

func TestRareSplitPrimesFallBackToTheExactEngine(t *testing.T) {
	code := reedMullerOver(t, degree8, 1)
	d := drawing(code, func(context.Context, int) (*split.Prime, error) { return nil, split.ErrRare })
	transmit(t, code, 1, 16, codes.Channel{Rank: 1, Shape: codes.Subfield}).requireDecodedBy(t, d)
	for seed := range uint64(30) {
		transmitDegenerate(t, code, seed, int(seed%2)).requireDecodedBy(t, d)
	}
	assert.True(t, requireRefused(t, d, transmit(t, code, 1, 16, codes.Channel{Rank: 2}).word).Proved)
}

func TestEntriesOfAnySize(t *testing.T) {
	for _, field := range []string{degree16, "abelian(3,3)", "kummer", "fractional"} {
		code := reedMullerOver(t, field, 1)
		d := New(code)
		for _, bits := range [][2]int{{30, 8}, {36, 23}, {47, 24}, {62, 8}, {64, 32}, {8, 500}, {95, 2}, {2000, 8}, {3000, 1500}} {
			x := transmit(t, code, 1, bits[0], codes.Channel{Rank: code.Radius(), Shape: allShapes[bits[0]%4], Bits: bits[1]})
			x.requireDecodedBy(t, d)
			x.as(t, codes.Poly).requireDecodedBy(t, d)
		}
	}
	code := reedMullerOver(t, degree8, 1)
	transmit(t, code, 1, 20_000, codes.Channel{Rank: 1, Bits: 140_000}).requireDecodedBy(t, New(code))
}

func TestFractions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		code := reedMullerOver(t, rapid.SampledFrom([]string{degree8, "abelian(3,3)"}).Draw(t, "field"), 1)
		f, rng := code.Field(), seeded(t)
		limit := rapid.SampledFrom([]int64{4, 1 << 10, 1 << 30, 1 << 62}).Draw(t, "denominators")
		divide := func(v []number) []number {
			for i := range v {
				v[i] = f.Mul(v[i], scalar(t, f, big.NewRat(1, 1+rng.Int64N(limit))))
			}
			return v
		}
		message, err := code.RandomMessage(rng, 20)
		require.NoError(t, err)
		e := randomError(t, code, rng, codes.Channel{Rank: code.Radius(), Shape: rapid.SampledFrom(allShapes).Draw(t, "shape")})
		if draw := degenerate.New(f, rng); rapid.Bool().Draw(t, "degenerate") {
			message, e = draw.Vector(code.Dimension()), draw.RankError(code.Length(), code.Radius())
		}
		form := rapid.SampledFrom([]codes.Form{codes.Vector, codes.Poly}).Draw(t, "form")
		transmitted(t, code, divide(message), divide(e)).as(t, form).requireDecodedBy(t, New(code))
	})
}

// The zero value of an element is 0, in a word as anywhere.
func TestWordOfZeroValues(t *testing.T) {
	code := reedMullerOver(t, degree8, 1)
	for _, engine := range []Engine{Exact, Modular} {
		for _, form := range []codes.Form{codes.Vector, codes.Poly} {
			x := transmission[number]{code: code, message: make([]number, 4), word: codes.Word[number]{Form: form, Elements: make([]number, 8)}}
			x.requireDecodedBy(t, New(code, WithEngine(engine)))
		}
	}
}

func TestWhichRefusalsAreProved(t *testing.T) {
	for _, c := range []struct {
		field  string
		order  int
		proved bool
	}{
		{degree32, 1, true},       // d is even, so a corner of size t + 1 is known
		{"abelian(7,7)", 4, true}, // d is odd, but another block is large enough
		{"abelian(7)", 2, false},  // no block is
	} {
		code := reedMullerOver(t, c.field, c.order)
		refusal := requireRefused(t, New(code), transmit(t, code, 1, 16, codes.Channel{Rank: code.Radius() + 1}).word)
		assert.Equal(t, &TooFarError{Radius: code.Radius(), Reach: code.Radius(), Proved: c.proved}, refusal, c.field)
	}
}

func TestResultsOutliveTheNextWord(t *testing.T) {
	code := reedMullerOver(t, degree16, 1)
	d, lean := New(code), New(code, WithMessageOnly())
	for worker := range uint64(4) {
		t.Run(fmt.Sprint("worker ", worker), func(t *testing.T) {
			t.Parallel()
			var sent []transmission[number]
			var results, messages []Result[number]
			for seed := range uint64(8) {
				x := transmit(t, code, worker*8+seed, 1+int(seed)*20, codes.Channel{Rank: 3, Shape: allShapes[seed%4]})
				result, err := d.Decode(t.Context(), x.word)
				require.NoError(t, err)
				sent, results = append(sent, x), append(results, result)
				result, err = lean.Decode(t.Context(), x.as(t, codes.Form(seed%2)).word)
				require.NoError(t, err)
				messages = append(messages, result)
			}
			for i, x := range sent {
				requireSame(t, code.Field(), x.message, results[i].Message)
				requireSound(t, code, x.word, results[i])
				assert.Equal(t, fmt.Sprint(Result[number]{Message: x.message, Rank: 3, Unique: true}), fmt.Sprint(messages[i]))
			}
		})
	}
}

// A word allocates its three results, each as one block of coordinates and one list of elements, and
// no big integer, however large the code.
func TestSteadyStateAllocations(t *testing.T) {
	if testing.Short() {
		t.Skip("the race detector empties pools at random")
	}
	for _, c := range []struct {
		field       string
		order, bits int
		most        float64
	}{{degree8, 1, 16, 6}, {degree64, 1, 16, 6}, {degree16, 1, 52, 16}, {"abelian(7,7)", 4, 16, 8}} {
		code := reedMullerOver(t, c.field, c.order)
		x := transmit(t, code, 1, c.bits, codes.Channel{Rank: code.Radius()})
		allocations := func(d *Decoder[number]) float64 {
			return testing.AllocsPerRun(20, func() {
				_, err := d.Decode(t.Context(), x.word)
				require.NoError(t, err)
			})
		}
		assert.LessOrEqual(t, allocations(New(code)), c.most, c.field)
		assert.LessOrEqual(t, allocations(New(code, WithMessageOnly())), c.most-4, c.field)
	}
}

func TestResultsKeepTheirStorage(t *testing.T) {
	code := reedMullerOver(t, degree16, 1)
	d := New(code)
	var sent []transmission[number]
	var results []Result[number]
	for seed := range uint64(6) {
		x := transmit(t, code, seed, []int{16, 55, 200}[seed%3], codes.Channel{Rank: 3, Shape: allShapes[seed%4]})
		result, err := d.Decode(t.Context(), x.word)
		require.NoError(t, err)
		d.Recycle(result)
		sent, results = append(sent, x), append(results, result)
	}
	for i, x := range sent {
		requireSound(t, code, x.word, results[i])
	}
}
