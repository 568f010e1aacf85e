package bench

import (
	"slices"
	"testing"
	"time"
)

// turn is the least time for which one side of a comparison runs before the other.
const turn = 20 * time.Millisecond

// timed does some work, and returns how long the part that counts took for one word.
type timed func() time.Duration

// whole times all of step, which handles the given number of words, over at least one turn.
func whole(words int, step func()) timed {
	return func() time.Duration {
		start, steps := time.Now(), 0
		for burst := 1; time.Since(start) < turn; burst = max(1, steps/4) {
			for range burst {
				step()
			}
			steps += burst
		}
		return time.Since(start) / time.Duration(steps*words)
	}
}

// compare times the subject and the yardstick in turns, so that both meet the same noise, and reports
// the medians of their times and of their ratio.
func compare(b *testing.B, subject, yardstick timed) {
	const leastTurns = 7
	var ours, theirs, ratios []float64
	takeTurns := func() {
		s, y := float64(subject()), float64(yardstick())
		ours, theirs, ratios = append(ours, s), append(theirs, y), append(ratios, s/y)
	}
	for b.Loop() {
		takeTurns()
	}
	for len(ratios) < leastTurns {
		takeTurns()
	}
	b.ReportMetric(median(ours), "ns/op")
	b.ReportMetric(median(theirs), "yardstick-ns/op")
	b.ReportMetric(median(ratios), "ratio")
}

func median(v []float64) float64 {
	slices.Sort(v)
	return (v[len(v)/2] + v[(len(v)-1)/2]) / 2
}
