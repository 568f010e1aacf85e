package simulate

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"text/tabwriter"

	"github.com/rankrm/rankrm/internal/chart"
)

func (r Row) secondsPerWord() float64 { return r.Time.Seconds() / float64(r.Trials()) }

// Table lays the rows out for a reader.
func Table(rows []Row) []byte {
	var out bytes.Buffer
	w := tabwriter.NewWriter(&out, 0, 0, 2, ' ', tabwriter.AlignRight)
	text := []byte("rank\ttrials\tdecoded\twrong\trefused\tsuccess\t95% interval\tµs/word\t\n")
	for _, r := range rows {
		rate, low, high := r.Rate(r.Sent)
		// The interval is rounded outwards, so that it stays true.
		text = fmt.Appendf(text, "%d\t%d\t%d\t%d\t%d\t%.4f\t%.4f–%.4f\t%.1f\t\n", r.Rank, r.Trials(), r.Sent, r.Other, r.Refused,
			rate, math.Floor(low*1e4)/1e4, math.Ceil(high*1e4)/1e4, 1e6*r.secondsPerWord())
	}
	_, _ = w.Write(text) // Writes to a buffer cannot fail.
	_ = w.Flush()
	return out.Bytes()
}

var columns = []string{"rank", "trials", "decoded", "wrong", "refused", "success", "success_low", "success_high", "seconds_per_word"}

func (r Row) values() []string {
	var values []string
	for _, count := range []int{r.Rank, r.Trials(), r.Sent, r.Other, r.Refused} {
		values = append(values, fmt.Sprint(count))
	}
	rate, low, high := r.Rate(r.Sent)
	for _, x := range []float64{rate, low, high, r.secondsPerWord()} {
		values = append(values, fmt.Sprintf("%.9g", x))
	}
	return values
}

// CSV writes a header and a line for each row.
func CSV(rows []Row) []byte {
	out := []byte(strings.Join(columns, ",") + "\n")
	for _, r := range rows {
		out = append(out, strings.Join(r.values(), ",")+"\n"...)
	}
	return out
}

// JSON writes an object for each row, one to a line.
func JSON(rows []Row) []byte {
	var out []byte
	for _, r := range rows {
		members := r.values()
		for i, value := range members {
			members[i] = fmt.Sprintf("%q:%s", columns[i], value)
		}
		out = fmt.Appendf(out, "{%s}\n", strings.Join(members, ","))
	}
	return out
}

// Chart plots the share of each outcome against the weight of the error, and marks the radius, and
// the reach if that is larger.
func Chart(rows []Row, title, weight string, radius, reach int) chart.Chart {
	c := chart.Chart{Title: title, XLabel: weight, YLabel: "share of the words, with 95% interval"}
	for i, name := range []string{"decoded", "refused", "wrong codeword"} {
		s := chart.Series{Name: name}
		for _, r := range rows {
			rate, low, high := r.Rate([]int{r.Sent, r.Refused, r.Other}[i])
			s.X, s.Y, s.Low, s.High = append(s.X, float64(r.Rank)), append(s.Y, rate), append(s.Low, low), append(s.High, high)
		}
		c.Series = append(c.Series, s)
	}
	mark := func(name string, rank int) {
		x := float64(rank)
		c.Series = append(c.Series, chart.Series{Name: fmt.Sprint(name, " ", rank), X: []float64{x, x}, Y: []float64{0, 1}, Dashed: true})
	}
	if mark("radius", radius); reach > radius {
		mark("reach", reach)
	}
	return c
}
