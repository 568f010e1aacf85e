// Success draws how often dense errors of each rank are corrected by the paper's decoder, by decode.WithBeyond and by
// decode.WithSearch, in a Reed–Muller code of order 1.
//
//	go run ./bench/success -plot docs/img/search.svg
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/chart"
	"github.com/rankrm/rankrm/internal/cli/simulate"
	"github.com/rankrm/rankrm/numfield"
)

// curves measures the three decoders on the same words.
func curves(ctx context.Context, fieldName string, trials int) (chart.Chart, error) {
	if trials < 1 {
		return chart.Chart{}, errors.New("trials must be at least 1")
	}
	field, err := numfield.Parse(fieldName)
	if err != nil {
		return chart.Chart{}, err
	}
	code, err := codes.NewReedMuller(field, 1)
	if err != nil {
		return chart.Chart{}, err
	}
	marks := simulate.Marks{Radius: code.Radius(), Reach: decode.Reach(code), Limit: decode.Limit(code)}
	plan := simulate.Plan{Trials: trials, Bits: 16, Seed: 1, Jobs: 1}
	for rank := range min(marks.Limit+2, code.Length()) + 1 {
		plan.Ranks = append(plan.Ranks, rank)
	}
	c := chart.Chart{
		Title:  fmt.Sprintf("%d×%[1]d matrices, order 1: %d dense errors of each rank", code.Length(), trials),
		XLabel: "rank of the error", YLabel: "share decoded, with proof",
	}
	// The furthest comes first, so that the others are drawn over it.
	names := []string{"--search", "--beyond", "the paper's decoder"}
	for i, option := range []decode.Option{decode.WithSearch(), decode.WithBeyond(), nil} {
		rows, err := simulate.Run(ctx, code, decode.New(code, option), plan, func(int) {})
		if err != nil {
			return c, err
		}
		s := simulate.Curve(names[i], rows, func(r simulate.Row) int { return r.Sent })
		s.Low, s.High = nil, nil
		c.Series = append(c.Series, s)
	}
	c.Series = append(c.Series, marks.Lines(marks.Limit)...)
	return c, nil
}

func main() {
	log.SetFlags(0)
	field := flag.String("field", "Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11,sqrt13)", "a number field")
	trials := flag.Int("trials", 20, "errors to try at each rank")
	plot := flag.String("plot", "search.svg", "the SVG, PNG or PDF `file` to draw")
	flag.Parse()
	if err := chart.CheckName(*plot); err != nil {
		log.Fatal(err)
	}
	c, err := curves(context.Background(), *field, *trials)
	if err == nil {
		err = c.Save(*plot)
	}
	if err != nil {
		log.Fatal(err)
	}
}
