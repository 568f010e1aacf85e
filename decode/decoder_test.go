package decode

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/testkit/counting"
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

// countOperations runs one method, without the final check, on a code of type (m, n) over GF(2^mn).
func countOperations(t *testing.T, m, n, order, rank int, how solver.Method) (counts counting.Counts, code *codes.Code[finite.Element]) {
	plain, err := counting.TwoGenerators(m, n)
	require.NoError(t, err)
	field := counting.Wrap(plain)
	code, err = codes.NewReedMuller(field, order)
	require.NoError(t, err)
	x := transmit(t, code, 1, 1, codes.Channel{Rank: min(rank, code.Radius())}).as(t, codes.Poly)
	s, err := engine.NewSolver(t.Context(), solver.NewProblem(code, field, slices.Clone[[]finite.Element]), how)
	require.NoError(t, err)
	field.Take()
	found, err := s.Solve(t.Context(), x.word, nil)
	require.NoError(t, err)
	counts = field.Take()
	requireSame(t, field, x.message, found.Message)
	return counts, code
}

func TestOperationCounts(t *testing.T) {
	for _, size := range [][2]int{{5, 4}, {7, 5}, {9, 7}, {13, 11}} {
		for _, order := range []int{1, size[1]} {
			for _, rank := range []int{2, 1000} {
				vote, code := countOperations(t, size[0], size[1], order, rank, solver.Paper)
				shortcut, _ := countOperations(t, size[0], size[1], order, rank, solver.Quick)
				n, k, r, radius := int64(code.Length()), int64(code.Dimension()), int64(min(rank, code.Radius())), int64(code.Radius())
				// Half of the matrix, with a sum and a product for each pivot; and as much for the votes.
				assert.LessOrEqual(t, vote.Arithmetic, (2*r+3)*n*n, "vote, type %v, order %d, rank %d", size, order, r)
				if r < radius { // otherwise the sweep narrows at the last pivot
					assert.Greater(t, vote.Arithmetic, r*n*n/4)
					assert.Less(t, shortcut.Arithmetic, vote.Arithmetic)
				}
				assert.LessOrEqual(t, vote.Automorphisms, n*n)

				assert.LessOrEqual(t, shortcut.Arithmetic, 2*(r*(radius+1)*(radius+1)+k*(r+2)*(r+2)), "shortcut, type %v, order %d, rank %d", size, order, r)
			}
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
