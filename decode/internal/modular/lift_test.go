package modular

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

func TestOneBadResidueIsOutgrown(t *testing.T) {
	s := lifter{word: new(received)}
	for i, p := 0, uint64(1<<47+1); i < 8; i, p = i+1, p+2 {
		for !new(big.Int).SetUint64(p).ProbablyPrime(0) {
			p += 2
		}
		s.all.Primes, s.paths = append(s.all.Primes, p), append(s.paths, path{rank: 1 + i%4/3})
		s.all.Residues = append(s.all.Residues, 5, p-7, 11)
		if i == 0 || i%4 == 3 {
			s.all.Residues[3*i] = 0x243f6a8885a3
		}
	}
	s.all.Primes, s.all.Residues, s.paths = s.all.Primes[:7], s.all.Residues[:21], s.paths[:7]
	message, ok, err := s.lift(10)
	require.NoError(t, err)
	require.True(t, ok)
	assert.Equal(t, []int64{5, -7, 11}, message.Small)
}

// feeder gives a lifter the residues of a known message, as a worker would.
type feeder struct {
	lifter
	message    rational.Vector
	prime      uint64
	primes     int
	mostStored int
}

func newFeeder(message []*big.Rat) *feeder {
	f := &feeder{lifter: lifter{word: new(received)}, message: rational.FromRats(message), prime: 1<<47 + 1}
	f.reset()
	return f
}

func (f *feeder) nextPrime() uint64 {
	for f.prime += 2; !new(big.Int).SetUint64(f.prime).ProbablyPrime(0); {
		f.prime += 2
	}
	return f.prime
}

// run goes on until the lift is right. Its comparison stands for the proof.
func (f *feeder) run(t *testing.T) error {
	const wordBits = 10_000
	var g modvec.Grid
	for f.primes < 2000 {
		for range f.wanted(wordBits) {
			p := modvec.Modulus(f.nextPrime())
			g.Reset(p, 1, f.message.Len())
			copy(g.Row(0), p.Vector(f.message))
			f.add(uint64(p), path{}, &g)
			f.primes, f.mostStored = f.primes+1, max(f.mostStored, len(f.all.Residues))
		}
		got, ok, err := f.lift(wordBits)
		if err != nil || ok && fmt.Sprint(got) == fmt.Sprint(f.message) {
			return err
		}
	}
	require.Fail(t, "the message was never lifted")
	return nil
}

func shortMessage(length int, den int64) []*big.Rat {
	rng, message := rand.New(rand.NewPCG(1, 1)), make([]*big.Rat, length)
	for i := range message {
		message[i] = big.NewRat(rng.Int64N(1<<16)-1<<15, 1+rng.Int64N(den))
	}
	return message
}

func powerOfThree(n int64) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(3), big.NewInt(n), nil))
}

func TestShortCoordinatesSettle(t *testing.T) {
	const length = 1000
	for name, c := range map[string]struct {
		den    int64
		change func(message []*big.Rat)
		most   int // residues stored for each coordinate; without settling it is at least 64
	}{
		"one long integer":     {1, func(m []*big.Rat) { m[500] = powerOfThree(3000) }, 4},
		"among fractions":      {4, func(m []*big.Rat) { m[1] = powerOfThree(3000) }, 4},
		"one long denominator": {1, func(m []*big.Rat) { m[0].Inv(powerOfThree(1000)) }, 4},
		"three lengths": {2, func(m []*big.Rat) {
			for i := range 300 {
				m[700+i].Mul(m[700+i], powerOfThree(300)).Quo(m[700+i], big.NewRat(7, 1))
			}
			m[850] = powerOfThree(3000)
		}, 10},
	} {
		message := shortMessage(length, c.den)
		c.change(message)
		f := newFeeder(message)
		require.NoError(t, f.run(t), name)
		assert.LessOrEqual(t, f.mostStored, c.most*length, name)
	}
}

// One coordinate is 5 modulo each of the first primes, and settles there.
func TestCoordinateThatSettlesFalsely(t *testing.T) {
	message, primes := shortMessage(300, 1), newFeeder(nil)
	message[7], message[200] = powerOfThree(500), big.NewRat(1, 1)
	for range 40 {
		message[200].Mul(message[200], new(big.Rat).SetUint64(primes.nextPrime()))
	}
	message[200].Add(message[200], big.NewRat(5, 1))
	require.NoError(t, newFeeder(message).run(t))
}

func TestMessagePastTheLimitOnMemory(t *testing.T) {
	saved := maxLiftBytes
	t.Cleanup(func() { maxLiftBytes = saved })
	maxLiftBytes = 8 * 300 * 11
	message := shortMessage(300, 1)
	for _, x := range message {
		x.Mul(x, powerOfThree(280)) // 460 bits, which 11 primes lift
	}
	require.NoError(t, newFeeder(message).run(t))

	for _, x := range message {
		x.Mul(x, powerOfThree(100))
	}
	f := newFeeder(message)
	require.EqualError(t, f.run(t), "the memory in bytes for the word's message is past the limit of 26400")
	assert.Equal(t, 11, f.primes)

	message = shortMessage(300, 1)
	message[0].Inv(powerOfThree(1000))
	assert.ErrorContains(t, newFeeder(message).run(t), "past the limit", "its denominator lengthens every coordinate")
}
