package expr

import (
	"regexp"
	"strings"
)

// This file cuts up the statements with which algebra systems make a field, such as
// F.<a> = GF(2^8, modulus=x^8+x^4+x^3+x+1).

const identifierPattern = `[\pL_][\pL\d_]*`

var (
	assignment = regexp.MustCompile(`(?s)^` + identifierPattern + `\s*(?:\.?<\s*(` + identifierPattern + `)\s*>)?\s*:?=\s*(.*?)\s*;?$`)
	keyword    = regexp.MustCompile(`(?s)^\s*(` + identifierPattern + `)\s*=(.*)$`)
	// A name is a, 'a', "a", PARI's 'a, or Python's tuple ('a',).
	quotedName = regexp.MustCompile(`^[(\[]?\s*['"]?(` + identifierPattern + `)['"]?\s*,?\s*[)\]]?$`)
)

// CutAssignment returns the right side of SageMath's K.<a> = …, of Magma's K<a> := …; or of a plain K = …,
// and the name in angle brackets, if any. Any other text is returned whole. It trims white space.
func CutAssignment(text string) (value, variable string) {
	text = strings.TrimSpace(text)
	if match := assignment.FindStringSubmatch(text); match != nil {
		return match[2], match[1]
	}
	return text, ""
}

// Argument is one argument of a call. In modulus=x^2+1, the keyword is "modulus".
type Argument struct{ Keyword, Value string }

// Arguments cuts a list at the commas that are in no brackets. There is always at least one.
func Arguments(list string) []Argument {
	var arguments []Argument
	for s := (scanner{text: list}); s.kind != end; {
		start := s.stop
		// A stray closing bracket stays in its argument, whose reader reports it.
		for s.skipArgument(); s.kind != end && s.kind != comma; {
			s.skipArgument()
		}
		a := Argument{Value: list[start:s.start]}
		if match := keyword.FindStringSubmatch(a.Value); match != nil {
			a = Argument{strings.ToLower(match[1]), match[2]}
		}
		a.Value = strings.TrimSpace(a.Value)
		arguments = append(arguments, a)
	}
	return arguments
}

// Name returns the name that the argument gives to a variable, as 'a' and names=('a',) do, or else "".
func (a Argument) Name() string {
	match := quotedName.FindStringSubmatch(a.Value)
	if match == nil || a.Keyword != "" && a.Keyword != "name" && a.Keyword != "names" {
		return ""
	}
	return match[1]
}
