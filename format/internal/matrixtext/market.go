package matrixtext

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// IsMarket reports whether a text starts with the banner of a Matrix Market file.
func IsMarket(text []byte) bool {
	const banner = "%%MatrixMarket"
	text = bytes.TrimLeft(text, " \t")
	return len(text) >= len(banner) && bytes.EqualFold(text[:len(banner)], []byte(banner))
}

// market is a Matrix Market file. Its entries stay text, so that none passes through a float.
type market struct {
	Size
	sparse, pattern bool
	// mirror is the factor from an entry to its image in the diagonal, or 0 if they are unrelated.
	mirror int
	// fields is what remains of the file, and cells the matrix by rows, with nil for zero.
	fields, cells [][]byte
	budget        *expr.Budget
}

func (r *reader) market(text []byte, most int) error {
	banner, body, _ := bytes.Cut(text, []byte("\n"))
	m, err := parseBanner(string(banner))
	if err != nil {
		return err
	}
	m.budget = &r.list.Budget
	for line := range bytes.Lines(body) {
		line = bytes.TrimSpace(line)
		if !bytes.HasPrefix(line, []byte("%")) && !bytes.HasPrefix(line, []byte("```")) && !IsBlank(line) {
			m.fields = append(m.fields, bytes.Fields(line)...)
		}
	}
	if err := m.read(most); err != nil {
		return fmt.Errorf("the Matrix Market file: %w", err)
	}
	for cells := range slices.Chunk(m.cells, m.Columns) {
		for _, cell := range cells {
			if cell == nil {
				cell = []byte("0")
			}
			if bytes.IndexByte(cell, ',') >= 0 { // It is no mark between thousands here.
				return r.fault(fmt.Errorf("%s is %w", expr.Quote(string(cell)), numeral.ErrSyntax))
			}
			if err := r.cell(cell); err != nil {
				return err
			}
		}
		if err := r.endRow(); err != nil {
			return err
		}
	}
	r.Listed, r.Counting = true, false
	return nil
}

func parseBanner(banner string) (market, error) {
	if words := strings.Fields(strings.ToLower(banner)); len(words) == 5 && words[1] == "matrix" {
		m := market{sparse: words[2] == "coordinate", pattern: words[3] == "pattern"}
		mirror, known := map[string]int{"general": 0, "symmetric": 1, "skew-symmetric": -1}[words[4]]
		m.mirror = mirror
		if known && (m.sparse || words[2] == "array") &&
			(m.sparse && m.pattern || slices.Contains([]string{"integer", "unsigned-integer", "real", "double"}, words[3])) {
			return m, nil
		}
	}
	return market{}, fmt.Errorf("the banner %s is not that of a matrix of integers or reals", expr.Quote(strings.TrimSpace(banner)))
}

func (m *market) read(most int) (err error) {
	if m.Rows, err = m.integer("number of rows", 1, most); err != nil {
		return err
	}
	if m.Columns, err = m.integer("number of columns", 1, most/m.Rows); err != nil {
		return err
	}
	if m.mirror != 0 && m.Rows != m.Columns {
		return errors.New("a symmetric matrix must be square")
	}
	m.cells = make([][]byte, m.Rows*m.Columns)
	if m.sparse {
		err = m.readSparse()
	} else {
		err = m.readDense()
	}
	if err == nil && len(m.fields) > 0 {
		err = fmt.Errorf("%s follows the last entry", expr.Quote(string(m.fields[0])))
	}
	return err
}

// readDense reads the entries column by column: with a symmetry, only those of the lower triangle.
func (m *market) readDense() error {
	for j := range m.Columns {
		for i := range m.Rows {
			if m.mirror == 0 || i > j || i == j && m.mirror > 0 {
				if err := m.readEntry(i, j); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (m *market) readSparse() error {
	count, err := m.integer("number of entries", 0, max(len(m.cells), len(m.fields)))
	for ; err == nil && count > 0; count-- {
		var i, j int
		if i, err = m.integer("row", 1, m.Rows); err == nil {
			j, err = m.integer("column", 1, m.Columns)
		}
		if err == nil {
			err = m.readEntry(i-1, j-1)
		}
	}
	return err
}

func (m *market) readEntry(i, j int) (err error) {
	value := []byte("1")
	if !m.pattern {
		if value, err = m.next(); err != nil {
			return err
		}
	}
	if m.mirror > 0 && i != j {
		err = m.add(j, i, value)
	} else if m.mirror < 0 && i != j {
		err = m.add(j, i, negated(value))
	}
	return cmp.Or(m.add(i, j, value), err)
}

// add adds a value to a cell. As in SciPy, an entry that is given twice is the sum.
func (m *market) add(i, j int, value []byte) error {
	old := &m.cells[i*m.Columns+j]
	if *old == nil || numeral.IsMissing(value) {
		*old = value
		return nil
	}
	if numeral.IsMissing(*old) {
		return nil
	}
	sum := new(big.Rat)
	for _, term := range [][]byte{*old, value} {
		x, err := numeral.Parse(term, m.budget)
		if err == nil {
			num, den := x.Ints()
			words := float64(len(num.Bits()) + len(den.Bits()))
			err = m.budget.Spend(reductionCost * words * words)
		}
		if err != nil {
			return fmt.Errorf("row %d, column %d, given as %s: %w", i+1, j+1, expr.Quote(string(term)), err)
		}
		sum.Add(sum, new(big.Rat).SetFrac(x.Ints()))
	}
	*old = []byte(sum.RatString())
	return nil
}

// reductionCost times the square of a fraction's words is about the work to reduce and print it.
const reductionCost = 8

func negated(number []byte) []byte {
	if magnitude, negative := bytes.CutPrefix(number, []byte("-")); negative || isName(number) {
		return magnitude
	}
	return append([]byte("-"), bytes.TrimPrefix(number, []byte("+"))...)
}

func (m *market) next() ([]byte, error) {
	if len(m.fields) == 0 {
		return nil, errors.New("it is cut short")
	}
	field := m.fields[0]
	m.fields = m.fields[1:]
	return field, nil
}

func (m *market) integer(what string, least, most int) (int, error) {
	field, err := m.next()
	if err != nil {
		return 0, err
	}
	n, err := strconv.Atoi(string(field))
	if err != nil || n < least || n > most {
		return 0, fmt.Errorf("the %s %s is not from %d to %d", what, expr.Quote(string(field)), least, most)
	}
	return n, nil
}
