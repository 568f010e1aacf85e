package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/format"
	"github.com/rankrm/rankrm/internal/cli/footprint"
	"github.com/rankrm/rankrm/internal/memory"
)

func (a *app) syndromeCommand() *cobra.Command {
	c := a.withCode(&cobra.Command{
		Use:   "syndrome CODE [FILE...]",
		Short: "Print the syndrome of each word",
		Long: `Print the product of the parity-check matrix and each word: n − k elements, all zero for a codeword.
decode reads these lines, and finds the error that has each syndrome.`,
		Example: `  rankrm syndrome --code code.json words.jsonl | rankrm decode --code code.json`,
	}, func(ctx context.Context, t task) error { return t.syndrome(ctx) })
	a.elementsFlag(c)
	a.wordFlags(c)
	a.runFlags(c)
	return c
}

func (c coded[E]) syndrome(ctx context.Context) error {
	codec, err := format.NewCodec(c.code, format.Options{Elements: c.elements, Hex: c.hex, OverBase: c.overBase})
	if err != nil {
		return err
	}
	c.hushInPipe()
	return eachWord(ctx, c.app, codec, "checked", func(ctx context.Context, dst []byte, it item) ([]byte, error) {
		var held memory.Reservation
		r, err := codec.Parse(it.text)
		if err == nil {
			held, err = c.reserve(ctx, it, "the syndrome", footprint.Printed*c.sizes.Syndrome(r.Word))
		}
		defer held.Release()
		if err == nil {
			r.Syndrome, err = c.code.Syndrome(r.Word)
		}
		return appendWord(dst, codec, r, err)
	})
}
