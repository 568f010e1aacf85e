package bench

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/finite"
)

// fromRoots returns the code of the same size with the first root 1.
func fromRoots(b *testing.B, code *codes.Code[finite.Element]) *codes.Code[finite.Element] {
	alpha, _ := code.Alpha()
	code, err := codes.NewReedSolomonFromRoots(code.Field(), codes.Roots[finite.Element]{Alpha: alpha, First: 1}, code.Length(), code.Dimension())
	require.NoError(b, err)
	return code
}

// shuffled returns the code on the same points in a random order, which is no geometric progression.
func shuffled(b *testing.B, code *codes.Code[finite.Element]) *codes.Code[finite.Element] {
	points := code.Points()
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	code, err := codes.NewReedSolomon(code.Field(), points, code.Dimension())
	require.NoError(b, err)
	return code
}

// BenchmarkFiniteCliff times words that differ in one thing from a quick one. The ratio is to that one.
func BenchmarkFiniteCliff(b *testing.B) {
	gabidulin := func(field string, n, k int) finiteSetting { return finiteSetting{codes.Gabidulin, field, n, k} }
	reedSolomon := func(field string) finiteSetting { return finiteSetting{codes.ReedSolomon, field, 255, 223} }
	for _, c := range []struct {
		name        string
		slow, quick finiteSetting
	}{
		{"degree-257", gabidulin("GF(2^257)", 257, 128), gabidulin("GF(2^256)", 256, 128)},
		{"degree-513", gabidulin("GF(2^513)", 128, 64), gabidulin("GF(2^512)", 128, 64)},
		{"past-zech", reedSolomon("GF(3^11)"), reedSolomon("GF(3^10)")},
		{"prime-squared", reedSolomon("GF(65537^2)"), reedSolomon("GF(65537)")},
		{"odd", gabidulin("GF(3^64)", 64, 32), gabidulin64},
		{"past-slots", gabidulin("GF(3^257)", 16, 8), gabidulin("GF(3^256)", 16, 8)},
		{"past-words", gabidulin("GF(65537^65)", 16, 8), gabidulin("GF(65537^64)", 16, 8)},
	} {
		b.Run(fmt.Sprintf("case=%s/code=%v-%d-%d", c.name, c.slow.family, c.slow.n, c.slow.k), func(b *testing.B) {
			useCores(b, 1)
			compare(b, whole(1, c.slow.decoding(b, decode.Auto)), whole(1, c.quick.decoding(b, decode.Auto)))
		})
	}
	for _, s := range []finiteSetting{reedSolomon8, {codes.ReedSolomon, "GF(256)", 26, 16}} {
		b.Run(fmt.Sprintf("case=roots/code=%v-%d-%d", s.family, s.n, s.k), func(b *testing.B) {
			useCores(b, 1)
			code := s.newCode(b)
			compare(b, whole(1, decodingOf(b, fromRoots(b, code), decode.Auto)), whole(1, decodingOf(b, code, decode.Auto)))
		})
	}
}

// BenchmarkLongReedSolomon times the first word of a new decoder, tables included.
func BenchmarkLongReedSolomon(b *testing.B) {
	plain := finiteSetting{codes.ReedSolomon, "GF(2^16)", 65535, 65503}.newCode(b)
	for _, c := range []struct {
		name string
		code *codes.Code[finite.Element]
	}{{"powers", plain}, {"roots", fromRoots(b, plain)}, {"shuffled", shuffled(b, plain)}} {
		b.Run("points="+c.name+"/code=reed-solomon-65535-65503", func(b *testing.B) {
			useCores(b, 1)
			message, word := fullRadius(b, c.code, rand.New(rand.NewPCG(1, 1)))
			for b.Loop() {
				result, err := decode.New(c.code).Decode(b.Context(), word)
				require.NoError(b, err)
				require.Equal(b, message, result.Message)
			}
		})
	}
}
