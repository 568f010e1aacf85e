package decode

import (
	"context"
	"math/big"
	"math/rand/v2"
	"strings"
	"sync"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	_ "github.com/rankrm/rankrm/internal/testkit"
	"github.com/rankrm/rankrm/numfield"
)

const (
	degree8  = "Q(sqrt2,sqrt3,sqrt5)"
	degree16 = "Q(sqrt2,sqrt3,sqrt5,sqrt7)"
	degree32 = "Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11)"
	degree64 = "Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11,sqrt13)"
)

var allShapes = []codes.Shape{codes.Dense, codes.Sparse, codes.Crisscross, codes.Subfield}

// longForms are the test fields that have no short form: polynomials, then automorphisms.
var longForms = map[string]struct {
	polynomials   string
	automorphisms []map[string]string
}{
	"rationals":       {"a-3", nil},
	"kummer":          {"w^2+w+1 a^3-2 b^3-3", []map[string]string{{"a": "w*a"}, {"b": "w*b"}}},
	"over Q(sqrt5)":   {"a^2-2 b^2-3 c^2-5 d^2+1", []map[string]string{{"a": "-a"}, {"d": "-d"}, {"b": "-b"}}},
	"fractional":      {"a^2-1/2 b^2+b/3+1 c^2-5", []map[string]string{{"a": "-a"}, {"b": "-b-1/3"}, {"c": "-c"}}},
	"mixed generator": {"a^2-2 b^2-3 c^2-5", []map[string]string{{"a": "-a", "c": "-c"}, {"c": "-c"}, {"a": "-a", "b": "-b"}}},
}

var testFields sync.Map

func numberField(t require.TestingT, name string) *numfield.Field {
	if f, ok := testFields.Load(name); ok {
		return f.(*numfield.Field)
	}
	var f *numfield.Field
	var err error
	if long, ok := longForms[name]; ok {
		f, err = numfield.New(strings.Fields(long.polynomials), long.automorphisms)
	} else {
		f, err = numfield.Parse(name)
	}
	require.NoError(t, err)
	testFields.Store(name, f)
	return f
}

func reedMullerOver(t require.TestingT, field string, order int) *codes.Code[number] {
	code, err := codes.NewReedMuller(numberField(t, field), order)
	require.NoError(t, err)
	return code
}

// transmission is a message, and its codeword plus an error.
type transmission[E any] struct {
	code    *codes.Code[E]
	message []E
	word    codes.Word[E]
	rank    int
}

func transmit[E any](t require.TestingT, code *codes.Code[E], seed uint64, bits int, channel codes.Channel) transmission[E] {
	rng := rand.New(rand.NewPCG(seed, 0))
	message, err := code.RandomMessage(rng, bits)
	require.NoError(t, err)
	e, err := code.RandomError(rng, channel)
	require.NoError(t, err)
	return transmitted(t, code, message, e.Elements)
}

func transmitted[E any](t require.TestingT, code *codes.Code[E], message, e []E) transmission[E] {
	word, err := code.Encode(message)
	require.NoError(t, err)
	code.Field().AddScaled(word.Elements, code.Field().One(), e)
	return transmission[E]{code: code, message: message, word: word, rank: code.Field().Rank(e)}
}

func (x transmission[E]) as(t require.TestingT, form codes.Form) transmission[E] {
	var err error
	x.word, err = x.code.Convert(x.word, form)
	require.NoError(t, err)
	return x
}

func requireSame[E any](t require.TestingT, f algebra.Scalars[E], want, got []E) {
	require.Len(t, got, len(want))
	for i := range want {
		require.True(t, algebra.Equal(f, want[i], got[i]), "element %d is %v, not %v", i, got[i], want[i])
	}
}

// requireSound checks every claim of a result with the code's plain arithmetic.
func requireSound[E any](t require.TestingT, code *codes.Code[E], word codes.Word[E], result Result[E]) {
	codeword, err := code.Encode(result.Message)
	require.NoError(t, err)
	codeword, err = code.Convert(codeword, word.Form)
	require.NoError(t, err)
	require.Equal(t, []codes.Form{word.Form, word.Form}, []codes.Form{result.Codeword.Form, result.Error.Form})
	requireSame(t, code.Field(), codeword.Elements, result.Codeword.Elements)
	code.Field().AddScaled(codeword.Elements, code.Field().One(), result.Error.Elements)
	requireSame(t, code.Field(), word.Elements, codeword.Elements)
	rank, err := code.Weight(result.Error)
	require.NoError(t, err)
	require.Equal(t, rank, result.Rank)
	require.Equal(t, rank <= code.Radius(), result.Unique)
}

func (x transmission[E]) requireDecodedBy(t require.TestingT, d *Decoder[E]) {
	result, err := d.Decode(context.Background(), x.word)
	require.NoError(t, err)
	requireSame(t, x.code.Field(), x.message, result.Message)
	require.Equal(t, x.rank, result.Rank)
	requireSound(t, x.code, x.word, result)
}

func requireRefused[E any](t require.TestingT, d *Decoder[E], word codes.Word[E]) *TooFarError {
	_, err := d.Decode(context.Background(), word)
	var refusal *TooFarError
	require.ErrorAs(t, err, &refusal)
	return refusal
}

func scalar(t require.TestingT, f algebra.Extension[number], x *big.Rat) number {
	element, err := f.(*numfield.Field).ParseElement(x.RatString())
	require.NoError(t, err)
	return element
}
