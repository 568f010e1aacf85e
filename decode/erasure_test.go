package decode

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/modular"
	"github.com/rankrm/rankrm/finite"
)

// eraseDirections adds to w random multiples of independent random directions, and marks those. The
// directions are dense, or sums of two indices; one of each kind is listed again, with a zero.
func (r *rig[E]) eraseDirections(w codes.Word[E], rows, columns int, dense bool) codes.Word[E] {
	f, n := r.field, r.code.Length()
	scalars := func(n int, dense bool) []E {
		v := make([]E, n)
		for j := range v {
			if dense {
				v[j] = f.RandomScalar(r.rng, 2)
			}
		}
		v[r.rng.IntN(n)], v[r.rng.IntN(n)] = f.One(), algebra.Neg(f, f.One())
		return v
	}
	w.Elements = slices.Clone(w.Elements)
	haveRows, haveColumns, err := r.code.Erasures(w)
	for rows, columns = rows+haveRows, columns+haveColumns; haveRows < rows || haveColumns < columns; {
		require.NoError(r.t, err)
		if haveRows < rows {
			u := f.Dot(scalars(f.Group().Order(), dense), f.Basis())
			w.ErasedRowDirections = append(w.ErasedRowDirections, u, f.Add(u, u), f.Sub(u, u))
			f.AddScaled(w.Elements, u, scalars(n, true))
		} else {
			v := scalars(n, dense)
			w.ErasedColumnDirections = append(w.ErasedColumnDirections, v, v, make([]E, n))
			f.AddScaled(w.Elements, f.Random(r.rng, 3), v)
		}
		haveRows, haveColumns, err = r.code.Erasures(w)
	}
	return w
}

// onTheBound sends a word with 2·rank + ρ + γ = d − 1, which must be decoded, and one with d.
func onTheBound[E any](t *rapid.T, code *codes.Code[E], engines ...Engine) {
	r := newRig(t, code, engines...)
	r.rng = seeded(t)
	channel := codes.Channel{
		Rank:  rapid.IntRange(0, code.Radius()).Draw(t, "rank"),
		Shape: rapid.SampledFrom(allShapes).Draw(t, "shape"), Bits: rapid.SampledFrom([]int{1, 3}).Draw(t, "bits"),
	}
	for past := range 2 {
		erased := code.Distance() - 1 - 2*channel.Rank + past
		rows := rapid.IntRange(0, erased).Draw(t, "rows")
		byIndex := [2]int{rapid.IntRange(0, rows).Draw(t, "rows by index"), rapid.IntRange(0, erased-rows).Draw(t, "columns by index")}
		message := r.message()
		if rapid.Bool().Draw(t, "zeros in the message") {
			clear(message[r.rng.IntN(len(message)):])
		}
		w, err := code.Erase(r.rng, r.corrupt(message, channel), byIndex[0], byIndex[1])
		require.NoError(t, err)
		w = r.eraseDirections(w, rows-byIndex[0], erased-rows-byIndex[1], rapid.Bool().Draw(t, "dense directions"))
		if weight := r.distance(w, message); 2*weight+erased < code.Distance() {
			r.recovers(w, message)
		} else {
			require.Equal(t, 1, past)
			r.agree(w)
		}
	}
}

func TestErasuresOnTheBoundOverNumberFields(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		field := rapid.SampledFrom(append([]string{"kummer", "over Q(sqrt5)", degree16, "abelian(2,3,4)"}, smallFields...)).Draw(t, "field")
		f := numberField(t, field)
		code := reedMullerOver(t, field, rapid.IntRange(0, min(2, f.Group().Degree(f.Group().Order()-1))).Draw(t, "order"))
		if len(f.Group().Type()) == 1 && f.Group().Order() > 2 && rapid.Bool().Draw(t, "Gabidulin") {
			code = randomGabidulin(t, f, f.Group().Order()-1, 2)
		}
		if slices.Contains(smallFields, field) {
			onTheBound(t, code, Modular, Exact)
		} else {
			onTheBound(t, code, Modular)
		}
	})
}

