package codes_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/degenerate"
	"github.com/rankrm/rankrm/numfield"
)

// Every method is called, so a new one cannot forget the check.
func TestNilAndZeroCodes(t *testing.T) {
	rng := reflect.ValueOf(rand.New(rand.NewPCG(1, 1)))
	for _, code := range []*codes.Code[finite.Element]{nil, {}} {
		for method, bound := range reflect.ValueOf(code).Methods() {
			var arguments []reflect.Value
			for parameter := range bound.Type().Ins() {
				if arguments = append(arguments, reflect.Zero(parameter)); parameter == rng.Type() {
					arguments[len(arguments)-1] = rng
				}
			}
			var results []reflect.Value
			require.NotPanics(t, func() { results = bound.Call(arguments) }, method.Name)
			if last := results[len(results)-1]; last.Type() == reflect.TypeFor[error]() {
				err, _ := last.Interface().(error)
				require.ErrorContains(t, err, "the code is nil, or was not made by a constructor", method.Name)
			}
		}
	}
}

func refusesField[E any](t *testing.T, fields ...algebra.Extension[E]) {
	const want = "the field is nil, or was not made by a constructor"
	for _, f := range fields {
		_, err := codes.NewReedMuller(f, 0)
		require.EqualError(t, err, want)
		_, err = codes.NewGabidulin(f, make([]E, 1), 1)
		require.EqualError(t, err, want)
		_, err = codes.NewReedSolomon(f, make([]E, 1), 1)
		require.EqualError(t, err, want)
		_, err = algebra.Extend[E](f, nil, nil)
		require.ErrorContains(t, err, "the field is nil")
	}
}

func TestNilAndZeroFields(t *testing.T) {
	refusesField[finite.Element](t, nil, (*finite.Field)(nil), new(finite.Field))
	refusesField[numfield.Element](t, nil, (*numfield.Field)(nil), new(numfield.Field))
}

// eachFamily returns codes of every family, short and full, over a cyclic field of degree 6.
func eachFamily[E any](t *testing.T, f algebra.Extension[E]) (all []*codes.Code[E]) {
	add := func(code *codes.Code[E], err error) {
		require.NoError(t, err)
		all = append(all, code)
	}
	add(codes.NewReedMuller(f, 2))
	add(codes.NewGabidulin(f, f.DualBasis(), 2))
	add(codes.NewGabidulin(f, f.DualBasis()[1:], 3))
	add(codes.NewReedSolomon(f, append(make([]E, 1), f.Basis()...), 4))
	return all
}

func TestStrings(t *testing.T) {
	f, err := finite.GF(3, 6)
	require.NoError(t, err)
	var names []string
	for _, code := range append(eachFamily(t, f), nil) {
		names = append(names, code.String())
	}
	assert.Equal(t, []string{
		"Reed–Muller [6,3,4] of order 2 and type (6)", "Gabidulin [6,2,5]", "Gabidulin [5,3,3]", "Reed–Solomon [7,4,4]", "no code",
	}, names)
}

func testWordArithmetic[E any](t *testing.T, code *codes.Code[E]) {
	rng, f := rand.New(rand.NewPCG(2, 2)), code.Field()
	for trial := range 10 {
		message, err := code.RandomMessage(rng, 8)
		require.NoError(t, err)
		if trial%2 == 1 {
			message = degenerate.New(f, rng).Vector(code.Dimension())
		}
		codeword, err := code.Encode(message)
		require.NoError(t, err)
		weight := 1 + trial%(code.Distance()-1)
		e, err := code.RandomError(rng, codes.Channel{Rank: weight})
		require.NoError(t, err)
		if poly, err := code.Convert(e, codes.Poly); err == nil && trial%3 > 0 {
			e = poly
			codeword, err = code.Convert(codeword, codes.Form(trial%3-1))
			require.NoError(t, err)
		}

		received, err := code.Add(codeword, e)
		require.NoError(t, err)
		assert.Equal(t, codeword.Form, received.Form)
		distance, err := code.DistanceBetween(codeword, received)
		require.NoError(t, err)
		assert.Equal(t, weight, distance)
		_, err = code.Message(received)
		require.ErrorIs(t, err, codes.ErrNotCodeword)

		back, err := code.Sub(received, e)
		require.NoError(t, err)
		found, err := code.Message(back)
		require.NoError(t, err)
		assert.Equal(t, fmt.Sprint(message), fmt.Sprint(found))

		erased, err := code.Erase(rng, codeword, 0, 2)
		require.NoError(t, err)
		distance, err = code.DistanceBetween(codeword, erased)
		require.NoError(t, err)
		assert.Zero(t, distance)
	}
	zero := codes.Word[E]{Elements: make([]E, code.Length())}
	_, err := code.Add(zero, codes.Word[E]{})
	require.ErrorContains(t, err, "the second word: vector has 0 elements")
	_, err = code.RandomMessage(nil, 0)
	require.ErrorContains(t, err, "generator is nil")
	_, err = code.Corrupt(nil, zero, codes.Channel{})
	require.ErrorContains(t, err, "generator is nil")
	_, err = code.Erase(nil, zero, 0, 1)
	require.ErrorContains(t, err, "generator is nil")
}

func TestSumsDistancesAndMessages(t *testing.T) {
	gf, err := finite.GF(3, 6)
	require.NoError(t, err)
	for _, code := range eachFamily(t, gf) {
		t.Run(code.String(), func(t *testing.T) { testWordArithmetic(t, code) })
	}
	number, err := numfield.Cyclotomic(7)
	require.NoError(t, err)
	for _, code := range eachFamily(t, number) {
		t.Run(code.String(), func(t *testing.T) { testWordArithmetic(t, code) })
	}
}
