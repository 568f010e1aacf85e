package cli

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/spf13/cobra"
)

func (o *options) outputFlag(c *cobra.Command) {
	c.Flags().StringVarP(&o.output, "output", "o", "", "write to this `file`, which changes only when the output is whole")
	must(c.MarkFlagFilename("output"))
}

// toOutput runs a command's work, and sends what it writes to the file that --output names, if any.
// That file may be neither one of the named inputs nor standard input.
func (a *app) toOutput(inputs []string, work func() error) error {
	if a.output == "" || a.output == "-" {
		return work()
	}
	if target, err := os.Stat(a.output); err == nil {
		if target.Mode().IsRegular() && a.reads(target, inputs) {
			return fmt.Errorf("%s is also an input: name another file for the output", a.output)
		}
		if os.SameFile(target, stat(a.stdout)) {
			return work()
		}
	}
	stdout := a.stdout
	defer func() { a.stdout = stdout }()
	return writeWhole(a.output, func(w io.Writer) error {
		a.stdout = w
		if err := work(); err != nil {
			if a.position != "" {
				a.position += "; nothing was saved in " + a.output
			}
			return err
		}
		return a.writeErr
	})
}

// reads reports whether a file is standard input or one of the named inputs, under any name.
func (a *app) reads(file fs.FileInfo, inputs []string) bool {
	for _, name := range inputs {
		if input, err := os.Stat(name); err == nil && os.SameFile(file, input) {
			return true
		}
	}
	return os.SameFile(file, stat(a.stdin))
}

// writeWhole replaces a file with what write writes, or on any error leaves it as it was. The text goes to a
// temporary file in the same folder, which is then renamed. A link is followed, and a device or a named pipe
// is written directly.
func writeWhole(name string, write func(io.Writer) error) error {
	fault := func(err error) error {
		if err == nil {
			return nil
		}
		return fmt.Errorf("cannot write %s: %w", name, withoutPath(err))
	}
	// Opening the old file shows that it may be written.
	var old fs.FileInfo
	if file, err := os.OpenFile(name, os.O_WRONLY, 0); err == nil {
		old = stat(file)
		if old != nil && !old.Mode().IsRegular() {
			return errors.Join(write(file), fault(file.Close()))
		}
		_ = file.Close() // Nothing was written.
	} else if !errors.Is(err, fs.ErrNotExist) {
		return fault(err)
	}
	path := followLinks(name)
	folder, _ := filepath.Split(path)
	draftName := folder + ".rankrm-" + rand.Text()
	drafts.Store(draftName, nil)
	defer drafts.Delete(draftName)
	draft, err := os.OpenFile(draftName, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666) //nolint:gosec // The umask applies, as with the shell's >.
	if err != nil {
		return fault(err)
	}
	defer os.Remove(draft.Name()) //nolint:errcheck // After the renaming there is nothing to remove.
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // Some file systems have no modes.
	}
	if err := write(draft); err != nil {
		_ = draft.Close() // It is thrown away.
		return err
	}
	if err := errors.Join(draft.Sync(), draft.Close()); err != nil {
		return fault(err)
	}
	return fault(os.Rename(draft.Name(), path))
}

// drafts has the names of the temporary files that are being written, as its keys.
var drafts sync.Map

// removeDrafts is for a process that ends before its writing has.
func removeDrafts() {
	for name := range drafts.Range {
		_ = os.Remove(name.(string)) // There is no one left to tell.
	}
}

// followLinks returns the path that a chain of symbolic links ends in, even if no file is there yet.
func followLinks(path string) string {
	for {
		target, err := os.Readlink(path)
		if err != nil {
			return path
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
}

// withoutPath returns the cause of a file's error, for a message that names the file itself.
func withoutPath(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return path.Err
	}
	return err
}
