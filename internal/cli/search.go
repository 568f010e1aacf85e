package cli

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/decode"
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
