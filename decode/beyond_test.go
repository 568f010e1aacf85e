package decode

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/testkit/counting"
)

func TestBeyondTheRadius(t *testing.T) {
	for _, c := range []struct {
		field string
		order int
	}{{degree16, 1}, {degree32, 1}, {degree32, 2}, {degree64, 1}, {"abelian(7,7)", 4}} {
		t.Run(fmt.Sprint(c.field, "/order=", c.order), func(t *testing.T) {
			code := reedMullerOver(t, c.field, c.order)
			d, reach := New(code, WithBeyond()), Reach(code)
			require.Greater(t, reach, code.Radius())
			for rank := code.Radius(); rank <= reach; rank++ {
				transmit(t, code, uint64(rank), 16, codes.Channel{Rank: rank}).requireDecodedBy(t, d)
			}
			x := transmit(t, code, 1, 100, codes.Channel{Rank: reach}).as(t, codes.Poly)
			x.requireDecodedBy(t, d)
			assert.Equal(t, code.Radius(), requireRefused(t, New(code), x.word).Reach, "the option is off by default")

			refusal := requireRefused(t, d, transmit(t, code, 1, 16, codes.Channel{Rank: reach + 1}).word)
			assert.Equal(t, &TooFarError{Radius: code.Radius(), Reach: reach, Proved: true}, refusal)
		})
	}
}

// An error that is not typical may be missed, or lead to another codeword, but never to a false claim.
func TestBeyondIsSoundOnStructuredErrors(t *testing.T) {
	code := reedMullerOver(t, degree16, 1)
	decoded := 0
	for _, engine := range []Engine{Exact, Modular} {
		d := New(code, WithEngine(engine), WithBeyond())
		for seed := range uint64(12) {
			x := transmit(t, code, seed, 4, codes.Channel{Rank: 4, Shape: allShapes[seed%4], Bits: 3})
			if result, err := d.Decode(t.Context(), x.word); err == nil {
				requireSound(t, code, x.word, result)
				decoded++
			} else {
				require.Equal(t, 4, requireRefused(t, d, x.word).Reach)
			}
		}
	}
	assert.Greater(t, decoded, 6)
	assert.Less(t, decoded, 24)
}

func TestBeyondOverAFiniteField(t *testing.T) {
	field, err := counting.TwoGenerators(9, 7)
	require.NoError(t, err)
	code, err := codes.NewReedMuller(field, 5)
	require.NoError(t, err)
	require.Greater(t, Reach(code), code.Radius())
	for _, engine := range []Engine{Auto, Exact} {
		transmit(t, code, 1, 1, codes.Channel{Rank: Reach(code)}).requireDecodedBy(t, New(code, WithEngine(engine), WithBeyond()))
	}
}
