package decode

import (
	"math/big"
	"math/rand/v2"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/testkit/flintrank"
	"github.com/rankrm/rankrm/numfield"
)

// requireSound checks every claim of a result. In the rank metric it shares nothing with the modular engine's
// proof: it encodes with the field's products, and takes ranks over a number field from FLINT.
func requireSound[E any](t require.TestingT, code *codes.Code[E], word codes.Word[E], result Result[E]) {
	f := code.Field()
	require.Equal(t, []codes.Form{word.Form, word.Form}, []codes.Form{result.Codeword.Form, result.Error.Form})
	codeword := plainCodeword(t, code, result.Message, word.Form)
	requireSame(t, f, codeword, result.Codeword.Elements)
	f.AddScaled(codeword, f.One(), result.Error.Elements)
	requireSame(t, f, word.Elements, codeword)
	rank := plainWeight(t, code, result.Error)
	require.Equal(t, rank, result.Rank)
	require.Equal(t, rank <= code.Radius(), result.Unique)
}

func plainCodeword[E any](t require.TestingT, code *codes.Code[E], message []E, form codes.Form) []E {
	_, systematic := code.MessageStart()
	if systematic || code.Family() == codes.ReedSolomon {
		codeword, err := code.Encode(message)
		require.NoError(t, err)
		codeword, err = code.Convert(codeword, form)
		require.NoError(t, err)
		return codeword.Elements
	}
	poly := make(algebra.Poly[E], code.Field().Group().Order())
	for i, g := range code.Monomials() {
		poly[g] = message[i]
	}
	if form == codes.Poly {
		return poly
	}
	return poly.Evaluate(code.Field(), code.Points()...)
}

func plainWeight[E any](t require.TestingT, code *codes.Code[E], e codes.Word[E]) int {
	f, overNumbers := any(code.Field()).(*numfield.Field)
	if !overNumbers || code.Family() == codes.ReedSolomon {
		weight, err := code.Weight(e)
		require.NoError(t, err)
		return weight
	}
	if e.Form == codes.Poly {
		e.Elements = algebra.Poly[E](e.Elements).Evaluate(code.Field(), code.Points()...)
	}
	erasures := solver.Erasures(e).Independent(code.Field())
	kept, err := erasures.Delete(code.Field(), e.Elements, code.Field().Basis)
	require.NoError(t, err)
	rows, _ := erasures.Counts()
	return rankOverBase(t, f, any(kept).([]number)) - rows
}

// rankOverBase returns the rank of v over K, from the rank over Q of its multiples by a basis of K.
func rankOverBase(t require.TestingT, f *numfield.Field, v []number) int {
	base, rng := []number{f.One()}, rand.New(rand.NewPCG(1, 1))
	for len(base)*f.Group().Order() < f.Degree() {
		base = append(base, f.RandomScalar(rng, 8))
	}
	require.Equal(t, len(base), rankOverQ(f, base))
	var multiples []number
	for _, c := range base {
		for _, x := range v {
			multiples = append(multiples, f.Mul(c, x))
		}
	}
	return rankOverQ(f, multiples) / len(base)
}

// rankOverQ is exact on short entries. Long ones would take FLINT seconds, and go modulo a prime that no engine uses.
func rankOverQ(f *numfield.Field, v []number) int {
	rows, longest := make([][]*big.Int, len(v)), 0
	for j, x := range v {
		coordinates, den := f.Rats(x), big.NewInt(1)
		for _, c := range coordinates {
			if !c.IsInt() {
				den.Mul(den, new(big.Int).Quo(c.Denom(), new(big.Int).GCD(nil, nil, den, c.Denom())))
			}
		}
		for _, c := range coordinates {
			entry := new(big.Int).Quo(den, c.Denom())
			entry.Mul(entry, c.Num())
			rows[j], longest = append(rows[j], entry), max(longest, entry.BitLen())
		}
	}
	if longest > 256 {
		return flintrank.Modulo(rows, 1<<62-57)
	}
	return flintrank.Of(rows)
}
