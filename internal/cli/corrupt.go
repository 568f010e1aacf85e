package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/format"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/cli/simulate"
)

func (a *app) corruptCommand() *cobra.Command {
	var channel codes.Channel
	c := a.withCode(&cobra.Command{
		Use:   "corrupt CODE --rank T [FILE...]",
		Short: "Add a random error of one exact rank to each word",
		Long: `Add to each word a random error of exactly the given rank, or for a Reed–Solomon code with that
many wrong positions. A word keeps its id, its form and its erasure marks.`,
		Example: `  rankrm encode --code code.json --random 10 | rankrm corrupt --code code.json --rank 3 --shape crisscross`,
	}, func(ctx context.Context, t task) error { return t.corrupt(ctx, channel) })
	countFlag(c, &channel.Rank, "rank", "the rank of each error", 0, 0, check.MaxLength)
	must(c.MarkFlagRequired("rank"))
	a.shapeFlag(c)
	countFlag(c, &channel.Bits, "bits", "size of the numbers in the error's factors, in a number field", 8, 1, check.MaxEntryBits)
	a.seedFlag(c)
	a.elementsFlag(c)
	a.runFlags(c)
	return c
}

func (c coded[E]) checkRank(rank int) error {
	if rank > c.code.Length() {
		return fmt.Errorf("rank %d is more than the code's length, %d", rank, c.code.Length())
	}
	return nil
}

func (c coded[E]) corrupt(ctx context.Context, channel codes.Channel) error {
	if err := c.checkRank(channel.Rank); err != nil {
		return err
	}
	codec, err := format.NewCodec(c.code, format.Options{Elements: c.elements})
	if err != nil {
		return err
	}
	channel.Shape = c.shape
	c.hushInPipe()
	return eachWord(ctx, c.app, codec, "corrupted", func(_ context.Context, dst []byte, it item) ([]byte, error) {
		r, err := codec.Parse(it.text)
		if err == nil {
			r.Word, err = c.code.Corrupt(simulate.Generator(c.seed, simulate.ForErrors, it.index, channel.Rank), r.Word, channel)
		}
		return appendWord(dst, codec, r, err)
	})
}
