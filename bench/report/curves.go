package main

import (
	"fmt"
	"math"
	"path/filepath"
	"strconv"

	"gonum.org/v1/gonum/stat"

	"github.com/rankrm/rankrm/internal/chart"
)

// figure is a log–log chart of one value against one key of the benchmarks' names.
type figure struct {
	file, title, key, xLabel, value, yLabel string
	curves                                  []curve
	quartic                                 bool // with the line N⁴
}

type curve struct{ name, pattern string }

const seconds = "seconds a word"

// votes returns the curves of the two votes on one type of group.
func votes(group string) []curve {
	pattern := "Operations/type=" + group + "/case="
	return []curve{
		{"elimination", pattern + "elimination"}, {"locators, worst seen", pattern + "locators-worst"}, {"locators, dense", pattern + "locators-dense"},
	}
}

var figures = []figure{
	{"degree.svg", "Reed–Muller codes over Q(√2, √3, …), error of rank t", "degree", "degree N", "sec/op", seconds, []curve{
		{"modular, order 1", "Degree/engine=modular/order=1"}, {"modular, order 2", "Degree/engine=modular/order=2"},
		{"exact, order 1", "Degree/engine=exact"},
	}, true},
	{"rank.svg", "Degree 128, order 1", "rank", "rank of the error", "µs/op", "microseconds a word", []curve{
		{"dense", "ErrorRank/shape=dense"}, {"subfield", "ErrorRank/shape=subfield"},
	}, false},
	{"entries.svg", "Order 1, error of rank t", "bits", "bits in an entry", "sec/op", seconds, []curve{
		{"degree 16", "EntrySize/degree=16"}, {"degree 32", "EntrySize/degree=32"},
	}, false},
	{"operations.svg", "Type (n, n) at order n/2, error of rank t", "degree", "degree N", "operations/op", "operations in L", votes("square"), false},
	{"automorphisms.svg", "Type (n, n) at order n/2, error of rank t", "degree", "degree N", "automorphisms/op", "automorphisms", votes("square"), false},
	{"operations-2.svg", "Type (2, …, 2) at order 1, error of rank t", "degree", "degree N", "operations/op", "operations in L", votes("twos"), false},
	{"automorphisms-2.svg", "Type (2, …, 2) at order 1, error of rank t", "degree", "degree N", "automorphisms/op", "automorphisms", votes("twos"), false},
	{"length.svg", "Rate 1/2, over GF(2^n) and GF(2^16)", "length", "length n", "sec/op", seconds, []curve{
		{"Gabidulin", "FiniteLength/family=gabidulin/engine=auto"}, {"Gabidulin, exact", "FiniteLength/family=gabidulin/engine=exact"},
		{"Reed–Solomon", "FiniteLength/family=reed-solomon/engine=auto"}, {"Reed–Solomon, exact", "FiniteLength/family=reed-solomon/engine=exact"},
	}, false},
}

// drawCurves saves each figure for which there are results.
func drawCurves(all results, directory string) error {
	for _, f := range figures {
		c := chart.Chart{Title: f.title, XLabel: f.xLabel, YLabel: f.yLabel, LogX: true, LogY: true}
		for _, curve := range f.curves {
			var s chart.Series
			for _, r := range all.matching(curve.pattern) {
				x, err := strconv.ParseFloat(r.keys[f.key], 64)
				if err != nil {
					return fmt.Errorf("%s: %w", curve.pattern, err)
				}
				s.X, s.Y = append(s.X, x), append(s.Y, r.values[f.value])
			}
			if len(s.X) > 1 {
				s.Name = fmt.Sprintf("%s: slope %.1f", curve.name, exponent(s))
				c.Series = append(c.Series, s)
			}
		}
		if len(c.Series) == 0 {
			continue
		}
		if f.quartic {
			c.Series = append(c.Series, quartic(c.Series[0]))
		}
		path := filepath.Join(directory, f.file)
		if err := c.Save(path); err != nil {
			return err
		}
		fmt.Println("drew", path)
	}
	return nil
}

// exponent fits y = c·xᵉ by least squares to the last three points, where fixed costs weigh least.
func exponent(s chart.Series) float64 {
	var x, y []float64
	for i := max(0, len(s.X)-3); i < len(s.X); i++ {
		x, y = append(x, math.Log(s.X[i])), append(y, math.Log(s.Y[i]))
	}
	_, slope := stat.LinearRegression(x, y, nil, false)
	return slope
}

// quartic returns the line c·x⁴ through the first point of s.
func quartic(s chart.Series) chart.Series {
	first, last := s.X[0], s.X[len(s.X)-1]
	return chart.Series{Name: "slope 4", Dashed: true, X: []float64{first, last}, Y: []float64{s.Y[0], s.Y[0] * math.Pow(last/first, 4)}}
}
