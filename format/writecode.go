package format

import (
	"encoding/json"
	"io"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/codefile"
)

// WriteCode writes a code file, on one line, from which [ReadCode] builds the same code: it has the same
// coordinates, and gives each message the same codeword. The field is written in its long form.
func WriteCode[E Element](w io.Writer, code *codes.Code[E]) error {
	// Only the codes that have a codec have a file.
	if _, err := NewCodec(code, Options{}); err != nil {
		return err
	}
	return json.NewEncoder(w).Encode(codefile.Describe(code))
}
