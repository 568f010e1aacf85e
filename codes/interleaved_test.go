package codes

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/numfield"
)

// joinedMatrix writes out a word's matrix over K, with a row and a column for each erasure around it. Its rank is then
// the weight plus ρ + γ.
func joinedMatrix[E any](c *Code[E], w Word[E]) algebra.Matrix[E] {
	f, dual := c.Field(), c.Field().DualBasis()
	height, width := c.MatrixSize()
	stack := height / len(dual)
	rows, columns := len(w.ErasedRows)+len(w.ErasedRowDirections)/stack, len(w.ErasedColumns)+len(w.ErasedColumnDirections)
	m := algebra.NewMatrix[E](height+columns, width+rows)
	put := func(word, column int, x E) {
		for i, b := range dual {
			m.Row(word*len(dual) + i)[column] = algebra.Trace(f, f.Mul(b, x))
		}
	}
	for at, x := range w.Elements {
		put(at/width, at%width, x)
	}
	for s, i := range w.ErasedRows {
		m.Row(i)[width+s] = f.One()
	}
	for at, x := range w.ErasedRowDirections {
		put(at%stack, width+len(w.ErasedRows)+at/stack, x)
	}
	for s, j := range w.ErasedColumns {
		m.Row(height + s)[j] = f.One()
	}
	for s, v := range w.ErasedColumnDirections {
		copy(m.Row(height+len(w.ErasedColumns)+s), v)
	}
	return m
}

func checkJoinedRanks[E any](t *testing.T, f algebra.Extension[E]) {
	rng := rand.New(rand.NewPCG(1, 2))
	single, err := NewGabidulin(f, f.Basis()[:f.Group().Order()-1], 1)
	require.NoError(t, err)
	augmented, err := single.Augment(single.Length() + 3)
	require.NoError(t, err)
	for trial := range 32 {
		c, err := []*Code[E]{single, augmented}[trial/16].Interleave(3, Layout(trial%2))
		require.NoError(t, err)
		height, width := c.MatrixSize()
		channel := Channel{Rank: rng.IntN(min(height, width) + 1), Shape: Shape(trial / 2 % 4), Bits: 3}
		w, err := c.RandomError(rng, channel)
		require.NoError(t, err, "%v, %+v", c, channel)
		support, err := c.Support(w)
		require.NoError(t, err)
		require.Len(t, support, channel.Rank)
		if trial/8%2 == 1 {
			w, err = c.Erase(rng, w, rng.IntN(3), rng.IntN(2))
			require.NoError(t, err)
			u := draw(c.stack(), func() E { return f.Random(rng, 3) })
			w.ErasedRowDirections = slices.Concat(u, u)
			w.ErasedColumnDirections = [][]E{draw(width, func() E { return f.RandomScalar(rng, 3) })}
		} else {
			weight, _ := c.Weight(w)
			require.Equal(t, channel.Rank, weight)
		}
		weight, err := c.Weight(w)
		require.NoError(t, err)
		rows, columns, err := c.Erasures(w)
		require.NoError(t, err)
		echelon, err := algebra.Eliminate(f, joinedMatrix(c, w))
		require.NoError(t, err)
		require.Equal(t, echelon.Rank(), weight+rows+columns, "%v, %+v", c, channel)
	}
}

func TestInterleavedWeightIsTheJoinedMatrixRank(t *testing.T) {
	for _, name := range []string{"GF(2^5)", "GF(2^9)", "GF(2^10)/GF(4)", "GF(3^4)"} {
		f, err := finite.Parse(name)
		require.NoError(t, err)
		t.Run(name, func(t *testing.T) { checkJoinedRanks(t, f) })
	}
	cyclotomic, err := numfield.Cyclotomic(5)
	require.NoError(t, err)
	checkJoinedRanks(t, cyclotomic)
	kummer, err := numfield.New([]string{"w^2+w+1", "a^3-2"}, []map[string]string{{"a": "w*a"}})
	require.NoError(t, err)
	checkJoinedRanks(t, kummer)
}

