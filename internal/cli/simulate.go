package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/chart"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/cli/footprint"
	"github.com/rankrm/rankrm/internal/cli/simulate"
	"github.com/rankrm/rankrm/internal/limit"
	"github.com/rankrm/rankrm/internal/text/phrase"
)

type simulateOptions struct {
	simulate.Plan
	layout, plot string
}

func (a *app) simulateCommand() *cobra.Command {
	o := simulateOptions{layout: "table"}
	c := a.withCode(&cobra.Command{
		Use:   "simulate CODE",
		Short: "Measure how often errors of each rank are corrected",
		Long: `Send random messages through random errors of each rank, and count the words that are decoded to
the message sent, decoded to a wrong codeword, and refused. The counts depend on the seed, and not on
--jobs. Ctrl-C prints the counts so far.`,
		Example: `  rankrm simulate --field 'Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11,sqrt13)' --order 1 --ranks 0..24 --beyond --plot rates.svg
  rankrm simulate --field 'GF(16)' --family reed-solomon --dimension 11 --trials 10000 --format csv`,
	}, func(ctx context.Context, t task) error { return t.simulate(ctx, o) })
	c.Flags().Var(&value{kind: "list", parse: o.setRanks}, "ranks", "such as 0..24 or 3,5,8..10 (default 0 to two past the last that can decode)")
	complete(c, "ranks")
	countFlag(c, &o.Trials, "trials", "words for each rank", 1000, 1, math.MaxInt32)
	a.shapeFlag(c)
	eraseFlags(c, &o.Erased)
	noiseFlags(c, &o.Noise)
	a.beyondFlag(c)
	a.searchFlags(c)
	a.engineFlag(c)
	a.algorithmFlag(c)
	a.bitsFlag(c)
	a.seedFlag(c)
	choiceFlag(c, &o.layout, "format", "how to print the counts", "table", "csv", "json")
	c.Flags().StringVar(&o.plot, "plot", "", "also draw the rates in this .svg, .png or .pdf `file`")
	must(c.MarkFlagFilename("plot", "svg", "png", "pdf"))
	a.runFlags(c)
	return c
}

func (o *simulateOptions) setRanks(list string) error {
	for part := range strings.SplitSeq(list, ",") {
		from, to, isRange := strings.Cut(part, "..")
		if !isRange {
			to = from
		}
		first, err1 := strconv.Atoi(strings.TrimSpace(from))
		last, err2 := strconv.Atoi(strings.TrimSpace(to))
		if err1 != nil || err2 != nil || first < 0 || first > last {
			return errors.New("expected ranks and rising ranges, such as 3,5,8..10")
		}
		if last > check.MaxLength {
			return check.Exceeded("a rank", check.MaxLength)
		}
		o.addRanks(first, last)
	}
	return nil
}

func (o *simulateOptions) addRanks(first, last int) {
	for rank := first; rank <= last; rank++ {
		o.Ranks = append(o.Ranks, rank)
	}
	slices.Sort(o.Ranks)
	o.Ranks = slices.Compact(o.Ranks)
}

// checkPlot checks the plot's file name and folder, so that a mistake shows before a long run and not after it.
func (o *simulateOptions) checkPlot() error {
	if o.plot == "" {
		return nil
	}
	_, err := os.Stat(filepath.Dir(o.plot) + string(filepath.Separator))
	return cmp.Or(chart.CheckName(o.plot), err)
}

