package sheet

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/pattern"
)

// groupMarks may stand between thousands, and so may a point.
const groupMarks = ", '’\u00a0\u202f\u2009"

var (
	commaGroups = pattern.Lazy(`^\D?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	pointGroups = pattern.Lazy(`^\D?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
	spaceGroups = pattern.Lazy(`^\D?[1-9]\d{0,2}([ '’\x{a0}\x{202f}\x{2009}]\d{3})+([.,]\d*)?$`)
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
func (m *Marks) See(cell []byte) {
	commas, points := bytes.Count(cell, []byte(",")), bytes.Count(cell, []byte("."))
	if commas+points == 0 {
		return
	}
	// A mark between thousands has three digits after it, which spares most cells the patterns.
	mayGroup := len(cell)-bytes.IndexAny(cell, ",.") > 3
	point := commas == 0 && points == 1 || commas > 0 && mayGroup && commaGroups().Match(cell)
	comma := points == 0 && commas == 1 || points > 0 && mayGroup && (commas > 0 || points > 1 || m.needsPoint == "") && pointGroups().Match(cell)
	switch {
	case point && !comma && m.needsPoint == "":
		m.needsPoint = string(cell)
	case comma && !point && m.needsComma == "":
		m.needsComma = string(cell)
	case point && comma && m.either == "" && (commas > 0 || m.Delimiter != ',' && m.Delimiter != ' '):
		m.either = string(cell)
	}
}

// DecimalComma reports whether the cells seen have a decimal comma, or else why that cannot be told.
func (m *Marks) DecimalComma() (bool, error) {
	switch {
	case m.needsPoint != "" && m.needsComma != "":
		return false, fmt.Errorf("%s has a decimal point, but %s has a decimal comma", expr.Quote(m.needsPoint), expr.Quote(m.needsComma))
	case m.needsPoint == "" && m.needsComma == "" && m.either != "":
		return false, fmt.Errorf("%s is ambiguous: its mark may start decimals or group thousands; save the numbers without grouping, and with a decimal point and commas between them",
			expr.Quote(m.either))
	}
	return m.needsComma != "", nil
}

// Ungrouped returns a number without marks between its thousands, and with a decimal point. It leaves
// other text as it is, for the message.
func Ungrouped(text []byte, decimalComma bool) []byte {
	if !bytes.ContainsAny(text, groupMarks) && (!decimalComma || !bytes.Contains(text, []byte("."))) {
		return text
	}
	groups := commaGroups()
	if decimalComma {
		groups = pointGroups()
	}
	grouped := groups.Match(text) || spaceGroups().Match(text)
	return bytes.Map(func(r rune) rune {
		switch {
		case r == ',' && decimalComma:
			return '.'
		case grouped && (r == '.' && decimalComma || strings.ContainsRune(groupMarks, r)):
			return -1
		}
		return r
	}, text)
}
