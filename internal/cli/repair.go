package cli

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/internal/tableparity"
	"github.com/rankrm/rankrm/internal/tableparity/wire"
	"github.com/rankrm/rankrm/internal/text/phrase"
)

// repairCall names the inputs of repair.
type repairCall struct {
	parity, table string
	zero          bool
}

func (a *app) repairCommand() *cobra.Command {
	var call repairCall
	c := &cobra.Command{
		Use:   "repair --parity PARITY [-o FILE] [TABLE | --zero]",
		Short: "Mend a table from its parity file",
		Long: `Write the table that was protected, and say what had changed. Cells that are right keep their bytes.
If the table cannot be put right, nothing is written. The output may be the table itself.

Exit statuses:
  0  the table was right, or has been put right
  1  the damage is too great
  2  the command line or a file could not be used, or the table has another shape`,
		Example: `  rankrm repair --parity prices.parity damaged.csv > repaired.csv
  rankrm repair --parity prices.parity prices.csv -o prices.csv
  rankrm repair --parity low-rank.parity --zero`,
		RunE: func(c *cobra.Command, args []string) error {
			switch call.table = append(args, "-")[0]; {
			case call.parity == "":
				return errors.New("name with --parity the file that protect wrote")
			case len(args) > 1:
				return errors.New("name one table, and the output with -o")
			case call.zero && len(args) > 0:
				return errors.New("--zero stands in place of a table: give only one of them")
			case !call.zero && isStandardInput(call.parity) && isStandardInput(call.table):
				return errors.New("the table and its parity cannot both come from standard input")
			}
			a.started = true
			return a.repair(c.Context(), call)
		},
	}
	c.Flags().StringVar(&call.parity, "parity", "", "the `file` that protect wrote")
	c.Flags().BoolVar(&call.zero, "zero", false, "read no table, and recover a matrix of low rank from its parity alone")
	a.outputFlag(c)
	c.Flags().BoolVarP(&a.quiet, "quiet", "q", false, "show no progress and no changes")
	return c
}

func (a *app) repair(ctx context.Context, call repairCall) error {
	parity, err := a.openTable(ctx, call.parity)
	if err != nil {
		return err
	}
	defer parity.close()
	var table io.Reader
	watched := parity
	if !call.zero {
		if watched, err = a.openTable(ctx, call.table); err != nil {
			return err
		}
		defer watched.close()
		table = watched
	}
	var report tableparity.Report
	err = a.toWholeOutput([]string{call.parity}, func(w io.Writer) (err error) {
		finish := func() error { return nil }
		if strings.HasSuffix(a.output, ".gz") {
			packer := gzip.NewWriter(w)
			w, finish = packer, packer.Close
		}
		report, err = tableparity.Repair(ctx, w, table, parity, a.watch(watched))
		if watched.progress.stop(); err != nil {
			return call.explain(err)
		}
		return finish()
	})
	if _, tooFar := errors.AsType[*tableparity.DamageError](err); tooFar {
		a.note("%v", err)
		a.status = statusNotDecoded
		return nil
	}
	switch {
	case err != nil || a.quiet:
	case call.zero:
		a.note("recovered %s and %s", phrase.Count(report.Rows, "row"), phrase.Count(report.Columns, "column"))
	case report.Cells+report.Syntax == 0:
		a.note("the table is undamaged")
	default:
		a.note("repaired %s\n  %s", phrase.Count(report.Cells, "cell"), strings.Join(report.Notes(), "\n  "))
	}
	return err
}

// explain names the file at fault, and says what to do.
func (call repairCall) explain(err error) error {
	table, parity := inputName(call.table), inputName(call.parity)
	damage, damaged := errors.AsType[*tableparity.DamageError](err)
	shape, misshapen := errors.AsType[*tableparity.ShapeError](err)
	_, unreadable := errors.AsType[*tableparity.ParityError](err)
	_, unknown := errors.AsType[*wire.VersionError](err)
	switch {
	case damaged && call.zero:
		return tooGreat{fmt.Sprintf("the matrix has a rank above %d, so %s alone does not hold it.\n"+
			"Repair from a copy of the table, even a damaged one, or protect it with a higher --rank.", damage.Rank, parity), damage}
	case damaged && damage.Foreign:
		return tooGreat{fmt.Sprintf("%s seems to be another table's parity: both the text and the numbers of %s differ from it.\n"+
			"Name the parity file that was made for this table. If this is that file, the rows were sorted or the damage is too great.", parity, table), damage}
	case damaged && damage.Cover > 2*damage.Rank:
		return advise(table, err, "Restore some of them from a copy, and try again.")
	case damaged:
		return advise(table, err, "Make blank the cells that you know are wrong, or restore some from a copy, and try again.\n"+
			"If few are wrong, %s may be the parity of another table or version, or the table was sorted or rounded.", parity)
	case misshapen:
		remedy := "Put a blank row where each was lost"
		if shape.Now > shape.Then {
			remedy = "Take out what was added"
		} else if shape.Unit == "column" {
			remedy = "Put a column of blanks or ? where each was lost"
		}
		return advise(table, fmt.Errorf("its shape has changed: %w", err), "%s, and try again; or check that %s is this table's parity.", remedy, parity)
	case errors.Is(err, wire.ErrNotParity):
		return advise(parity, err, "Give --parity the file that protect wrote. If this is that file, it is damaged: use another copy.")
	case unknown:
		return advise(parity, err, "Use a newer rankrm, or another copy of the file if this one is damaged.")
	case errors.Is(err, wire.ErrChecksum) || errors.Is(err, wire.ErrCutShort) || errors.Is(err, wire.ErrMalformed):
		return advise(parity, fmt.Errorf("the parity file is damaged: %w", err), "Use another copy of it. If you know that the table is right, protect it again.")
	case unreadable || call.zero:
		return fmt.Errorf("%s: %w", parity, err)
	}
	return fmt.Errorf("%s: %w", table, err)
}

func advise(file string, err error, layout string, args ...any) error {
	return fmt.Errorf("%s: %w.\n%s", file, err, fmt.Sprintf(layout, args...))
}

// tooGreat words a DamageError in another way.
type tooGreat struct {
	text  string
	cause error
}

func (e tooGreat) Error() string { return e.text }
func (e tooGreat) Unwrap() error { return e.cause }
