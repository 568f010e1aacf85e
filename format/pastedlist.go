package format

import (
	"encoding/json"
	"regexp"
	"strings"
)

// pastedList returns the JSON of a list or tuple of elements as another program prints it, such as "(1, a, a^2 + 1)".
// The outer brackets are optional.
func pastedList(text string) []byte {
	members := splitOutsideBrackets(text)
	last := len(text) - 1
	enclosed := text[0] == '[' && text[last] == ']' || text[0] == '(' && text[last] == ')'
	if len(members) == 1 && enclosed {
		inside := splitOutsideBrackets(text[1:last])
		if inside != nil { // It is not, say, (1+a)*(1-a).
			members = inside
		}
		if len(inside) == 1 && !strings.ContainsAny(inside[0], `([{"`) { // Magma's vectors have no commas.
			members = strings.Fields(aroundOperator.ReplaceAllString(inside[0], "$1"))
		}
	}
	if members == nil { // The element's own parser will say what is wrong.
		members = []string{text}
	}
	list := []byte("[")
	for i, member := range members {
		member = strings.TrimSpace(member)
		switch {
		case member == "" && i == len(members)-1: // as in Python's (1,)
			continue
		case strings.HasPrefix(member, "[") || strings.HasPrefix(member, `"`):
			list = append(list, member...)
		default:
			quoted, _ := json.Marshal(member) // A string cannot fail.
			list = append(list, quoted...)
		}
		list = append(list, ',')
	}
	return closeList(list)
}

// splitOutsideBrackets cuts a text at its outermost commas. It returns nil if the brackets do not balance.
func splitOutsideBrackets(text string) (parts []string) {
	depth, start := 0, 0
	for i, c := range text {
		switch {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case c == ',' && depth == 0:
			parts, start = append(parts, text[start:i]), i+1
		}
		if depth < 0 {
			return nil
		}
	}
	if depth > 0 {
		return nil
	}
	return append(parts, text[start:])
}

var aroundOperator = regexp.MustCompile(`\s*([-+*/^])\s*`)
