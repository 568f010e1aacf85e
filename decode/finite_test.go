package decode

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
)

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
			var tooFar *TooFarError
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
	require.ErrorContains(t, New(code, WithEngine(Modular)).Err(), "number fields")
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
