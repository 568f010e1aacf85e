package decode

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
)

func TestMalformedWordsAreErrors(t *testing.T) {
	code := reedMullerOver(t, degree8, 1)
	other := numberField(t, "Q(zeta15)").Basis()
	for want, word := range map[string]codes.Word[number]{
		"vector has 7 elements, the code needs 8":                             {Elements: make([]number, 7)},
		"element 0 of the vector belongs to another field":                    {Elements: other},
		"erased row 8 is outside 0…7":                                         {Elements: make([]number, 8), ErasedRows: []int{8}},
		"element 0 of the erased row directions belongs to another field":     {Elements: make([]number, 8), ErasedRowDirections: other},
		"erased column direction 0 has 7 elements, the code needs 8":          {Elements: make([]number, 8), ErasedColumnDirections: [][]number{make([]number, 7)}},
		"element 1 of the erased column direction 0 is not in the base field": {Elements: make([]number, 8), ErasedColumnDirections: [][]number{code.Points()}},
		"unknown form codes.Form(5)":                                          {Elements: make([]number, 8), Form: 5},
	} {
		_, err := New(code).Decode(t.Context(), word)
		require.EqualError(t, err, want)
		_, err = New(code).Explain(t.Context(), word)
		require.EqualError(t, err, want)
	}
}

func TestOptionsThatDoNotFit(t *testing.T) {
	require.EqualError(t, New(reedMullerOver(t, degree8, 1), WithEngine(7)).Err(), "unknown engine Engine(7)")
	field, err := finite.GF(2, 7)
	require.NoError(t, err)
	code, err := codes.NewReedMuller(field, 2)
	require.NoError(t, err)
	_, err = New(code, WithEngine(Modular)).Decode(t.Context(), codes.Word[finite.Element]{})
	require.EqualError(t, err, "the modular engine serves number fields only")
}

// expiring is a context that is cancelled after it has been asked a number of times.
type expiring struct {
	context.Context
	left *int
}

func (c expiring) Err() error {
	if *c.left--; *c.left < 0 {
		return context.Canceled
	}
	return nil
}

// Wherever a decoding is cancelled, it says so, and the decoder still works afterwards.
func TestCancellationAtEveryPoint(t *testing.T) {
	for _, c := range []struct {
		field  string
		engine Engine
		checks int
	}{{degree8, Exact, 8}, {degree8, Modular, 4}, {"over Q(sqrt5)", Modular, 8}} { // The last one solves on lanes.
		code := reedMullerOver(t, c.field, 0)
		x := transmit(t, code, 2, 70, codes.Channel{Rank: 3, Shape: codes.Sparse})
		d := New(code, WithEngine(c.engine))
		for checks := 0; ; checks++ {
			left := checks
			_, err := d.Decode(expiring{t.Context(), &left}, x.word)
			if left >= 0 {
				require.NoError(t, err)
				assert.Greater(t, checks, c.checks)
				break
			}
			require.ErrorIs(t, err, context.Canceled)
			x.requireDecodedBy(t, d)
		}
	}
}

func TestZeroValuesAreErrors(t *testing.T) {
	for _, code := range []*codes.Code[number]{nil, {}} {
		assert.Zero(t, Reach(code))
		require.EqualError(t, New(code, WithBeyond()).Err(), "the code is nil, or was not made by a constructor")
	}
	for _, d := range []*Decoder[number]{nil, {}, New[number](nil), New(new(codes.Code[number]))} {
		require.Error(t, d.Err())
		_, err := d.Decode(t.Context(), codes.Word[number]{})
		assert.Equal(t, d.Err(), err)
		_, err = d.Explain(t.Context(), codes.Word[number]{})
		assert.Equal(t, d.Err(), err)
		var all []error
		for _, err := range d.DecodeAll(t.Context(), slices.Values(make([]codes.Word[number], 2))) {
			all = append(all, err)
		}
		assert.Equal(t, []error{d.Err(), d.Err()}, all)
	}
}
