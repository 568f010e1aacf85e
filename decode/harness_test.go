package decode

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"sync"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/degenerate"
	_ "github.com/rankrm/rankrm/internal/testkit"
	"github.com/rankrm/rankrm/numfield"
)

type number = numfield.Element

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

// transmitDegenerate sends a message and an error whose numbers are few and small, so that sums cancel.
func transmitDegenerate[E any](t require.TestingT, code *codes.Code[E], seed uint64, weight int) transmission[E] {
	draw := degenerate.New(code.Field(), rand.New(rand.NewPCG(seed, 0)))
	return transmitted(t, code, draw.Vector(code.Dimension()), degenerateError(draw, code, weight))
}

func degenerateError[E any](draw degenerate.Source[E], code *codes.Code[E], weight int) []E {
	if code.Family() == codes.ReedSolomon {
		return draw.HammingError(code.Length(), weight)
	}
	return draw.RankError(code.Length(), weight)
}

// seeded returns a generator whose seed the property test draws.
func seeded(t *rapid.T) *rand.Rand { return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)) }

// drawTransmission is transmit half of the time, and otherwise transmitDegenerate.
func drawTransmission[E any](t *rapid.T, code *codes.Code[E], bits int, channel codes.Channel) transmission[E] {
	seed := rapid.Uint64().Draw(t, "seed")
	if rapid.Bool().Draw(t, "degenerate") {
		return transmitDegenerate(t, code, seed, channel.Rank)
	}
	return transmit(t, code, seed, bits, channel)
}

