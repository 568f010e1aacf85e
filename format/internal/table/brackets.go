package table

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"sync"

	"github.com/rankrm/rankrm/internal/text/expr"
)

// Around the brackets there may be an assignment and a constructor, as in M = matrix(QQ, […]), but
// nothing that could change the value, such as a factor or a transposition.
var (
	opening = lazyPattern(`(?i)^\s*([\w%]+\s*:?=\s*)?((\w+\.)?(array|matrix|mat)\(\s*((QQ|ZZ|GF\(\d+\))\s*,\s*)?` +
		`((?P<rows>[1-9]\d{0,5})\s*,\s*((?P<columns>[1-9]\d{0,5})\s*,\s*)?)?)?`)
	closing = lazyPattern(`^[\s,;]*(dtype=\w+\s*)?\)?[\s,;\x1a]*$`)
	// scalar matches a number as NumPy 2 prints it in a list.
	scalar = lazyPattern(`np\.(?:u?int|float)\d+\(([^()]*)\)`)
	// tuple tells (1, 2) from an accountant's negative number, (1).
	tuple = lazyPattern(`^\s*\([^)]*[, ]`)
)

func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// statedShape returns the sizes in SageMath's matrix(QQ, 2, 3, […]), with 0 for one that is not given.
func statedShape(text []byte) (rows, columns int) {
	groups := opening().FindSubmatch(text)
	rows, _ = strconv.Atoi(string(groups[opening().SubexpIndex("rows")]))
	columns, _ = strconv.Atoi(string(groups[opening().SubexpIndex("columns")]))
	return rows, columns
}

// StatesShape reports whether a line opens a matrix whose entries may all be in one list.
func StatesShape(line []byte) bool {
	if bytes.IndexByte(line, '(') < 0 {
		return false
	}
	rows, _ := statedShape(line)
	return rows > 0
}

// bracketed reads a matrix in brackets, with its constructor if it has one.
func (r *reader) bracketed(text []byte, width int) error {
	var kept []byte
	for line := range bytes.Lines(text) {
		if !IsComment(line, width) {
			kept = append(kept, line...)
		}
	}
	if bytes.Contains(kept, []byte("np.")) {
		kept = scalar().ReplaceAll(kept, []byte("$1"))
	}
	rows, columns := statedShape(kept)
	if err := r.lists(kept[len(opening().Find(kept)):]); err != nil || rows == 0 {
		return err
	}
	if r.Rows == 1 && r.Columns%rows == 0 {
		r.Rows, r.Columns = rows, r.Columns/rows
	}
	if r.Rows != rows || columns > 0 && r.Columns != columns {
		return fmt.Errorf("the %d entries do not have the shape that is stated before them", r.Rows*r.Columns)
	}
	return nil
}

// lists reads nested lists, rows that each have their brackets, or [1, 2; 3, 4].
func (r *reader) lists(text []byte) error {
	var closers []byte
	last := byte('[') // the last byte that is not white space
	for i := 0; i < len(text); i++ {
		c := text[i]
		var err error
		switch kind := bytes.IndexByte([]byte("[{("), c); {
		case c == '\n' && len(closers) == 1 && last != ',':
			err = r.endRow() // as in MATLAB
		case c == ' ' || c == '\t' || c == '\n' || len(closers) > 0 && (c == '"' || c == '\''):
			continue
		case kind >= 0:
			if closers = append(closers, "]})"[kind]); len(closers) > 2 || r.column > 0 {
				err = r.fault(fmt.Errorf("unexpected %c: a bracket is missing, or the lists are nested too deeply for a matrix", c))
			}
		case len(closers) == 0:
			if c == ',' || c == ';' {
				continue
			}
			if r.Rows == 0 || !closing().Match(text[i:]) {
				return fmt.Errorf("unexpected %s outside the matrix's brackets", expr.Quote(string(bytes.TrimSpace(text[i:]))))
			}
			return nil
		case c == closers[len(closers)-1]:
			closers, err = closers[:len(closers)-1], r.endList(last)
		case c == ';':
			err = r.endList(last)
		case c == ',':
			if last == ',' || r.column == 0 && bytes.IndexByte([]byte("[{(;"), last) >= 0 {
				err = r.cell(nil)
			}
		default:
			start := i
			for i+1 < len(text) && classes[text[i+1]] != space && classes[text[i+1]] != bracket {
				i++
			}
			err = r.cell(text[start : i+1])
		}
		if err != nil {
			return err
		}
		last = c
	}
	if len(closers) > 0 {
		return errors.New("a bracket is never closed")
	}
	return nil
}

// endList ends a row after the given byte. A comma there leaves an empty cell if the row lacks just one.
func (r *reader) endList(last byte) error {
	if last == ',' && r.column > 0 && r.column == r.want.Columns-1 {
		r.list.AddMissing()
		r.column++
	}
	return r.endRow()
}
