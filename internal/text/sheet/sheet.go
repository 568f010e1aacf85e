// Package sheet reads the lines that a spreadsheet saves.
//
// [ChooseDelimiter] finds what stands between the cells, and [Cells] cuts a line there. [Marks] decides
// from all the cells which mark is the decimal one, with which package cell then reads them.
package sheet

import "bytes"

// Delimiters are in order of preference. A space stands for any run of white space.
const Delimiters = "\t;|, "

// ChooseDelimiter returns the first delimiter that cuts a line into the given number of cells, or else
// the one that cuts it into the most. Empty cells at the end count only for a delimiter that also stands
// between two others, or if no delimiter is enough without them: "1,2,3;;" has commas.
func ChooseDelimiter(line []byte, columns int) byte {
	best, most := byte(','), 1
	var padded []byte
	for _, d := range []byte(Delimiters) {
		row := Cells(line, d)
		filled := len(Trimmed(row))
		if len(row) >= columns && filled < columns {
			if filled > 1 {
				return d
			}
			padded = append(padded, d)
		}
		if filled > most {
			best, most = d, filled
			if filled >= columns {
				break
			}
		}
	}
	if most < columns && len(padded) > 0 {
		return padded[0]
	}
	if columns == 1 {
		return ','
	}
	return best
}

// Cells cuts a line at the delimiters outside quotes, and unquotes each cell. The cells share the line's storage.
func Cells(line []byte, delimiter byte) [][]byte {
	var row [][]byte
	start, quoted := 0, false
	for i := 0; i <= len(line); i++ {
		if i < len(line) && (quoted || line[i] != delimiter && (delimiter != ' ' || line[i] != '\t')) {
			quoted = quoted != (line[i] == '"')
			continue
		}
		if text := Unquoted(line[start:i]); len(text) > 0 || delimiter != ' ' {
			row = append(row, text)
		}
		start = i + 1
	}
	return row
}

// Trimmed returns a row without the empty cells at its end.
func Trimmed(row [][]byte) [][]byte {
	for len(row) > 0 && len(row[len(row)-1]) == 0 {
		row = row[:len(row)-1]
	}
	return row
}

// Unquoted strips a cell of white space and quotes, also the ="…" and '… with which spreadsheets mark
// text, and the semicolon that ends a row in MATLAB.
func Unquoted(text []byte) []byte {
	text = bytes.TrimSpace(bytes.TrimRight(text, "; \n\x1a"))
	if len(text) > 0 && text[0]-'0' <= 9 {
		return text
	}
	if bytes.HasPrefix(text, []byte(`="`)) || bytes.HasPrefix(text, []byte(`"="`)) {
		text = text[bytes.IndexByte(text, '=')+1:]
	}
	return bytes.TrimSpace(bytes.Trim(text, `"'`))
}
