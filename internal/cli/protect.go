package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/internal/tableparity"
	"github.com/rankrm/rankrm/internal/text/phrase"
)

func (a *app) protectCommand() *cobra.Command {
	var rank int
	c := &cobra.Command{
		Use:   "protect --rank T [-o PARITY] [TABLE]",
		Short: "Write a parity file, from which repair mends a table",
		Long: `Write a parity file for a table of any shape, and leave the table as it is. From that file, repair
mends any T overwritten rows and columns, twice as many blank ones, or any added matrix of rank T.

Cells are integers, decimals or fractions. Headers, labels and other text are kept in the parity file.
Protect the table again after each change that you mean to keep.`,
		Example: `  rankrm protect --rank 2 prices.csv -o prices.parity`,
		RunE: func(c *cobra.Command, args []string) error {
			switch {
			case rank == 0:
				return errors.New("say with --rank how many overwritten rows and columns the parity should mend")
			case len(args) > 1:
				return errors.New("name one table, and the parity file with -o")
			case isStandardInput(a.output) && isTerminal(a.stdout):
				return errors.New("a parity file is not text: name it with -o")
			}
			a.started = true
			return a.protect(c.Context(), append(args, "-")[0], rank)
		},
	}
	countFlag(c, &rank, "rank", "how many overwritten rows and columns to mend", 0, 1, tableparity.MaxRank)
	a.outputFlag(c)
	c.Flags().BoolVarP(&a.quiet, "quiet", "q", false, "show no progress and no summary")
	return c
}

func (a *app) protect(ctx context.Context, name string, rank int) error {
	table, err := a.openTable(ctx, name)
	if err != nil {
		return err
	}
	defer table.close()
	table.copy = new(packedSize)
	var done tableparity.Protection
	var parity countingWriter
	err = a.toWholeOutput([]string{name}, func(w io.Writer) (err error) {
		if holds, isParity := a.outputHolds(); holds && !isParity {
			return fmt.Errorf("%s is not a parity file, and would be lost: name another file with -o, or remove it first", a.output)
		}
		parity.w = w
		done, err = tableparity.Protect(ctx, &parity, table, rank, a.watch(table))
		table.progress.stop()
		if err != nil {
			return fmt.Errorf("%s: %w", inputName(name), err)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if !a.quiet {
		a.note("protected %s and %s against rank %d; the parity has %s, %.0f%% of the table", phrase.Count(done.Numbers, "number"),
			phrase.Count(done.Texts, "text cell"), rank, byteCount(parity.n), 100*float64(parity.n)/float64(table.read))
	}
	advice := "a copy of the table would serve better"
	if rank > 1 {
		advice = "lower --rank, or keep a copy of the table instead"
	}
	// xz and zstd mostly save a further quarter.
	switch packed := table.copy.estimate(); {
	case parity.n >= table.read:
		a.note("warning: the parity is no smaller than the table: %s", advice)
	case 4*parity.n >= 3*packed:
		a.note("warning: the parity saves little or nothing over a compressed copy, which takes about %s with gzip and less with xz: %s", byteCount(packed), advice)
	}
	return nil
}

type countingWriter struct {
	w io.Writer
	n int64
}

func (c *countingWriter) Write(p []byte) (int, error) {
	n, err := c.w.Write(p)
	c.n += int64(n)
	return n, err
}

func byteCount(n int64) string {
	if n < 1e6 {
		return phrase.Count(int(n), "byte")
	}
	return fmt.Sprintf("%.1f MB", float64(n)/1e6)
}
