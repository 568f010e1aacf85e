// Radii compares three decoders of Reed–Muller codes of type (n,n), at each order below n: the one of
// Augot, Couvreur, Lavauzelle and Neri by its formula, majority voting, and the measured reach of
// decode.WithBeyond.
//
//	go run ./bench/radii -n 7 -plot radii.svg
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/chart"
	"github.com/rankrm/rankrm/numfield"
)

type code = codes.Code[numfield.Element]

// pairRadius is the radius of the best error-correcting pair, given the codes of every order. A locator
// of order a needs as many coefficients as the error has rank, and its product with a codeword, of order
// a + r, a larger distance than that. As n grows, this tends to the paper's (2 − ρ − √(3 − 2ρ))·n².
func pairRadius(byOrder []*code, r int) int {
	best := 0
	for a := 0; a+r < len(byOrder); a++ {
		best = max(best, min(byOrder[a].Dimension(), byOrder[a+r].Distance()-1))
	}
	return min(best, byOrder[r].Radius())
}

// measuredReach returns the rank up to which every one of some dense errors is corrected.
func measuredReach(ctx context.Context, c *code, trials int) (int, error) {
	decoder, rng := decode.New(c, decode.WithBeyond()), rand.New(rand.NewPCG(1, 1))
	for rank := c.Radius(); ; rank++ {
		for range trials {
			// The decoder is linear, so the zero message stands for all.
			e, err := c.RandomError(rng, codes.Channel{Rank: rank})
			if err != nil {
				return 0, err
			}
			result, err := decoder.Decode(ctx, e)
			_, refused := errors.AsType[*decode.TooFarError](err)
			if err != nil && !refused {
				return 0, err
			}
			if refused || c.Field().Rank(result.Message) > 0 {
				return rank - 1, nil
			}
		}
	}
}

func run(ctx context.Context, out io.Writer, n, trials int, plot string) error {
	if n < 2 || trials < 1 {
		return errors.New("n must be at least 2, and trials at least 1")
	}
	field, err := numfield.Abelian(n, n)
	if err != nil {
		return err
	}
	byOrder := make([]*code, 2*n-1)
	for r := range byOrder {
		if byOrder[r], err = codes.NewReedMuller(field, r); err != nil {
			return err
		}
	}
	series := []chart.Series{{Name: "past the radius (measured)"}, {Name: "majority voting"}, {Name: "Augot et al. (by formula)"}}
	table := "order  Augot et al. (by formula)  majority voting  reach (measured)\n"
	for r := range n {
		reach, err := measuredReach(ctx, byOrder[r], trials)
		if err != nil {
			return err
		}
		radii := []int{reach, byOrder[r].Radius(), pairRadius(byOrder, r)}
		for i, radius := range radii {
			series[i].X, series[i].Y = append(series[i].X, float64(r)), append(series[i].Y, float64(radius))
		}
		table += fmt.Sprintf("%5d %26d %16d %17d\n", r, radii[2], radii[1], radii[0])
	}
	if _, err := io.WriteString(out, table); err != nil || plot == "" {
		return err
	}
	return chart.Chart{Title: fmt.Sprintf("Type (%d,%d)", n, n), XLabel: "order", YLabel: "rank corrected", Series: series}.Save(plot)
}

func main() {
	log.SetFlags(0)
	n := flag.Int("n", 7, "the order of each of the two generators")
	trials := flag.Int("trials", 20, "errors to try at each rank")
	plot := flag.String("plot", "", "an SVG or PNG `file` to draw")
	flag.Parse()
	if err := run(context.Background(), os.Stdout, *n, *trials, *plot); err != nil {
		log.Fatal(err)
	}
}
