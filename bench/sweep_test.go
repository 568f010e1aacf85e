package bench

import (
	"fmt"
	"testing"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
)

// point runs one point of a sweep.
func point(b *testing.B, name string, s setting, options ...decode.Option) {
	b.Run(name, func(b *testing.B) {
		useCores(b, 1)
		step := s.workload(b).decoding(b, options...)
		b.ReportAllocs()
		for b.Loop() {
			step()
		}
		b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "words/s")
	})
}

func BenchmarkDegree(b *testing.B) {
	for order := 1; order <= 2; order++ {
		for degree := 8 * order; degree <= 512; degree *= 2 {
			point(b, fmt.Sprintf("engine=modular/order=%d/degree=%d", order, degree), setting{field: squareRoots(degree), order: order})
		}
	}
	for degree := 8; degree <= 32; degree *= 2 {
		point(b, fmt.Sprintf("engine=exact/order=1/degree=%d", degree), setting{field: squareRoots(degree), order: 1}, decode.WithEngine(decode.Exact))
	}
}

func BenchmarkErrorRank(b *testing.B) {
	for _, shape := range []codes.Shape{codes.Dense, codes.Subfield} {
		for _, rank := range []int{1, 2, 4, 8, 16, 31} {
			s := setting{field: squareRoots(128), order: 1, shape: shape, rank: func(*codes.Code[number]) int { return rank }}
			point(b, fmt.Sprintf("degree=128/shape=%v/rank=%d", shape, rank), s)
		}
	}
}

func BenchmarkEntrySize(b *testing.B) {
	for _, degree := range []int{16, 32} {
		for _, bits := range []int{16, 100, 300, 1000, 3000, 10_000, 30_000, 100_000} {
			point(b, fmt.Sprintf("degree=%d/bits=%d", degree, bits), setting{field: squareRoots(degree), order: 1, entryBits: bits})
		}
	}
}

// BenchmarkGroupType takes codes of degree 64 and distance 32, and the paper's (7,7).
func BenchmarkGroupType(b *testing.B) {
	for _, c := range []struct {
		name string
		setting
	}{
		{"2x2x2x2x2x2", setting{field: squareRoots(64), order: 1}},
		{"4x4x4", setting{field: "abelian(4,4,4)", order: 2}},
		{"8x8", setting{field: "abelian(8,8)", order: 4}},
		{"32x2", setting{field: "Q(zeta128)", order: 1}},
		{"7x7", setting{field: "abelian(7,7)", order: 4}},
	} {
		point(b, fmt.Sprintf("type=%s/order=%d", c.name, c.order), c.setting)
	}
}
