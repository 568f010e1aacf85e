package cli

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/cli/simulate"
	"github.com/rankrm/rankrm/numfield"
)

// searchOptions holds --search and --noisy.
type searchOptions struct {
	// search is nil unless --search was given, and maxRank unless it has a rank.
	search  decode.Option
	maxRank *int
	noisy   bool
}

func (o *searchOptions) searchFlags(c *cobra.Command) {
	const whole = "limit"
	c.Flags().Var(&value{kind: "rank", parse: func(text string) error {
		if text == whole {
			o.search, o.maxRank = decode.WithSearch(), nil
			return nil
		}
		rank, err := strconv.Atoi(text)
		if err != nil || rank < 0 {
			return errors.New("expected a rank, as in --search=30, or no value")
		}
		o.search, o.maxRank = decode.WithSearchTo(rank), &rank
		return nil
	}}, "search", "over a number field, go on past the reach, up to the limit or to this rank")
	c.Flags().Lookup("search").NoOptDefVal = whole
	complete(c, "search")
	c.Flags().BoolVar(&o.noisy, "noisy", false, "as --search, for an integer message and small noise in every cell; such an answer is not proved")
}

func (o searchOptions) searches() bool { return o.search != nil || o.noisy }

func (o searchOptions) decoderOptions() []decode.Option {
	if o.noisy {
		return []decode.Option{o.search, decode.WithNoise()}
	}
	return []decode.Option{o.search}
}

// withoutNoise returns the options for a word that has no message to be an integer: that of a syndrome.
func (o searchOptions) withoutNoise() searchOptions {
	if o.noisy && o.search == nil {
		o.search = decode.WithSearch()
	}
	o.noisy = false
	return o
}

func noiseFlags(c *cobra.Command, noise *simulate.Noise) {
	c.Flags().Var(&value{kind: "size", parse: func(text string) (err error) {
		noise.Size, err = strconv.ParseFloat(text, 64)
		if err == nil && (noise.Size == 0 || 1e-300 <= noise.Size && noise.Size <= 1e300) {
			return nil
		}
		return errors.New("expected a standard deviation such as 0.01, from 1e-300 to 1e300, or 0")
	}}, "noise", "in a number field, the standard deviation of noise in every cell")
	complete(c, "noise")
	choiceFlag(c, &noise.Kind, "noise-kind", "its distribution", simulate.Gaussian, simulate.Uniform, simulate.Rounding)
}

// limitInfo prints the limit's line of info.
func (c coded[E]) limitInfo() {
	_, overNumbers := c.presented().(*numfield.Field)
	switch limit := decode.Limit(c.code); {
	case !overNumbers || c.code.Metric() != codes.RankMetric:
		c.infoRow("limit", "%d (--search needs the rank metric and a number field)", limit)
	case limit > decode.Reach(c.code):
		c.infoRow("limit", "%d (with --search, so is a typical error up to this)", limit)
	default:
		c.infoRow("limit", "%d (this code gains nothing from --search)", limit)
	}
}
