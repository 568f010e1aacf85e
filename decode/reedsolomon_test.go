package decode

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
)

// firstElements returns the elements with the packed forms 0, 1, …, n − 1.
func firstElements(t *testing.T, f *finite.Field, n int) []finite.Element {
	t.Helper()
	points := make([]finite.Element, n)
	for i := range points {
		var err error
		points[i], err = f.FromPackedUint64(uint64(i))
		require.NoError(t, err)
	}
	return points
}

// primitivePowers returns the first n powers of the primitive element, or all of them for n = 0.
func primitivePowers(t *testing.T, f *finite.Field, n int) []finite.Element {
	t.Helper()
	alpha, err := f.MultiplicativeGenerator()
	require.NoError(t, err)
	points, err := f.Powers(alpha, n)
	require.NoError(t, err)
	return points
}

func reedSolomonOn[E any](t *testing.T, f algebra.Extension[E], points []E, k int) *codes.Code[E] {
	t.Helper()
	code, err := codes.NewReedSolomon(f, points, k)
	require.NoError(t, err)
	return code
}

func TestReedSolomonOfEveryShape(t *testing.T) {
	for _, size := range []int{2, 3, 8, 9, 13} {
		f := finiteField(t, fmt.Sprintf("GF(%d)", size))
		whole := firstElements(t, f, size)
		rand.New(rand.NewPCG(1, 1)).Shuffle(size, func(i, j int) { whole[i], whole[j] = whole[j], whole[i] })
		for name, points := range map[string][]finite.Element{
			"cyclic": primitivePowers(t, f, 0), "shortened": primitivePowers(t, f, size/2), "whole field": whole,
		} {
			t.Run(fmt.Sprintf("GF(%d) %s", size, name), func(t *testing.T) {
				for k := 1; k <= len(points); k++ {
					for _, field := range []algebra.Extension[finite.Element]{f, unbounded{f}} {
						r := newRig(t, reedSolomonOn(t, field, points, k))
						r.everyWeight()
						r.everyErasure()
					}
				}
			})
		}
	}
}

// The first point is zero, so the errors in the first positions include one there.
func TestReedSolomonEdgeCases(t *testing.T) {
	for _, short := range []string{
		"GF(11)", "GF(27)", "GF(256)", "GF(2^16)", "GF(2^63)", "GF(2^64)", "GF(2^65)", "GF(2^127)", "GF(2^128)",
		"GF(2^18)/GF(8)", "GF(5^12)", "GF(18446744073709551557)",
	} {
		t.Run(short, func(t *testing.T) {
			f := finiteField(t, short)
			for _, k := range []int{4, 5} {
				newRig(t, reedSolomonOn(t, f, firstElements(t, f, 11), k)).edgeCases()
			}
		})
	}
}

func TestReedSolomonLongCodes(t *testing.T) {
	for _, c := range []struct {
		short string
		n, k  int
	}{
		{"GF(256)", 255, 223}, {"GF(256)", 256, 100}, {"GF(257)", 257, 200}, {"GF(2^11)", 1500, 1401},
		{"GF(65537)", 2200, 1100}, {"GF(2305843009213693951)", 1300, 200}, {"GF(23^2)", 520, 200}, // These take FLINT's products.
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			f := finiteField(t, c.short)
			r := newRig(t, reedSolomonOn(t, f, firstElements(t, f, c.n), c.k), Auto)
			message, radius := r.message(), r.code.Radius()
			r.recovers(r.damage(message, radius, 0, 0), message)
			r.recovers(r.damage(message, radius-7, 0, 14), message)
			r.recovers(r.damage(message, 0, 0, c.n-c.k), message)
			r.refuses(r.damage(message, radius+1, 0, 0))
		})
	}
}

func TestReedSolomonAgainstBruteForce(t *testing.T) {
	for _, c := range []struct {
		size, n, k int
		columns    []int
	}{
		{size: 3, n: 3, k: 1},
		{size: 4, n: 4, k: 1},
		{size: 4, n: 4, k: 2},
		{size: 5, n: 5, k: 1},
		{size: 5, n: 5, k: 2, columns: []int{3}},
	} {
		t.Run(fmt.Sprintf("%+v", c), func(t *testing.T) {
			f := finiteField(t, fmt.Sprintf("GF(%d)", c.size))
			bruteForce(t, reedSolomonOn(t, f, firstElements(t, f, c.n), c.k), c.size, nil, c.columns)
		})
	}
}

// In the cyclic case the matrix is the circulant of the error's polynomial, as in the paper.
func TestReedSolomonExplainsTheCirculant(t *testing.T) {
	f := finiteField(t, "GF(7)")
	r := newRig(t, reedSolomonOn(t, f, primitivePowers(t, f, 0), 2))
	// (x⁶ − 1)/(x² − 1) = x⁴ + x² + 1 is zero but at ±1, and so is its multiple by 5x + 3.
	x := firstElements(t, f, 7)
	e := []finite.Element{x[3], x[5], x[3], x[5], x[3], x[5]}
	w, err := reedSolomonOn(t, f, r.code.Points(), 6).Encode(e)
	require.NoError(t, err)
	trace, err := r.decoders[0].Explain(t.Context(), w)
	require.NoError(t, err)
	require.Equal(t, []string{"1", "x", "x^2", "x^3", "x^4", "x^5"}, trace.Names)
	require.Equal(t, []int{2, 1, 0, 5, 4, 3}, trace.Entries[2])
	requireMinorsKnown(t, trace, 2)
	require.Equal(t, []string{"5", "3"}, append(trace.Steps[0].Values, trace.Steps[1].Values...))
}

func TestReedSolomonExplainsAnyPoints(t *testing.T) {
	f := finiteField(t, "GF(16)")
	r := newRig(t, reedSolomonOn(t, f, primitivePowers(t, f, 12), 4))
	trace, err := r.decoders[1].Explain(t.Context(), r.damage(r.message(), 3, 0, 2))
	require.NoError(t, err)
	require.Len(t, trace.Entries, 10)
	require.Equal(t, "x^-9", trace.Names[trace.Entries[0][9]])
	requireMinorsKnown(t, trace, 4)
}

// The field has no kernel, which would take the word in one step.
func TestReedSolomonStopsWhenCancelled(t *testing.T) {
	f := finiteField(t, "GF(81)")
	r := newRig(t, reedSolomonOn(t, f, primitivePowers(t, f, 0), 31))
	w := r.damage(r.message(), 16, 0, 0)
	for _, d := range r.decoders {
		_, err := d.Decode(expiring{t.Context(), new(20)}, w)
		require.ErrorIs(t, err, context.Canceled)
	}
}