func TestErasuresOnTheBoundOverFiniteFields(t *testing.T) {
	twoGenerators, err := finite.New(2, []string{"a^15+a+1"}, []map[string]string{{"a": "a^8"}, {"a": "a^32"}})
	require.NoError(t, err)
	var all []*codes.Code[finite.Element]
	for order := range 4 {
		code, err := codes.NewReedMuller(twoGenerators, order)
		require.NoError(t, err)
		all = append(all, code)
	}
	for short, n := range map[string]int{"GF(2^12)": 12, "GF(3^9)": 7, "GF(2^21)/GF(8)": 6} {
		all = append(all, randomGabidulin(t, finiteField(t, short), n, 2))
	}
	slices.SortStableFunc(all[4:], func(a, b *codes.Code[finite.Element]) int { return a.Length() - b.Length() })
	rapid.Check(t, func(t *rapid.T) { onTheBound(t, all[rapid.IntRange(0, len(all)-1).Draw(t, "code")]) })
}

func TestErasuresAgainstBruteForce(t *testing.T) {
	code, err := codes.NewReedMuller(finiteField(t, "GF(2^3)"), 0)
	require.NoError(t, err)
	bruteForce(t, code, 8, []int{1}, nil)
	bruteForce(t, code, 8, []int{2}, []int{0})
}

// Known without the decoder: the matrix (1 2 3 4)ᵀ·(1 1 0 0) + (0 0 1 1)ᵀ·(0 1 0 5) has rank 2, and
// each factor is an erasure that takes 1 from it.
func TestWeightModuloDirections(t *testing.T) {
	f, code := numberField(t, "Q(sqrt2,sqrt3)"), reedMullerOver(t, "Q(sqrt2,sqrt3)", 0)
	parse := func(texts ...string) (v []number) {
		for _, text := range texts {
			x, err := f.ParseElement(text)
			require.NoError(t, err)
			v = append(v, x)
		}
		return v
	}
	e := parse("1+2*a+3*b+4*a*b", "1+2*a+4*b+5*a*b", "0", "5*b+5*a*b")
	for i, c := range []struct {
		rows    []number
		columns [][]number
		weight  int
	}{
		{nil, nil, 2}, {parse("b+a*b"), nil, 1}, {parse("b"), nil, 2}, {nil, [][]number{parse("1/2", "1/2", "0", "0")}, 1},
		{parse("b+a*b"), [][]number{parse("1", "1", "0", "0")}, 0}, {parse("b+a*b"), [][]number{parse("0", "1", "0", "5")}, 1},
	} {
		weight, err := code.Weight(codes.Word[number]{Elements: e, ErasedRowDirections: c.rows, ErasedColumnDirections: c.columns})
		require.NoError(t, err)
		assert.Equal(t, c.weight, weight, "case %d", i)
	}
}

func TestFalseVotesAreOutvotedAmongErasures(t *testing.T) {
	code := reedMullerOver(t, degree32, 1)
	r, falseVotes := newRig(t, code, Modular), 0
	for seed := range uint64(24) {
		rows := int(seed % 4)
		x := transmit(t, code, seed, 8, codes.Channel{Rank: 6, Shape: codes.Subfield})
		w, err := code.Erase(r.rng, x.word, rows, 3-rows)
		require.NoError(t, err)
		r.recovers(w, x.message)
		trace, err := r.decoders[0].Explain(t.Context(), w)
		require.NoError(t, err)
		require.Len(t, trace.ErasurePivots, 3)
		require.LessOrEqual(t, len(trace.Pivots), r.distance(w, x.message))
		for _, step := range trace.Steps {
			falseVotes += len(step.Values) - 1
		}
	}
	assert.Positive(t, falseVotes)
}

// The first primes divide the denominator of one direction, and the difference of two others.
func TestUnluckyDirections(t *testing.T) {
	code := reedMullerOver(t, degree16, 1)
	f, primes := code.Field(), splitPrimesFrom(code, 1<<47, 2*modular.Witnesses)
	r, bad := newRig(t, code), scalar(t, f, productOf(primes))
	r.decoders = []*Decoder[number]{withPrimes(code, primes)}
	u := f.Random(r.rng, 4)
	for _, directions := range [][]number{
		{f.Mul(u, scalar(t, f, new(big.Rat).Inv(productOf(primes))))}, {u, f.Add(u, f.Mul(bad, f.Basis()[3]))},
	} {
		message := r.message()
		w := r.damage(message, 2, 0, 1)
		w.ErasedRowDirections = directions
		w.Elements[5] = f.Add(w.Elements[5], directions[len(directions)-1])
		r.recovers(w, message)
	}
}
