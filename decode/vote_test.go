package decode

import (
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
)

// smallFields are those on which the oracle and the exact engine are quick.
var smallFields = []string{
	"rationals", "Q(sqrt-1)", "abelian(3)", "Q(sqrt2,sqrt3)", "abelian(2,3)", "abelian(7)", degree8, "Q(zeta15)", "abelian(2,4)",
	"abelian(3,3)", "fractional", "mixed generator",
}

var largerFields = []string{"kummer", "over Q(sqrt5)", degree16, "abelian(2,3,4)", "abelian(4,3,2)", "Q(zeta35)", degree32}

func TestEveryRankInEveryShape(t *testing.T) {
	for _, field := range slices.Concat(smallFields, largerFields) {
		group := numberField(t, field).Group()
		highest := group.Degree(group.Order() - 1)
		for _, order := range slices.Compact([]int{0, min(1, highest), min(2, highest), highest}) {
			t.Run(fmt.Sprint(field, "/order=", order), func(t *testing.T) {
				code := reedMullerOver(t, field, order)
				d, exact := New(code), New(code, WithEngine(Exact))
				for rank := range code.Radius() + 1 {
					for seed := range uint64(len(allShapes)) {
						x := transmitDegenerate(t, code, uint64(rank)*4+seed, rank)
						if x.requireDecodedBy(t, d); slices.Contains(smallFields, field) {
							x.requireDecodedBy(t, exact)
						}
					}
					for i, shape := range allShapes {
						x := transmit(t, code, uint64(rank*4+i), 16, codes.Channel{Rank: rank, Shape: shape})
						require.Equal(t, rank, x.rank)
						x.requireDecodedBy(t, d)
						if i == rank%4 {
							x.as(t, codes.Poly).requireDecodedBy(t, d)
						}
					}
				}
			})
		}
	}
}

// Within the radius and past it, the oracle and both engines give the same verdict.
func TestOracleAndEnginesAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		field := rapid.SampledFrom(smallFields).Draw(t, "field")
		group := numberField(t, field).Group()
		code := reedMullerOver(t, field, rapid.IntRange(0, group.Degree(group.Order()-1)).Draw(t, "order"))
		channel := codes.Channel{
			Rank:  rapid.IntRange(0, min(code.Length(), code.Radius()+2)).Draw(t, "rank"),
			Shape: rapid.SampledFrom(allShapes).Draw(t, "shape"),
			Bits:  rapid.SampledFrom([]int{1, 2, 8, 30}).Draw(t, "error bits"),
		}
		x := drawTransmission(t, code, rapid.SampledFrom([]int{1, 16, 47, 64}).Draw(t, "bits"), channel)
		message, rank, ok := oracle(code, x.as(t, codes.Poly).word.Elements)
		require.True(t, ok || x.rank > code.Radius())
		x = x.as(t, rapid.SampledFrom([]codes.Form{codes.Vector, codes.Poly}).Draw(t, "form"))
		for _, engine := range []Engine{Exact, Modular} {
			d := New(code, WithEngine(engine))
			if ok {
				transmission[number]{code: code, message: message, word: x.word, rank: rank}.requireDecodedBy(t, d)
			} else if refusal := requireRefused(t, d, x.word); engine == Exact {
				require.True(t, refusal.Proved)
			}
		}
	})
}

func TestExactEngineOnLargerFields(t *testing.T) {
	for field, order := range map[string]int{"kummer": 1, "over Q(sqrt5)": 1, degree16: 1, "abelian(2,3,4)": 3} {
		code := reedMullerOver(t, field, order)
		d := New(code, WithEngine(Exact))
		for i, shape := range allShapes {
			transmit(t, code, 1, 8, codes.Channel{Rank: code.Radius(), Shape: shape}).requireDecodedBy(t, d)
			transmitDegenerate(t, code, uint64(i), i%(code.Radius()+1)).requireDecodedBy(t, d)
		}
	}
}

