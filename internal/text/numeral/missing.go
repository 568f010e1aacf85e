package numeral

import (
	"bytes"

	"github.com/rankrm/rankrm/internal/text/pattern"
)

// missing matches the marks for an unknown value. A spreadsheet's errors are translated, so they are
// known by their form: #REF! and #¿NOMBRE?, #N/A and #Н/Д, and the ### of a column that is too narrow.
var missing = pattern.Lazy(`(?i)^(\?|NA|N/A|NaN|null|None|Err:\d{3}|#(#+|[¡¿]?\pL[\pL\d/_.]*[!?]|\pL+/[\pL0]+|NV|YOK|GETTING_DATA))$`)

// IsMissing reports whether a cell says that its value is unknown: it is empty, or ?, NA, N/A, NaN,
// null, None or a spreadsheet's error, in any letter case and with any spaces around it.
func IsMissing(cell []byte) bool {
	cell = bytes.TrimSpace(cell)
	return len(cell) == 0 || cell[0] != '-' && cell[0]-'0' > 9 && missing().Match(cell)
}
