package sheet

import (
	"bytes"
	"fmt"

	"github.com/rankrm/rankrm/internal/text/cell"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// Marks gathers the evidence on whether a table's comma marks decimals, and its point thousands, or the
// reverse. Each cell may rule out one of the two. If none does, a comma is ambiguous, and so is a point
// between semicolons, tabs or bars, which spreadsheets that write a decimal comma also use.
type Marks struct {
	Delimiter byte
	// These are the first cells that can be read only with a decimal point, only with a decimal comma,
	// and in both ways.
	needsPoint, needsComma, either string
}

// See takes note of a cell.
func (m *Marks) See(text []byte) {
	commas, points := bytes.Count(text, []byte(",")), bytes.Count(text, []byte("."))
	if commas == 0 && (points == 0 || points == 1 && m.needsPoint != "") {
		return
	}
	switch point, comma := cell.Allows(text, cell.Point), cell.Allows(text, cell.Comma); {
	case point && !comma && m.needsPoint == "":
		m.needsPoint = string(text)
	case comma && !point && m.needsComma == "":
		m.needsComma = string(text)
	case point && comma && m.either == "" && (commas > 0 || m.Delimiter != ',' && m.Delimiter != ' '):
		m.either = string(text)
	}
}

// Decimal returns the decimal mark of the cells seen, or else why that cannot be told.
func (m *Marks) Decimal() (cell.Mark, error) {
	switch {
	case m.needsPoint != "" && m.needsComma != "":
		return 0, fmt.Errorf("%s has a decimal point, but %s has a decimal comma", expr.Quote(m.needsPoint), expr.Quote(m.needsComma))
	case m.needsComma != "":
		return cell.Comma, nil
	case m.needsPoint == "" && m.either != "":
		return 0, fmt.Errorf("%s is ambiguous: its mark may start decimals or group thousands; save the numbers without grouping, and with a decimal point and commas between them",
			expr.Quote(m.either))
	}
	return cell.Point, nil
}
