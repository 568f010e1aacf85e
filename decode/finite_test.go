package decode_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/finite"
)

func finiteField(t require.TestingT, short string) *finite.Field {
	f, err := finite.Parse(short)
	require.NoError(t, err)
	return f
}

// unbounded hides that a field is finite, so that it is decoded as a field of one's own would be.
type unbounded struct {
	algebra.Extension[finite.Element]
}

// rig sends words through several decoders of one code, which must all agree with what was sent.
type rig[E any] struct {
	t        require.TestingT
	rng      *rand.Rand
	code     *codes.Code[E]
	field    algebra.Extension[E]
	decoders []*decode.Decoder[E]
}

// newRig uses the given engines, or else Auto and Exact.
func newRig[E any](t require.TestingT, code *codes.Code[E], engines ...decode.Engine) *rig[E] {
	r := &rig[E]{t: t, rng: rand.New(rand.NewPCG(11, uint64(code.Dimension()))), code: code, field: code.Field()}
	if len(engines) == 0 {
		engines = []decode.Engine{decode.Auto, decode.Exact}
	}
	for _, engine := range engines {
		r.decoders = append(r.decoders, decode.New(code, decode.WithEngine(engine)))
	}
	return r
}

func (r *rig[E]) message() []E {
	message, err := r.code.RandomMessage(r.rng, 4)
	require.NoError(r.t, err)
	return message
}

func (r *rig[E]) encode(message []E) codes.Word[E] {
	w, err := r.code.Encode(message)
	require.NoError(r.t, err)
	return w
}

// damage adds an error of the given weight, and then overwrites and erases random rows and columns.
func (r *rig[E]) damage(message []E, weight, rows, columns int) codes.Word[E] {
	w, err := r.code.Corrupt(r.rng, r.encode(message), codes.Channel{Rank: weight, Bits: 3})
	require.NoError(r.t, err)
	basis := r.field.Basis()
	w.ErasedRows, w.ErasedColumns = r.rng.Perm(len(basis))[:rows], r.rng.Perm(r.code.Length())[:columns]
	for _, i := range w.ErasedRows {
		for j, x := range w.Elements {
			w.Elements[j] = r.field.Add(x, r.field.Mul(basis[i], r.field.RandomScalar(r.rng, 3)))
		}
	}
	for _, j := range w.ErasedColumns {
		w.Elements[j] = r.field.Random(r.rng, 3)
	}
	return w
}

func (r *rig[E]) same(a, b []E) bool {
	return slices.EqualFunc(a, b, func(x, y E) bool { return algebra.Equal(r.field, x, y) })
}

// distance returns the weight of w minus the codeword of a message, outside w's erasures.
func (r *rig[E]) distance(w codes.Word[E], message []E) int {
	w, err := r.code.Convert(w, codes.Vector)
	require.NoError(r.t, err)
	w.Elements = slices.Clone(w.Elements)
	r.field.AddScaled(w.Elements, algebra.Neg(r.field, r.field.One()), r.encode(message).Elements)
	weight, err := r.code.Weight(w)
	require.NoError(r.t, err)
	return weight
}

// recovers requires every decoder to find the message.
func (r *rig[E]) recovers(w codes.Word[E], message []E) {
	codeword, err := r.code.Convert(r.encode(message), w.Form)
	require.NoError(r.t, err)
	for i, d := range r.decoders {
		result, err := d.Decode(context.Background(), w)
		require.NoError(r.t, err, "decoder %d", i)
		require.True(r.t, r.same(message, result.Message), "decoder %d finds another message", i)
		require.True(r.t, r.same(codeword.Elements, result.Codeword.Elements))
		require.Equal(r.t, r.distance(w, message), result.Rank)
		r.field.AddScaled(result.Error.Elements, r.field.One(), codeword.Elements)
		require.True(r.t, r.same(w.Elements, result.Error.Elements), "codeword + error = word")
	}
}

// refuses requires every decoder to find no codeword.
func (r *rig[E]) refuses(w codes.Word[E]) {
	for i, d := range r.decoders {
		_, err := d.Decode(context.Background(), w)
		var tooFar *decode.TooFarError
		require.ErrorAs(r.t, err, &tooFar, "decoder %d", i)
	}
}

