package decode

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/numberfield/split"
	"github.com/rankrm/rankrm/numfield"
)

// reedSolomonAt returns the code at some points, which are written with spaces between them.
func reedSolomonAt(t *testing.T, f *numfield.Field, points string, k int) *codes.Code[number] {
	var v []number
	for text := range strings.FieldsSeq(points) {
		x, err := f.ParseElement(text)
		require.NoError(t, err)
		v = append(v, x)
	}
	return reedSolomonOn(t, f, v, k)
}

// Primes from 3 up make points collide, divide denominators, and overlook errors.
func TestReedSolomonOverNumberFields(t *testing.T) {
	cubic, err := numfield.New([]string{"a^3-2"}, nil)
	require.NoError(t, err)
	for _, code := range []*codes.Code[number]{
		reedSolomonAt(t, numberField(t, "Q"), "0 1 -1 2 1/3 -5/7 2^70 11", 3),
		reedSolomonAt(t, numberField(t, "Q"), "1 2 3", 3),
		reedSolomonAt(t, numberField(t, "Q"), "0 1 2 3 4", 1),
		reedSolomonAt(t, numberField(t, "Q(sqrt2,sqrt3)"), "0 2 -1 1 a b a*b/2", 3),
		reedSolomonAt(t, cubic, "0 1 a a^2 1+a 1/a", 2),
	} {
		r := newRig(t, code, Auto, Exact)
		r.decoders = append(r.decoders, withPrimes(code, splitPrimesFrom(code, 3, 12)))
		r.everyWeight()
		r.everyErasure()
		if code.Dimension() >= 3 && code.Distance() >= 5 {
			r.edgeCases()
		}
	}
}

func TestReedSolomonErrorsThatPrimesOverlook(t *testing.T) {
	f := numberField(t, "Q")
	code := reedSolomonAt(t, f, "1 2 3 4 5 6 7", 3)
	primes := splitPrimesFrom(code, 1<<40, 6)
	d, message := withPrimes(code, primes), []number{f.FromInt64(5), {}, scalar(t, f, big.NewRat(1, int64(primes[1].P)))}
	// Each error is visible modulo some of the primes only, so no one prime sees more than the radius.
	all, early, late := scalar(t, f, productOf(primes)), scalar(t, f, productOf(primes[:2])), scalar(t, f, productOf(primes[1:]))
	transmitted(t, code, message, []number{all, {}, {}, {}, {}, {}, all}).requireDecodedBy(t, d)
	transmitted(t, code, message, []number{late, early, {}, {}, {}, {}, {}}).requireDecodedBy(t, d)
	for _, e := range [][]number{{all, all, {}, {}, {}, {}, f.One()}, {late, late, early, {}, {}, {}, {}}} {
		word := transmitted(t, code, message, e).word
		assert.True(t, requireRefused(t, New(code, WithEngine(Exact)), word).Proved)
		assert.True(t, requireRefused(t, d, word).Proved)
	}
}

func TestReedSolomonPrimesFollowTheMessage(t *testing.T) {
	var points strings.Builder
	for j := range 64 {
		fmt.Fprint(&points, " 2^", j)
	}
	code, drawn := reedSolomonAt(t, numberField(t, "Q"), points.String(), 32), 0
	d := drawing(code, func(ctx context.Context, i int) (*split.Prime, error) {
		drawn++
		return poolOf(code).Prime(ctx, i)
	})
	transmit(t, code, 1, 16, codes.Channel{Rank: 16, Bits: 5000}).requireDecodedBy(t, d)
	assert.True(t, requireRefused(t, d, transmit(t, code, 1, 1000, codes.Channel{Rank: 17}).word).Proved)
	assert.Equal(t, 1, drawn)
	transmit(t, code, 1, 1000, codes.Channel{Rank: 16}).requireDecodedBy(t, d)
	assert.LessOrEqual(t, drawn, 33)
}

func TestReedSolomonWithoutSplitPrimes(t *testing.T) {
	code := reedSolomonAt(t, numberField(t, "Q(sqrt2)"), "0 1 a -a", 2)
	d := drawing(code, func(context.Context, int) (*split.Prime, error) { return nil, split.ErrRare })
	transmit(t, code, 1, 16, codes.Channel{Rank: 1}).requireDecodedBy(t, d)
}
