package decode

import (
	"context"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/coding/polyring"
)

func megabytesAllocatedBy(work func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc-before.TotalAlloc) / 1e6
}

// An element takes 1 KB on these lanes, and the solver computes tens of thousands of them.
func TestGabidulinKeepsFewElementsAlive(t *testing.T) {
	f := numberField(t, "Q(zeta127)")
	for _, size := range [][2]int{{126, 2}, {124, 118}} {
		code, err := codes.NewGabidulin(f, f.Basis()[:size[0]], size[1])
		require.NoError(t, err)
		x := transmit(t, code, 1, 16, codes.Channel{Rank: code.Radius()})
		assert.Less(t, megabytesAllocatedBy(func() {
			_, err := New(code).Decode(t.Context(), x.word)
			require.NoError(t, err)
		}), 20.0, size)
		x.requireDecodedBy(t, New(code))
	}
}

func TestManyErasuresSurviveTheCollector(t *testing.T) {
	f := numberField(t, "Q(zeta37)")
	code, err := codes.NewGabidulin(f, f.Basis(), 6)
	require.NoError(t, err)
	r := newRig(t, code, Auto)
	for _, erased := range [][2]int{{24, 0}, {0, 24}, {12, 12}} {
		message := r.message()
		r.recovers(r.damage(message, 3, erased[0], erased[1]), message)
	}
}

// The conjugates of this field's basis are 110,000 long numbers.
func TestTheFirstWordComputesNoConjugate(t *testing.T) {
	code := reedMullerOver(t, "abelian(48)", 24)
	var x transmission[number]
	assert.Less(t, megabytesAllocatedBy(func() {
		x = transmit(t, code, 1, 16, codes.Channel{Rank: code.Radius()})
		_, err := New(code).Decode(t.Context(), x.word)
		require.NoError(t, err)
	}), 20.0)
}

func TestADecoderOutlivesADeadlineInItsSetUp(t *testing.T) {
	for _, engine := range []Engine{Modular, Exact} {
		code := reedMullerOver(t, "abelian(3,3)", 1)
		x, d := transmit(t, code, 1, 16, codes.Channel{Rank: 1}), New(code, WithEngine(engine))
		for patience := time.Microsecond; ; patience *= 2 {
			ctx, cancel := context.WithTimeout(t.Context(), patience)
			_, err := d.Decode(ctx, x.word)
			if cancel(); err == nil {
				break
			}
			require.ErrorIs(t, err, context.DeadlineExceeded)
		}
		x.requireDecodedBy(t, d)
	}
}

// The loops over the terms of a sequence allocate nothing.
func TestFiniteWordsAllocateLittle(t *testing.T) {
	large, small := finiteField(t, "GF(2^64)"), finiteField(t, "GF(256)")
	gabidulin, err := codes.NewGabidulin(large, large.Basis(), 32)
	require.NoError(t, err)
	alpha, err := small.MultiplicativeGenerator()
	require.NoError(t, err)
	reedSolomon, err := codes.NewReedSolomon(small, polyring.Geometric(small, small.One(), alpha, 255), 223)
	require.NoError(t, err)
	for _, code := range []*codes.Code[finite.Element]{gabidulin, reedSolomon} {
		d, x := New(code), transmit(t, code, 1, 16, codes.Channel{Rank: code.Radius()})
		x.requireDecodedBy(t, d) // The second word builds a table, so this and the warm-up below are set-up.
		assert.Less(t, testing.AllocsPerRun(20, func() {
			_, err := d.Decode(t.Context(), x.word)
			require.NoError(t, err)
		}), 16.0, code)
	}
}
