package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/format"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/cli/footprint"
	"github.com/rankrm/rankrm/internal/cli/simulate"
	"github.com/rankrm/rankrm/internal/memory"
)

func (a *app) corruptCommand() *cobra.Command {
	var channel codes.Channel
	var erased simulate.Erased
	var noise simulate.Noise
	c := a.withCode(&cobra.Command{
		Use:   "corrupt CODE --rank T [FILE...]",
		Short: "Add a random error of one exact rank to each word, or erase parts of it",
		Long: `Add to each word a random error of exactly the given rank, or for a Reed–Solomon code with that
many wrong positions. Then add any noise, overwrite the rows and columns to be erased, and mark them. A word keeps
its id, its form and its erasure marks.`,
		Example: `  rankrm encode --code code.json --random 10 | rankrm corrupt --code code.json --rank 3 --shape crisscross
  rankrm corrupt --code code.json --erase-rows 2 --erase-columns 1 words.jsonl`,
	}, func(ctx context.Context, t task) error { return t.corrupt(ctx, channel, noise, erased) })
	c.Annotations = map[string]string{needsNoDimension: "true"}
	countFlag(c, &channel.Rank, "rank", "the rank of each error", 0, 0, check.MaxLength)
	eraseFlags(c, &erased)
	noiseFlags(c, &noise)
	c.MarkFlagsOneRequired("rank", "erase-rows", "erase-columns", "noise")
	a.shapeFlag(c)
	countFlag(c, &channel.Bits, "bits", "size of the numbers in the error's factors, in a number field", 8, 1, check.MaxEntryBits)
	a.seedFlag(c)
	a.elementsFlag(c)
	a.wordFlags(c)
	a.binaryFlag(c, "erase-rows", "erase-columns", "noise")
	a.runFlags(c)
	return c
}

func eraseFlags(c *cobra.Command, erased *simulate.Erased) {
	countFlag(c, &erased.Rows, "erase-rows", "how many rows to erase, at random", 0, 0, check.MaxLength)
	countFlag(c, &erased.Columns, "erase-columns", "how many columns, or positions, to erase at random", 0, 0, check.MaxLength)
}

// heaviest returns the largest weight that a word can have.
func (c coded[E]) heaviest() int {
	rows, columns := c.code.MatrixSize()
	if c.code.Metric() == codes.HammingMetric {
		return columns
	}
	return min(rows, columns)
}

// checkDamage refuses, before any word is read, damage that no word of the code can take.
func (c coded[E]) checkDamage(rank int, erased simulate.Erased) error {
	height, length := c.code.MatrixSize()
	switch {
	case rank > length:
		return fmt.Errorf("rank %d is more than the code's length, %d", rank, length)
	case rank > c.heaviest():
		return fmt.Errorf("rank %d is more than a word's number of rows over the base field, %d", rank, height)
	case erased.Columns > length:
		return fmt.Errorf("--erase-columns %d is more than the code's length, %d", erased.Columns, length)
	case erased.Rows > 0 && c.code.Metric() == codes.HammingMetric:
		return errors.New("a Reed–Solomon word has no rows to erase: --erase-columns erases its positions")
	case erased.Rows > height:
		return fmt.Errorf("--erase-rows %d is more than a word has over the base field, %d", erased.Rows, height)
	}
	return nil
}

func (c coded[E]) corrupt(ctx context.Context, channel codes.Channel, noise simulate.Noise, erased simulate.Erased) error {
	if err := cmp.Or(c.checkDamage(channel.Rank, erased), simulate.CheckNoise(c.code, noise)); err != nil {
		return err
	}
	channel.Shape = c.shape
	c.hushInPipe()
	if c.binary {
		return c.inBinary(func(t binaryTask) error { return t.corrupt(ctx, channel) })
	}
	codec, err := format.NewCodec(c.code, format.Options{Elements: c.elements, Hex: c.hex, OverBase: c.overBase})
	if err != nil {
		return err
	}
	return eachWord(ctx, c.app, codec, "corrupted", func(ctx context.Context, dst []byte, it item) ([]byte, error) {
		var held memory.Reservation
		r, err := codec.Parse(it.text)
		if err == nil {
			size := c.sizes.Vector(r.Word) + c.sizes.Error(channel)
			held, err = c.reserve(ctx, it, "the damaged word", footprint.Printed*size)
		}
		defer held.Release()
		if err == nil {
			r.Word, err = simulate.Damage(c.code, r.Word, c.seed, it.index, channel, noise, erased)
		}
		return appendWord(dst, codec, r, err)
	})
}