func transmitted[E any](t require.TestingT, code *codes.Code[E], message, e []E) transmission[E] {
	word, err := code.Encode(message)
	require.NoError(t, err)
	code.Field().AddScaled(word.Elements, code.Field().One(), e)
	rank, err := code.Weight(codes.Word[E]{Elements: e})
	require.NoError(t, err)
	return transmission[E]{code: code, message: message, word: word, rank: rank}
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

func finiteField(t require.TestingT, short string) *finite.Field {
	f, err := finite.Parse(short)
	require.NoError(t, err)
	return f
}

// unbounded hides that a field is finite, so that it is decoded as a field of one's own would be.
type unbounded struct {
	algebra.Extension[finite.Element]
}

// rig makes transmissions for one code, and requires several decoders to agree on each. Half of its
// messages, and half of its errors, are degenerate.
type rig[E any] struct {
	t        require.TestingT
	rng      *rand.Rand
	code     *codes.Code[E]
	field    algebra.Extension[E]
	decoders []*Decoder[E]
}

// newRig uses the given engines, or else Auto and Exact.
func newRig[E any](t require.TestingT, code *codes.Code[E], engines ...Engine) *rig[E] {
	r := &rig[E]{t: t, rng: rand.New(rand.NewPCG(11, uint64(code.Dimension()))), code: code, field: code.Field()}
	if len(engines) == 0 {
		engines = []Engine{Auto, Exact}
	}
	for _, engine := range engines {
		r.decoders = append(r.decoders, New(code, WithEngine(engine)))
	}
	return r
}

func (r *rig[E]) message() []E {
	if r.rng.IntN(2) == 0 {
		return degenerate.New(r.field, r.rng).Vector(r.code.Dimension())
	}
	message, err := r.code.RandomMessage(r.rng, 4)
	require.NoError(r.t, err)
	return message
}

func (r *rig[E]) encode(message []E) codes.Word[E] {
	w, err := r.code.Encode(message)
	require.NoError(r.t, err)
	return w
}

// corrupt returns the codeword of a message plus an error of the channel's weight.
func (r *rig[E]) corrupt(message []E, channel codes.Channel) (w codes.Word[E]) {
	var err error
	if r.rng.IntN(2) == 0 {
		e := degenerateError(degenerate.New(r.field, r.rng), r.code, channel.Rank)
		w, err = r.code.Add(r.encode(message), codes.Word[E]{Elements: e})
	} else {
		w, err = r.code.Corrupt(r.rng, r.encode(message), channel)
	}
	require.NoError(r.t, err)
	return w
}

// damage adds an error of the given weight, and then overwrites and erases random rows and columns.
func (r *rig[E]) damage(message []E, weight, rows, columns int) codes.Word[E] {
	w, err := r.code.Erase(r.rng, r.corrupt(message, codes.Channel{Rank: weight, Bits: 3}), rows, columns)
	require.NoError(r.t, err)
	return w
}

// distance returns the weight of w minus the codeword of a message, outside w's erasures.
func (r *rig[E]) distance(w codes.Word[E], message []E) int {
	weight, err := r.code.DistanceBetween(w, r.encode(message))
	require.NoError(r.t, err)
	return weight
}

// recovers requires every decoder to find the message.
func (r *rig[E]) recovers(w codes.Word[E], message []E) {
	x := transmission[E]{code: r.code, message: message, word: w, rank: r.distance(w, message)}
	for _, d := range r.decoders {
		x.requireDecodedBy(r.t, d)
	}
}

// refuses requires every decoder to find no codeword.
func (r *rig[E]) refuses(w codes.Word[E]) {
	for _, d := range r.decoders {
		_ = requireRefused(r.t, d, w)
	}
}

// agree requires the decoders to refuse w, or to find the same codeword within the radius.
func (r *rig[E]) agree(w codes.Word[E]) {
	result, err := r.decoders[0].Decode(context.Background(), w)
	if err != nil {
		r.refuses(w)
		return
	}
	rows, columns, err := r.code.Erasures(w)
	require.NoError(r.t, err)
	require.Less(r.t, 2*r.distance(w, result.Message)+rows+columns, r.code.Distance())
	r.recovers(w, result.Message)
}

// everyWeight sends an error of each weight within the radius, and of the next two.
func (r *rig[E]) everyWeight() {
	for weight := range min(r.code.Radius()+2, r.code.Length()) + 1 {
		message := r.message()
		if w := r.damage(message, weight, 0, 0); weight <= r.code.Radius() {
			r.recovers(w, message)
		} else {
			r.agree(w)
		}
	}
}

// everyErasure sends each mix of erasures with the largest error that it allows, and with one more.
func (r *rig[E]) everyErasure() {
	spare := r.code.Distance() - 1
	for columns := range spare + 1 {
		for rows := range spare - columns + 1 {
			if rows > 0 && r.code.Family() == codes.ReedSolomon {
				break
			}
			message, weight := r.message(), (spare-rows-columns)/2
			r.recovers(r.damage(message, weight, rows, columns), message)
			r.agree(r.damage(message, weight+1, rows, columns))
		}
	}
	r.refuses(r.damage(r.message(), 0, 0, spare+1))
}

// edgeCases needs a code of dimension 3 or more, and distance 5 or more.
func (r *rig[E]) edgeCases() {
	n, k, radius := r.code.Length(), r.code.Dimension(), r.code.Radius()
	for _, zeros := range [][2]int{{0, k}, {0, 1}, {k - 1, k}, {0, k - 1}, {1, k}} {
		message := r.message()
		clear(message[zeros[0]:zeros[1]])
		r.recovers(r.damage(message, radius, 0, 0), message)
		r.recovers(r.encode(message), message)
	}

	message := r.message()
	for _, positions := range [][2]int{{0, 1}, {0, radius}, {n - 1, n}, {n - radius, n}} {
		w := r.encode(message)
		for j := positions[0]; j < positions[1]; j++ {
			w.Elements[j] = r.field.Add(w.Elements[j], r.field.Basis()[j%r.field.Group().Order()])
		}
		r.recovers(w, message)
	}

	// Erased positions that were right anyway, listed twice and out of order.
	w := r.damage(message, radius-1, 0, 0)
	w.ErasedColumns = []int{n - 1, 0, n - 1, 0, 0}
	r.recovers(w, message)
	for _, position := range []int{-1, n} {
		w.ErasedColumns = []int{position}
		for _, d := range r.decoders {
			_, err := d.Decode(context.Background(), w)
			require.ErrorContains(r.t, err, fmt.Sprintf("erased column %d is outside 0…%d", position, n-1))
		}
	}
}