// setting describes a run, and returns the last rank that its decoder can correct.
func (c coded[E]) setting(plan simulate.Plan) (s simulate.Setting, last int, err error) {
	s = simulate.Setting{Plan: plan, Code: fmt.Sprintf("%v over %v", c.code, c.code.Field()), Decoder: "guaranteed"}
	s.Shape, s.Seed = c.shape, c.seed
	erased := plan.Erased.Count()
	s.Radius, s.Reach, s.Limit = c.code.Radius(), decode.Reach(c.code), decode.Limit(c.code)
	if erased > 0 {
		if s.Radius, s.Reach, err = c.boundsWith(plan.Erased); err != nil {
			return s, 0, err
		}
		s.Limit = s.Reach
	}
	if erased > 0 && c.code.Metric() == codes.RankMetric {
		rows, columns := c.code.MatrixSize()
		s.Limit = max(s.Radius, limit.Of(rows-plan.Erased.Rows, columns-plan.Erased.Columns, c.code.Field().Group().Order()*c.code.Dimension()))
	}
	switch last = s.Radius; {
	case c.searches():
		s.Decoder, last = map[bool]string{false: "search", true: "noisy"}[c.noisy], s.Limit
		if c.maxRank != nil {
			last = max(s.Radius, min(last, *c.maxRank))
		}
	case c.beyond && erased > 0 && s.Reach == s.Radius:
		return s, 0, errors.New("--beyond does nothing for words with erasures: leave out one or the other")
	case c.beyond:
		s.Decoder, last = "beyond", s.Reach
	}
	if last < 0 {
		return s, 0, fmt.Errorf("no word with %s can be decoded: the code's distance is %d", phrase.Count(erased, "erasure"), c.code.Distance())
	}
	return s, last, simulate.CheckNoise(c.code, plan.Noise)
}

// boundsWith returns the radius and the reach of the first trial's word. Those of interleaved words may differ from one
// trial to the next, as the erasures fall.
func (c coded[E]) boundsWith(erased simulate.Erased) (radius, reach int, err error) {
	if err := c.checkDamage(0, erased); err != nil {
		return 0, 0, err
	}
	zero := codes.Word[E]{Elements: make([]E, c.code.Length())}
	w, err := c.code.Erase(simulate.Generator(c.seed, simulate.ForErasures, 0, 0), zero, erased.Rows, erased.Columns)
	if err != nil {
		return 0, 0, err
	}
	return decode.Bounds(c.code, w)
}

func (c coded[E]) simulate(ctx context.Context, o simulateOptions) error {
	setting, last, err := c.setting(o.Plan)
	if err != nil {
		return err
	}
	if o.Ranks == nil {
		o.addRanks(0, min(last+2, c.heaviest()))
	}
	decoder, err := c.decoder(ctx, c.decoderOptions()...)
	jobs, tooLarge := c.jobsThatFit("a trial", footprint.Printed*c.sizes.Random(c.bits))
	err = cmp.Or(err, c.checkDamage(slices.Max(o.Ranks), o.Erased), o.checkPlot(), tooLarge)
	if err != nil {
		return err
	}
	o.Shape, o.Bits, o.Seed, o.Jobs = c.shape, c.bits, c.seed, jobs
	total, count, start := o.Trials*len(o.Ranks), 0, time.Now()
	bar := c.startProgress(int64(total), "trials")
	rows, err := simulate.Run(bar.watch(ctx), c.code, decoder, o.Plan, func(trials int) {
		count += trials
		bar.add(trials, trials)
	})
	bar.stop()
	c.position = fmt.Sprintf(" after %d of %d trials", count, total)
	if len(rows) == 0 {
		return err
	}
	if err != nil && isTerminal(c.stdout) {
		c.printf("\n") // The terminal has echoed ^C.
	}
	layouts := map[string]func([]simulate.Row) []byte{"table": simulate.Table, "csv": setting.CSV, "json": setting.JSON}
	c.printf("%s", layouts[o.layout](rows))
	if err == nil && !c.quiet && time.Since(start) >= longRun {
		c.note("%s in %.1f s", phrase.Count(count, "trial"), time.Since(start).Seconds())
	}
	if o.plot == "" {
		return err
	}
	title, weight := c.code.String(), fmt.Sprintf("rank of the error (%v)", c.shape)
	if c.code.Metric() == codes.HammingMetric {
		weight = "wrong positions"
	}
	if c.beyond || c.searches() {
		title += ", with --" + setting.Decoder
	}
	if o.Noise.Size > 0 {
		title += fmt.Sprintf(", with %v noise of %g", o.Noise.Kind, o.Noise.Size)
	}
	if erased := o.Erased.Count(); erased > 0 {
		title += ", with " + phrase.Count(erased, "erasure")
	}
	return cmp.Or(setting.Chart(rows, title, weight, last).Save(o.plot), err)
}
