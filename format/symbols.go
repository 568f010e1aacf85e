package format

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"unicode"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/arith/linecover"
	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/phrase"
)

// This file reads and writes a word or a message as one line of symbols, which are packed elements.

// hexDigits returns the number of hexadecimal digits in the largest packed element.
func hexDigits(f *finite.Field) int {
	return (new(big.Int).Sub(f.Size(), big.NewInt(1)).BitLen() + 3) / 4
}

// cutSymbols returns the parts of a line between spaces, punctuation and brackets, up to any comment.
func cutSymbols(line []byte) [][]byte {
	line, _, _ = bytes.Cut(line, []byte("#"))
	return bytes.FieldsFunc(line, func(r rune) bool {
		switch r {
		case ',', ';', ':', '[', ']', '{', '}', '"', '\'', '\uFEFF':
			return true
		}
		return unicode.IsSpace(r)
	})
}

// bareMessage reads a message that is not in a JSON object.
func (c *Codec[E]) bareMessage(p *parser, r *Record[E]) (err error) {
	k := c.code.Dimension()
	switch {
	case c.options.Hex:
		r.Message, err = c.hexSymbols(p, p.text, k)
		return within("message", err)
	case c.code.Metric() == codes.RankMetric:
		return errors.New(`expected a JSON object with a "message"`)
	}
	symbols := cutSymbols(p.text)
	if len(symbols) != k {
		return fmt.Errorf(`expected a JSON object with a "message", or a row of %d elements, not %d`, k, len(symbols))
	}
	p.storeSize = k
	for j, text := range symbols {
		p.list.Clear()
		x, err := c.field.parseText(p, text)
		if err != nil {
			return fmt.Errorf("message, element %d: %w", j+1, err)
		}
		r.Message = append(r.Message, x)
	}
	return nil
}

// list reads a JSON list of elements, or with [Options.Hex] a string of symbols. It returns at most want
// of them, and how many there were.
func (c *Codec[E]) list(p *parser, want int) ([]E, int, error) {
	p.storeSize = want
	if !c.options.Hex || p.peek() != '"' {
		return elements(p, c.field, make([]E, 0, want), want)
	}
	text, err := p.scalar()
	if err != nil {
		return nil, 0, err
	}
	list, err := c.hexSymbols(p, text, want)
	return list, want, err
}

// hexSymbols reads a given number of symbols. Where a word may have missing values, question marks stand
// for a lost symbol.
func (c *Codec[E]) hexSymbols(p *parser, line []byte, want int) ([]E, error) {
	texts, err := c.cutHex(line, want)
	if err != nil {
		return nil, err
	}
	symbols := make([]finite.Element, want)
	for j, text := range texts {
		switch {
		case p.erasedColumns[j]:
		case p.allowMissing && len(bytes.Trim(text, "?")) == 0:
			p.missing = append(p.missing, linecover.Cell{Row: wholeColumn, Column: j})
		default:
			if symbols[j], err = c.finite.fromHex(p, text); err != nil {
				return nil, fmt.Errorf("symbol %d: %w", j+1, err)
			}
		}
	}
	return any(symbols).([]E), nil
}

// cutHex returns the digits of each symbol. Unless separators part the line into just that many, all symbols
// have one width: the digits of the largest, or those rounded up to whole bytes.
func (c *Codec[E]) cutHex(line []byte, want int) ([][]byte, error) {
	groups, digits := cutSymbols(line), 0
	for i, group := range groups {
		if len(group) > 2 && group[0] == '0' && group[1]|0x20 == 'x' {
			groups[i] = group[2:]
		}
		digits += len(groups[i])
	}
	if len(groups) == want {
		return groups, nil
	}
	width := c.hexDigits
	if digits != want*width {
		width += width % 2
	}
	symbols := make([][]byte, 0, want)
	for _, group := range groups {
		if digits != want*width || len(group)%width != 0 {
			return nil, fmt.Errorf("expected %d hexadecimal symbols of width %d, found %s in %s",
				want, c.hexDigits, phrase.Count(digits, "character"), phrase.Count(len(groups), "group"))
		}
		for ; len(group) > 0; group = group[width:] {
			symbols = append(symbols, group[:width])
		}
	}
	return symbols, nil
}

func (f finiteField) fromHex(p *parser, text []byte) (finite.Element, error) {
	if packed, err := strconv.ParseUint(string(text), 16, 64); err == nil {
		return f.FromPackedUint64(packed)
	}
	if _, ok := p.packed.SetString(string(text), 16); !ok || text[0] == '+' || text[0] == '-' {
		return finite.Element{}, fmt.Errorf("%s is not hexadecimal", expr.Quote(string(text)))
	}
	return f.FromPacked(&p.packed)
}

// writesHex reports whether a list of elements is written as a string of symbols.
func (c *Codec[E]) writesHex() bool { return c.options.Hex && c.options.Elements == Coordinates }

// appendHex writes symbols of one width, with spaces between them.
func (c *Codec[E]) appendHex(dst []byte, p *parser, elements []E) []byte {
	var room [16]byte
	for j, x := range any(elements).([]finite.Element) {
		var digits []byte
		if c.hexDigits <= len(room) {
			digits = strconv.AppendUint(room[:0], c.finite.packedUint64(p, x), 16)
		} else {
			digits = c.finite.Packed(x).Append(nil, 16)
		}
		if j > 0 {
			dst = append(dst, ' ')
		}
		for range c.hexDigits - len(digits) {
			dst = append(dst, '0')
		}
		dst = append(dst, digits...)
	}
	return dst
}
