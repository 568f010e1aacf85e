package cell

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Content returns a cell without its quotes and the spaces around it.
func Content(text []byte) []byte {
	if n := len(text); n >= 2 && text[0] == '"' && text[n-1] == '"' {
		text = text[1 : n-1]
		if bytes.IndexByte(text, '"') >= 0 {
			text = bytes.ReplaceAll(text, []byte(`""`), []byte(`"`))
		}
		return bytes.Trim(text, " \t")
	}
	return text
}

// IsBlank reports whether a cell is empty, but for quotes and spaces.
func IsBlank(text []byte) bool {
	return len(text) == 0 || text[0] == '"' && len(Content(text)) == 0
}

// Quote returns a cell's content in quotes.
func Quote(content []byte) []byte {
	return append(append([]byte{'"'}, bytes.ReplaceAll(content, []byte(`"`), []byte(`""`))...), '"')
}

// SameText reports whether two cells say the same, as they do after a spreadsheet has saved one with
// other quotes, other line ends, or in Windows-1252.
func SameText(a, b []byte) bool {
	canonical := func(text []byte) []byte { return bytes.ReplaceAll(ToUTF8(Content(text)), []byte("\r\n"), []byte("\n")) }
	return bytes.Equal(a, b) || bytes.Equal(canonical(a), canonical(b))
}

// ToUTF8 returns text as it is if it is UTF-8, and otherwise converts it from Windows-1252.
func ToUTF8(text []byte) []byte {
	if utf8.Valid(text) {
		return text
	}
	var converted []byte
	for _, c := range text {
		r := charmap.Windows1252.DecodeByte(c)
		if r == utf8.RuneError { // Windows keeps the five unassigned bytes as control characters.
			r = rune(c)
		}
		converted = utf8.AppendRune(converted, r)
	}
	return converted
}

// ToLegacy converts UTF-8 to Windows-1252, or returns it as it is if that would lose a character.
func ToLegacy(text []byte) []byte {
	if converted, err := charmap.Windows1252.NewEncoder().Bytes(text); err == nil {
		return converted
	}
	return text
}