func TestFalseVotesAreOutvoted(t *testing.T) {
	for field, order := range map[string]int{"abelian(4,4)": 2, degree32: 1, "abelian(4,3,2)": 2} {
		code := reedMullerOver(t, field, order)
		d, falseVotes := New(code), 0
		for seed := range uint64(12) {
			x := transmit(t, code, seed, 8, codes.Channel{Rank: code.Radius(), Shape: codes.Subfield})
			x.requireDecodedBy(t, d)
			trace, err := d.Explain(t.Context(), x.word)
			require.NoError(t, err)
			require.Len(t, trace.Steps, code.Dimension())
			for s, step := range trace.Steps {
				for _, c := range step.Candidates {
					// A candidate is false exactly when it turns out to be a pivot.
					isPivot := slices.Contains(trace.Pivots, Pivot{Row: c.Row, Column: c.Column, After: s + 1})
					require.Equal(t, isPivot, c.Value != step.Winner)
					if isPivot {
						falseVotes++
					}
				}
			}
		}
		assert.Positive(t, falseVotes, field)
	}
}

func TestPivotsAreTheDiscrepancies(t *testing.T) {
	code := reedMullerOver(t, degree8, 0)
	for seed := range uint64(12) {
		x := transmit(t, code, seed, 4, codes.Channel{Rank: 3, Shape: allShapes[seed%4], Bits: 3})
		e := algebra.Poly[number](slices.Clone(x.as(t, codes.Poly).word.Elements))
		e[0] = code.Field().Sub(e[0], x.message[0])
		dickson := e.Dickson(code.Field())
		var want, got [][2]int
		for i := range 8 {
			for j := range i + 1 {
				if isDiscrepancy(code.Field(), dickson, i, j) {
					want = append(want, [2]int{i, j})
				}
			}
		}
		trace, err := New(code).Explain(t.Context(), x.word)
		require.NoError(t, err)
		for _, p := range trace.Pivots {
			got = append(got, [2]int{p.Row, p.Column})
		}
		assert.ElementsMatch(t, want, got)
	}
}

// The paper's 4×4 example of discrepancies.
func TestPaperDiscrepancies(t *testing.T) {
	f := numberField(t, "rationals")
	m := algebra.NewMatrix[number](4, 4)
	for i, x := range []int64{0, 1, 3, -1, 2, 2, 1, 1, 2, 2, 0, 1, 0, 1, 2, -1} {
		m.Data[i] = scalar(t, f, big.NewRat(x, 1))
	}
	want := []int{-1, 2, 0, 1} // the column of each row's discrepancy
	upwards := algebra.NewEchelon(f, 4)
	for i := 3; i >= 0; i-- {
		pivot, err := upwards.Insert(m.Row(i))
		require.NoError(t, err)
		assert.Equal(t, want[i], pivot)
		for j := range 4 {
			assert.Equal(t, j == want[i], isDiscrepancy(f, m, i, j))
		}
	}
}

// The paper's comparison: type (7,7) at order 4 corrects rank 10.
func TestPaperSevenBySeven(t *testing.T) {
	code := reedMullerOver(t, "abelian(7,7)", 4)
	require.Equal(t, []int{49, 15, 21, 10}, []int{code.Length(), code.Dimension(), code.Distance(), code.Radius()})
	for _, shape := range allShapes {
		transmit(t, code, 7, 16, codes.Channel{Rank: 10, Shape: shape}).requireDecodedBy(t, New(code))
	}
}

// A word made of about half the columns of a codeword of minimum rank lies between it and zero.
func TestBetweenTwoCodewords(t *testing.T) {
	code := reedMullerOver(t, degree16, 1)
	f := code.Field()
	c := f.Random(rand.New(rand.NewPCG(1, 1)), 8)
	message := []number{c, c, {}, {}, {}} // c·(1 + θ₁) kills every other basis element
	codeword, err := code.Encode(message)
	require.NoError(t, err)
	require.Equal(t, 8, f.Rank(codeword.Elements))
	for _, engine := range []Engine{Exact, Modular} {
		for kept := range 9 {
			x := transmission[number]{code: code, message: message, word: codes.Word[number]{Elements: slices.Clone(codeword.Elements)}, rank: 8 - kept}
			clear(x.word.Elements[2*kept:])
			switch d := New(code, WithEngine(engine)); {
			case kept == 4:
				assert.Equal(t, 3, requireRefused(t, d, x.word).Radius)
			case kept < 4:
				x.message, x.rank = make([]number, 5), kept
				fallthrough
			default:
				x.requireDecodedBy(t, d)
			}
		}
	}
}
