package simulate

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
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
	if anyUnproved(rows) {
		out.WriteString("The answers for noisy words are not proved.\n")
	}
	return out.Bytes()
}

// Setting names what was simulated, so that rows of several runs can share a file.
type Setting struct {
	Plan
	// Code names the code and its field, and Decoder the last that was tried: guaranteed, beyond, search or noisy.
	Code, Decoder string
	Marks
}

// Marks are the ranks up to which each decoder is meant to work, with the erasures of the plan.
type Marks struct{ Radius, Reach, Limit int }

// member is one cell of a row. It is a number, unless it is text.
type member struct {
	name, value string
	isText      bool
}

func (s Setting) members(r Row) []member {
	count := func(name string, n int) member { return member{name: name, value: strconv.Itoa(n)} }
	float := func(name string, x float64) member { return member{name: name, value: fmt.Sprintf("%.9g", x)} }
	rate, low, high := r.Rate(r.Sent)
	return []member{
		count("rank", r.Rank), count("trials", r.Trials()), count("decoded", r.Sent), count("wrong", r.Other), count("refused", r.Refused),
		float("success", rate), float("success_low", low), float("success_high", high), float("seconds_per_word", r.secondsPerWord()),
		count("unproved", r.Unproved),
		{"code", s.Code, true}, {"decoder", s.Decoder, true}, {"shape", s.Shape.String(), true}, {"seed", strconv.FormatUint(s.Seed, 10), false},
		count("erased_rows", s.Erased.Rows), count("erased_columns", s.Erased.Columns),
		float("noise", s.Noise.Size), {"noise_kind", s.Noise.Kind.String(), true},
		count("radius", s.Radius), count("reach", s.Reach), count("limit", s.Limit),
	}
}

// CSV writes a header and a line for each row.
func (s Setting) CSV(rows []Row) []byte {
	records := make([][]string, len(rows)+1)
	for i, r := range rows {
		records[0] = nil
		for _, m := range s.members(r) {
			records[0], records[i+1] = append(records[0], m.name), append(records[i+1], m.value)
		}
	}
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(records) // Writes to a buffer cannot fail.
	return out.Bytes()
}

// JSON writes an object for each row, one to a line.
func (s Setting) JSON(rows []Row) []byte {
	var out []byte
	for _, r := range rows {
		var members []string
		for _, m := range s.members(r) {
			value := []byte(m.value)
			if m.isText {
				value, _ = json.Marshal(m.value) // A string always has an encoding.
			}
			members = append(members, fmt.Sprintf("%q:%s", m.name, value))
		}
		out = fmt.Appendf(out, "{%s}\n", strings.Join(members, ","))
	}
	return out
}

// Curve returns the share of one outcome against the weight of the error, with its interval.
func Curve(name string, rows []Row, outcome func(Row) int) chart.Series {
	s := chart.Series{Name: name}
	for _, r := range rows {
		rate, low, high := r.Rate(outcome(r))
		s.X, s.Y, s.Low, s.High = append(s.X, float64(r.Rank)), append(s.Y, rate), append(s.Low, low), append(s.High, high)
	}
	return s
}

// Lines returns an upright line for the radius, and for each other mark that is past the one before and not past last.
func (m Marks) Lines(last int) (lines []chart.Series) {
	before := -1
	for i, rank := range []int{m.Radius, m.Reach, m.Limit} {
		if rank > before && (i == 0 || rank <= last) {
			name, x := []string{"radius", "reach", "limit"}[i], float64(rank)
			lines, before = append(lines, chart.Series{Name: fmt.Sprint(name, " ", rank), X: []float64{x, x}, Y: []float64{0, 1}, Dashed: true}), rank
		}
	}
	return lines
}

// Chart plots the share of each outcome, with the marks up to the given rank or to the last row.
func (m Marks) Chart(rows []Row, title, weight string, last int) chart.Chart {
	decoded := "decoded"
	if anyUnproved(rows) {
		decoded += ", not proved"
	}
	return chart.Chart{Title: title, XLabel: weight, YLabel: "share of the words, with 95% interval", Series: append([]chart.Series{
		Curve(decoded, rows, func(r Row) int { return r.Sent }),
		Curve("refused", rows, func(r Row) int { return r.Refused }),
		Curve("wrong codeword", rows, func(r Row) int { return r.Other }),
	}, m.Lines(max(last, rows[len(rows)-1].Rank))...)}
}

func anyUnproved(rows []Row) bool {
	return slices.ContainsFunc(rows, func(r Row) bool { return r.Unproved > 0 })
}
