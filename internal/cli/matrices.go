package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/format"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/memory"
	"github.com/rankrm/rankrm/internal/pipeline"
)

// maxMatrixElements bounds a generator or parity-check matrix, which is held in memory whole.
const maxMatrixElements = 1 << 24

func (a *app) generatorCommand() *cobra.Command {
	c := a.withCode(&cobra.Command{
		Use:   "generator CODE",
		Short: "Print the generator matrix",
		Long: `Print the k×n generator matrix G over the field, as a JSON list of rows. The codeword of a message m
is m·G.`,
		Example: `  rankrm generator --field 'Q(sqrt2,sqrt3)' --order 1 --elements expression`,
	}, func(ctx context.Context, t task) error { return t.generator(ctx) })
	a.elementsFlag(c)
	return c
}

func (a *app) parityCheckCommand() *cobra.Command {
	c := a.withCode(&cobra.Command{
		Use:   "parity-check CODE",
		Short: "Print the parity-check matrix",
		Long: `Print the (n−k)×n parity-check matrix H over the field, as a JSON list of rows. The syndrome of a
word w is H·w.`,
		Example: `  rankrm parity-check --field 'GF(8)' --family reed-solomon --dimension 3 --elements packed`,
	}, func(ctx context.Context, t task) error { return t.parityCheck(ctx) })
	a.elementsFlag(c)
	return c
}

func (c coded[E]) generator(ctx context.Context) error {
	return c.printMatrix(ctx, c.code.Dimension(), c.code.Generator)
}

func (c coded[E]) parityCheck(ctx context.Context) error {
	return c.printMatrix(ctx, c.code.Length()-c.code.Dimension(), c.code.ParityCheck)
}

// printMatrix prints a matrix as wide as the code, one row on each line.
func (c coded[E]) printMatrix(ctx context.Context, rows int, build func() algebra.Matrix[E]) error {
	codec, err := format.NewCodec(c.code, format.Options{Elements: c.elements})
	if err != nil {
		return err
	}
	if rows*c.code.Length() > maxMatrixElements {
		return check.Exceeded("the number of elements in the matrix", maxMatrixElements)
	}
	if err := memory.Check("the matrix", c.sizes.Matrix(rows)); err != nil {
		return err
	}
	m, err := pipeline.Await(ctx, func() (algebra.Matrix[E], error) { return build(), nil })
	if err != nil {
		return err
	}
	text := []byte("[")
	for i := range m.Rows {
		if ctx.Err() != nil || c.writeErr != nil {
			return ctx.Err()
		}
		text = codec.AppendElements(text, m.Row(i))
		if i < m.Rows-1 {
			c.printf("%s,\n", text)
			text = append(text[:0], ' ')
		}
	}
	c.printf("%s]\n", text)
	return nil
}
