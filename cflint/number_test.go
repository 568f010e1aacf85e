package cflint

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func integers(values ...int64) []*big.Int {
	v := make([]*big.Int, len(values))
	for i, x := range values {
		v[i] = big.NewInt(x)
	}
	return v
}

func TestIntegersCrossByLimbs(t *testing.T) {
	var values []*big.Int
	for _, bits := range []uint{0, 61, 62, 63, 64, 128, 1000} {
		for _, offset := range integers(-1, 0, 1) {
			x := new(big.Int).Lsh(big.NewInt(1), bits)
			values = append(values, x.Add(x, offset), new(big.Int).Neg(x))
		}
	}
	v := newFmpzs(len(values))
	defer freeFmpzs(v, len(values))
	setFmpzs(v, values...)
	assert.Equal(t, fmt.Sprint(values), fmt.Sprint(getFmpzs(v, len(values))))
}

func TestSmallPrimes(t *testing.T) {
	_, ok := NewPrime(91)
	assert.False(t, ok)
	p := Prime{}.Next().Next().Next()
	require.Equal(t, uint64(7), p.Uint64())
	assert.Contains(t, []uint64{3, 4}, p.Sqrt(9))
	assert.Zero(t, p.Sqrt(3))
	// x³ + x is x·(x² + 1), and x⁷ is −x modulo it.
	f := []uint64{7, 1, 0}
	assert.Equal(t, []uint64{0}, p.Roots(f))
	assert.Equal(t, [][]uint64{{0}, {1, 0}}, p.Factors(f))
	assert.Equal(t, []uint64{0, 6, 0}, p.Frobenius(f))
	assert.True(t, p.Squarefree(f))
	assert.False(t, p.Squarefree([]uint64{1, 2}))
	assert.Equal(t, []uint64{5}, p.Frobenius([]uint64{2}))
	assert.Equal(t, []int{1, 3}, p.Independent([]uint64{0, 7, 1, 2, 4, 1, 1, 1}, 2))
	assert.Empty(t, p.Roots(nil))
	assert.Empty(t, p.Factors(nil))
	assert.Empty(t, p.Frobenius(nil))
	assert.Empty(t, p.Independent(nil, 0))
}

func TestIntegerRoutines(t *testing.T) {
	dependent := [][]*big.Int{integers(1, 2), integers(2, 4)}
	rank, _, err := TimeRank([][]int64{{1, 2}, {2, 4}})
	require.NoError(t, err)
	assert.Equal(t, 1, rank)
	_, err = Solve(dependent, dependent)
	require.ErrorIs(t, err, ErrSingular)
	x, err := Solve([][]*big.Int{integers(2, 0), integers(1, 3)}, [][]*big.Int{integers(1, 1)})
	require.NoError(t, err)
	assert.Equal(t, "[{[1 1] 3}]", fmt.Sprintf("[{%v %v}]", x[0].Num, x[0].Den))
	product, err := MulMod(integers(1, 1), integers(0, 1), integers(-1, 0, 2))
	require.NoError(t, err)
	assert.Equal(t, "[1 2] 2", fmt.Sprint(product.Num, product.Den))
	assert.Equal(t, "[1 -1 1] [1]", fmt.Sprint(Cyclotomic(6), Cyclotomic(0)))
}

func TestCyclotomicIndex(t *testing.T) {
	for n := range uint16(400) {
		assert.EqualValues(t, n, CyclotomicIndex(Cyclotomic(n)))
	}
	// The last two are Φ₃² and Φ₃·Φ₄.
	for _, f := range [][]*big.Int{nil, {nil, nil}, integers(1, 3, 1), integers(2, 2, 2), integers(1, 2, 3, 2, 1), integers(1, 1, 2, 1, 1)} {
		assert.Zero(t, CyclotomicIndex(f), f)
	}
}

func TestPerfectPower(t *testing.T) {
	for _, base := range []int64{2, 3, 6, 12, 1<<61 - 1} {
		for _, want := range []int{1, 2, 7, 12, 61, 64, 1024} {
			root, exponent, err := PerfectPower(new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(want)), nil))
			require.NoError(t, err)
			assert.Equal(t, fmt.Sprint(base, want), fmt.Sprint(root, exponent))
		}
	}
	for _, n := range append(integers(1, 0, -8), nil) {
		_, _, err := PerfectPower(n)
		assert.Error(t, err, n)
	}
}

func failure[T any](_ T, err error) error { return err }

func TestBadNumberOperands(t *testing.T) {
	one := big.NewInt(1)
	field, err := NewNumberField(integers(1, 0, 1))
	require.NoError(t, err)
	arena, err := field.NewArena()
	require.NoError(t, err)
	defer arena.Close()
	closed, err := field.NewArena()
	require.NoError(t, err)
	closed.Close()
	wrongSize, err := NewLinearMap([]Rationals{{integers(1), one}})
	require.NoError(t, err)
	for name, err := range map[string]error{
		"ragged rows":      func() error { _, _, err := TimeRank([][]int64{{1, 2}, {1}}); return err }(),
		"nil entry":        failure(IsSquare(nil)),
		"empty system":     failure(Solve(nil, nil)),
		"constant":         failure(Irreducible(integers(5))),
		"zero modulus":     failure(MulMod(integers(1), integers(1), integers(0, 0))),
		"reducible":        failure(NewNumberField(integers(-1, 0, 1))),
		"zero denominator": failure(NewLinearMap([]Rationals{{integers(1), new(big.Int)}})),
		"zero field":       failure(new(NumberField).NewArena()),
		"inverse of zero":  failure(arena.Inv(SlotZero)),
		"unknown slot":     failure(arena.Inv(2)),
		"closed":           failure(closed.Inv(SlotOne)),
		"wrong map":        failure(arena.Apply(wrongSize, SlotOne)),
		"nil map":          failure(arena.Store(nil, nil)),
		"odd factors":      arena.AddDots([]Slot{SlotOne}, []Slot{SlotOne}, false),
	} {
		assert.Error(t, err, name)
	}
}