// agree requires the decoders to refuse w, or to find the same codeword within the radius.
func (r *rig[E]) agree(w codes.Word[E]) {
	result, err := r.decoders[0].Decode(context.Background(), w)
	if err != nil {
		r.refuses(w)
		return
	}
	require.Less(r.t, 2*r.distance(w, result.Message)+len(w.ErasedRows)+len(w.ErasedColumns), r.code.Distance())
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
			if rows > 0 && r.code.Family() != codes.Gabidulin {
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

// allVectors returns every vector of n elements of a field of the given size.
func allVectors(t *testing.T, f *finite.Field, size, n int) [][]finite.Element {
	t.Helper()
	vectors := [][]finite.Element{nil}
	for range n {
		var longer [][]finite.Element
		for packed := range uint64(size) {
			x, err := f.FromPackedUint64(packed)
			require.NoError(t, err)
			for _, v := range vectors {
				longer = append(longer, append(slices.Clone(v), x))
			}
		}
		vectors = longer
	}
	return vectors
}

// bruteForce compares the decoders, on every word with the given erasures, with a search for the
// nearest codeword.
func bruteForce(t *testing.T, code *codes.Code[finite.Element], size int, rows, columns []int) {
	t.Helper()
	r, f := newRig(t, code), code.Field().(*finite.Field)
	messages := allVectors(t, f, size, code.Dimension())
	for _, v := range allVectors(t, f, size, code.Length()) {
		w := codes.Word[finite.Element]{Elements: v, ErasedRows: rows, ErasedColumns: columns}
		nearest := slices.IndexFunc(messages, func(message []finite.Element) bool {
			return 2*r.distance(w, message)+len(rows)+len(columns) < code.Distance()
		})
		for _, d := range r.decoders {
			result, err := d.Decode(context.Background(), w)
			var tooFar *decode.TooFarError
			if nearest < 0 {
				require.True(t, errors.As(err, &tooFar) && tooFar.Proved, "%v: %v", v, err)
			} else {
				require.NoError(t, err, "%v", v)
				require.Equal(t, messages[nearest], result.Message, "%v", v)
			}
		}
	}
}

func TestReedMullerOverFiniteFields(t *testing.T) {
	for _, c := range []struct {
		p             uint64
		polynomials   []string
		automorphisms []map[string]string
	}{
		{2, []string{"a^7+a+1"}, nil},
		{2, []string{"a^15+a+1"}, []map[string]string{{"a": "a^8"}, {"a": "a^32"}}},
		{2, []string{"a^15+a+1"}, []map[string]string{{"a": "a^32"}, {"a": "a^8"}}},
		{2, []string{"a^3+a+1", "b^8+b^4+b^3+b+1"}, []map[string]string{{"b": "b^4"}, {"a": "a^2"}}},
		{3, []string{"a^2+1", "b^3-b+1"}, []map[string]string{{"a": "-a"}, {"b": "b+1"}}},
		{7, []string{"a^4+a+1", "b^3-2"}, []map[string]string{{"a": "a^7"}, {"b": "2*b"}}},
	} {
		f, err := finite.New(c.p, c.polynomials, c.automorphisms)
		require.NoError(t, err)
		for order := range f.Group().Degree(f.Group().Order()-1) + 1 {
			t.Run(fmt.Sprint(c.polynomials, f.Group().Type(), order), func(t *testing.T) {
				code, err := codes.NewReedMuller(f, order)
				require.NoError(t, err)
				r := newRig(t, code)
				r.everyWeight()
				for _, shape := range []codes.Shape{codes.Sparse, codes.Crisscross, codes.Subfield} {
					message := r.message()
					w, err := code.Convert(r.encode(message), codes.Poly)
					require.NoError(t, err)
					w, err = code.Corrupt(r.rng, w, codes.Channel{Rank: code.Radius(), Shape: shape})
					require.NoError(t, err)
					r.recovers(w, message)
				}
			})
		}
	}
}

func TestFiniteFieldHasNoModularEngine(t *testing.T) {
	code, err := codes.NewReedMuller(finiteField(t, "GF(2^7)"), 2)
	require.NoError(t, err)
	require.ErrorContains(t, decode.New(code, decode.WithEngine(decode.Modular)).Err(), "number fields")
}

func TestFiniteDecodersAreShared(t *testing.T) {
	f := finiteField(t, "GF(2^13)")
	code, err := codes.NewGabidulin(f, f.Basis()[:11], 4)
	require.NoError(t, err)
	r := newRig(t, code)
	var group sync.WaitGroup
	for range 4 {
		message := r.message()
		w := r.damage(message, 2, 1, 2)
		for _, d := range r.decoders {
			group.Go(func() {
				result, err := d.Decode(context.Background(), w)
				assert.Equal(t, message, result.Message, "error: %v", err)
			})
		}
	}
	group.Wait()
}
