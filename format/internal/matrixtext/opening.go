package matrixtext

import (
	"bytes"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/pattern"
)

// Around the brackets there may be a prompt, an assignment, and a constructor or a type, as in
// sage: M = matrix(QQ, 2, 3, […]). There may be nothing that could change the value, such as a factor.
const (
	prompt      = `(?:sage:|(?:julia|gap|gp ?|>>)?>|\?\s|(?:In ?|Out)\[\d+\]:?=?)\s*`
	assignment  = `(?:[\w%]+|\w[\w ]*(?:\[\d*\])+)\s*:?=\s*`
	ring        = `\pL[\w.]*(?:\([^\[\]]*?\))?\s*,\s*`
	sizes       = `(?P<rows>[1-9]\d{0,5})\s*,\s*(?:(?P<columns>[1-9]\d{0,5})\s*,\s*)?`
	constructor = `(?:\w+\.)?(?P<name>array|(?:(?:im)?mutable)?(?:dense)?matrix|mat|vector|col|GF)\(\s*(?P<ring>` + ring + `)?(?:` + sizes + `)?`
	typeName    = `Rational\{\w+\}|BigInt|U?Int\d*|Float64|Any|QQ|ZZ|\w+Elem|matrix\s*`
)

var (
	opening = pattern.Lazy(`(?i)^\s*(?:` + prompt + `)?(?:` + assignment + `)?(?:` + constructor + `|` + typeName + `)?`)
	closing = pattern.Lazy(`^[\s,;]*((dtype|order|storage|datatype) ?= ?[\w.^]+\s*)?\)?[\s,;:.\x1a]*$`)
	// finiteRing matches a ring of residues or a finite field, up to its size or the base of that.
	finiteRing = pattern.Lazy(`^(?:GF|FiniteField|GaloisField|Zmod|Integers|IntegerRing|IntegerModRing)\(\s*([1-9]\d{0,999})\s*(?:[,)^]|\*\*)`)
	// tuple tells (1, 2) from an accountant's negative number, (1).
	tuple = pattern.Lazy(`^\([^)]*[, ]`)
)

// Opening is what stands before a matrix's first bracket.
type Opening struct {
	// Constructor is the name of the function that is called, if any.
	Constructor string
	// stated is the size among its arguments, with 0 for what is not given.
	stated Size
	ring   Ring
}

// Ring is the ring that a constructor names for its entries, such as GF(3), or empty.
type Ring string

// Check refuses a finite ring whose entries mean nothing in a field of the given characteristic.
func (r Ring) Check(characteristic uint64) error {
	found := finiteRing().FindStringSubmatch(string(r))
	if found == nil {
		return nil
	}
	size, _ := new(big.Int).SetString(found[1], 10)
	if characteristic > 0 && size.Mod(size, new(big.Int).SetUint64(characteristic)).Sign() == 0 {
		return nil
	}
	return fmt.Errorf("the entries are in %s, but the field has characteristic %d", expr.Quote(string(r)), characteristic)
}

// CutOpening returns the opening of a text, and what follows it.
func CutOpening(text []byte) (Opening, []byte) {
	text = bytes.TrimLeft(text, " \t\n")
	if len(text) == 0 || classes[text[0]] == bracket || text[0] == '-' {
		return Opening{}, text
	}
	if classes[text[0]] == digit && bytes.IndexByte(text, '=') < 0 {
		return Opening{}, text
	}
	groups := opening().FindSubmatch(text)
	group := func(name string) string { return string(groups[opening().SubexpIndex(name)]) }
	o := Opening{Constructor: group("name"), ring: Ring(strings.TrimRight(group("ring"), ", \t\n"))}
	o.stated.Rows, _ = strconv.Atoi(group("rows"))
	o.stated.Columns, _ = strconv.Atoi(group("columns"))
	return o, text[len(groups[0]):]
}

// isBracketed reports whether the first line of a matrix shows it to be in brackets.
func isBracketed(line []byte) bool {
	o, rest := CutOpening(line)
	return o.Constructor != "" || bytes.ContainsAny(line, "[]{}") || tuple().Match(rest) || bytes.HasPrefix(rest, []byte("(")) && hasName(rest)
}

// opensCall reports whether a line is the start of a constructor, whose list follows on the next line.
func opensCall(line []byte) bool {
	o, rest := CutOpening(line)
	return o.Constructor != "" && len(rest) == 0
}
