package codes_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/numfield"
)

type number = numfield.Element

func reedMuller(t *testing.T, field string, order int) (*codes.Code[number], *numfield.Field) {
	f, err := numfield.Parse(field)
	require.NoError(t, err)
	code, err := codes.NewReedMuller(f, order)
	require.NoError(t, err)
	return code, f
}

func parseNumbers(t *testing.T, f *numfield.Field, texts string) (v []number) {
	for text := range strings.FieldsSeq(texts) {
		x, err := f.ParseElement(text)
		require.NoError(t, err)
		v = append(v, x)
	}
	return v
}

// The paper's running example, the [8,4,4] code over Q(√2, √3, √5).
func TestPaperRunningExample(t *testing.T) {
	code, f := reedMuller(t, "Q(sqrt2,sqrt3,sqrt5)", 1)
	assert.Equal(t, []int{8, 4, 4, 1}, []int{code.Length(), code.Dimension(), code.Distance(), code.Radius()})
	assert.Equal(t, fmt.Sprint(parseNumbers(t, f, `
		1  a  b  a*b  c  a*c  b*c  a*b*c
		1 -a  b -a*b  c -a*c  b*c -a*b*c
		1  a -b -a*b  c  a*c -b*c -a*b*c
		1  a  b  a*b -c -a*c -b*c -a*b*c`)), fmt.Sprint(code.Generator().Data))

	// A, B and C multiply by √2, √3 and √5; X, Y and Z are θ₁, θ₂ and θ₃. Each row has one entry that
	// is not zero: its column, then its value.
	for message, rows := range map[string][8][2]int{
		"a 0 0 0": {{1, 2}, {0, 1}, {3, 2}, {2, 1}, {5, 2}, {4, 1}, {7, 2}, {6, 1}},
		"b 0 0 0": {{2, 3}, {3, 3}, {0, 1}, {1, 1}, {6, 3}, {7, 3}, {4, 1}, {5, 1}},
		"c 0 0 0": {{4, 5}, {5, 5}, {6, 5}, {7, 5}, {0, 1}, {1, 1}, {2, 1}, {3, 1}},
		"0 1 0 0": {{0, 1}, {1, -1}, {2, 1}, {3, -1}, {4, 1}, {5, -1}, {6, 1}, {7, -1}},
		"0 0 1 0": {{0, 1}, {1, 1}, {2, -1}, {3, -1}, {4, 1}, {5, 1}, {6, -1}, {7, -1}},
		"0 0 0 1": {{0, 1}, {1, 1}, {2, 1}, {3, 1}, {4, -1}, {5, -1}, {6, -1}, {7, -1}},
	} {
		want := make([]int, 64)
		for i, entry := range rows {
			want[8*i+entry[0]] = entry[1]
		}
		word, err := code.Encode(parseNumbers(t, f, message))
		require.NoError(t, err)
		assert.Equal(t, fmt.Sprint(want), fmt.Sprint(algebra.Expand(f, word.Elements).Data), message)
	}
}

func TestReedMullerParameters(t *testing.T) {
	for _, c := range []struct {
		field       string
		order, k, d int
	}{
		{"abelian(3,3)", 1, 3, 6}, {"abelian(7,7)", 4, 15, 21}, {"abelian(4,3,2)", 2, 9, 8}, {"abelian(2,3,4)", 2, 9, 8},
		{"abelian(2,3,4)", 0, 1, 24}, {"abelian(2,3,4)", 6, 24, 1}, {"abelian(11)", 4, 5, 7},
	} {
		code, _ := reedMuller(t, c.field, c.order)
		assert.Equal(t, []int{c.order, c.k, c.d}, []int{code.Order(), code.Dimension(), code.Distance()}, c.field)
	}
	_, f := reedMuller(t, "Q(sqrt2,sqrt3)", 0)
	for _, order := range []int{-1, 3} {
		_, err := codes.NewReedMuller(f, order)
		require.EqualError(t, err, fmt.Sprintf("order %d is outside 0…2, the range for type [2 2]", order))
	}
}

func TestReedMullerMembership(t *testing.T) {
	code, f := reedMuller(t, "abelian(2,3)", 1)
	rng := rand.New(rand.NewPCG(1, 1))
	message, err := code.RandomMessage(rng, 8)
	require.NoError(t, err)
	word, err := code.Encode(message)
	require.NoError(t, err)
	poly, err := code.Convert(word, codes.Poly)
	require.NoError(t, err)
	assert.Equal(t, fmt.Sprint(slices.Concat(message, make([]number, 3))), fmt.Sprint(poly.Elements))
	assert.Equal(t, fmt.Sprint(make([]number, 9)), fmt.Sprint(algebra.Product(f, code.ParityCheck(), code.Generator().Transpose()).Data))

	for _, w := range []codes.Word[number]{word, poly} {
		for rank := range code.Distance() {
			damaged, err := code.Corrupt(rng, w, codes.Channel{Rank: rank})
			require.NoError(t, err)
			require.Equal(t, w.Form, damaged.Form)
			member, err := code.Contains(damaged)
			require.NoError(t, err)
			assert.Equal(t, rank == 0, member)
		}
	}
	_, err = code.Encode(message[1:])
	require.EqualError(t, err, "message has 2 elements, the code needs 3")
}

func TestWeightAndSupport(t *testing.T) {
	code, f := reedMuller(t, "Q(sqrt2,sqrt3)", 1)
	word := codes.Word[number]{Elements: parseNumbers(t, f, "0 1+a -2-2*a b")}
	weight, err := code.Weight(word)
	require.NoError(t, err)
	support, err := code.Support(word)
	require.NoError(t, err)
	assert.Equal(t, 2, weight)
	assert.Equal(t, []int{1, 3}, support)
}