func TestWrappedCodesAreLinearCodes(t *testing.T) {
	f, err := finite.GF(3, 5)
	require.NoError(t, err)
	rng := rand.New(rand.NewPCG(3, 4))
	must := func(c *Code[finite.Element], err error) *Code[finite.Element] {
		require.NoError(t, err)
		return c
	}
	gabidulin, reedSolomon := must(NewGabidulin(f, f.Basis()[:4], 2)), must(NewReedSolomon(f, f.Basis(), 3))
	augmented := must(gabidulin.Augment(9))
	for _, c := range []*Code[finite.Element]{
		augmented, must(augmented.Systematic()), must(augmented.Interleave(2, SideBySide)),
		must(must(gabidulin.Interleave(3, Stacked)).Systematic()), must(must(reedSolomon.Interleave(2, Stacked)).Dual()),
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			h := c.ParityCheck()
			echelon, err := algebra.Eliminate(f, h)
			require.NoError(t, err)
			require.Equal(t, c.Length()-c.Dimension(), echelon.Rank())
			require.True(t, c.allZero(algebra.Product(f, c.Generator(), h.Transpose()).Data))

			message, _ := c.RandomMessage(rng, 0)
			w, _ := c.Encode(message)
			back, err := c.Message(w)
			require.NoError(t, err)
			require.Equal(t, message, back)
			w.Elements[c.Length()-1] = f.Add(w.Elements[c.Length()-1], f.One())
			_, err = c.Message(w)
			require.ErrorIs(t, err, ErrNotCodeword)

			w, _ = c.Corrupt(rng, w, Channel{Rank: 3})
			syndrome, _ := c.Syndrome(w)
			require.Equal(t, c.dotChecks(w.Elements), syndrome)
			other, err := c.WordWithSyndrome(syndrome)
			require.NoError(t, err)
			require.Equal(t, syndrome, c.dotChecks(other.Elements))
		})
	}

	refusal := func(_ *Code[finite.Element], err error) error { return err }
	stacked := must(gabidulin.Interleave(2, Stacked))
	require.ErrorContains(t, refusal(gabidulin.Interleave(0, Stacked)), "cannot interleave 0")
	require.ErrorContains(t, refusal(gabidulin.Interleave(1<<62, Stacked)), "past the limit")
	require.ErrorContains(t, refusal(stacked.Interleave(2, Stacked)), "interleaved already")
	require.ErrorContains(t, refusal(reedSolomon.Interleave(2, SideBySide)), "are stacked")
	require.ErrorContains(t, refusal(reedSolomon.Augment(9)), "only a Gabidulin code")
	require.ErrorContains(t, refusal(gabidulin.Augment(3)), "less than the code's own, 4")
	require.ErrorContains(t, stacked.Check(Word[finite.Element]{Elements: stacked.Points(), ErasedRowDirections: f.Basis()}), "each needs 2")
	_, err = augmented.RandomError(rng, Channel{Rank: 6})
	require.ErrorContains(t, err, "rank 6 is outside 0…5")
}

// plainField hides a field's fast paths.
type plainField struct {
	algebra.Extension[finite.Element]
}

func TestFiniteFieldsDrawTheErrorsOfThePlainLoops(t *testing.T) {
	for _, name := range []string{"GF(2^7)", "GF(2^70)", "GF(2^12)/GF(8)", "GF(3^5)", "GF(5^8)/GF(25)", "GF(65537^4)"} {
		f, err := finite.Parse(name)
		require.NoError(t, err)
		var errs [2]Word[finite.Element]
		for i, field := range []algebra.Extension[finite.Element]{f, plainField{f}} {
			c, err := NewGabidulin(field, f.Basis()[:4], 1)
			require.NoError(t, err)
			require.Equal(t, i == 0, c.fast.RandomCombinations != nil)
			errs[i], err = c.RandomError(rand.New(rand.NewPCG(1, 2)), Channel{Rank: 3})
			require.NoError(t, err)
		}
		require.Equal(t, errs[1], errs[0], name)
	}
}
