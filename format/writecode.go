package format

import (
	"fmt"
	"io"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/codefile"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
)

// WriteCode writes a code file, on one line, from which [ReadCode] builds the same code: it has the same
// coordinates, and gives each message the same codeword. A number field is written in its short form if
// it has one, and any other field in its long form.
func WriteCode[E Element](w io.Writer, code *codes.Code[E]) error {
	// Only the codes that have a codec have a file.
	if _, err := NewCodec(code, Options{}); err != nil {
		return err
	}
	file := codefile.Describe(code)
	// A long form is checked when it is read, which for a large field is slow and can pass the limit on work.
	if f, ok := inner.Field[*numberfield.Field](code.Field()); ok && f.Name != "" {
		codefile.Set(file, "field", f.Name)
	}
	_, err := fmt.Fprintln(w, file)
	return err
}
