package cli

import (
	"context"
	"errors"
	"math"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/format"
	"github.com/rankrm/rankrm/internal/cli/footprint"
	"github.com/rankrm/rankrm/internal/cli/simulate"
	"github.com/rankrm/rankrm/internal/coding/skewring"
	"github.com/rankrm/rankrm/internal/memory"
)

type encodeOptions struct {
	form   string
	random bool
	count  int
}

func (a *app) encodeCommand() *cobra.Command {
	var o encodeOptions
	c := &cobra.Command{
		Use:   "encode CODE [FILE... | --random COUNT]",
		Short: "Turn messages into codewords",
		Long: `Write the codeword of each {"message": […]} in the input, or of random messages with ids from 1 up.
Words are written as matrices, except for Reed–Solomon codes or with --elements or --hex, where they are vectors.
For a Reed–Solomon code, or with --hex, a bare line of elements is a message too.`,
		Example: `  rankrm encode --field 'Q(sqrt2,sqrt3,sqrt5)' --order 1 --random 100 --bits 16 --seed 7
  echo '{"message":[1,2,3]}' | rankrm encode --field 'GF(13)' --family reed-solomon --dimension 3`,
	}
	a.withCode(c, func(ctx context.Context, t task) error {
		o.random = c.Flags().Changed("random")
		return t.encode(ctx, o)
	})
	countFlag(c, &o.count, "random", "encode this many random messages, and read no input", 0, 0, math.MaxInt)
	a.bitsFlag(c)
	a.seedFlag(c)
	choiceFlag(c, &o.form, "form", "how to write words", "matrix", "vector", "poly")
	a.elementsFlag(c)
	a.wordFlags(c)
	a.binaryFlag(c, "form")
	a.runFlags(c)
	return c
}

func (c coded[E]) encode(ctx context.Context, o encodeOptions) error {
	if o.random && len(c.files) > 0 {
		return errors.New("give either a file of messages or --random, not both")
	}
	c.hushInPipe()
	if c.binary {
		return c.inBinary(func(t binaryTask) error { return t.encode(ctx, o) })
	}
	codec, err := format.NewCodec(c.code, format.Options{Elements: c.elements, Hex: c.hex, OverBase: c.overBase})
	if err != nil {
		return err
	}
	matrix := o.form == "matrix" || o.form == "" && c.code.Metric() == codes.RankMetric && (c.overBase || c.elements == format.Coordinates && !c.hex)
	form := codes.Vector
	if o.form == "poly" {
		form = codes.Poly
		if err := c.code.Check(codes.Word[E]{Form: form, Elements: make([]E, c.code.Length())}); err != nil {
			return err
		}
	}
	write := func(dst []byte, r format.Record[E], err error) ([]byte, error) {
		if err == nil {
			r.Word, err = c.codeword(r.Message, form)
		}
		r.Message, r.Matrix = nil, matrix
		return appendWord(dst, codec, r, err)
	}
	if !o.random {
		return eachWord(ctx, c.app, codec, "encoded", func(ctx context.Context, dst []byte, it item) ([]byte, error) {
			var held memory.Reservation
			r, err := codec.ParseMessage(it.text)
			if err == nil && !c.messageIsWord(form) {
				held, err = c.reserve(ctx, it, "the codeword", footprint.Printed*c.sizes.Evaluated(r.Message))
			}
			defer held.Release()
			return write(dst, r, err)
		})
	}
	indices := source{size: int64(o.count), items: func(yield func(item) bool) {
		for i := range o.count {
			if !yield(item{index: i}) {
				return
			}
		}
	}}
	need := footprint.Printed * c.sizes.Random(c.bits)
	if err := memory.Check("a codeword", need); err != nil {
		return err
	}
	return c.stream(ctx, indices, "encoded", func(ctx context.Context, dst []byte, it item) ([]byte, error) {
		held, err := c.reserve(ctx, it, "a codeword", need)
		if err != nil {
			return dst, err
		}
		defer held.Release()
		message, err := c.code.RandomMessage(simulate.Generator(c.seed, simulate.ForMessages, it.index, 0), c.bits)
		return write(dst, format.Record[E]{ID: strconv.AppendInt(nil, int64(it.index)+1, 10), Message: message}, err)
	})
}

// messageIsWord reports whether a codeword in this form is just its message, among zeros.
func (c coded[E]) messageIsWord(form codes.Form) bool {
	_, systematic := c.code.MessageStart()
	return form == codes.Poly && !systematic
}

// codeword returns the codeword of a message, in a form that the code has.
func (c coded[E]) codeword(message []E, form codes.Form) (codes.Word[E], error) {
	if c.messageIsWord(form) && len(message) == c.code.Dimension() {
		return codes.Word[E]{Form: form, Elements: skewring.Scatter(make([]E, c.code.Length()), c.code.Monomials(), message)}, nil
	}
	w, err := c.code.Encode(message)
	if err != nil {
		return w, err
	}
	return c.code.Convert(w, form)
}

// appendWord appends a record's word, or in its place the result that reports an error.
func appendWord[E format.Element](dst []byte, codec *format.Codec[E], r format.Record[E], err error) ([]byte, error) {
	if err != nil {
		return codec.AppendResult(dst, r, decode.Result[E]{}, err), err
	}
	return codec.AppendWord(dst, r), nil
}
